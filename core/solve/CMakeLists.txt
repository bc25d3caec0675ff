usat_core_sources(
  analysis.c figures.c moving_object.c near_standard.c setup.c solver.c
  signals/channels.c signals/least_squares.c signals/panners.c signals/symmetry.c
  signals/transcoding.c
  sampling/cloud.c sampling/focus.c
  reference/matching.c reference/reference.c reference/remapping.c
  cost/blocks.c cost/cost.c cost/limits.c cost/objective.c
  cost/kernel_avx2.c cost/kernel_avx512.c cost/kernel_baseline.c cost/kernel_plain.c
  search/bounded_search.c search/bounds.c search/free_search.c search/problem.c
  tuning/decoder.c tuning/weights.c)
