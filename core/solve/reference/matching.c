// SPDX-License-Identifier: ISC

#include "core/solve/reference/matching.h"

/** Allows for gains that were rounded to two or three decimals. */
#define MATCH_RESIDUAL 0.02f

/** Whether the reference turns a linear input into true harmonics, as it does an A-format. */
static bool converts_exactly(const UsatTranscoding* transcoding, const UsatMatrix* reference) {
  const UsatLinearFormat* const linear = transcoding->input->format->linear;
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

bool usat_is_lossless(const UsatTranscoding* transcoding, const UsatMatrix* reference) {
  const UsatEncoder* const input = transcoding->input;
  if (transcoding->output->format->kind != USAT_KIND_AMBISONICS ||
      usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED) == USAT_KEEP_OFF) {
    return false;
  }
  // Only phantom sources between a bed's speakers gain from optimising, or an unknown format.
  return input->format->linear ? converts_exactly(transcoding, reference)
                               : input->format->kind != USAT_KIND_SPEAKERS || input->n_signals == 1;
}

/** List directions as speakers, with the labels of the signals of `named` unless that is NULL. */
static void list_speakers(const UsatVector* directions, uint32_t n, const UsatEncoder* named,
                          UsatLayout* layout) {
  layout->n_speakers = n;
  for (uint32_t i = 0; i < n; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    *speaker = named ? *usat_layout_speaker_on(&named->format->layout, named->columns[i] + 1)
                     : (UsatSpeaker){0};
    speaker->channel = i + 1;
    usat_speaker_set_direction(speaker, usat_azimuth_deg(directions[i]),
                               usat_elevation_deg(directions[i]));
  }
}

/** Between standard layouts names count too, so that 5.1's Ls is 7.1's Lss. */
static void match_speakers(const UsatSources* sources, const UsatTranscoding* transcoding,
                           uint32_t* signals) {
  const UsatEncoder* const output = transcoding->output;
  const bool is_named = transcoding->is_standard;
  const UsatMatchRules rules = {.named_deg = USAT_SAME_NAME_DEG, .may_share = true};
  UsatLayout channels;
  UsatLayout speakers;
  UsatMatch match;
  list_speakers(sources->directions, sources->n, is_named ? transcoding->input : NULL, &channels);
  list_speakers(output->directions, output->n_signals, is_named ? output : NULL, &speakers);
  usat_match_speakers(&channels, &speakers, rules, &match);
  for (uint32_t m = 0; m < sources->n; ++m) {
    signals[m] = match.speakers[m] ? match.speakers[m]->channel - 1 : USAT_NO_SPEAKER;
  }
}

bool usat_match_sources(UsatSources* sources, const UsatTranscoding* transcoding) {
  const uint32_t mode = usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED);
  const bool is_bounded = usat_transcoding_is_bounded(transcoding);
  const bool is_moving = transcoding->input->format->kind == USAT_KIND_OBJECT;
  const bool may_match = mode != USAT_KEEP_OFF && usat_transcoding_is_remapping(transcoding) &&
                         (is_bounded || !is_moving);
  if (may_match) {
    match_speakers(sources, transcoding, sources->own_speakers);
  }
  bool is_all = true;
  for (uint32_t m = 0; m < sources->n; ++m) {
    sources->own_speakers[m] = may_match ? sources->own_speakers[m] : USAT_NO_SPEAKER;
    is_all &= sources->own_speakers[m] != USAT_NO_SPEAKER;
  }
  for (uint32_t m = 0; !is_all && !is_bounded && mode == USAT_KEEP_ALL && m < sources->n; ++m) {
    sources->own_speakers[m] = USAT_NO_SPEAKER;
  }
  return is_all;
}

void usat_route_matched(const UsatSources* sources, UsatMatrix* matrix) {
  for (uint32_t m = 0; m < sources->n; ++m) {
    for (uint32_t n = 0; sources->own_speakers[m] != USAT_NO_SPEAKER && n < matrix->n_rows; ++n) {
      usat_matrix_row(matrix, n)[m] = (float)(n == sources->own_speakers[m]);
    }
  }
}
