// SPDX-License-Identifier: ISC

#include "core/model/imported.h"

#include "core/format/match.h"
#include "core/format/standard.h"

#include <string.h>

/** 60 dB. No decoder comes near it, so a larger number is no gain. */
#define MAX_GAIN 1000.0f

/** How far a speaker may be from the matrix's own, to be the same one. */
#define SAME_SPEAKER_DEG 5.0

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

static bool same_side(const UsatImportedSide* a, const UsatImportedSide* b) {
  return a->format == b->format && usat_layout_equals(&a->layout, &b->layout);
}

bool usat_imported_equals(const UsatImportedMatrix* a, const UsatImportedMatrix* b) {
  return !strcmp(a->name, b->name) && same_side(&a->input, &b->input) &&
         same_side(&a->output, &b->output) && usat_matrix_equals(&a->high, &b->high) &&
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
  const uint32_t n_channels = usat_standard_n_channels(imported->input.format);
  if (high->n_rows > USAT_MAX_CHANNELS || high->n_columns > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "the matrix is %u by %u; use %u a side at most",
                     high->n_rows, high->n_columns, USAT_MAX_CHANNELS);
  }
  if (n_channels && high->n_columns != n_channels) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the matrix has %u columns, but %s has %u channels",
                     high->n_columns, usat_standard_name(imported->input.format), n_channels);
  }
  const uint32_t n_outputs = usat_standard_n_channels(imported->output.format);
  if (n_outputs && high->n_rows != n_outputs) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the matrix has %u rows, but %s has %u channels",
                     high->n_rows, usat_standard_name(imported->output.format), n_outputs);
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

static bool is_row_fed(const UsatImportedMatrix* imported, uint32_t row) {
  bool is_fed = false;
  for (uint32_t i = 0; row < imported->high.n_rows && i < imported->high.n_columns; ++i) {
    is_fed |= usat_matrix_row(&imported->high, row)[i] != 0 ||
              (imported->low.values && usat_matrix_row(&imported->low, row)[i] != 0);
  }
  return is_fed;
}

static void describe(const UsatImportedSide* side, UsatFormat* own) {
  if (side->format) {
    usat_standard_format(side->format, USAT_ORDER_ITU, own);
  } else {
    *own =
        (UsatFormat){.kind = USAT_KIND_SPEAKERS, .name = "other speakers", .layout = side->layout};
  }
}

static void match_harmonics(const UsatFormat* own, const UsatFormat* format, bool is_output,
                            Source* sources) {
  for (uint32_t channel = 0; channel < format->n_channels; ++channel) {
    const UsatComponent played = usat_component(format->convention, channel);
    for (uint32_t line = 0; line < own->n_channels; ++line) {
      const UsatComponent stored = usat_component(own->convention, line);
      if (stored.acn == played.acn) {
        sources[channel] =
            (Source){line, is_output ? played.scale / stored.scale : stored.scale / played.scale};
      }
    }
  }
}

/** Each main speaker of the input needs a column. An LFE that is left over shares another's. */
static bool match_columns(const UsatLayout* own, const UsatLayout* input, UsatMatchRules rules,
                          Source* columns) {
  UsatMatch match;
  usat_match_speakers(input, own, rules, &match);
  for (uint32_t i = 0; i < input->n_speakers; ++i) {
    const UsatSpeaker* found = match.speakers[i];
    for (uint32_t k = 0; !found && input->speakers[i].is_lfe && k < own->n_speakers; ++k) {
      found = own->speakers[k].is_lfe ? &own->speakers[k] : NULL;
    }
    if (found) {
      columns[input->speakers[i].channel - 1].line = found->channel - 1;
    } else if (!input->speakers[i].is_lfe) {
      return false;
    }
  }
  return true;
}

/** Each row that has a gain needs a speaker. */
static bool match_rows(const UsatImportedMatrix* imported, const UsatLayout* own,
                       const UsatLayout* output, UsatMatchRules rules, Source* rows) {
  UsatMatch match;
  usat_match_speakers(own, output, rules, &match);
  for (uint32_t row = 0; row < imported->high.n_rows; ++row) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(own, row + 1);
    const UsatSpeaker* const found = speaker ? match.speakers[speaker - own->speakers] : NULL;
    if (found) {
      rows[found->channel - 1].line = row;
    } else if (is_row_fed(imported, row)) {
      return false;
    }
  }
  return true;
}

