// SPDX-License-Identifier: ISC

#include "core/dsp/output.h"

#include "core/base/number.h"

#include <string.h>

/** Far beyond any control's range; they only keep the ramp finite. */
#define MIN_GAIN_DB (-200.0)
#define MAX_GAIN_DB 100.0

static void set_fader_target(UsatFader* fader, float value, bool is_instant) {
  if (value != fader->to) {
    fader->from = usat_ramp_value(fader->from, fader->to, usat_ramp_remaining(&fader->ramp));
    fader->to = value;
    fader->ramp.n_frames_left = fader->ramp.n_frames;
  }
  if (is_instant) {
    fader->ramp.n_frames_left = 0;
  }
}

static void advance_fader(UsatFader* fader, uint32_t n_frames) {
  fader->is_moving = fader->ramp.n_frames_left > 0;
  if (fader->is_moving) {
    usat_ramp_advance(&fader->ramp, fader->values, n_frames);
    for (uint32_t i = 0; i < n_frames; ++i) {
      fader->values[i] = usat_ramp_value(fader->from, fader->to, fader->values[i]);
    }
  }
}

void usat_output_init(UsatOutput* output, const UsatKernels* kernels, uint32_t n_ramp_frames) {
  *output = (UsatOutput){.kernels = kernels,
                         .unmuted_gain = 1.0f,
                         .gain = {.to = 1.0f, .ramp = {n_ramp_frames, 0}},
                         .bypass = {.to = 0.0f, .ramp = {n_ramp_frames, 0}}};
}

void usat_output_set_target(UsatOutput* output, float gain_db, bool is_muted, bool is_enabled,
                            bool is_instant) {
  if (gain_db != output->gain_db) {
    output->gain_db = gain_db;
    output->unmuted_gain = (float)usat_gain_of_db(usat_clamp(gain_db, MIN_GAIN_DB, MAX_GAIN_DB));
  }
  set_fader_target(&output->gain, is_muted ? 0.0f : output->unmuted_gain, is_instant);
  set_fader_target(&output->bypass, is_enabled ? 0.0f : 1.0f, is_instant);
}

bool usat_output_needs_dry(const UsatOutput* output) {
  return output->bypass.to > 0.0f || output->bypass.ramp.n_frames_left;
}

uint32_t usat_output_advance(UsatOutput* output, uint32_t n_frames) {
  const uint32_t n_chunk = usat_ramp_frames_to_end(
      &output->gain.ramp, usat_ramp_frames_to_end(&output->bypass.ramp, n_frames));
  advance_fader(&output->gain, n_chunk);
  advance_fader(&output->bypass, n_chunk);
  return n_chunk;
}

/** Apply those of the two gains that move. Returns the product of those that do not. */
static float apply_moving_gains(const UsatFader* all, UsatFadingGain speaker,
                                float* restrict samples, uint32_t n_frames) {
  float steady = 1.0f;
  if (speaker.from == speaker.to) {
    steady *= speaker.to;
  } else {
    for (uint32_t i = 0; i < n_frames; ++i) {
      samples[i] *= speaker.from + speaker.weights[i] * (speaker.to - speaker.from);
    }
  }
  if (!all->is_moving) {
    return steady * all->to;
  }
  for (uint32_t i = 0; i < n_frames; ++i) {
    samples[i] *= all->values[i];
  }
  return steady;
}

void usat_output_write(const UsatOutput* output, UsatFadingGain speaker, float* wet,
                       const float* dry, float* target, uint32_t n_frames) {
  const UsatFader* const bypass = &output->bypass;
  const float gain = apply_moving_gains(&output->gain, speaker, wet, n_frames);
  if (bypass->is_moving) {
    for (uint32_t i = 0; i < n_frames; ++i) {
      wet[i] = gain * wet[i] + bypass->values[i] * (dry[i] - gain * wet[i]);
    }
    output->kernels->copy_out(target, wet, 1.0f, n_frames);
  } else if (bypass->to > 0.0f) {
    output->kernels->copy_out(target, dry, 1.0f, n_frames);
  } else if (gain != 0.0f) {
    output->kernels->copy_out(target, wet, gain, n_frames);
  } else {
    memset(target, 0, n_frames * sizeof(float));
  }
}
