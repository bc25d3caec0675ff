// SPDX-License-Identifier: ISC

#include "core/io/settings/strict_json.h"

#include "core/format/standard.h"
#include "core/io/settings/settings_json.h"

#include <string.h>

/** Room for the largest linear formats, weights and imported matrix, beside every room. */
enum { MAX_VALUES = 1800000, MAX_CONTAINERS = 350000 };

/** Jansson takes far more memory for a value than its text does, so count before parsing. */
static bool is_within_limits(const char* bytes, size_t length) {
  size_t n_values = 0;
  size_t n_containers = 0;
  for (size_t i = 0; i < length; ++i) {
    n_values += bytes[i] == ',';
    n_containers += bytes[i] == '[' || bytes[i] == '{' || bytes[i] == ':';
  }
  return n_values <= MAX_VALUES && n_containers <= MAX_CONTAINERS;
}

UsatStatus usat_json_parse_object(const char* bytes, size_t length, json_t** root,
                                  UsatError* error) {
  *root = NULL;
  if (length > USAT_MAX_SETTINGS_BYTES || !is_within_limits(bytes, length)) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "it holds more than any settings can; check that it is the right file");
  }
  if (!length) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it is empty; check that it is the right file");
  }
  if (length >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2))) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it is UTF-16; save it as UTF-8");
  }
  const size_t mark = length >= 3 && !memcmp(bytes, "\xEF\xBB\xBF", 3) ? 3 : 0;
  json_error_t fault;
  *root = usat_json_load(bytes + mark, length - mark, JSON_REJECT_DUPLICATES, &fault);
  if (!*root && usat_json_lacked_memory(&fault)) {
    return USAT_FAIL_MEMORY(error);
  }
  if (!*root && json_error_code(&fault) == json_error_invalid_utf8) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "line %d is in another encoding; save it as UTF-8",
                     fault.line);
  }
  if (!*root) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "line %d, column %d: %s; mend the JSON there",
                     fault.line, fault.column, fault.text);
  }
  if (!json_is_object(*root)) {
    json_decref(*root);
    *root = NULL;
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it is a list; settings are a JSON object");
  }
  return USAT_OK;
}

static UsatStatus refuse_key(const char* key, const char* const* keys, UsatError* error) {
  UsatText known = {0};
  for (size_t i = 0; keys[i]; ++i) {
    usat_text_printf(&known, "%s%s", i ? ", " : "", keys[i]);
  }
  usat_error_set(error, "\"%.80s\" is not a key here; use %s", key, usat_text_string(&known));
  usat_text_clear(&known);
  return USAT_ERROR_INVALID;
}

UsatStatus usat_json_check_keys(json_t* object, const char* const* keys, UsatError* error) {
  if (!json_is_object(object)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it must be an object, in braces");
  }
  const char* key = NULL;
  const json_t* value = NULL;
  json_object_foreach(object, key, value) {
    size_t i = 0;
    while (keys[i] && strcmp(keys[i], key) != 0) {
      ++i;
    }
    if (!keys[i]) {
      return refuse_key(key, keys, error);
    }
  }
  return USAT_OK;
}

UsatStatus usat_json_check_version(const json_t* object, const char* key, uint32_t newest,
                                   UsatError* error) {
  uint32_t version = newest;
  const UsatStatus status = usat_json_read_count(object, key, UINT32_MAX, &version, error);
  if (!status && version > newest) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "it has format %u, which is newer than the format %u that USAT " USAT_VERSION
                     " reads; install a newer USAT",
                     version, newest);
  }
  return status;
}

static bool is_float(const json_t* value) {
  return json_is_number(value) && isfinite((float)json_number_value(value));
}

UsatStatus usat_json_read_float(const json_t* object, const char* key, float* value,
                                UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  if (member && !is_float(member)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be a finite number, without quotes", key);
  }
  if (member) {
    *value = (float)json_number_value(member);
  }
  return USAT_OK;
}

UsatStatus usat_json_read_count(const json_t* object, const char* key, uint32_t maximum,
                                uint32_t* value, UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  const double number = json_number_value(member);
  if (member && (number < 1 || number > maximum || number != floor(number))) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be a whole number from 1 to %u", key,
                     maximum);
  }
  if (member) {
    *value = (uint32_t)number;
  }
  return USAT_OK;
}

UsatStatus usat_json_read_flag(const json_t* object, const char* key, bool* value,
                               UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  if (member && !json_is_boolean(member)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be true or false", key);
  }
  if (member) {
    *value = json_is_true(member);
  }
  return USAT_OK;
}

UsatStatus usat_json_read_line(const json_t* object, const char* key, char* line, size_t size,
                               UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  if (member && !json_is_string(member)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be text, in quotes", key);
  }
  if (member) {
    usat_copy_line(line, size, json_string_value(member));
  }
  return USAT_OK;
}

UsatStatus usat_json_read_format(const json_t* object, const char* key, uint32_t* number,
                                 UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  if (member &&
      !(json_is_string(member) && usat_standard_find(json_string_value(member), number))) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s must be a name that `usat formats` lists, in quotes", key);
  }
  return USAT_OK;
}

UsatStatus usat_json_read_floats(const json_t* list, uint32_t n_values, float* values,
                                 UsatError* error) {
  if (json_array_size(list) != n_values) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it must be a list of %u numbers", n_values);
  }
  for (uint32_t i = 0; i < n_values; ++i) {
    const json_t* const value = json_array_get(list, i);
    if (!is_float(value)) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "entry %u must be a finite number", i + 1);
    }
    values[i] = (float)json_number_value(value);
  }
  return USAT_OK;
}

UsatStatus usat_json_read_matrix(const json_t* object, const char* key, uint32_t n_columns,
                                 UsatMatrix* matrix, UsatError* error) {
  const json_t* const rows = json_object_get(object, key);
  const size_t n_rows = json_array_size(rows);
  const size_t n_first = json_array_size(json_array_get(rows, 0));
  if (!n_first) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give %s as a list of rows, each a list of numbers",
                     key);
  }
  if (n_rows > USAT_MAX_LINEAR_DIRECTIONS || n_first > USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "%s has %zu rows of %zu; use at most %d of %u", key,
                     n_rows, n_first, USAT_MAX_LINEAR_DIRECTIONS, USAT_MAX_CHANNELS);
  }
  UsatStatus status =
      usat_matrix_init(matrix, (uint32_t)n_rows, n_columns ? n_columns : (uint32_t)n_first, error);
  for (uint32_t row = 0; !status && row < n_rows; ++row) {
    status = usat_json_read_floats(json_array_get(rows, row), matrix->n_columns,
                                   usat_matrix_row(matrix, row), error);
    if (status) {
      usat_error_prefix(error, "%s, row %u", key, row + 1);
    }
  }
  return status;
}