/** Lines with no speakers of their own go by number. Too few rows must not slip onto an LFE. */
static bool match_numbers(const UsatImportedMatrix* imported, const UsatFormat* format,
                          bool is_output, Source* sources) {
  const uint32_t n_lines = is_output ? imported->high.n_rows : imported->high.n_columns;
  bool fits = is_output && n_lines < format->n_channels;
  for (uint32_t line = 0; line < n_lines; ++line) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, line + 1);
    fits = fits && !(speaker && speaker->is_lfe && is_row_fed(imported, line));
    sources[line].line = line;
  }
  return fits || n_lines == format->n_channels;
}

/** Find the source of each channel of a format, and return whether the side can play on it. */
static bool match_side(const UsatImportedMatrix* imported, const UsatImportedSide* side,
                       const UsatFormat* format, double reach_deg, Source* sources) {
  for (uint32_t channel = 0; channel < USAT_MAX_CHANNELS; ++channel) {
    sources[channel] = (Source){NO_LINE, 1.0};
  }
  const bool is_output = side == &imported->output;
  if (!side->format && !side->layout.n_speakers) {
    return match_numbers(imported, format, is_output, sources);
  }
  UsatFormat own;
  describe(side, &own);
  if (own.kind == USAT_KIND_AMBISONICS && format->kind == own.kind) {
    match_harmonics(&own, format, is_output, sources);
    return !is_output || format->order >= own.order;
  }
  // Names that make up a standard format count wherever their speakers stand. Others may be mere
  // letters, as "C" is in a ring from A to H.
  const bool has_standard_names =
      side->format || (reach_deg > SAME_SPEAKER_DEG && usat_match_standard(&own.layout));
  const UsatMatchRules rules = {.named_deg = has_standard_names ? 180 : reach_deg,
                                .near_deg = reach_deg};
  return own.layout.n_speakers && format->layout.n_speakers &&
         (is_output ? match_rows(imported, &own.layout, &format->layout, rules, sources)
                    : match_columns(&own.layout, &format->layout, rules, sources));
}

bool usat_imported_is_made_for(const UsatImportedMatrix* imported, const UsatImportedSide* side,
                               const UsatFormat* format) {
  UsatFormat own;
  describe(side, &own);
  Source sources[USAT_MAX_CHANNELS];
  return usat_layout_n_mains(&own.layout) == usat_layout_n_mains(&format->layout) &&
         match_side(imported, side, format, SAME_SPEAKER_DEG, sources);
}

static UsatStatus fit_side(const UsatImportedMatrix* imported, const UsatImportedSide* side,
                           const UsatFormat* format, Source* sources, UsatError* error) {
  if (match_side(imported, side, format, USAT_IMPORTED_REACH_DEG, sources)) {
    return USAT_OK;
  }
  const bool is_output = side == &imported->output;
  const char* const noun = is_output ? "output" : "input";
  if (!side->format && !side->layout.n_speakers) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "the imported matrix has %u %ss, but %s has %u channels; choose the %s format "
                     "that it was made for",
                     is_output ? imported->high.n_rows : imported->high.n_columns, noun,
                     format->name, format->n_channels, noun);
  }
  UsatFormat own;
  describe(side, &own);
  return USAT_FAIL(error, USAT_ERROR_INVALID,
                   "the imported matrix was made for %s, not for %s; choose its own %s format",
                   own.name, format->name, noun);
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
                     "an imported matrix has no binaural output; choose its speakers as the output "
                     "format, and switch headphones on");
  }
  if (input->kind == USAT_KIND_OBJECT) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "an imported matrix cannot move an object; choose another method");
  }
  Source columns[USAT_MAX_CHANNELS];
  Source rows[USAT_MAX_CHANNELS];
  UsatStatus status = fit_side(imported, &imported->output, output, rows, error);
  if (status || (status = fit_side(imported, &imported->input, input, columns, error)) ||
      (status = usat_matrix_init(matrix, output->n_channels, input->n_channels, error))) {
    return status;
  }
  for (uint32_t n = 0; n < output->n_channels; ++n) {
    for (uint32_t m = 0; rows[n].line < band->n_rows && m < input->n_channels; ++m) {
      if (columns[m].line < band->n_columns) {
        const float gain = usat_matrix_row(band, rows[n].line)[columns[m].line];
        usat_matrix_row(matrix, n)[m] = (float)(rows[n].scale * columns[m].scale * gain);
      }
    }
  }
  return USAT_OK;
}
