// SPDX-License-Identifier: ISC

#include "core/model/imported.h"

#include "core/format/standard.h"

#include <string.h>

/** 60 dB. No decoder comes near it, so a larger number is no gain. */
#define MAX_GAIN 1000.0f

#define SAME_DIRECTION_DEG 0.5

enum { NO_COLUMN = USAT_MAX_CHANNELS };

/** An input channel is played by a column of the matrix, times `scale`. */
typedef struct {
  uint32_t column;
  double scale;
} Source;

UsatStatus usat_imported_copy(UsatImportedMatrix* imported, const UsatImportedMatrix* source,
                              UsatError* error) {
  *imported = *source;
  imported->low = (UsatMatrix){0};
  if (usat_matrix_copy(&imported->high, &source->high, error) ||
      usat_matrix_copy(&imported->low, &source->low, error)) {
    usat_imported_clear(imported);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_imported_clear(UsatImportedMatrix* imported) {
  usat_matrix_clear(&imported->high);
  usat_matrix_clear(&imported->low);
  *imported = (UsatImportedMatrix){0};
}

bool usat_imported_equals(const UsatImportedMatrix* a, const UsatImportedMatrix* b) {
  return !strcmp(a->name, b->name) && a->input_format == b->input_format &&
         usat_matrix_equals(&a->high, &b->high) && usat_matrix_equals(&a->low, &b->low) &&
         (!a->low.values || a->crossover_hz == b->crossover_hz);
}

static float largest_gain(const UsatMatrix* matrix) {
  float largest = 0.0f;
  for (size_t i = 0; matrix->values && i < usat_matrix_size(matrix); ++i) {
    largest = fmaxf(largest, fabsf(matrix->values[i]));
  }
  return largest;
}

UsatStatus usat_imported_check(const UsatImportedMatrix* imported, UsatError* error) {
  const UsatMatrix* const high = &imported->high;
  const UsatMatrix* const low = &imported->low;
  const uint32_t n_channels = usat_standard_n_channels(imported->input_format);
  if (high->n_rows > USAT_MAX_CHANNELS || high->n_columns > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "the matrix is %u by %u; use %u a side at most",
                     high->n_rows, high->n_columns, USAT_MAX_CHANNELS);
  }
  if (n_channels && high->n_columns != n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the matrix has %u columns, but %s has %u channels",
                     high->n_columns, usat_standard_name(imported->input_format), n_channels);
  }
  if (low->values && (low->n_rows != high->n_rows || low->n_columns != high->n_columns)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the low band is %u by %u, but the high %u by %u",
                     low->n_rows, low->n_columns, high->n_rows, high->n_columns);
  }
  if (low->values && !(imported->crossover_hz >= USAT_MIN_IMPORTED_CROSSOVER_HZ &&
                       imported->crossover_hz <= USAT_MAX_IMPORTED_CROSSOVER_HZ)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the crossover is %g Hz; use %g to %g",
                     (double)imported->crossover_hz, (double)USAT_MIN_IMPORTED_CROSSOVER_HZ,
                     (double)USAT_MAX_IMPORTED_CROSSOVER_HZ);
  }
  if (!usat_matrix_is_finite(high) || !usat_matrix_is_finite(low)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the matrix holds a gain that is not finite");
  }
  const float largest = fmaxf(largest_gain(high), largest_gain(low));
  if (largest == 0.0f || largest > MAX_GAIN) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the largest gain is %g; give linear gains, the largest of them near 1",
                     (double)largest);
  }
  return USAT_OK;
}

static Source harmonic_source(const UsatFormat* own, const UsatFormat* input, uint32_t channel) {
  const UsatComponent held = usat_component(input->convention, channel);
  for (uint32_t column = 0; column < own->n_channels; ++column) {
    const UsatComponent taken = usat_component(own->convention, column);
    if (taken.acn == held.acn) {
      return (Source){column, taken.scale / held.scale};
    }
  }
  return (Source){NO_COLUMN, 0.0};
}

