// SPDX-License-Identifier: ISC

/** The last stage: each speaker's gain, the gain of all, and the bypass. */

#ifndef USAT_CORE_DSP_OUTPUT_H
#define USAT_CORE_DSP_OUTPUT_H

#include "core/dsp/kernels/kernels.h"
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
  const UsatKernels* kernels;
  float gain_db;
  float unmuted_gain; ///< That of `gain_db`
  UsatFader gain;
  UsatFader bypass; ///< 1 is bypassed
} UsatOutput;

/** A speaker's gain through a chunk: `from` at a weight of 0, and `to` at 1. */
typedef struct {
  float from;
  float to;
  const float* weights; ///< May be NULL if the two are the same
} UsatFadingGain;

/** Starts enabled, at 0 dB. */
void usat_output_init(UsatOutput* output, const UsatKernels* kernels, uint32_t n_ramp_frames);

/** Ramp towards the controls, or jump to them. */
USAT_REALTIME void usat_output_set_target(UsatOutput* output, float gain_db, bool is_muted,
                                          bool is_enabled, bool is_instant);

/** Whether any of the dry signal is heard, now or before the ramp ends. */
USAT_REALTIME bool usat_output_needs_dry(const UsatOutput* output);

/** Begin a chunk of at most `n_frames`. Returns its length, which stops at the end of a ramp. */
USAT_REALTIME uint32_t usat_output_advance(UsatOutput* output, uint32_t n_frames);

/**
 * Store one channel of the chunk in a host's buffer, which is never read. `wet` is overwritten.
 * `dry` is read only if usat_output_needs_dry() held before the chunk began.
 */
USAT_REALTIME void usat_output_write(const UsatOutput* output, UsatFadingGain speaker, float* wet,
                                     const float* dry, float* target, uint32_t n_frames);

#endif
