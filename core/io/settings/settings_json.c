// SPDX-License-Identifier: ISC

#include "core/io/settings/settings_json.h"

#include "core/io/file.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/members.h"
#include "core/io/settings/strict_json.h"

#include <string.h>

UsatStatus usat_settings_read(const char* bytes, size_t length, UsatSettings* settings,
                              UsatGiven* given, UsatError* error) {
  UsatSettings fresh;
  usat_settings_init(&fresh);
  json_t* root = NULL;
  UsatStatus status = usat_json_parse_object(bytes, length, &root, error);
  if (!status) {
    status = usat_preset_object_read(root, &fresh, given ? given : &(UsatGiven){0}, error);
  }
  json_decref(root);
  usat_settings_clear(status ? &fresh : settings);
  if (!status) {
    *settings = fresh;
  }
  return status;
}

UsatStatus usat_preset_load(const char* name_or_path, UsatSettings* settings, UsatGiven* given,
                            UsatError* error) {
  const UsatFactoryPreset* const factory = usat_factory_preset_named(name_or_path);
  if (factory) {
    return usat_settings_read(factory->json, strlen(factory->json), settings, given, error);
  }
  UsatText text = {0};
  UsatStatus status = usat_file_read(name_or_path, USAT_MAX_SETTINGS_BYTES, &text, error);
  if (!status && (status = usat_settings_read(text.bytes, text.length, settings, given, error))) {
    usat_error_prefix(error, "%s", name_or_path);
  }
  usat_text_clear(&text);
  return status;
}

UsatStatus usat_settings_write(const UsatSettings* settings, UsatText* text, UsatError* error) {
  usat_preset_object_append(text, settings, 0);
  usat_text_printf(text, "\n");
  return usat_text_status(text, error);
}
