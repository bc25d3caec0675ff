usat_core_sources(colour.c projection.c)
