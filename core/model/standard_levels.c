// SPDX-License-Identifier: ISC

#include "core/model/standard_levels.h"

#include "core/base/text.h"

#include <string.h>

void usat_standard_level_give(const UsatStandardLevel* entry, UsatSpeaker* speaker) {
  speaker->trim_db = entry->trim_db;
  speaker->delay_ms = entry->delay_ms;
  speaker->is_inverted = entry->is_inverted;
  speaker->is_muted = entry->is_muted;
  speaker->is_solo = entry->is_solo;
}

void usat_standard_levels_take(UsatStandardLevels* levels, uint32_t format,
                               const UsatLayout* layout) {
  uint32_t n_entries = 0;
  for (uint32_t i = 0; i < levels->n_entries; ++i) {
    if (levels->entries[i].format != format) {
      levels->entries[n_entries++] = levels->entries[i];
    }
  }
  for (uint32_t i = 0; i < layout->n_speakers && n_entries < USAT_MAX_STANDARD_LEVELS; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    if (speaker->label[0] && usat_speaker_has_level(speaker)) {
      UsatStandardLevel* const entry = &levels->entries[n_entries++];
      *entry = (UsatStandardLevel){format,
                                   speaker->trim_db,
                                   speaker->delay_ms,
                                   "",
                                   speaker->is_inverted,
                                   speaker->is_muted,
                                   speaker->is_solo};
      usat_copy_line(entry->label, sizeof entry->label, speaker->label);
    }
  }
  levels->n_entries = n_entries;
}

bool usat_standard_levels_give(const UsatStandardLevels* levels, uint32_t format,
                               UsatLayout* layout) {
  bool has_any = false;
  for (uint32_t i = 0; i < levels->n_entries; ++i) {
    const UsatStandardLevel* const entry = &levels->entries[i];
    for (uint32_t j = 0; entry->format == format && j < layout->n_speakers; ++j) {
      UsatSpeaker* const speaker = &layout->speakers[j];
      if (!strcmp(speaker->label, entry->label)) {
        usat_standard_level_give(entry, speaker);
        has_any = true;
      }
    }
  }
  return has_any;
}

static bool has_entry(const UsatStandardLevels* levels, const UsatStandardLevel* wanted) {
  for (uint32_t i = 0; i < levels->n_entries; ++i) {
    const UsatStandardLevel* const entry = &levels->entries[i];
    if (entry->format == wanted->format && !strcmp(entry->label, wanted->label)) {
      return entry->trim_db == wanted->trim_db && entry->delay_ms == wanted->delay_ms &&
             entry->is_inverted == wanted->is_inverted && entry->is_muted == wanted->is_muted &&
             entry->is_solo == wanted->is_solo;
    }
  }
  return false;
}

bool usat_standard_levels_equal(const UsatStandardLevels* a, const UsatStandardLevels* b) {
  bool is_same = a->n_entries == b->n_entries;
  for (uint32_t i = 0; is_same && i < a->n_entries; ++i) {
    is_same = has_entry(b, &a->entries[i]);
  }
  return is_same;
}
