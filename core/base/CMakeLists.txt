usat_core_sources(cpu.c error.c grid.c matrix.c number.c text.c utf8.c)
