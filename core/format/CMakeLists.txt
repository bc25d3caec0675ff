usat_core_sources(
  panning/coverage.c direction.c encoder.c format.c harmonics.c panning/hull.c itu.c layout.c match.c nominal.c
  position.c standard.c panning/vbap.c)
