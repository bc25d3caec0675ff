// SPDX-License-Identifier: ISC

#include "core/dsp/output.h"

#include "core/base/number.h"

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

void usat_output_init(UsatOutput* output, uint32_t n_ramp_frames) {
  *output = (UsatOutput){.unmuted_gain = 1.0f,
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

const UsatChannel* usat_output_apply(const UsatOutput* output, UsatChannel* wet,
                                     const UsatChannel* dry, float* gains, uint32_t n_channels,
                                     uint32_t n_frames) {
  const UsatFader* const gain = &output->gain;
  const UsatFader* const bypass = &output->bypass;
  const float steady_gain = gain->is_moving ? 1.0f : gain->to;
  for (uint32_t i = 0; i < n_channels; ++i) {
    gains[i] *= steady_gain;
  }
  for (uint32_t i = 0; gain->is_moving && i < n_channels; ++i) {
    for (uint32_t frame = 0; frame < n_frames; ++frame) {
      wet[i].samples[frame] *= gain->values[frame];
    }
  }
  if (!bypass->is_moving && bypass->to == 0.0f) {
    return wet;
  }
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (uint32_t frame = 0; bypass->is_moving && frame < n_frames; ++frame) {
      const float sample = gains[i] * wet[i].samples[frame];
      wet[i].samples[frame] = sample + bypass->values[frame] * (dry[i].samples[frame] - sample);
    }
    gains[i] = 1.0f;
  }
  return bypass->is_moving ? wet : dry;
}
