usat_core_sources(cpu.c error.c grid.c handover.c matrix.c notes.c number.c text.c utf8.c)
