// SPDX-License-Identifier: ISC

/**
 * The audio path: rotation, bands, matrix, room stage and gain, with crossfades from program to
 * program.
 *
 * A chain is made and freed off the audio thread. Between those, one thread at a time calls it.
 */

#ifndef USAT_CORE_DSP_CHAIN_H
#define USAT_CORE_DSP_CHAIN_H

#include "core/base/attributes.h"
#include "core/dsp/scene/rotation.h"

#include <stdbool.h>
#include <stdint.h>

#define USAT_CROSSFADE_S 0.030

struct UsatHandover;

typedef struct UsatChain UsatChain;

/** What a chain plays, ready for one sample rate. Made and freed off the audio thread. */
typedef struct UsatProgram UsatProgram;

/** The controls that need no new program. The chain smooths them. */
typedef struct {
  float gain_db;
  float azimuth_deg;   ///< Of a moving object
  float elevation_deg; ///< Of a moving object
  UsatOrientation orientation;
  bool is_muted;
  bool is_metered; ///< Keep peaks for usat_chain_take_peaks()
  bool is_enabled; ///< If false, each input passes to the output of the same number
} UsatLiveControls;

void usat_program_free(UsatProgram* program);

/** usat_program_free(), in the form that a UsatHandover takes. */
void usat_program_release(void* program);

/** The outputs that its chain must have: the output format's, and for headphones two at least. */
USAT_REALTIME uint32_t usat_program_n_outputs(const UsatProgram* program);

/** How long its filters for headphones ring on after the input ends; 0 if it has none. */
USAT_REALTIME uint32_t usat_program_tail_frames(const UsatProgram* program);

/** All that `prevent_clipping` takes off its level, in the matrix and the room stage; 0 or more. */
USAT_REALTIME float usat_program_headroom_db(const UsatProgram* program);

/** A chain that is silent until it gets a program. NULL if memory runs out. */
UsatChain* usat_chain_new(uint32_t n_inputs, uint32_t n_outputs, double sample_rate_hz);

/** Frees the programs that it still holds, too. */
void usat_chain_free(UsatChain* chain);

/**
 * Frames until the running crossfade ends; 0 if there is none. It may be more than USAT_CROSSFADE_S
 * by as much as a delay grows or a filter for headphones is long, while those fill.
 */
USAT_REALTIME uint32_t usat_chain_fade_frames_left(const UsatChain* chain);

/**
 * Take over `program`, which fits the chain's channels and rate. No crossfade may be running and no
 * retired program waiting. It is crossfaded in, unless nothing has run since the chain was made or
 * reset: then it plays exactly from the first sample.
 */
USAT_REALTIME void usat_chain_play(UsatChain* chain, UsatProgram* program);

/** Hand back the program that has been faded out, to be freed elsewhere; or NULL. */
USAT_REALTIME UsatProgram* usat_chain_take_retired(UsatChain* chain);

/**
 * Both of those through a hand-over, as its taker: return the retired program, and play the newest
 * unless a crossfade is running. Returns whether the giver has a program to free.
 */
USAT_REALTIME bool usat_chain_take_program(UsatChain* chain, struct UsatHandover* programs);

/** Forget all past audio and end any crossfade. The next run jumps to its controls. */
USAT_REALTIME void usat_chain_reset(UsatChain* chain);

/**
 * Process any number of frames, with no latency; the result does not depend on how they are split
 * into calls. Any buffer may be NULL or unaligned, and any input may share one with any output.
 * Outputs beyond the program's are silent. NaN, infinite and denormal samples count as silence, and
 * the caller's floating-point mode is restored.
 */
USAT_REALTIME void usat_chain_run(UsatChain* chain, const UsatLiveControls* controls,
                                  const float* const* inputs, float* const* outputs,
                                  uint32_t n_frames);

/**
 * Write the peak of each of the chain's inputs and outputs over the metered runs since the last
 * call. They are of what was computed, whatever became of it in the caller's buffers.
 */
USAT_REALTIME void usat_chain_take_peaks(UsatChain* chain, float* input_peaks, float* output_peaks);

#endif
