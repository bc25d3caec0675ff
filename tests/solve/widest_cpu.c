// SPDX-License-Identifier: ISC

// Claims AVX-512, for a test that links that kernel's logic built without those instructions.

#include "core/base/cpu.h"

UsatSimdLevel usat_simd_level(void) {
  return USAT_SIMD_AVX512;
}
