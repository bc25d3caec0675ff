// SPDX-License-Identifier: ISC

/**
 * Vectors of USAT_LANES floats, which the including file defines, in the extensions of GCC and
 * Clang. For the bodies of SIMD kernels alone.
 */

#ifndef USAT_CORE_BASE_LANES_H
#define USAT_CORE_BASE_LANES_H

#include <stdint.h>
#include <string.h>

typedef float Lanes __attribute__((vector_size(USAT_LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(USAT_LANES * sizeof(float))));

/** Constant arguments must reach the loops, for them to unroll into registers. */
#define INLINE static inline __attribute__((always_inline))

/** The same for a large body, whose copies take long to build and gain nothing in these builds. */
#if defined(USAT_SANITIZED) || !defined(__OPTIMIZE__)
#define INLINE_FOR_SPEED static __attribute__((noinline))
#else
#define INLINE_FOR_SPEED INLINE
#endif

// Clang unrolls such loops unasked. Asked, it does so before their bounds are known, for minutes.
#ifdef __clang__
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

INLINE Lanes load(const float* source) {
  Lanes lanes;
  memcpy(&lanes, source, sizeof lanes);
  return lanes;
}

INLINE void store(float* target, Lanes lanes) {
  memcpy(target, &lanes, sizeof lanes);
}

INLINE Lanes splat(float value) {
  return value - (Lanes){0};
}

#endif
