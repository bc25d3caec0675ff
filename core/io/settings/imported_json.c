// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/format/standard.h"
#include "core/io/settings/strict_json.h"

/** A side is the name of a standard format, or a layout. */
static UsatStatus read_side(json_t* object, const char* key, UsatImportedSide* side,
                            UsatError* error) {
  json_t* const value = json_object_get(object, key);
  if (!json_is_object(value)) {
    return usat_json_read_format(object, key, &side->format, error);
  }
  const UsatStatus status = usat_layout_json_read(value, &side->layout, error);
  if (status) {
    usat_error_prefix(error, "%s", key);
  }
  return status;
}

UsatStatus usat_imported_json_read(json_t* object, UsatImportedMatrix* imported, UsatError* error) {
  static const char* const keys[] = {"name",      "made_for",  "plays_on", "gains",
                                     "low_gains", "crossover", NULL};
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_line(object, "name", imported->name, sizeof imported->name, error) ||
      read_side(object, "made_for", &imported->input, error) ||
      read_side(object, "plays_on", &imported->output, error) ||
      usat_json_read_float(object, "crossover", &imported->crossover_hz, error)) {
    return USAT_ERROR_INVALID;
  }
  UsatStatus status = usat_json_read_matrix(object, "gains", 0, &imported->high, error);
  if (!status && json_object_get(object, "low_gains")) {
    status = usat_json_read_matrix(object, "low_gains", 0, &imported->low, error);
  }
  return status ? status : usat_imported_check(imported, error);
}

void usat_imported_json_migrate(UsatSettings* settings) {
  UsatImportedMatrix* const imported = &settings->imported;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatImportedSide* const own = side == USAT_INPUT ? &imported->input : &imported->output;
    const uint32_t n_lines = side == USAT_INPUT ? imported->high.n_columns : imported->high.n_rows;
    const UsatLayout* const room = &settings->custom[side].layout;
    if (n_lines && !own->format && !own->layout.n_speakers &&
        usat_layout_n_channels(room) == n_lines &&
        usat_settings_choice(settings, usat_format_parameter(side)) == USAT_FORMAT_CUSTOM) {
      own->layout = *room;
    }
  }
}

static void append_side(UsatText* text, const char* key, const UsatImportedSide* side, int indent) {
  if (side->format != USAT_FORMAT_CUSTOM) {
    usat_json_put_string(text, key, usat_standard_name(side->format), indent);
  } else if (side->layout.n_speakers) {
    usat_json_append_key(text, key, indent);
    usat_layout_json_append(text, &side->layout, indent);
  }
}

void usat_imported_json_append(UsatText* text, const UsatImportedMatrix* imported, int indent) {
  usat_text_printf(text, "{");
  usat_json_put_string(text, "name", imported->name, indent + 2);
  append_side(text, "made_for", &imported->input, indent + 2);
  append_side(text, "plays_on", &imported->output, indent + 2);
  usat_json_put_matrix(text, "gains", &imported->high, indent + 2);
  if (imported->low.values) {
    usat_json_put_matrix(text, "low_gains", &imported->low, indent + 2);
    usat_json_put_float(text, "crossover", imported->crossover_hz, indent + 2);
  }
  usat_json_append_end(text, indent);
}