/** Goes by label, else by direction; any LFE stands for any other. */
static uint32_t speaker_column(const UsatLayout* own, const UsatSpeaker* speaker) {
  uint32_t column = NO_COLUMN;
  for (uint32_t i = 0; i < own->n_speakers; ++i) {
    const UsatSpeaker* const other = &own->speakers[i];
    if (!strcmp(other->label, speaker->label)) {
      return i;
    }
    const double apart_deg =
        usat_angle_deg(usat_speaker_direction(other), usat_speaker_direction(speaker));
    if (column == NO_COLUMN && other->is_lfe == speaker->is_lfe &&
        (other->is_lfe || apart_deg < SAME_DIRECTION_DEG)) {
      column = i;
    }
  }
  return column;
}

/** Returns whether the input is one that a matrix made for `own` can play. */
static bool find_sources(const UsatFormat* own, const UsatFormat* input, Source* sources) {
  if (own->kind != input->kind) {
    return false;
  }
  for (uint32_t channel = 0; channel < input->n_channels; ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&input->layout, channel + 1);
    if (input->kind == USAT_KIND_AMBISONICS) {
      sources[channel] = harmonic_source(own, input, channel);
    } else if (input->kind == USAT_KIND_SPEAKERS) {
      sources[channel].column = speaker ? speaker_column(&own->layout, speaker) : NO_COLUMN;
      if (speaker && !speaker->is_lfe && sources[channel].column == NO_COLUMN) {
        return false;
      }
    }
  }
  return true;
}

static UsatStatus check_input(const UsatImportedMatrix* imported, const UsatFormat* input,
                              Source* sources, UsatError* error) {
  if (input->kind == USAT_KIND_OBJECT) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "an imported matrix cannot move an object; choose another method");
  }
  if (imported->input_format == USAT_FORMAT_CUSTOM) {
    return imported->high.n_columns == input->n_channels
               ? USAT_OK
               : USAT_FAIL(error, USAT_ERROR_INVALID,
                           "the imported matrix has %u inputs, but %s has %u channels; choose the "
                           "input format that it was made for",
                           imported->high.n_columns, input->name, input->n_channels);
  }
  UsatFormat own;
  usat_standard_format(imported->input_format, USAT_ORDER_ITU, &own);
  return find_sources(&own, input, sources)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID,
                         "the imported matrix was made for %s, not for %s; choose that input "
                         "format, or another method",
                         own.name, input->name);
}

UsatStatus usat_imported_fit(const UsatImportedMatrix* imported, const UsatMatrix* band,
                             const UsatFormat* input, const UsatFormat* output, UsatMatrix* matrix,
                             UsatError* error) {
  *matrix = (UsatMatrix){0};
  if (!band->values) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "no matrix is loaded; import one, or choose another method");
  }
  if (output->kind == USAT_KIND_BINAURAL) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "an imported matrix has no binaural output; choose its speakers as the "
                     "output format, and switch headphones on");
  }
  if (band->n_rows > output->n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the imported matrix has %u outputs, but %s has %u channels; choose the "
                     "output format that it was made for",
                     band->n_rows, output->name, output->n_channels);
  }
  Source sources[USAT_MAX_CHANNELS];
  for (uint32_t channel = 0; channel < USAT_MAX_CHANNELS; ++channel) {
    sources[channel] = (Source){channel, 1.0};
  }
  UsatStatus status = check_input(imported, input, sources, error);
  if (!status) {
    status = usat_matrix_init(matrix, output->n_channels, input->n_channels, error);
  }
  for (uint32_t row = 0; !status && row < band->n_rows; ++row) {
    for (uint32_t channel = 0; channel < input->n_channels; ++channel) {
      const Source source = sources[channel];
      if (source.column != NO_COLUMN) {
        usat_matrix_row(matrix, row)[channel] =
            (float)(source.scale * usat_matrix_row(band, row)[source.column]);
      }
    }
  }
  return status;
}
