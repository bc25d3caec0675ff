// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/format/standard.h"
#include "core/io/settings/strict_json.h"

static UsatStatus read_level(const json_t* object, UsatSpeaker* speaker, UsatError* error) {
  const bool has_failed = usat_json_read_float(object, "trim", &speaker->trim_db, error) ||
                          usat_json_read_float(object, "delay", &speaker->delay_ms, error) ||
                          usat_json_read_flag(object, "invert", &speaker->is_inverted, error) ||
                          usat_json_read_flag(object, "mute", &speaker->is_muted, error) ||
                          usat_json_read_flag(object, "solo", &speaker->is_solo, error);
  return has_failed ? USAT_ERROR_INVALID : USAT_OK;
}

static UsatStatus read_fields(json_t* object, UsatSpeaker* speaker, UsatError* error) {
  static const char* const keys[] = {"channel", "label", "azimuth", "elevation", "distance", "lfe",
                                     "trim",    "delay", "invert",  "mute",      "solo",     NULL};
  const bool has_failed =
      usat_json_check_keys(object, keys, error) ||
      usat_json_read_count(object, "channel", USAT_MAX_CHANNELS, &speaker->channel, error) ||
      usat_json_read_line(object, "label", speaker->label, sizeof speaker->label, error) ||
      usat_json_read_float(object, "azimuth", &speaker->azimuth_deg, error) ||
      usat_json_read_float(object, "elevation", &speaker->elevation_deg, error) ||
      usat_json_read_float(object, "distance", &speaker->distance_m, error) ||
      usat_json_read_flag(object, "lfe", &speaker->is_lfe, error) ||
      read_level(object, speaker, error);
  return has_failed ? USAT_ERROR_INVALID : USAT_OK;
}

static UsatStatus read_speaker(json_t* object, uint32_t row, UsatSpeaker* speaker,
                               UsatError* error) {
  *speaker = (UsatSpeaker){.distance_m = 1.0f, .channel = row + 1};
  const UsatStatus status = read_fields(object, speaker, error);
  if (!status && !speaker->is_lfe && !json_object_get(object, "azimuth")) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it has no azimuth; give one, or make it an LFE");
  }
  // An elevation out of range is more likely a slip than meant, so the layout's check gets it.
  if (fabsf(speaker->azimuth_deg) > 180.0f && fabsf(speaker->elevation_deg) <= 90.0f) {
    usat_speaker_set_direction(speaker, speaker->azimuth_deg, speaker->elevation_deg);
  }
  return status;
}

static UsatStatus read_speakers(const json_t* list, UsatLayout* layout, UsatError* error) {
  if (!json_is_array(list)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give speakers as a list of objects");
  }
  if (json_array_size(list) > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "it has %zu speakers; use %u at most",
                     json_array_size(list), USAT_MAX_CHANNELS);
  }
  layout->n_speakers = (uint32_t)json_array_size(list);
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    const UsatStatus status =
        read_speaker(json_array_get(list, row), row, &layout->speakers[row], error);
    if (status) {
      usat_error_prefix(error, "speaker %u", row + 1);
      return status;
    }
  }
  return layout->n_speakers ? usat_layout_check(layout, NULL, error) : USAT_OK;
}

UsatStatus usat_layout_json_read(json_t* value, UsatLayout* layout, UsatError* error) {
  static const char* const keys[] = {"name", "speakers", NULL};
  if (usat_json_check_keys(value, keys, error) ||
      usat_json_read_line(value, "name", layout->name, sizeof layout->name, error)) {
    return USAT_ERROR_INVALID;
  }
  return read_speakers(json_object_get(value, "speakers"), layout, error);
}

static void append_number(UsatText* text, const char* key, float value) {
  usat_text_printf(text, ", \"%s\": ", key);
  usat_json_append_float(text, value);
}

static void append_level(UsatText* text, const UsatSpeaker* speaker) {
  if (speaker->trim_db != 0.0f) {
    append_number(text, "trim", speaker->trim_db);
  }
  if (speaker->delay_ms != 0.0f) {
    append_number(text, "delay", speaker->delay_ms);
  }
  usat_text_printf(text, "%s%s%s", speaker->is_inverted ? ", \"invert\": true" : "",
                   speaker->is_muted ? ", \"mute\": true" : "",
                   speaker->is_solo ? ", \"solo\": true" : "");
}

/** What a speaker that omits a key gets is part of the format, so the rarer keys can stay out. */
static void append_speaker(UsatText* text, const UsatSpeaker* speaker) {
  usat_text_printf(text, "{\"channel\": %u", speaker->channel);
  if (speaker->label[0]) {
    usat_text_printf(text, ", \"label\": ");
    usat_json_append_string(text, speaker->label);
  }
  append_number(text, "azimuth", speaker->azimuth_deg);
  append_number(text, "elevation", speaker->elevation_deg);
  append_number(text, "distance", speaker->distance_m);
  usat_text_printf(text, ", \"lfe\": %s", speaker->is_lfe ? "true" : "false");
  append_level(text, speaker);
  usat_text_printf(text, "}");
}

void usat_layout_json_append(UsatText* text, const UsatLayout* layout, int indent) {
  usat_text_printf(text, "{");
  if (layout->name[0]) {
    usat_json_put_string(text, "name", layout->name, indent + 2);
  }
  usat_json_append_key(text, "speakers", indent + 2);
  usat_text_printf(text, "[");
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    usat_text_printf(text, "%s\n%*s", row ? "," : "", indent + 4, "");
    append_speaker(text, &layout->speakers[row]);
  }
  usat_text_printf(text, "\n%*s]", indent + 2, "");
  usat_json_append_end(text, indent);
}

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
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_format(object, "format", &number, error) ||
      usat_json_read_line(object, "label", label, sizeof label, error)) {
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
  if (read_level(object, speaker, error) || usat_layout_check(&format.layout, NULL, error)) {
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
    append_level(text, &speaker);
    usat_text_printf(text, "}");
  }
  usat_text_printf(text, "\n%*s]", indent, "");
}
