// SPDX-License-Identifier: ISC

/** A chain with its program and controls, ready to play a file. A render sums one or more. */

#ifndef USAT_CLI_RENDER_RENDERER_H
#define USAT_CLI_RENDER_RENDERER_H

#include "core/base/notes.h"
#include "core/dsp/chain.h"
#include "core/model/solution.h"
#include "core/model/test_signal.h"

/** {0} is empty. */
typedef struct {
  UsatChain* chain;
  UsatLiveControls controls;
  uint32_t n_inputs;
  uint32_t n_outputs;
  uint32_t n_tail_frames; ///< For which its filters ring on after the input
} Renderer;

/** Solve, and note what will be left out. `test` and `notes` may be NULL. */
UsatStatus renderer_init(Renderer* renderer, const UsatSettings* settings,
                         const UsatTestSignal* test, double sample_rate_hz, UsatNotes* notes,
                         UsatError* error);

/**
 * The same for a head-locked pair, which is never rotated. It goes to the left and right speakers,
 * or straight to the ears. If it `is_binaural`, it passes by virtual speakers too.
 */
UsatStatus renderer_init_pair(Renderer* renderer, const UsatSettings* settings, bool is_binaural,
                              double sample_rate_hz, UsatError* error);

/** What a bus that has been panned already keeps of itself in a room with two bands. */
typedef enum { BAND_ALL, BAND_HIGH, BAND_LOW } Band;

/**
 * The same for a bus that is in the output's format, so that only the room stage and headphones are
 * left. For binaural output, it is in the input's format. The settings may rotate virtual speakers.
 */
UsatStatus renderer_init_bus(Renderer* renderer, const UsatSettings* settings, Band band,
                             double sample_rate_hz, UsatError* error);

void renderer_clear(Renderer* renderer);

/** Return the parameters of a group to their defaults. */
void reset_group(UsatSettings* settings, UsatGroup group);

#endif
