// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/quantity.h"
#include "core/io/layout/tokens.h"

#include <math.h>
#include <string.h>

typedef struct {
  UsatTokens tokens;
  double n_declared; ///< NaN until /dec/speakers
  uint32_t n_entries;
  bool is_in_speakers;
} Reader;

static UsatStatus read_speaker(Reader* reader) {
  UsatTokens* const tokens = &reader->tokens;
  char label[USAT_TOKEN_SIZE];
  usat_tokens_take(tokens);
  memcpy(label, tokens->word, sizeof label);
  UsatEntry entry = {.line = tokens->line, .label = label, .channel = ++reader->n_entries};
  const UsatStatus status = usat_tokens_place(tokens, &entry);
  // Our export labels an output that has no speaker with minus its channel.
  double number = 0;
  if (status || (usat_plain_number(label, &number) && number == -entry.channel)) {
    return status;
  }
  usat_tokens_take(tokens);
  entry.port = tokens->word;
  return usat_import_add(tokens->import, &entry);
}

static UsatStatus read_line(Reader* reader) {
  UsatTokens* const tokens = &reader->tokens;
  UsatLayout* const layout = &tokens->import->layout;
  if (usat_tokens_at(tokens, "add_spkr")) {
    return read_speaker(reader);
  }
  if (usat_tokens_at(tokens, "/dec/speakers")) {
    return usat_tokens_number(tokens, "count of speakers", &reader->n_declared);
  }
  if (usat_tokens_at(tokens, "/description")) {
    usat_tokens_rest(tokens, layout->name, sizeof layout->name);
  } else if (*tokens->word == '/') {
    reader->is_in_speakers = usat_tokens_at(tokens, "/speakers/{");
  } else if (reader->is_in_speakers) {
    return USAT_REFUSE(tokens->import, tokens->line,
                       "\"%.40s\" does not belong among the speakers; start the line with add_spkr",
                       tokens->word);
  }
  return USAT_OK;
}

bool usat_is_ambdec(const char* text) {
  return usat_has_line_starting(text, "/dec/") || usat_has_line_starting(text, "add_spkr");
}

UsatStatus usat_read_ambdec(UsatImport* import, const char* text) {
  Reader reader = {.tokens = {.import = import, .at = text}, .n_declared = NAN};
  while (usat_tokens_next_line(&reader.tokens)) {
    const UsatStatus status = usat_tokens_take(&reader.tokens) ? read_line(&reader) : USAT_OK;
    if (status) {
      return status;
    }
  }
  const uint32_t n_speakers = reader.n_entries;
  if (reader.is_in_speakers) {
    return USAT_REFUSE(import, reader.tokens.line,
                       "the file ends among the speakers; check that it is whole, up to \"/}\"");
  }
  if (!n_speakers) {
    return USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  }
  if (!isnan(reader.n_declared) && reader.n_declared != n_speakers) {
    usat_import_note(import, 0, "/dec/speakers says %g, but %u are listed; used those",
                     reader.n_declared, n_speakers);
  }
  return USAT_OK;
}
