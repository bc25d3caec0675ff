// SPDX-License-Identifier: ISC

/**
 * What the audio kernels add to core/base/lanes.h. The including file defines:
 *
 *   USAT_LANES             floats in a vector: 4, 8 or 16
 *   MULTIPLY_ADD(a, b, c)  a * b + c, rounded in the same way wherever it is used
 *
 * The kernels leave no product beside a sum for the compiler to fuse, since it may choose otherwise
 * in another copy of a loop, and the result would then depend on the length of a block.
 */

#ifndef USAT_CORE_DSP_KERNELS_VECTOR_H
#define USAT_CORE_DSP_KERNELS_VECTOR_H

#include "core/base/lanes.h"
#include "core/dsp/bus.h"

#include <stdint.h>

INLINE Lanes multiply_add(Lanes a, Lanes b, Lanes c) {
  return MULTIPLY_ADD(a, b, c);
}

/** Silence NaN, and samples beyond the limit. */
INLINE Lanes sanitised(Lanes samples) {
  const Lanes sizes = (Lanes)((Mask)samples & INT32_MAX);
  return (Lanes)((Mask)samples & (sizes <= USAT_SAMPLE_LIMIT));
}

#define FOUR_LANES(f, x, first) f(x, first), f(x, (first) + 1), f(x, (first) + 2), f(x, (first) + 3)
#if USAT_LANES == 4
#define EACH_LANE(f, x) FOUR_LANES(f, x, 0)
#elif USAT_LANES == 8
#define EACH_LANE(f, x) FOUR_LANES(f, x, 0), FOUR_LANES(f, x, 4)
#else
#define EACH_LANE(f, x) \
  FOUR_LANES(f, x, 0), FOUR_LANES(f, x, 4), FOUR_LANES(f, x, 8), FOUR_LANES(f, x, 12)
#endif

// Where each lane comes from, when two rows `size` apart exchange their blocks of `size` lanes.
#define UPPER_SOURCE(size, lane) ((lane) + (lane) / (size) % 2 * (USAT_LANES - (size)))
#define LOWER_SOURCE(size, lane) (UPPER_SOURCE(size, lane) + (size))

#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (Mask){__VA_ARGS__})
#endif

/** A macro, since the lanes of a shuffle must be constant expressions. */
#define EXCHANGE_BLOCKS(rows, size)                                          \
  UNROLLED for (uint32_t pair = 0; pair < USAT_LANES / 2; ++pair) {          \
    Lanes* const upper = &(rows)[pair + pair / (size) * (size)];             \
    const Lanes kept = *upper;                                               \
    *upper = SHUFFLE(kept, upper[size], EACH_LANE(UPPER_SOURCE, size));      \
    upper[size] = SHUFFLE(kept, upper[size], EACH_LANE(LOWER_SOURCE, size)); \
  }

INLINE void transpose(Lanes rows[USAT_LANES]) {
  EXCHANGE_BLOCKS(rows, 1)
  EXCHANGE_BLOCKS(rows, 2)
#if USAT_LANES > 4
  EXCHANGE_BLOCKS(rows, 4)
#endif
#if USAT_LANES > 8
  EXCHANGE_BLOCKS(rows, 8)
#endif
}

#endif
