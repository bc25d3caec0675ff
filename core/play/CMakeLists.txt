usat_core_sources(program.c room.c)
