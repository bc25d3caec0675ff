usat_core_sources(job.c load.c update.c)
