usat_core_sources(
  bed_panner.c chain.c delay.c filters.c kernels.c kernels_avx2.c kernels_avx512.c kernels_baseline.c
  kernels_plain.c mix.c noise.c output.c panner.c program.c
  rotator.c stages.c turn.c
  convolution/convolver.c convolution/kernels_avx2.c convolution/kernels_avx512.c
  convolution/kernels_baseline.c convolution/partitions.c)
