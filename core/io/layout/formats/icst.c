// SPDX-License-Identifier: ISC

// Azimuths are positive to the right. x points to the right, y to the front and z up.

#include "core/io/layout/formats/formats.h"

#include "core/io/text/words.h"

#include <math.h>
#include <string.h>

static void place(UsatImport* import, UsatSpeakerEntry* entry, const double at[3]) {
  import->azimuth_sense = -USAT_AXIS_LEFT;
  usat_import_place(import, entry,
                    usat_scaled((UsatVector){at[1], at[0], at[2]}, import->options.unit_m));
}

void usat_read_icst(UsatImport* import, const UsatNode* root) {
  const UsatNode* const points = usat_node_child(root, "Points");
  uint32_t channel = 0;
  for (const UsatNode* point = usat_node_child(points, "Point"); point && !import->status;
       point = point->sibling) {
    UsatSpeakerEntry entry = {.line = point->line,
                              .label = usat_node_text(usat_node_child(point, "Name")),
                              .channel = ++channel};
    if (usat_node_child(point, "Enabled") && !usat_node_flag(import, point, "Enabled")) {
      continue;
    }
    double at[3];
    for (size_t i = 0; i < USAT_COUNT(at); ++i) {
      at[i] = usat_node_number(import, point, (const char[]){"XYZ"[i], '\0'}, i < 2 ? NAN : 0);
    }
    entry.is_muted = usat_node_flag(import, point, "Mute");
    const double gain = usat_node_number(import, point, "Gain", 1);
    usat_speaker_entry_set_gain(&entry, gain);
    place(import, &entry, at);
    usat_import_add_speaker(import, &entry);
  }
}

/** Take the start of "aed 1 30 0 2" or "xyz 1 0 2 0", after any index of a Max coll. */
static bool take_selector(UsatTokens* tokens) {
  tokens->at += strspn(tokens->at, "0123456789,; \t\"");
  usat_tokens_take(tokens);
  const bool is_selector = usat_tokens_at(tokens, "aed") || usat_tokens_at(tokens, "xyz");
  return is_selector && usat_is_digit(tokens->at[strspn(tokens->at, " \t")]);
}

bool usat_is_icst_messages(const char* text) {
  for (UsatTokens tokens = {.at = text}; usat_tokens_next_line(&tokens);) {
    if (take_selector(&tokens)) {
      return true;
    }
  }
  return false;
}

static void read_message(UsatTokens* tokens) {
  UsatImport* const import = tokens->import;
  const bool is_cartesian = usat_tokens_at(tokens, "xyz");
  const uint32_t line = tokens->line;
  UsatNumberList list;
  usat_tokens_list(tokens, &list);
  if (list.n != 4 && list.n != 5) { // The fifth is a status, which ICST ignores
    USAT_REFUSE(import, line, "this is no position; give a speaker's number and three coordinates");
    return;
  }
  UsatSpeakerEntry entry = {.line = line,
                            .channel = list.at[0],
                            .azimuth_deg = list.at[1],
                            .elevation_deg = list.at[2],
                            .distance_m = list.at[3] * import->options.unit_m};
  if (is_cartesian) {
    place(import, &entry, list.at + 1);
  }
  usat_import_add_speaker(import, &entry);
}

void usat_read_icst_messages(UsatTokens* tokens) {
  tokens->import->azimuth_sense = -USAT_AXIS_LEFT;
  while (usat_tokens_next_line(tokens)) {
    if (take_selector(tokens)) {
      read_message(tokens);
    } else if (*tokens->word) {
      USAT_REFUSE(tokens->import, tokens->line,
                  "\"%.40s\" starts no speaker's position; write one as in \"aed 1 30 0 2\", or "
                  "remove the line",
                  tokens->word);
    }
  }
}

/** The separator, if the first row is like "315;0;2;L;ff00008b;0", with an opaque colour; or 0. */
static char find_separator(const char* text) {
  const char* cell = usat_skip_comments(text);
  cell += *cell == '"';
  const char* const end = cell + strspn(cell, "\"+-.,0123456789eE");
  const char separator = (char)(*end == ';' || *end == '\t' ? *end : ',');
  for (size_t column = 0; column < 4; ++column) {
    const char* const next = cell + strcspn(cell, (const char[]){separator, '\n', '\0'});
    if (*next != separator || (column < 3 && !strchr("+-.0123456789", *cell))) {
      return 0;
    }
    cell = next + 1 + strspn(next + 1, " \"");
  }
  const bool is_colour = strspn(cell, "0123456789abcdefABCDEF") == 8 && strspn(cell, "fF") >= 2;
  return (char)(is_colour ? separator : 0);
}

bool usat_is_icst_table(const char* text) {
  return find_separator(text) != 0;
}

void usat_read_icst_table(UsatTokens* tokens) {
  UsatImportOptions* const options = &tokens->import->options;
  options->separator = find_separator(tokens->at);
  if (!*options->columns) {
    usat_copy_line(options->columns, sizeof options->columns,
                   "azimuth (degrees clockwise),elevation,distance,label,-,trim");
  }
  usat_read_table(tokens->import);
}
