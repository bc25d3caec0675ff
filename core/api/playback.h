// SPDX-License-Identifier: ISC

/** All that a transcoder's control thread shares with its audio thread. Neither ever waits. */

#ifndef USAT_CORE_API_PLAYBACK_H
#define USAT_CORE_API_PLAYBACK_H

#include "core/base/handover.h"
#include "core/dsp/chain.h"
#include "core/model/parameters.h"

#include <stdatomic.h>

typedef struct UsatPlaybackChain UsatPlaybackChain;

typedef struct {
  // Shared. The atomics are relaxed, since each stands alone and publishes nothing else.
  _Atomic float values[USAT_N_PARAMETERS]; ///< The audio thread follows the live ones
  atomic_bool is_reset_due;
  UsatHandover streams;

  UsatPlaybackChain* newest;  ///< The control thread's: on offer, or playing
  UsatPlaybackChain* playing; ///< The audio thread's
} UsatPlayback;

/** It starts with the default values, and has no channels until the first offer. */
void usat_playback_init(UsatPlayback* playback);

/** The audio thread has stopped. */
void usat_playback_clear(UsatPlayback* playback);

/**
 * Take over `program`, which may be NULL, and play it on so many channels. It is crossfaded in if
 * the counts are the last ones again, and else starts afresh. On failure it stays the caller's.
 * [control thread]
 */
UsatStatus usat_playback_offer(UsatPlayback* playback, UsatProgram* program, uint32_t n_inputs,
                               uint32_t n_outputs, double sample_rate_hz, UsatError* error);

/** Store a value within its range. NaN is ignored. [any thread] */
USAT_REALTIME void usat_playback_set(UsatPlayback* playback, UsatParameterId id, float value);

/** [any thread] */
USAT_REALTIME void usat_playback_get(const UsatPlayback* playback, float values[USAT_N_PARAMETERS]);

/** [audio thread] */
USAT_REALTIME void usat_playback_run(UsatPlayback* playback, const float* const* inputs,
                                     float* const* outputs, uint32_t n_frames);

#endif
