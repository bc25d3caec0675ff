// SPDX-License-Identifier: ISC

#include "core/solve/reference/matching.h"

/** A speaker this near to an input's direction is that input's own. */
#define MATCH_DEG 0.5

/** Allows for gains that were rounded to two or three decimals. */
#define MATCH_RESIDUAL 0.02f

bool usat_is_lossless(const UsatTranscoding* transcoding) {
  // Only phantom sources between a bed's speakers gain from optimising, or an unknown format.
  const UsatFormatKind kind = transcoding->input->format->kind;
  const bool has_phantoms = kind == USAT_KIND_SPEAKERS && transcoding->input->n_signals > 1;
  return transcoding->output->format->kind == USAT_KIND_AMBISONICS && !has_phantoms &&
         kind != USAT_KIND_LINEAR &&
         usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED) != USAT_KEEP_OFF;
}

/** Whether the reference turns a linear input into true harmonics, as it does an A-format. */
static bool converts_exactly(const UsatTranscoding* transcoding, const UsatMatrix* reference) {
  const UsatLinearFormat* const linear = transcoding->input->format->linear;
  if (!linear || transcoding->output->format->kind != USAT_KIND_AMBISONICS) {
    return false;
  }
  for (uint32_t l = 0; l < linear->gains.n_rows; ++l) {
    float residuals[USAT_MAX_HARMONICS];
    usat_encoder_signals(transcoding->output, transcoding->input->directions[l], residuals);
    for (uint32_t n = 0; n < reference->n_rows; ++n) {
      for (uint32_t m = 0; m < reference->n_columns; ++m) {
        residuals[n] -= usat_matrix_row(reference, n)[m] * usat_matrix_row(&linear->gains, l)[m];
      }
      if (fabsf(residuals[n]) > MATCH_RESIDUAL) {
        return false;
      }
    }
  }
  return true;
}

/** The output in this direction that has the fewest inputs so far, or UINT32_MAX. */
static uint32_t find_match(const UsatEncoder* output, UsatVector direction,
                           const uint32_t* n_inputs) {
  const double near = cos(usat_radians(MATCH_DEG));
  uint32_t match = UINT32_MAX;
  double best = -INFINITY;
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    const double closeness = usat_dot(output->directions[n], direction);
    if (closeness > near && closeness - n_inputs[n] > best) {
      best = closeness - n_inputs[n];
      match = n;
    }
  }
  return match;
}

bool usat_keep_matched(const UsatTranscoding* transcoding, UsatMatrix* reference, bool* is_held) {
  const UsatEncoder* const input = transcoding->input;
  const uint32_t mode = usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED);
  if (mode == USAT_KEEP_OFF || !usat_encoder_is_discrete(input) ||
      !usat_encoder_is_discrete(transcoding->output)) {
    return usat_is_lossless(transcoding) ||
           (mode != USAT_KEEP_OFF && converts_exactly(transcoding, reference));
  }
  uint32_t matches[USAT_MAX_CHANNELS];
  uint32_t n_inputs[USAT_MAX_CHANNELS] = {0};
  uint32_t n_matched = 0;
  for (uint32_t m = 0; m < input->n_signals; ++m) {
    matches[m] = find_match(transcoding->output, input->directions[m], n_inputs);
    if (matches[m] != UINT32_MAX) {
      ++n_inputs[matches[m]];
      ++n_matched;
    }
  }
  const bool is_all = n_matched == input->n_signals;
  for (uint32_t m = 0; m < input->n_signals; ++m) {
    is_held[m] = matches[m] != UINT32_MAX && (is_all || mode == USAT_KEEP_CHANNELS);
    for (uint32_t n = 0; is_held[m] && n < reference->n_rows; ++n) {
      usat_matrix_row(reference, n)[m] = (float)(n == matches[m]);
    }
  }
  return is_all;
}
