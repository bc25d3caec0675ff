// SPDX-License-Identifier: ISC

/** The lane operations that the terms need beyond plain arithmetic. One lane is plain C. */

#ifndef USAT_CORE_SOLVE_COST_KERNEL_LANES_H
#define USAT_CORE_SOLVE_COST_KERNEL_LANES_H

#include "core/base/lanes.h"

#include <math.h>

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

/** Quicker than sum_of(), and good enough for a derivative or a small term. */
INLINE float rough_sum_of(Lanes lanes) {
  float parts[USAT_LANES];
  store(parts, lanes);
  UNROLLED for (int half = USAT_LANES / 2; half; half /= 2) {
    UNROLLED for (int i = 0; i < half; ++i) {
      parts[i] += parts[i + half];
    }
  }
  return parts[0];
}

INLINE double sum_of(Lanes lanes) {
  double sum = 0.0;
  for (int i = 0; i < USAT_LANES; ++i) {
    sum += lanes[i];
  }
  return sum;
}

#endif
