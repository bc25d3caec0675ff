// SPDX-License-Identifier: ISC

#ifndef USAT_TESTS_SUPPORT_SIMD_NAME_H
#define USAT_TESTS_SUPPORT_SIMD_NAME_H

#include "core/base/cpu.h"

static inline const char* simd_name(UsatSimdLevel level) {
#ifdef __x86_64__
  static const char* const names[] = {"plain", "SSE2", "AVX2", "AVX-512"};
#else
  static const char* const names[] = {"plain", "NEON", "AVX2", "AVX-512"};
#endif
  return level <= USAT_SIMD_AVX512 ? names[level] : "unknown";
}

#endif
