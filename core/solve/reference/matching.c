// SPDX-License-Identifier: ISC

#include "core/solve/reference/matching.h"

#include <string.h>

/** Allows for gains that were rounded to two or three decimals. */
#define MATCH_RESIDUAL 0.02f

/** Speakers further apart than this are not the same, by any name: quad's Ls is no side. */
#define MAX_SYNONYM_DEG 30.0

/** What the standard layouts call one speaker, where they also put it at different angles. */
static const char* const synonyms[][3] = {
    {"L", "FLc"},    {"R", "FRc"},    {"Ls", "Lss", "SiL"}, {"Rs", "Rss", "SiR"}, {"Ltf", "TpFL"},
    {"Rtf", "TpFR"}, {"Ltr", "TpBL"}, {"Rtr", "TpBR"},      {"Ctr", "TpBC"}};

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

/** The output in this direction that has the fewest inputs so far. */
static uint32_t match_direction(const UsatEncoder* output, UsatVector direction,
                                const uint32_t* n_inputs) {
  const double near = cos(usat_radians(USAT_MATCH_DEG));
  uint32_t match = USAT_NO_SPEAKER;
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

static const char* label_of(const UsatEncoder* side, uint32_t signal) {
  return usat_layout_speaker_on(&side->format->layout, side->columns[signal] + 1)->label;
}

/** The row of `synonyms` that has this label, or the number of rows. */
static size_t synonyms_of(const char* label) {
  for (size_t row = 0; row < USAT_COUNT(synonyms); ++row) {
    for (size_t i = 0; i < USAT_COUNT(synonyms[row]) && synonyms[row][i]; ++i) {
      if (strcmp(synonyms[row][i], label) == 0) {
        return row;
      }
    }
  }
  return USAT_COUNT(synonyms);
}

/** The speaker of the same name; failing that, the one `in_direction`; failing that, a synonym. */
static uint32_t match_name(const UsatTranscoding* transcoding, uint32_t signal,
                           uint32_t in_direction) {
  const UsatEncoder* const output = transcoding->output;
  const char* const label = label_of(transcoding->input, signal);
  const size_t row = synonyms_of(label);
  uint32_t match = in_direction;
  for (uint32_t n = 0; n < output->n_signals; ++n) {
    if (usat_angle_deg(output->directions[n], transcoding->input->directions[signal]) >=
        MAX_SYNONYM_DEG) {
      continue;
    }
    if (strcmp(label_of(output, n), label) == 0) {
      return n;
    }
    if (match == USAT_NO_SPEAKER && row < USAT_COUNT(synonyms) &&
        row == synonyms_of(label_of(output, n))) {
      match = n;
    }
  }
  return match;
}

bool usat_match_sources(UsatSources* sources, const UsatTranscoding* transcoding) {
  const uint32_t mode = usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED);
  const bool is_bounded = usat_transcoding_is_bounded(transcoding);
  const bool is_moving = transcoding->input->format->kind == USAT_KIND_OBJECT;
  const bool may_match = mode != USAT_KEEP_OFF && usat_transcoding_is_remapping(transcoding) &&
                         (is_bounded || !is_moving);
  uint32_t n_inputs[USAT_MAX_CHANNELS] = {0};
  uint32_t n_matched = 0;
  for (uint32_t m = 0; m < sources->n; ++m) {
    uint32_t match = USAT_NO_SPEAKER;
    if (may_match) {
      match = match_direction(transcoding->output, sources->directions[m], n_inputs);
      match = transcoding->is_standard ? match_name(transcoding, m, match) : match;
    }
    if (match != USAT_NO_SPEAKER) {
      ++n_inputs[match];
      ++n_matched;
    }
    sources->own_speakers[m] = match;
  }
  const bool is_all = n_matched == sources->n;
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
