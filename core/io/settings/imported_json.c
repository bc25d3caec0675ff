// SPDX-License-Identifier: ISC

#include "core/io/settings/imported_json.h"

#include "core/format/standard.h"
#include "core/io/settings/document.h"

UsatStatus usat_imported_json_read(json_t* object, UsatImportedMatrix* imported, UsatError* error) {
  static const char* const keys[] = {"name",      "made_for",  "plays_on", "gains",
                                     "low_gains", "crossover", NULL};
  if (usat_document_keys(object, keys, error) ||
      usat_document_line(object, "name", imported->name, sizeof imported->name, error) ||
      usat_document_format(object, "made_for", &imported->input_format, error) ||
      usat_document_format(object, "plays_on", &imported->output_format, error) ||
      usat_document_float(object, "crossover", &imported->crossover_hz, error)) {
    return USAT_ERROR_INVALID;
  }
  UsatStatus status = usat_document_matrix(object, "gains", 0, &imported->high, error);
  if (!status && json_object_get(object, "low_gains")) {
    status = usat_document_matrix(object, "low_gains", 0, &imported->low, error);
  }
  return status ? status : usat_imported_check(imported, error);
}

static void append_format(UsatText* text, const char* key, uint32_t number, int indent) {
  if (number != USAT_FORMAT_CUSTOM) {
    usat_json_append_key(text, key, indent);
    usat_json_append_string(text, usat_standard_name(number));
  }
}

void usat_imported_json_append(UsatText* text, const UsatImportedMatrix* imported, int indent) {
  usat_text_printf(text, "{");
  usat_json_append_key(text, "name", indent + 2);
  usat_json_append_string(text, imported->name);
  append_format(text, "made_for", imported->input_format, indent + 2);
  append_format(text, "plays_on", imported->output_format, indent + 2);
  usat_json_append_key(text, "gains", indent + 2);
  usat_json_append_matrix(text, &imported->high, indent + 2);
  if (imported->low.values) {
    usat_json_append_key(text, "low_gains", indent + 2);
    usat_json_append_matrix(text, &imported->low, indent + 2);
    usat_json_append_key(text, "crossover", indent + 2);
    usat_json_append_float(text, imported->crossover_hz);
  }
  usat_json_append_end(text, indent);
}
