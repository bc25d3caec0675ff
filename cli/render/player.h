// SPDX-License-Identifier: ISC

/** A chain with its program and controls, ready to play a file. */

#ifndef USAT_CLI_RENDER_PLAYER_H
#define USAT_CLI_RENDER_PLAYER_H

#include "core/base/text.h"
#include "core/dsp/chain.h"
#include "core/model/settings.h"
#include "core/model/test_signal.h"

/** {0} is empty. */
typedef struct {
  UsatChain* chain;
  UsatLiveControls controls;
  uint32_t n_outputs;
  uint32_t n_tail_frames; ///< For which its filters ring on after the input
} Player;

/** Solve, and note what will be left out. `test` and `notes` may be NULL. */
UsatStatus player_init(Player* player, const UsatSettings* settings, const UsatTestSignal* test,
                       double sample_rate_hz, UsatText* notes, UsatError* error);

/**
 * The same for the head-locked pair of an input with these settings. It is never turned, and goes
 * to the left and right speakers, or straight to the ears.
 */
UsatStatus player_init_pair(Player* player, const UsatSettings* settings, double sample_rate_hz,
                            UsatError* error);

void player_clear(Player* player);

#endif
