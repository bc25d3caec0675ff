usat_core_sources(parameter_table.c parameters.c settings.c solution.c)
