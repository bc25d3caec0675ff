// SPDX-License-Identifier: ISC

// A line holds a number, a label, a distance, an azimuth (positive to the left) and an elevation,
// and may repeat the position as x, y and z.

#include "core/io/layout/formats/formats.h"

enum { N_POLAR = 3, N_POLAR_AND_CARTESIAN = 6 };

static uint32_t count_words(UsatTokens tokens) {
  uint32_t count = 0;
  while (usat_tokens_take(&tokens)) {
    ++count;
  }
  return count;
}

static void read_speaker(UsatTokens* tokens) {
  UsatSpeakerEntry entry = {.line = tokens->line};
  entry.channel = usat_tokens_number(tokens, "speaker's number");
  UsatText label = {0};
  uint32_t n_words = count_words(*tokens);
  const uint32_t n_numbers = n_words >= N_POLAR_AND_CARTESIAN ? N_POLAR_AND_CARTESIAN : N_POLAR;
  for (; n_words > n_numbers && usat_tokens_take(tokens); --n_words) {
    usat_text_printf(&label, "%s%s", label.length ? " " : "", tokens->word);
  }
  entry.label = label.bytes;
  usat_read_polar_position(tokens, &entry);
  usat_import_add_speaker(tokens->import, &entry);
  usat_text_clear(&label);
}

bool usat_is_ambix(const char* text) {
  return usat_has_line_starting(text, "#DECODERMATRIX") ||
         (usat_has_line_starting(text, "#SPEAKERS") && usat_has_line_starting(text, "#END"));
}

void usat_read_ambix(UsatTokens* tokens) {
  if (!usat_tokens_find_line(tokens, "#SPEAKERS")) {
    USAT_REFUSE_KIND(tokens->import, USAT_MATRIX_ONLY);
  }
  while (usat_tokens_next_in_block(tokens, "#END")) {
    read_speaker(tokens);
  }
}
