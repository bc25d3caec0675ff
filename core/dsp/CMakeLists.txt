usat_core_sources(
  chain.c delay.c filters.c mix.c noise.c output.c program.c stages.c
  convolution/convolver.c convolution/kernels_avx2.c convolution/kernels_avx512.c
  convolution/kernels_baseline.c convolution/partitions.c
  kernels/kernels.c kernels/kernels_avx2.c kernels/kernels_avx512.c kernels/kernels_baseline.c
  scene/bed_panner.c scene/object_panner.c scene/rotation.c scene/rotator.c)
