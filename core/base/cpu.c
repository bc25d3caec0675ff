// SPDX-License-Identifier: ISC

#include "core/base/cpu.h"

UsatSimdLevel usat_simd_level(void) {
#ifdef __x86_64__
  // These built-ins also check that the operating system saves the wide registers.
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return __builtin_cpu_supports("avx512f") ? USAT_SIMD_AVX512 : USAT_SIMD_AVX2;
  }
#endif
  return USAT_SIMD_BASELINE;
}
