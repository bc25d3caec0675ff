// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/base/grid.h"
#include "core/io/settings/base64.h"
#include "core/io/settings/strict_json.h"

static UsatStatus read_errors(json_t* object, UsatBinauralErrors* errors, UsatError* error) {
  static const char* const keys[] = {"colour_db", "level_difference_db", "time_difference_us",
                                     NULL};
  if (object && (usat_json_check_keys(object, keys, error) ||
                 usat_json_read_float(object, keys[0], &errors->colouration_db, error) ||
                 usat_json_read_float(object, keys[1], &errors->ild_db, error) ||
                 usat_json_read_float(object, keys[2], &errors->itd_us, error))) {
    return USAT_ERROR_INVALID;
  }
  return USAT_OK;
}

static UsatStatus read_taps(const json_t* object, const char* key, uint32_t n_channels,
                            UsatMatrix* taps, UsatError* error) {
  UsatStatus status = usat_matrix_init(taps, USAT_N_EARS * n_channels, USAT_HRIR_N_TAPS, error);
  if (!status) {
    status = usat_base64_json_read(object, key, taps->values, usat_matrix_size(taps), error);
  }
  if (!status && !usat_matrix_is_finite(taps)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s holds a tap that is not finite", key);
  }
  return status;
}

UsatStatus usat_binaural_json_read(json_t* object, UsatBinauralFilters* filters, UsatError* error) {
  static const char* const keys[] = {
      "head", "channels", "optimised", "optimised_errors", "reference", "reference_errors", NULL};
  uint32_t n_channels = 0;
  uint32_t id[2];
  if (usat_json_check_keys(object, keys, error) ||
      usat_base64_json_read(object, "head", id, USAT_COUNT(id), error) ||
      usat_json_read_count(object, "channels", USAT_MAX_CHANNELS, &n_channels, error) ||
      read_errors(json_object_get(object, "optimised_errors"), &filters->optimised_errors, error) ||
      read_errors(json_object_get(object, "reference_errors"), &filters->reference_errors, error)) {
    return USAT_ERROR_INVALID;
  }
  filters->hrtf_id = (uint64_t)id[1] << 32U | id[0];
  const UsatStatus status = read_taps(object, "optimised", n_channels, &filters->optimised, error);
  return status || !json_object_get(object, "reference")
             ? status
             : read_taps(object, "reference", n_channels, &filters->reference, error);
}

static void append_errors(UsatText* text, const UsatBinauralErrors* errors) {
  usat_text_printf(text, "{\"colour_db\": ");
  usat_json_append_float(text, errors->colouration_db);
  usat_text_printf(text, ", \"level_difference_db\": ");
  usat_json_append_float(text, errors->ild_db);
  usat_text_printf(text, ", \"time_difference_us\": ");
  usat_json_append_float(text, errors->itd_us);
  usat_text_printf(text, "}");
}

void usat_binaural_json_append(UsatText* text, const UsatBinauralFilters* filters, int indent) {
  const uint32_t id[] = {(uint32_t)filters->hrtf_id, (uint32_t)(filters->hrtf_id >> 32U)};
  const size_t n_words = usat_matrix_size(&filters->optimised);
  usat_text_printf(text, "{");
  usat_base64_json_append(text, "head", id, USAT_COUNT(id), indent + 2);
  usat_json_append_key(text, "channels", indent + 2);
  usat_text_printf(text, "%u", filters->optimised.n_rows / USAT_N_EARS);
  usat_base64_json_append(text, "optimised", filters->optimised.values, n_words, indent + 2);
  if (!usat_binaural_filters_are_measured(filters)) {
    usat_base64_json_append(text, "reference", filters->reference.values, n_words, indent + 2);
    usat_json_append_key(text, "optimised_errors", indent + 2);
    append_errors(text, &filters->optimised_errors);
    usat_json_append_key(text, "reference_errors", indent + 2);
    append_errors(text, &filters->reference_errors);
  }
  usat_json_append_end(text, indent);
}

