// SPDX-License-Identifier: ISC

#include "core/io/layout/formats/formats.h"

#include "core/io/text/quantity.h"

#include <math.h>

void usat_read_polar_position(UsatTokens* tokens, UsatSpeakerEntry* entry) {
  entry->distance_m = usat_tokens_number(tokens, "distance") * tokens->import->options.unit_m;
  entry->azimuth_deg = usat_tokens_number(tokens, "azimuth");
  entry->elevation_deg = usat_tokens_number(tokens, "elevation");
}

static void read_speaker(UsatTokens* tokens, uint32_t channel) {
  usat_tokens_take(tokens);
  const UsatTokens label = *tokens;
  UsatSpeakerEntry entry = {
      .line = tokens->line, .label = label.word, .port = tokens->word, .channel = channel};
  usat_read_polar_position(tokens, &entry);
  usat_tokens_take(tokens);
  // Our export labels an output that has no speaker with minus its channel.
  double number = 0;
  if (!usat_plain_number(label.word, &number) || number != -entry.channel) {
    usat_import_add_speaker(tokens->import, &entry);
  }
}

bool usat_is_ambdec(const char* text) {
  return usat_has_line_starting(text, "/dec/") || usat_has_line_starting(text, "add_spkr");
}

void usat_read_ambdec(UsatTokens* tokens) {
  UsatImport* const import = tokens->import;
  double n_declared = NAN;
  uint32_t n_listed = 0;
  bool is_in_speakers = false;
  while (usat_tokens_next_line(tokens)) {
    usat_tokens_take(tokens);
    if (usat_tokens_at(tokens, "add_spkr")) {
      read_speaker(tokens, ++n_listed);
    } else if (usat_tokens_at(tokens, "/dec/speakers")) {
      n_declared = usat_tokens_number(tokens, "count of speakers");
    } else if (usat_tokens_at(tokens, "/description")) {
      usat_tokens_rest(tokens, import->layout.name, sizeof import->layout.name);
    } else if (*tokens->word == '/') {
      is_in_speakers = usat_tokens_at(tokens, "/speakers/{");
    } else if (*tokens->word && is_in_speakers) {
      USAT_REFUSE(import, tokens->line,
                  "\"%.40s\" does not belong among the speakers; start the line with add_spkr",
                  tokens->word);
    }
  }
  if (is_in_speakers) {
    USAT_REFUSE(import, tokens->line,
                "the file ends among the speakers; check that it is whole, up to \"/}\"");
  } else if (!n_listed) {
    USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  } else if (!isnan(n_declared) && n_declared != n_listed) {
    USAT_NOTE(import, 0, "/dec/speakers says %g, but %u are listed; used those", n_declared,
              n_listed);
  }
}
