// SPDX-License-Identifier: ISC

/**
 * Vectors of any width, in the extensions of GCC and Clang. The including file defines:
 *
 *   LANES                  floats in a vector: 4, 8 or 16
 *   MULTIPLY_ADD(a, b, c)  a * b + c, rounded in the same way wherever it is used
 *
 * The kernels leave no product beside a sum for the compiler to fuse, since it may choose otherwise
 * in another copy of a loop, and the result would then depend on the length of a block.
 */

#ifndef USAT_CORE_DSP_SIMD_VECTOR_H
#define USAT_CORE_DSP_SIMD_VECTOR_H

#include "core/dsp/bus.h"

#include <stdint.h>

/** For functions whose loops must unroll round constant arguments, to keep arrays in registers. */
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

typedef float Vector __attribute__((vector_size(LANES * sizeof(float))));
typedef float UnalignedVector __attribute__((vector_size(sizeof(Vector)), aligned(4), may_alias));
typedef int32_t Mask __attribute__((vector_size(sizeof(Vector))));

INLINE Vector load(const float* source) {
  return *(const UnalignedVector*)source;
}

INLINE void store(float* target, Vector vector) {
  *(UnalignedVector*)target = vector;
}

INLINE Vector splat(float value) {
  return value - (Vector){0};
}

INLINE Vector multiply_add(Vector a, Vector b, Vector c) {
  return MULTIPLY_ADD(a, b, c);
}

/** Silence NaN, and samples beyond the limit. */
INLINE Vector screened(Vector samples) {
  const Vector sizes = (Vector)((Mask)samples & INT32_MAX);
  return (Vector)((Mask)samples & (sizes <= USAT_SAMPLE_LIMIT));
}

#define FOUR_LANES(f, x, first) f(x, first), f(x, (first) + 1), f(x, (first) + 2), f(x, (first) + 3)
#if LANES == 4
#define EACH_LANE(f, x) FOUR_LANES(f, x, 0)
#elif LANES == 8
#define EACH_LANE(f, x) FOUR_LANES(f, x, 0), FOUR_LANES(f, x, 4)
#else
#define EACH_LANE(f, x) \
  FOUR_LANES(f, x, 0), FOUR_LANES(f, x, 4), FOUR_LANES(f, x, 8), FOUR_LANES(f, x, 12)
#endif

// Where each lane comes from, when two rows `size` apart exchange their blocks of `size` lanes.
#define UPPER_SOURCE(size, lane) ((lane) + (lane) / (size) % 2 * (LANES - (size)))
#define LOWER_SOURCE(size, lane) (UPPER_SOURCE(size, lane) + (size))

#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (Mask){__VA_ARGS__})
#endif

/** A macro, since the lanes of a shuffle must be constant expressions. */
#define EXCHANGE_BLOCKS(rows, size)                                          \
  UNROLLED for (uint32_t pair = 0; pair < LANES / 2; ++pair) {               \
    Vector* const upper = &(rows)[pair + pair / (size) * (size)];            \
    const Vector kept = *upper;                                              \
    *upper = SHUFFLE(kept, upper[size], EACH_LANE(UPPER_SOURCE, size));      \
    upper[size] = SHUFFLE(kept, upper[size], EACH_LANE(LOWER_SOURCE, size)); \
  }

INLINE void transpose(Vector rows[LANES]) {
  EXCHANGE_BLOCKS(rows, 1)
  EXCHANGE_BLOCKS(rows, 2)
#if LANES > 4
  EXCHANGE_BLOCKS(rows, 4)
#endif
#if LANES > 8
  EXCHANGE_BLOCKS(rows, 8)
#endif
}

#endif
