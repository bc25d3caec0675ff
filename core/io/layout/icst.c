// SPDX-License-Identifier: ISC

// Azimuths are positive to the right. x points to the right, y to the front and z up.

#include "core/io/layout/formats.h"

#include "core/io/layout/tokens.h"
#include "core/io/layout/words.h"

#include <math.h>
#include <string.h>

static UsatStatus place(UsatImport* import, UsatEntry* entry, const double at[3]) {
  import->azimuth_way = -USAT_WAY_LEFT;
  return usat_import_place(
      import, entry, usat_scaled((UsatVector){at[1], at[0], at[2]}, usat_import_unit_m(import)));
}

void usat_read_icst(UsatXml* xml, const UsatXmlElement* root) {
  const UsatXmlElement* const points = usat_xml_child(root, "Points");
  uint32_t channel = 0;
  for (const UsatXmlElement* point = usat_xml_child(points, "Point"); point && !xml->status;
       point = point->sibling) {
    UsatEntry entry = {
        .line = point->line, .label = usat_xml_text(point, "Name"), .channel = ++channel};
    if (usat_xml_text(point, "Enabled") && !usat_xml_flag(xml, point, "Enabled")) {
      continue;
    }
    double at[3];
    for (size_t i = 0; i < USAT_COUNT(at); ++i) {
      at[i] = usat_xml_number(xml, point, (const char[]){"XYZ"[i], '\0'}, i < 2 ? NAN : 0);
    }
    entry.is_muted = usat_xml_flag(xml, point, "Mute");
    const double gain = usat_xml_number(xml, point, "Gain", 1);
    USAT_XML_TRY(xml, usat_import_gain(xml->import, &entry, gain));
    USAT_XML_TRY(xml, place(xml->import, &entry, at));
    USAT_XML_TRY(xml, usat_import_add(xml->import, &entry));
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

static UsatStatus read_message(UsatTokens* tokens) {
  UsatImport* const import = tokens->import;
  const bool is_cartesian = usat_tokens_at(tokens, "xyz");
  UsatEntry entry = {.line = tokens->line};
  UsatList list;
  UsatStatus status = usat_tokens_list(tokens, &list);
  if (!status && list.n != 4 && list.n != 5) { // The fifth is a status, which ICST ignores
    status = USAT_REFUSE(import, entry.line,
                         "this is no position; give a speaker's number and three coordinates");
  }
  if (status) {
    return status;
  }
  entry.channel = list.at[0];
  entry.azimuth_deg = list.at[1];
  entry.elevation_deg = list.at[2];
  entry.distance_m = list.at[3] * usat_import_unit_m(import);
  status = is_cartesian ? place(import, &entry, list.at + 1) : USAT_OK;
  return status ? status : usat_import_add(import, &entry);
}

UsatStatus usat_read_icst_messages(UsatImport* import, const char* text) {
  import->azimuth_way = -USAT_WAY_LEFT;
  UsatStatus status = USAT_OK;
  for (UsatTokens tokens = {.import = import, .at = text};
       !status && usat_tokens_next_line(&tokens);) {
    if (take_selector(&tokens)) {
      status = read_message(&tokens);
    } else if (*tokens.word) {
      status = USAT_REFUSE(import, tokens.line,
                           "\"%.40s\" starts no speaker's position; write one as in \"aed 1 30 0 "
                           "2\", or remove the line",
                           tokens.word);
    }
  }
  return status;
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

UsatStatus usat_read_icst_table(UsatImport* import, const char* text) {
  UsatImportOptions* const options = &import->options;
  options->separator = find_separator(text);
  if (!*options->columns) {
    usat_copy_line(options->columns, sizeof options->columns,
                   "azimuth (degrees clockwise),elevation,distance,label,-,trim");
  }
  return usat_read_table(import, text);
}
