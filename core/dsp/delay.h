// SPDX-License-Identifier: ISC

/**
 * One channel's delay, in whole frames, so that it leaves the treble alone.
 *
 * Each program brings the lines that it needs, and takes over the history of the program before it.
 * The audio thread only exchanges lines, so whatever is left over is freed with the old program.
 */

#ifndef USAT_CORE_DSP_DELAY_H
#define USAT_CORE_DSP_DELAY_H

#include "core/base/error.h"

#include <stdint.h>

typedef struct {
  float* samples;
  uint32_t size;      ///< 0, or a power of two
  uint32_t position;  ///< Of the next frame; it is masked on use
  uint32_t n_history; ///< Frames before the position that may be read
} UsatDelayLine;

/** {0} is no delay, which has no line. */
typedef struct {
  uint32_t n_frames;
  UsatDelayLine line;
} UsatDelay;

/** Touches all of the line, so that the audio thread meets no page fault. {0} on failure. */
UsatStatus usat_delay_init(UsatDelay* delay, uint32_t n_frames, UsatError* error);

/** Release the line and return to {0}. */
void usat_delay_clear(UsatDelay* delay);

/** Make the past silent. */
USAT_REALTIME void usat_delay_reset(UsatDelay* delay);

/**
 * Begin a change from one delay to the next. Returns how many frames usat_delay_run() must run
 * at a weight of 0, for the line to reach back far enough.
 */
USAT_REALTIME uint32_t usat_delay_hand_over(UsatDelay* from, UsatDelay* to);

/**
 * Delay up to USAT_CHUNK_FRAMES samples in place. If the two delays differ, it is within a change
 * whose weights rise from 0 to 1 in `n_fade_frames`.
 */
USAT_REALTIME void usat_delay_run(UsatDelay* from, UsatDelay* to, uint32_t n_fade_frames,
                                  const float* weights, float* samples, uint32_t n_frames);

#endif
