// SPDX-License-Identifier: ISC

#include "core/model/imported.h"

#include "core/format/standard.h"

#include <string.h>

/** 60 dB. No decoder comes near it, so a larger number is no gain. */
#define MAX_GAIN 1000.0f

#define SAME_DIRECTION_DEG 0.5

enum { NO_LINE = USAT_MAX_CHANNELS };

/** A channel is played by a line of the matrix, times `scale`: a column or, of an output, a row. */
typedef struct {
  uint32_t line;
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
         a->output_format == b->output_format && usat_matrix_equals(&a->high, &b->high) &&
         usat_matrix_equals(&a->low, &b->low) &&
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
  const uint32_t n_outputs = usat_standard_n_channels(imported->output_format);
  if (n_outputs && high->n_rows != n_outputs) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the matrix has %u rows, but %s has %u channels",
                     high->n_rows, usat_standard_name(imported->output_format), n_outputs);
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
  return (Source){NO_LINE, 0.0};
}

/** Goes by label, else by direction; any LFE stands for any other. */
static uint32_t speaker_column(const UsatLayout* own, const UsatSpeaker* speaker) {
  uint32_t column = NO_LINE;
  for (uint32_t i = 0; i < own->n_speakers; ++i) {
    const UsatSpeaker* const other = &own->speakers[i];
    if (!strcmp(other->label, speaker->label)) {
      return i;
    }
    const double apart_deg =
        usat_angle_deg(usat_speaker_direction(other), usat_speaker_direction(speaker));
    if (column == NO_LINE && other->is_lfe == speaker->is_lfe &&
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
      sources[channel].line = speaker ? speaker_column(&own->layout, speaker) : NO_LINE;
      if (speaker && !speaker->is_lfe && sources[channel].line == NO_LINE) {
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

/** The speaker with no row yet that has the label of `own`, or else is nearest; or NULL. */
static const UsatSpeaker* stand_in(const UsatSpeaker* own, const UsatLayout* layout,
                                   const Source* rows) {
  const UsatSpeaker* nearest = NULL;
  double least_deg = USAT_STAND_IN_DEG;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const other = &layout->speakers[i];
    if (other->is_lfe != own->is_lfe || rows[other->channel - 1].line != NO_LINE) {
      continue;
    }
    if (!strcmp(other->label, own->label)) {
      return other;
    }
    const double apart_deg =
        own->is_lfe ? 0.0
                    : usat_angle_deg(usat_speaker_direction(other), usat_speaker_direction(own));
    if (apart_deg < least_deg) {
      nearest = other;
      least_deg = apart_deg;
    }
  }
  return nearest;
}

/** Returns whether the output has a channel for each of `own`. */
static bool find_rows(const UsatFormat* own, const UsatFormat* output, Source* rows) {
  if (own->kind != output->kind) {
    return false;
  }
  for (uint32_t channel = 0; channel < output->n_channels; ++channel) {
    if (output->kind == USAT_KIND_AMBISONICS) {
      rows[channel] = harmonic_source(own, output, channel);
      rows[channel].scale = rows[channel].line == NO_LINE ? 0.0 : 1 / rows[channel].scale;
    } else if (output->kind == USAT_KIND_SPEAKERS) {
      rows[channel].line = NO_LINE;
    }
  }
  for (uint32_t i = 0; output->kind == USAT_KIND_SPEAKERS && i < own->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = stand_in(&own->layout.speakers[i], &output->layout, rows);
    if (!speaker) {
      return false;
    }
    rows[speaker->channel - 1].line = i;
  }
  return true;
}

static UsatStatus check_output(const UsatImportedMatrix* imported, const UsatFormat* output,
                               Source* rows, UsatError* error) {
  if (output->kind == USAT_KIND_BINAURAL) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "an imported matrix has no binaural output; choose its speakers as the "
                     "output format, and switch headphones on");
  }
  if (imported->high.n_rows > output->n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the imported matrix has %u outputs, but %s has %u channels; choose the "
                     "output format that it was made for",
                     imported->high.n_rows, output->name, output->n_channels);
  }
  if (imported->output_format == USAT_FORMAT_CUSTOM) {
    return USAT_OK;
  }
  UsatFormat own;
  usat_standard_format(imported->output_format, USAT_ORDER_ITU, &own);
  return find_rows(&own, output, rows)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID,
                         "the imported matrix plays on %s, not on %s; choose that output format, "
                         "or another method",
                         own.name, output->name);
}

UsatStatus usat_imported_fit(const UsatImportedMatrix* imported, const UsatMatrix* band,
                             const UsatFormat* input, const UsatFormat* output, UsatMatrix* matrix,
                             UsatError* error) {
  *matrix = (UsatMatrix){0};
  if (!band->values) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "no matrix is loaded; import one, or choose another method");
  }
  Source columns[USAT_MAX_CHANNELS];
  Source rows[USAT_MAX_CHANNELS];
  for (uint32_t channel = 0; channel < USAT_MAX_CHANNELS; ++channel) {
    columns[channel] = rows[channel] = (Source){channel, 1.0};
  }
  UsatStatus status = check_output(imported, output, rows, error);
  if (status || (status = check_input(imported, input, columns, error)) ||
      (status = usat_matrix_init(matrix, output->n_channels, input->n_channels, error))) {
    return status;
  }
  for (uint32_t n = 0; n < output->n_channels; ++n) {
    for (uint32_t m = 0; rows[n].line < band->n_rows && m < input->n_channels; ++m) {
      if (columns[m].line != NO_LINE) {
        const float gain = usat_matrix_row(band, rows[n].line)[columns[m].line];
        usat_matrix_row(matrix, n)[m] = (float)(rows[n].scale * columns[m].scale * gain);
      }
    }
  }
  return USAT_OK;
}
