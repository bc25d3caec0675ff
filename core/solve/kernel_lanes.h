// SPDX-License-Identifier: ISC

/** Vectors of USAT_LANES floats, which the including file defines. One lane is plain C. */

#ifndef USAT_CORE_SOLVE_KERNEL_LANES_H
#define USAT_CORE_SOLVE_KERNEL_LANES_H

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef float Lanes __attribute__((vector_size(USAT_LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(USAT_LANES * sizeof(float))));

/** Constant arguments must reach the loops, for them to unroll into registers. */
#define INLINE static inline __attribute__((always_inline))

INLINE Lanes load(const float* source) {
  Lanes lanes;
  memcpy(&lanes, source, sizeof lanes);
  return lanes;
}

INLINE void store(float* target, Lanes lanes) {
  memcpy(target, &lanes, sizeof lanes);
}

/** `value` in the lanes where `test` is below zero, and zero in the others. */
INLINE Lanes if_negative(Lanes test, Lanes value) {
  return (Lanes)((test < 0) & (Mask)value);
}

/** `value` times the sign of `test`. */
INLINE Lanes with_sign(Lanes test, Lanes value) {
  return if_negative(-test, value) - if_negative(test, value);
}

INLINE Lanes square_root(Lanes lanes) {
  for (int i = 0; i < USAT_LANES; ++i) {
    lanes[i] = sqrtf(lanes[i]);
  }
  return lanes;
}

INLINE double sum_of(Lanes lanes) {
  double sum = 0.0;
  for (int i = 0; i < USAT_LANES; ++i) {
    sum += lanes[i];
  }
  return sum;
}

#endif
