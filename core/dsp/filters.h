// SPDX-License-Identifier: ISC

/**
 * The crossovers and the near-field filters: their state, and how they are tuned. kernels.h runs
 * them.
 *
 * All are made of high-pass sections s^2 / (s^2 + a1 s + a0), in units of the cutoff g. A section
 * is a trapezoidal state-variable filter in the delta operator's observer form:
 *
 *   y = (x - feedback) / (1 + a1 g + a0 g^2)
 *   feedback += 2 g band + (2 a1 g + 4 a0 g^2) y
 *   band += 2 a0 g y
 *
 * That takes four multiply-adds. It stays accurate in single precision far below the sample rate,
 * and well behaved while the cutoff moves, so the state outlives programs.
 *
 * A filter that is off has a cutoff of zero, where it passes everything unchanged. So switching one
 * on is a sweep, which shifts the phase gradually where a crossfade would cancel at the cutoff.
 */

#ifndef USAT_CORE_DSP_FILTERS_H
#define USAT_CORE_DSP_FILTERS_H

#include "core/base/attributes.h"
#include "core/dsp/bus.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_NEAR_FIELD_MAX_DEGREE = 10,
  USAT_MAX_SECTIONS = (USAT_NEAR_FIELD_MAX_DEGREE + 1) / 2,
};

#define USAT_SPEED_OF_SOUND_M_S 343.0

/** The a1 of each half of a Linkwitz-Riley crossover, whose a0 is 1. */
#define USAT_BUTTERWORTH_A1 1.41421356f

/** A filter's cutoff through one chunk, as the gain of its integrators. */
typedef struct {
  bool is_moving; ///< If false, the first cutoff holds for all frames, and all are fully wet
  float cutoffs[USAT_CHUNK_FRAMES];
  float wets[USAT_CHUNK_FRAMES]; ///< How much of the filter's effect is heard
} UsatSweep;

USAT_REALTIME static inline float usat_sweep_cutoff(const UsatSweep* sweep, size_t frame) {
  return sweep->cutoffs[sweep->is_moving ? frame : 0];
}

/** The two integrators of one section, for every channel. */
typedef struct {
  float feedback[USAT_MAX_CHANNELS];
  float band[USAT_MAX_CHANNELS];
} UsatSectionState;

/** {0} is off, and at rest. */
typedef struct {
  UsatSweep sweep;
  UsatSectionState sections[USAT_MAX_SECTIONS];
} UsatFilter;

/** Each channel's own sections. An a0 of 0 makes one of the first order, and both 0 make none. */
typedef struct {
  uint8_t n_sections_up_to[USAT_MAX_CHANNELS]; ///< The most in this channel or any before it
  float a0[USAT_MAX_SECTIONS][USAT_MAX_CHANNELS];
  float a1[USAT_MAX_SECTIONS][USAT_MAX_CHANNELS];
} UsatCascade;

/** The cutoff of a crossover, held below the Nyquist frequency. 0 Hz gives 0, which is off. */
float usat_crossover_cutoff(double frequency_hz, double sample_rate_hz);

/** The cutoff that tunes usat_near_field_init()'s filters to a distance. 0 m gives 0. */
float usat_near_field_cutoff(double distance_m, double sample_rate_hz);

/** The inverse of the bass boost that a nearby source gives each Ambisonic channel. */
void usat_near_field_init(UsatCascade* cascade);

/**
 * Follow a crossfade from one cutoff to another; `weights` may be NULL if they are the same.
 * Returns whether the filter is on at all.
 */
USAT_REALTIME bool usat_sweep_set(UsatSweep* sweep, float from, float to, const float* weights,
                                  uint32_t n_frames);

/** Bring the channels from `first_channel` (from 0) upwards to rest. */
USAT_REALTIME void usat_filter_clear(UsatFilter* filter, uint32_t first_channel);

#endif
