// SPDX-License-Identifier: ISC

// A line holds a number, a label, a distance, an azimuth (positive to the left) and an elevation,
// and may repeat the position as x, y and z.

#include "core/io/layout/formats.h"

#include "core/io/layout/tokens.h"
#include "core/io/layout/words.h"

enum { N_POLAR = 3, N_POLAR_AND_CARTESIAN = 6 };

static uint32_t count_words(UsatTokens tokens) {
  uint32_t count = 0;
  while (usat_tokens_take(&tokens)) {
    ++count;
  }
  return count;
}

static UsatStatus read_speaker(UsatTokens* tokens) {
  UsatEntry entry = {.line = tokens->line};
  UsatStatus status = usat_tokens_number(tokens, "speaker's number", &entry.channel);
  UsatText label = {0};
  uint32_t n_words = count_words(*tokens);
  const uint32_t n_numbers = n_words >= N_POLAR_AND_CARTESIAN ? N_POLAR_AND_CARTESIAN : N_POLAR;
  for (; n_words > n_numbers && usat_tokens_take(tokens); --n_words) {
    usat_text_printf(&label, "%s%s", label.length ? " " : "", tokens->word);
  }
  entry.label = label.bytes;
  status = status ? status : usat_tokens_place(tokens, &entry);
  status = status ? status : usat_import_add(tokens->import, &entry);
  usat_text_clear(&label);
  return status;
}

bool usat_is_ambix(const char* text) {
  return usat_has_line_starting(text, "#DECODERMATRIX") ||
         (usat_has_line_starting(text, "#SPEAKERS") && usat_has_line_starting(text, "#END"));
}

UsatStatus usat_read_ambix(UsatImport* import, const char* text) {
  UsatTokens tokens = {.import = import, .at = text};
  if (!usat_tokens_find_line(&tokens, "#SPEAKERS")) {
    return USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  }
  UsatStatus status = USAT_OK;
  while (!status && usat_tokens_next_in_block(&tokens, "#END", &status)) {
    status = read_speaker(&tokens);
  }
  return status;
}
