// SPDX-License-Identifier: ISC

#include "core/io/settings/ears_json.h"

#include "core/io/settings/document.h"
#include "core/io/settings/head_json.h"

static UsatStatus read_errors(json_t* object, UsatEarErrors* errors, UsatError* error) {
  static const char* const keys[] = {"colour_db", "level_difference_db", "time_difference_us",
                                     NULL};
  if (object && (usat_document_keys(object, keys, error) ||
                 usat_document_float(object, keys[0], &errors->colour_db, error) ||
                 usat_document_float(object, keys[1], &errors->level_difference_db, error) ||
                 usat_document_float(object, keys[2], &errors->time_difference_us, error))) {
    return USAT_ERROR_INVALID;
  }
  return USAT_OK;
}

static UsatStatus read_taps(const json_t* object, const char* key, uint32_t n_channels,
                            UsatMatrix* taps, UsatError* error) {
  UsatStatus status = usat_matrix_init(taps, USAT_N_EARS * n_channels, USAT_HEAD_N_TAPS, error);
  if (!status) {
    status = usat_words_json_read(object, key, taps->values, usat_matrix_size(taps), error);
  }
  if (!status && !usat_matrix_is_finite(taps)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s holds a tap that is not finite", key);
  }
  return status;
}

UsatStatus usat_ears_json_read(json_t* object, UsatEarFilters* filters, UsatError* error) {
  static const char* const keys[] = {
      "head", "channels", "optimised", "optimised_errors", "reference", "reference_errors", NULL};
  uint32_t n_channels = 0;
  uint32_t id[2];
  if (usat_document_keys(object, keys, error) ||
      usat_words_json_read(object, "head", id, USAT_COUNT(id), error) ||
      usat_document_count(object, "channels", USAT_MAX_CHANNELS, &n_channels, error) ||
      read_errors(json_object_get(object, "optimised_errors"), &filters->optimised_errors, error) ||
      read_errors(json_object_get(object, "reference_errors"), &filters->reference_errors, error)) {
    return USAT_ERROR_INVALID;
  }
  filters->head_id = (uint64_t)id[1] << 32U | id[0];
  const UsatStatus status = read_taps(object, "optimised", n_channels, &filters->optimised, error);
  return status || !json_object_get(object, "reference")
             ? status
             : read_taps(object, "reference", n_channels, &filters->reference, error);
}

void usat_ear_errors_json_append(UsatText* text, const UsatEarErrors* errors) {
  usat_text_printf(text, "{\"colour_db\": ");
  usat_json_append_float(text, errors->colour_db);
  usat_text_printf(text, ", \"level_difference_db\": ");
  usat_json_append_float(text, errors->level_difference_db);
  usat_text_printf(text, ", \"time_difference_us\": ");
  usat_json_append_float(text, errors->time_difference_us);
  usat_text_printf(text, "}");
}

void usat_ears_json_append(UsatText* text, const UsatEarFilters* filters, int indent) {
  const uint32_t id[] = {(uint32_t)filters->head_id, (uint32_t)(filters->head_id >> 32U)};
  const size_t n_words = usat_matrix_size(&filters->optimised);
  usat_text_printf(text, "{");
  usat_words_json_append(text, "head", id, USAT_COUNT(id), indent + 2);
  usat_json_append_key(text, "channels", indent + 2);
  usat_text_printf(text, "%u", filters->optimised.n_rows / USAT_N_EARS);
  usat_words_json_append(text, "optimised", filters->optimised.values, n_words, indent + 2);
  if (!usat_ear_filters_are_measured(filters)) {
    usat_words_json_append(text, "reference", filters->reference.values, n_words, indent + 2);
    usat_json_append_key(text, "optimised_errors", indent + 2);
    usat_ear_errors_json_append(text, &filters->optimised_errors);
    usat_json_append_key(text, "reference_errors", indent + 2);
    usat_ear_errors_json_append(text, &filters->reference_errors);
  }
  usat_json_append_end(text, indent);
}
