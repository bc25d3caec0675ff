// SPDX-License-Identifier: ISC

#include "core/format/format.h"

#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/base/text.h"

uint32_t usat_format_n_columns(const UsatFormat* format) {
  return format->kind == USAT_KIND_OBJECT ? USAT_GRID_N_POINTS : format->n_channels;
}

void usat_format_channel_label(const UsatFormat* format, uint32_t channel,
                               char label[USAT_LABEL_SIZE]) {
  const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, channel);
  if (speaker && speaker->label[0]) {
    usat_copy_line(label, USAT_LABEL_SIZE, speaker->label);
  } else if (format->kind == USAT_KIND_BINAURAL && channel <= format->n_channels) {
    usat_copy_line(label, USAT_LABEL_SIZE, channel == 1 ? "L" : "R");
  } else if (format->kind != USAT_KIND_AMBISONICS || channel > format->n_channels) {
    usat_snprintf(label, USAT_LABEL_SIZE, "%u", channel);
  } else if (format->convention == USAT_CONVENTION_FUMA) {
    usat_snprintf(label, USAT_LABEL_SIZE, "%c", USAT_FUMA_LETTERS[channel - 1]);
  } else {
    usat_snprintf(label, USAT_LABEL_SIZE, "ACN %u", channel - 1);
  }
}

bool usat_format_same_geometry(const UsatFormat* a, const UsatFormat* b) {
  if (a->kind != b->kind || a->n_channels != b->n_channels) {
    return false;
  }
  if (a->kind == USAT_KIND_LINEAR) {
    return usat_linear_format_equals(a->linear, b->linear);
  }
  return a->kind == USAT_KIND_AMBISONICS
             ? a->convention == b->convention && usat_component_set_equals(a->absent, b->absent)
             : usat_layout_same_geometry(&a->layout, &b->layout);
}

bool usat_linear_format_equals(const UsatLinearFormat* a, const UsatLinearFormat* b) {
  return usat_matrix_equals(&a->directions, &b->directions) &&
         usat_matrix_equals(&a->gains, &b->gains);
}

UsatStatus usat_linear_format_check(const UsatLinearFormat* linear, UsatError* error) {
  const UsatMatrix* const gains = &linear->gains;
  if (gains->n_rows > USAT_MAX_LINEAR_DIRECTIONS || gains->n_columns > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the gains have %u rows and %u columns; use at most %d and %u", gains->n_rows,
                     gains->n_columns, USAT_MAX_LINEAR_DIRECTIONS, USAT_MAX_CHANNELS);
  }
  if (linear->directions.n_columns != 2 || linear->directions.n_rows != gains->n_rows) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the gains have %u rows; give an azimuth and an elevation for each",
                     gains->n_rows);
  }
  if (!usat_matrix_is_finite(gains) || !usat_matrix_is_finite(&linear->directions)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "a direction or a gain is not a finite number");
  }
  double largest = 0.0;
  for (size_t i = 0; i < usat_matrix_size(gains); ++i) {
    largest = fmax(largest, fabsf(gains->values[i]));
  }
  if (largest < 1e-4 || largest > 1e4) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the largest gain is %g; scale the gains so that it is near 1", largest);
  }
  return USAT_OK;
}
