// SPDX-License-Identifier: ISC

#include "core/io/layout/formats/formats.h"

#include "core/io/text/words.h"

#include <math.h>
#include <string.h>

/** Say what keys are unknown or repeated, since a misspelt "position" would else pass unseen. */
static void check_keys(UsatImport* import, const UsatNode* mapping, const char* known) {
  if (mapping->text || mapping->is_list) {
    USAT_REFUSE(import, mapping->line, "expected a mapping; give it these keys: %s", known);
  }
  for (const UsatNode* key = mapping->child; key && !import->status; key = key->sibling) {
    if (usat_node_child(mapping, key->name) != key) {
      USAT_REFUSE(import, key->line, "%.40s is given twice; start each speaker with \"- \"",
                  key->name);
    } else if (!usat_mentions(key->name, known) && strcmp(key->name, "<<") != 0) {
      USAT_NOTE(import, key->line, "ignored the key \"%.40s\"", key->name);
    }
  }
}

static void read_position(UsatImport* import, const UsatNode* speaker, UsatSpeakerEntry* entry) {
  const UsatNode* const names = usat_node_child(speaker, "names");
  entry->label = usat_node_text(names && names->is_list ? names->child : names);
  char label[USAT_LABEL_SIZE];
  usat_fold(label, sizeof label, entry->label);
  const UsatNode* const position = usat_node_child(speaker, "position");
  if (position && !usat_word_in(usat_node_text(position), "null ~")) {
    check_keys(import, position, "az el r");
    entry->azimuth_deg = usat_node_number(import, position, "az", NAN);
    entry->elevation_deg = usat_node_number(import, position, "el", NAN);
    entry->distance_m = usat_node_number(import, position, "r", 0) * import->options.unit_m;
  } else if (usat_label_hints(label).is_lfe) {
    return;
  } else if (!usat_itu_label_direction(label, &entry->azimuth_deg, &entry->elevation_deg)) {
    USAT_REFUSE(import, entry->line,
                "names \"%.40s\" is no BS.2051 label such as M+030; use one, or give a position",
                entry->label);
  } else if (usat_node_count(names) > 1) {
    USAT_NOTE(import, entry->line, "there are several names and no position; assumed that of %.40s",
              entry->label);
  }
}

void usat_read_ear(UsatImport* import, const UsatNode* root) {
  const UsatNode* const list = root && root->is_list ? root : usat_node_child(root, "speakers");
  if (!list || !list->is_list || !list->child) {
    USAT_REFUSE_KIND(import, "the YAML has no list of speakers; give one under \"speakers:\", as "
                             "the EBU ADM Renderer takes it");
    return;
  }
  for (const UsatNode* speaker = list->child; speaker && !import->status;
       speaker = speaker->sibling) {
    if (usat_node_child(speaker, "name") && !usat_node_child(speaker, "channel")) {
      USAT_REFUSE_KIND(
          import,
          "this YAML is Omniphony's or like it, not the EBU ADM Renderer's; " USAT_LAYOUT_KINDS);
    }
    check_keys(import, speaker, "channel names position gain linear");
    UsatSpeakerEntry entry = {.line = speaker->line};
    entry.channel = usat_node_number(import, speaker, "channel", NAN) + 1; // EAR counts from 0
    read_position(import, speaker, &entry);
    usat_speaker_entry_set_gain(&entry, usat_node_number(import, speaker, "gain_linear", 1));
    usat_import_add_speaker(import, &entry);
  }
}

/** Whether `key` stands anywhere before a colon, quoted or not. */
static bool has_key(const char* text, const char* key) {
  for (; *text; ++text) {
    if (*text == *key && usat_starts_with(text, key)) {
      const char* const end = text + strlen(key);
      if (end[strspn(end, "\"' ")] == ':') {
        return true;
      }
    }
  }
  return false;
}

/** JSON is YAML too, and a table's title may pass for it, so the keys of EAR's files decide. */
bool usat_is_ear(const char* text) {
  const char* const start = usat_skip_comments(text);
  const bool has_speaker_keys = has_key(start, "names") && has_key(start, "channel");
  if (usat_is_json(start)) {
    return has_speaker_keys && !has_key(start, "Azimuth");
  }
  const bool opens_so = strchr("-%", *start) || start[strcspn(start, ":,;\t\n")] == ':';
  return opens_so && (has_speaker_keys || usat_has_line_starting(start, "screen:") ||
                      usat_has_line_starting(start, "speakers: [") ||
                      (usat_has_line_starting(start, "- ") &&
                       (has_key(start, "speakers") || has_key(start, "channel"))));
}
