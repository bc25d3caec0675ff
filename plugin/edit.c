// SPDX-License-Identifier: ISC

#include "plugin/edit.h"

#include "core/io/layout/reader.h"
#include "core/io/settings/settings_json.h"

#include <string.h>

static UsatStatus load_layout(const UsatEdit* edit, UsatSettings* settings, const char* options,
                              UsatText* notes, UsatError* error) {
  const bool is_input =
      edit->kind == USAT_EDIT_INPUT_LAYOUT || edit->kind == USAT_EDIT_INPUT_LAYOUT_FILE;
  const bool is_path =
      edit->kind == USAT_EDIT_INPUT_LAYOUT_FILE || edit->kind == USAT_EDIT_OUTPUT_LAYOUT_FILE;
  const char* const name = is_input ? "input layout" : "output layout";
  UsatLayout layout = {0};
  const UsatStatus status =
      is_path ? usat_layout_read_file(edit->bytes, options, &layout, notes, error)
              : usat_layout_read(edit->bytes, edit->length, name, options, &layout, notes, error);
  if (!status) {
    usat_settings_set_layout(settings, is_input ? USAT_INPUT : USAT_OUTPUT, &layout);
  }
  return status;
}

static UsatStatus load_custom(const UsatEdit* edit, UsatSettings* settings, UsatError* error) {
  float values[USAT_N_PARAMETERS];
  memcpy(values, settings->values, sizeof values);
  const UsatStatus status = edit->kind == USAT_EDIT_CUSTOM_FILE
                                ? usat_settings_read_file(edit->bytes, settings, error)
                                : usat_settings_read(edit->bytes, edit->length, settings, error);
  // The controls are the host's: a plugin cannot move them.
  memcpy(settings->values, values, sizeof values);
  return status;
}

UsatStatus usat_edit_apply(const UsatEdit* edit, UsatSettings* settings, UsatText* options,
                           UsatText* notes, UsatError* error) {
  switch (edit->kind) {
  case USAT_EDIT_LAYOUT_OPTIONS:
    usat_text_clear(options);
    usat_text_append(options, edit->bytes, edit->length);
    return usat_text_status(options, error);
  case USAT_EDIT_CUSTOM:
  case USAT_EDIT_CUSTOM_FILE:
    return load_custom(edit, settings, error);
  default:
    return load_layout(edit, settings, options->length ? options->bytes : NULL, notes, error);
  }
}
