// SPDX-License-Identifier: ISC

/** A straight line from where a control was to where it is, which may start again at any frame. */

#ifndef USAT_CORE_DSP_RAMP_H
#define USAT_CORE_DSP_RAMP_H

#include "core/base/attributes.h"

#include <stdint.h>

typedef struct {
  uint32_t n_frames; ///< Of a whole ramp; at least 1
  uint32_t n_frames_left;
} UsatRamp;

/** The share of the way that is left: 1 at the start, and exactly 0 from the end on. */
USAT_REALTIME static inline float usat_ramp_rest(const UsatRamp* ramp) {
  return (float)ramp->n_frames_left / (float)ramp->n_frames;
}

/** Move on, and give the rest at each frame. */
USAT_REALTIME static inline void usat_ramp_advance(UsatRamp* ramp, float* rests,
                                                   uint32_t n_frames) {
  for (uint32_t i = 0; i < n_frames; ++i) {
    ramp->n_frames_left -= ramp->n_frames_left > 0;
    rests[i] = usat_ramp_rest(ramp);
  }
}

USAT_REALTIME static inline float usat_ramp_value(float from, float to, float rest) {
  return to + rest * (from - to);
}

#endif
