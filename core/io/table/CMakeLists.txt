usat_core_sources(sheet.c)
