usat_core_sources(
  bed_law.c headphones.c headphones_level.c program.c room.c rotation.c test_noise.c)
