target_sources(usat_commands PRIVATE plot.c svg.c)
