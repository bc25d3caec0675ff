// SPDX-License-Identifier: ISC

#include "core/io/settings/snapshot.h"

#include "core/base/number.h"
#include "core/io/settings/members.h"
#include "core/io/settings/strict_json.h"

#include <string.h>

#define VERSION_KEY "usat_state"
#define CHECKSUM_KEY "crc32"
enum { STATE_VERSION = 3 };

typedef struct {
  char digits[9];
} Checksum;

/** zlib's CRC-32 of all but carriage returns, which version control may add to a project's text. */
static Checksum checksum(const char* bytes, size_t length) {
  uint32_t table[256];
  for (uint32_t i = 0; i < USAT_COUNT(table); ++i) {
    table[i] = i;
    for (unsigned bit = 0; bit < 8; ++bit) {
      table[i] = table[i] >> 1U ^ (table[i] & 1U ? 0xEDB88320U : 0U);
    }
  }
  uint32_t crc = UINT32_MAX;
  for (size_t i = 0; i < length; ++i) {
    if (bytes[i] != '\r') {
      crc = crc >> 8U ^ table[(crc ^ (unsigned char)bytes[i]) & 255U];
    }
  }
  Checksum sum;
  usat_snprintf(sum.digits, sizeof sum.digits, "%08x", ~crc);
  return sum;
}

UsatStatus usat_snapshot_write(const UsatSettings* settings, const UsatSolution* solution,
                               const char* view, const char* adapter, UsatText* text,
                               UsatError* error) {
  const size_t start = text->length;
  usat_text_printf(text, "{");
  usat_json_append_key(text, VERSION_KEY, 2);
  usat_text_printf(text, "%d", STATE_VERSION);
  usat_json_append_key(text, "settings", 2);
  usat_preset_object_append(text, settings, 2);
  if (solution->optimised.values) {
    usat_json_append_key(text, "solution", 2);
    usat_solution_json_append(text, solution, 2);
  }
  if (*view) {
    usat_json_put_string(text, "view", view, 2);
  }
  if (*adapter) {
    usat_json_put_string(text, "adapter", adapter, 2);
  }
  const Checksum sum = checksum(usat_text_string(text) + start, text->length - start);
  usat_json_put_string(text, CHECKSUM_KEY, sum.digits, 2);
  usat_json_append_end(text, 0);
  usat_text_printf(text, "\n");
  return usat_text_status(text, error);
}

/** The checksum is the last member, and covers everything before the comma that precedes it. */
static bool is_intact(const json_t* root, const char* bytes, size_t length) {
  while (length && bytes[--length] != ',') {
  }
  const char* const stored = json_string_value(json_object_get(root, CHECKSUM_KEY));
  const Checksum sum = checksum(bytes, length);
  return stored && !strcmp(stored, sum.digits);
}

/** With state of format 1, an input's trims and mutes had no effect. It must sound as it did. */
static void migrate_from_1(UsatSettings* settings) {
  UsatCustomFormat* const input = &settings->custom[USAT_INPUT];
  for (uint32_t i = 0; i < input->layout.n_speakers; ++i) {
    input->has_idle_levels |= usat_speaker_has_level(&input->layout.speakers[i]);
  }
}

static UsatStatus read_members(json_t* root, UsatSettings* settings, UsatSolution* solution,
                               UsatStateExtras* extras, UsatError* error) {
  static const char* const keys[] = {VERSION_KEY, "settings",   "solution", "view",
                                     "adapter",   CHECKSUM_KEY, NULL};
  json_t* const preset = json_object_get(root, "settings");
  json_t* const solved = json_object_get(root, "solution");
  if (!json_is_object(preset)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it has no settings");
  }
  UsatStatus status = usat_json_check_keys(root, keys, error);
  if (!status) {
    status = usat_json_read_line(root, "view", extras->view, sizeof extras->view, error);
  }
  if (!status) {
    status = usat_json_read_line(root, "adapter", extras->adapter, sizeof extras->adapter, error);
  }
  if (!status) {
    status = usat_preset_object_read(preset, settings, &extras->given, error);
  }
  if (json_number_value(json_object_get(root, VERSION_KEY)) == 1) {
    migrate_from_1(settings);
  }
  if (!status && solved) {
    status = usat_solution_json_read(solved, solution, error);
  }
  return status || !solved ? status : usat_solution_check(solution, settings, error);
}

static UsatStatus read_root(json_t* root, const char* bytes, size_t length, UsatSettings* settings,
                            UsatSolution* solution, UsatStateExtras* extras, UsatError* error) {
  if (!json_object_get(root, VERSION_KEY) && !json_object_get(root, CHECKSUM_KEY)) {
    extras->is_preset = true;
    return usat_preset_object_read(root, settings, &extras->given, error);
  }
  // The version comes first, since a newer one may have another checksum.
  const UsatStatus status = usat_json_check_version(root, VERSION_KEY, STATE_VERSION, error);
  if (!status && !is_intact(root, bytes, length)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "its checksum does not match; load an earlier copy of the project or preset");
  }
  return status ? status : read_members(root, settings, solution, extras, error);
}

UsatStatus usat_snapshot_read(const char* bytes, size_t length, UsatSettings* settings,
                              UsatSolution* solution, UsatStateExtras* extras, UsatError* error) {
  UsatStateExtras unwanted;
  extras = extras ? extras : &unwanted;
  *extras = (UsatStateExtras){0};
  UsatSettings fresh_settings;
  UsatSolution fresh_solution = {0};
  usat_settings_init(&fresh_settings);
  json_t* root = NULL;
  UsatStatus status = usat_json_parse_object(bytes, length, &root, error);
  if (!status) {
    status = read_root(root, bytes, length, &fresh_settings, &fresh_solution, extras, error);
  }
  json_decref(root);

  usat_settings_clear(status ? &fresh_settings : settings);
  usat_solution_clear(status ? &fresh_solution : solution);
  if (status) {
    usat_error_prefix(error, "the state %s",
                      status == USAT_ERROR_INVALID ? "is damaged" : "cannot be read");
  } else {
    *settings = fresh_settings;
    *solution = fresh_solution;
  }
  return status;
}