static UsatStatus decode_matrix(json_t* object, UsatMatrix* matrix, UsatError* error) {
  static const char* const keys[] = {"rows", "columns", "base64", NULL};
  uint32_t n_rows = 0;
  uint32_t n_columns = 0;
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_count(object, "rows", USAT_MAX_CHANNELS, &n_rows, error) ||
      usat_json_read_count(object, "columns", USAT_GRID_N_POINTS, &n_columns, error)) {
    return USAT_ERROR_INVALID;
  }
  const UsatStatus status = usat_matrix_init(matrix, n_rows, n_columns, error);
  if (!status &&
      usat_base64_json_read(object, "base64", matrix->values, usat_matrix_size(matrix), NULL)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "base64 does not hold %u by %u gains", n_rows,
                     n_columns);
  }
  return status;
}

static UsatStatus read_matrix(const json_t* object, const char* key, UsatMatrix* matrix,
                              UsatError* error) {
  json_t* const member = json_object_get(object, key);
  const UsatStatus status = member ? decode_matrix(member, matrix, error) : USAT_OK;
  if (status) {
    usat_error_prefix(error, "%s", key);
  }
  return status;
}

UsatStatus usat_solution_json_read(json_t* object, UsatSolution* solution, UsatError* error) {
  static const char* const keys[] = {"cost",         "solve_ms",  "exact",
                                     "coefficients", "optimised", "reference",
                                     "low_band",     "ears",      NULL};
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_float(object, "cost", &solution->cost, error) ||
      usat_json_read_float(object, "solve_ms", &solution->solve_ms, error) ||
      usat_json_read_flag(object, "exact", &solution->is_exact, error)) {
    return USAT_ERROR_INVALID;
  }
  // By name, so that a version with more terms still reads this one's state.
  const json_t* const coefficients = json_object_get(object, "coefficients");
  UsatStatus status = USAT_OK;
  for (UsatTerm term = 0; !status && term < USAT_N_TERMS; ++term) {
    status = usat_json_read_float(coefficients, usat_parameter(usat_term_parameter(term))->symbol,
                                  &solution->coefficients[term], error);
  }
  if (!status) {
    status = read_matrix(object, "optimised", &solution->optimised, error);
  }
  if (!status) {
    status = read_matrix(object, "reference", &solution->reference, error);
  }
  json_t* const ears = json_object_get(object, "ears");
  if (!status && ears && (status = usat_binaural_json_read(ears, &solution->filters, error))) {
    usat_error_prefix(error, "ears");
  }
  return status ? status : read_matrix(object, "low_band", &solution->low_band, error);
}

void usat_coefficients_json_append(UsatText* text, const UsatSolution* solution, int indent) {
  usat_text_printf(text, "{");
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    usat_json_put_float(text, usat_parameter(usat_term_parameter(term))->symbol,
                        solution->coefficients[term], indent + 2);
  }
  usat_json_append_end(text, indent);
}

static void append_matrix(UsatText* text, const char* key, const UsatMatrix* matrix, int indent) {
  if (matrix->values) {
    usat_json_append_key(text, key, indent);
    usat_text_printf(text, "{\"rows\": %u, \"columns\": %u, \"base64\": \"", matrix->n_rows,
                     matrix->n_columns);
    usat_base64_append(text, matrix->values, usat_matrix_size(matrix));
    usat_text_printf(text, "\"}");
  }
}

void usat_solution_json_append(UsatText* text, const UsatSolution* solution, int indent) {
  usat_text_printf(text, "{");
  usat_json_put_float(text, "cost", solution->cost, indent + 2);
  usat_json_put_float(text, "solve_ms", solution->solve_ms, indent + 2);
  usat_json_append_key(text, "exact", indent + 2);
  usat_text_printf(text, "%s", solution->is_exact ? "true" : "false");
  usat_json_append_key(text, "coefficients", indent + 2);
  usat_coefficients_json_append(text, solution, indent + 2);
  append_matrix(text, "optimised", &solution->optimised, indent + 2);
  append_matrix(text, "reference", &solution->reference, indent + 2);
  append_matrix(text, "low_band", &solution->low_band, indent + 2);
  if (solution->filters.optimised.values) {
    usat_json_append_key(text, "ears", indent + 2);
    usat_binaural_json_append(text, &solution->filters, indent + 2);
  }
  usat_json_append_end(text, indent);
}
