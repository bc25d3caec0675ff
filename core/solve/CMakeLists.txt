usat_core_sources(
  analysis.c moving_object.c setup.c solver.c
  signals/channels.c signals/symmetry.c signals/transcoding.c
  sampling/cloud.c sampling/focus.c
  reference/least_squares.c reference/matching.c reference/reference.c
  cost/cost.c cost/objective.c
  cost/kernel_avx2.c cost/kernel_avx512.c cost/kernel_baseline.c cost/kernel_plain.c
  search/lbfgs.c search/problem.c
  tuning/auto_tune.c tuning/guard.c
  quality/summary.c quality/validation.c)
