usat_core_sources(
  coverage.c direction.c encoder.c format.c harmonics.c hull.c itu.c layout.c match.c nominal.c
  position.c standard.c vbap.c)
