usat_core_sources(
  coverage.c direction.c encoder.c format.c harmonics.c hull.c itu.c layout.c nominal.c
  standard.c vbap.c)
