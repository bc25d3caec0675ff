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
USAT_REALTIME static inline float usat_ramp_remaining(const UsatRamp* ramp) {
  return (float)ramp->n_frames_left / (float)ramp->n_frames;
}

/** How many of `n_frames` a chunk may take, so as to stop where the ramp ends. */
USAT_REALTIME static inline uint32_t usat_ramp_frames_to_end(const UsatRamp* ramp,
                                                             uint32_t n_frames) {
  return ramp->n_frames_left && ramp->n_frames_left < n_frames ? ramp->n_frames_left : n_frames;
}

/** Move on, and give the share that is left at each frame. */
USAT_REALTIME static inline void usat_ramp_advance(UsatRamp* ramp, float* remainders,
                                                   uint32_t n_frames) {
  const int32_t n_left = (int32_t)ramp->n_frames_left;
  const float n_whole = (float)ramp->n_frames;
  for (int32_t i = 0; i < (int32_t)n_frames; ++i) {
    remainders[i] = (float)(n_left - 1 - i > 0 ? n_left - 1 - i : 0) / n_whole;
  }
  ramp->n_frames_left -= n_frames < ramp->n_frames_left ? n_frames : ramp->n_frames_left;
}

USAT_REALTIME static inline float usat_ramp_value(float from, float to, float remaining) {
  return to + remaining * (from - to);
}

#endif
