// SPDX-License-Identifier: ISC

// After the dimension come azimuths (2), or azimuths and elevations (3). Azimuths are positive to
// the right, and there are no distances.

#include "core/io/layout/formats/formats.h"

#include <string.h>

/** Move past the name of the next definition. A mention of the name has no dimension after it. */
static bool find_definition(UsatTokens* tokens, const char* name) {
  while (usat_tokens_find(tokens, name)) {
    const char* const next = tokens->at + strspn(tokens->at, " \t\n");
    if (next > tokens->at && (*next == '2' || *next == '3') && strchr(" \t\n.", next[1])) {
      return true;
    }
  }
  return false;
}

/** Returns the name by which the text defines its speakers, or NULL. */
static const char* find_name(const char* text) {
  static const char* const names[] = {"define_loudspeakers", "ls-directions"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    if (find_definition(&(UsatTokens){.at = text}, names[i])) {
      return names[i];
    }
  }
  return NULL;
}

bool usat_is_vbap(const char* text) {
  return find_name(text) != NULL;
}

void usat_read_vbap(UsatTokens* tokens) {
  UsatImport* const import = tokens->import;
  const char* const name = find_name(tokens->at);
  find_definition(tokens, name);
  const uint32_t line = tokens->line;
  UsatNumberList list;
  usat_tokens_list(tokens, &list);
  const uint32_t n_angles = list.n && list.at[0] == 3 ? 2 : 1;
  if ((list.n - 1) % n_angles) {
    USAT_REFUSE(import, line,
                "the last speaker has no elevation; give an azimuth and an elevation for each, or "
                "2 as the dimension");
  }
  import->azimuth_sense = -USAT_AXIS_LEFT;
  for (uint32_t i = 1; i + n_angles <= list.n; i += n_angles) {
    const UsatSpeakerEntry entry = {.line = line,
                                    .channel = import->layout.n_speakers + 1,
                                    .azimuth_deg = list.at[i],
                                    .elevation_deg = n_angles > 1 ? list.at[i + 1] : 0};
    usat_import_add_speaker(import, &entry);
  }
  if (find_definition(tokens, name)) {
    USAT_NOTE(import, tokens->line, "ignored a second definition; used that on line %u", line);
  }
}
