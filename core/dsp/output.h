// SPDX-License-Identifier: ISC

/** The last stage: the gain of all outputs, and the bypass. */

#ifndef USAT_CORE_DSP_OUTPUT_H
#define USAT_CORE_DSP_OUTPUT_H

#include "core/dsp/bus.h"
#include "core/dsp/ramp.h"

#include <stdbool.h>

/** A control that is ramped. */
typedef struct {
  float from;
  float to;
  UsatRamp ramp;
  bool is_moving; ///< In this chunk
  float values[USAT_CHUNK_FRAMES];
} UsatFader;

typedef struct {
  float gain_db;
  float unmuted_gain; ///< That of `gain_db`
  UsatFader gain;
  UsatFader bypass; ///< 1 is bypassed
} UsatOutput;

/** Starts enabled, at 0 dB. */
void usat_output_init(UsatOutput* output, uint32_t n_ramp_frames);

/** Ramp towards the controls, or jump to them. */
USAT_REALTIME void usat_output_set_target(UsatOutput* output, float gain_db, bool is_muted,
                                          bool is_enabled, bool is_instant);

/** Whether any of the dry signal is heard, now or before the ramp ends. */
USAT_REALTIME bool usat_output_needs_dry(const UsatOutput* output);

/** Begin a chunk of at most `n_frames`. Returns its length, which stops at the end of a ramp. */
USAT_REALTIME uint32_t usat_output_advance(UsatOutput* output, uint32_t n_frames);

/**
 * Apply the faders to `wet`, whose channels have yet to get their `gains`. Returns the bus to be
 * played, and leaves in `gains` what that has yet to get: a steady gain costs nothing on the way
 * out. `dry` is read only if usat_output_needs_dry() held before the chunk began.
 */
USAT_REALTIME const UsatChannel* usat_output_apply(const UsatOutput* output, UsatChannel* wet,
                                                   const UsatChannel* dry, float* gains,
                                                   uint32_t n_channels, uint32_t n_frames);

#endif
