// SPDX-License-Identifier: ISC

#include "core/io/settings/levels_json.h"

#include "core/format/standard.h"
#include "core/io/settings/document.h"
#include "core/io/settings/layout_json.h"

static UsatSpeaker* find_speaker(UsatLayout* layout, const char* label) {
  for (uint32_t i = 0; *label && i < layout->n_speakers; ++i) {
    if (usat_same_word(layout->speakers[i].label, label)) {
      return &layout->speakers[i];
    }
  }
  return NULL;
}

static UsatStatus read_entry(json_t* object, UsatStandardLevels* levels, UsatError* error) {
  static const char* const keys[] = {"format", "label", "trim", "delay",
                                     "invert", "mute",  "solo", NULL};
  uint32_t number = USAT_FORMAT_CUSTOM;
  char label[USAT_LABEL_SIZE] = "";
  if (usat_document_keys(object, keys, error) ||
      usat_document_format(object, "format", &number, error) ||
      usat_document_line(object, "label", label, sizeof label, error)) {
    return USAT_ERROR_INVALID;
  }
  if (number == USAT_FORMAT_CUSTOM) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give a standard layout as its format");
  }
  UsatFormat format;
  usat_standard_format(number, USAT_ORDER_ITU, &format);
  usat_standard_levels_give(levels, number, &format.layout);
  UsatSpeaker* const speaker = find_speaker(&format.layout, label);
  if (!speaker) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s has no speaker \"%s\"; `usat layout` lists a layout's labels", format.name,
                     label);
  }
  if (usat_level_json_read(object, speaker, error) ||
      usat_layout_check(&format.layout, NULL, error)) {
    return USAT_ERROR_INVALID;
  }
  usat_standard_levels_take(levels, number, &format.layout);
  return USAT_OK;
}

UsatStatus usat_levels_json_read(const json_t* list, UsatStandardLevels* levels, UsatError* error) {
  if (!json_is_array(list) || json_array_size(list) > USAT_MAX_STANDARD_LEVELS) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it must be a list of at most %d objects",
                     USAT_MAX_STANDARD_LEVELS);
  }
  for (size_t i = 0; i < json_array_size(list); ++i) {
    if (read_entry(json_array_get(list, i), levels, error)) {
      usat_error_prefix(error, "entry %zu", i + 1);
      return USAT_ERROR_INVALID;
    }
  }
  return USAT_OK;
}

void usat_levels_json_append(UsatText* text, const UsatStandardLevels* levels, int indent) {
  usat_text_printf(text, "[");
  for (uint32_t i = 0; i < levels->n_entries; ++i) {
    const UsatStandardLevel* const entry = &levels->entries[i];
    usat_text_printf(text, "%s\n%*s{\"format\": \"%s\", \"label\": \"%s\"", i ? "," : "",
                     indent + 2, "", usat_standard_name(entry->format), entry->label);
    UsatSpeaker speaker = {0};
    usat_standard_level_give(entry, &speaker);
    usat_level_json_append(text, &speaker);
    usat_text_printf(text, "}");
  }
  usat_text_printf(text, "\n%*s]", indent, "");
}
