usat_core_sources(
  aim.c analysis.c cloud.c cost.c figures.c focus.c guard.c jury.c
  kernel_avx2.c kernel_avx512.c kernel_baseline.c kernel_plain.c
  least_squares.c matching.c minimise.c pair.c panning.c plan.c problem.c reference.c solver.c
  symmetry.c tuning.c wiring.c)
