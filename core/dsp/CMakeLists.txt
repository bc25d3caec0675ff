usat_core_sources(
  chain.c delay.c filters.c kernels.c kernels_avx2.c kernels_avx512.c kernels_baseline.c
  kernels_plain.c mix.c noise.c output.c panner.c program.c)
