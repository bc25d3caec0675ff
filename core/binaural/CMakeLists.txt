usat_core_sources(ear_filters.c head.c)
