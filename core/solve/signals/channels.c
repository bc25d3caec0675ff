// SPDX-License-Identifier: ISC

#include "core/solve/signals/channels.h"

/** Lists the LFE channels, from 0 and rising, and counts them. */
static uint32_t list_lfes(const UsatFormat* format, uint32_t* channels) {
  uint32_t n_lfes = 0;
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, channel);
    if (speaker && speaker->is_lfe) {
      channels[n_lfes++] = channel - 1;
    }
  }
  return n_lfes;
}

/** The output signals for a sound with no direction, whose pressure is one: bass adds in phase. */
static void spread_evenly(const UsatTranscoding* transcoding, float* signals) {
  const UsatEncoder* const output = transcoding->output;
  if (output->format->kind == USAT_KIND_AMBISONICS) {
    signals[0] = 1.0f;
    return;
  }
  double power = 1e-12;
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    signals[n] = usat_transcoding_pressure(transcoding, n);
    power += signals[n] * signals[n];
  }
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    signals[n] = (float)(signals[n] / power);
  }
}

static void wire_lfes(UsatMatrix* channels, const UsatTranscoding* transcoding) {
  uint32_t inputs[USAT_MAX_CHANNELS];
  uint32_t outputs[USAT_MAX_CHANNELS];
  const uint32_t n_inputs = list_lfes(transcoding->input->format, inputs);
  const uint32_t n_outputs = list_lfes(transcoding->output->format, outputs);
  if (n_outputs) {
    for (uint32_t i = 0; i < n_inputs; ++i) {
      usat_matrix_row(channels, outputs[i % n_outputs])[inputs[i]] = 1.0f;
    }
    return;
  }
  const UsatEncoder* const output = transcoding->output;
  float signals[USAT_MAX_CHANNELS] = {0};
  spread_evenly(transcoding, signals);
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    for (uint32_t i = 0; i < n_inputs; ++i) {
      usat_matrix_row(channels, output->columns[n])[inputs[i]] =
          transcoding->settings.values[USAT_LFE_TO_MAINS] * output->scales[n] * signals[n];
    }
  }
}

UsatStatus usat_matrix_of_channels(UsatMatrix* channels, const UsatTranscoding* transcoding,
                                   const UsatMatrix* signals, UsatError* error) {
  const UsatEncoder* const input = transcoding->input;
  const UsatEncoder* const output = transcoding->output;
  const bool is_grid = input->format->kind == USAT_KIND_OBJECT;
  const UsatStatus status = usat_matrix_init(channels, output->format->n_channels,
                                             usat_format_n_columns(input->format), error);
  if (status) {
    return status;
  }
  for (uint32_t n = 0; n < signals->n_rows; ++n) {
    float* const row = usat_matrix_row(channels, output->columns[n]);
    for (uint32_t m = 0; m < signals->n_columns; ++m) {
      // Adding zero turns -0 into 0.
      const float gain = usat_matrix_row(signals, n)[m] * output->scales[n] + 0.0f;
      row[is_grid ? m : input->columns[m]] = is_grid ? gain : gain / input->scales[m];
    }
  }
  wire_lfes(channels, transcoding);
  return USAT_OK;
}
