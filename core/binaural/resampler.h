// SPDX-License-Identifier: ISC

/** Resampling and fractional delay of impulse responses, by windowed-sinc interpolation. */

#ifndef USAT_CORE_BINAURAL_RESAMPLER_H
#define USAT_CORE_BINAURAL_RESAMPLER_H

#include "core/base/error.h"

#include <stdint.h>

/** {0} is empty. */
typedef struct {
  uint32_t n_targets;
  uint32_t width;   ///< How many source taps make a target tap; 0 if the rates are the same
  uint32_t* firsts; ///< The first of those, for each target tap
  float* weights;
} UsatResampler;

/**
 * Prepare to turn `n_sources` taps, a multiple of 8, into `n_targets` with the same frequency
 * response. `ratio` is the new rate over the old; if it is 1, `n_targets` is no larger.
 */
UsatStatus usat_resampler_init(UsatResampler* resampler, uint32_t n_sources, uint32_t n_targets,
                               double ratio, UsatError* error);

/** Release the weights and return to {0}. */
void usat_resampler_clear(UsatResampler* resampler);

USAT_REALTIME void usat_resample(const UsatResampler* resampler, const float* sources,
                                 float* targets);

/**
 * Add `sources` to `targets`, at a gain, and later by a number of taps of either sign. `n_targets`
 * is a multiple of 16.
 */
USAT_REALTIME void usat_add_delayed(float* targets, uint32_t n_targets, const float* sources,
                                    uint32_t n_sources, float gain, float delay);

#endif
