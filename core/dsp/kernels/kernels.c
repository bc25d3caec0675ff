// SPDX-License-Identifier: ISC

#include "core/dsp/kernels/kernels.h"

const UsatKernels* usat_kernels(UsatSimdLevel level) {
  static const UsatKernels* const by_level[] = {
      [USAT_SIMD_PLAIN] = &usat_kernels_baseline,
      [USAT_SIMD_BASELINE] = &usat_kernels_baseline,
#ifdef __x86_64__
      [USAT_SIMD_AVX2] = &usat_kernels_avx2,
      [USAT_SIMD_AVX512] = &usat_kernels_avx512,
#endif
  };
  return by_level[level];
}
