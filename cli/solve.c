// SPDX-License-Identifier: ISC

// `usat solve`: a solution as JSON, or in an export format.

#include "cli/commands.h"
#include "cli/comparison.h"
#include "core/io/export/export.h"
#include "core/io/json.h"
#include "core/io/settings/members.h"

static UsatStatus append_matrix(UsatText* text, const char* key, const UsatMatrix* solved,
                                const UsatSettings* settings, UsatError* error) {
  UsatMatrix matrix;
  const UsatStatus status = usat_channel_matrix(&matrix, solved, settings, error);
  usat_json_put_matrix(text, key, &matrix, 2);
  usat_matrix_clear(&matrix);
  return status;
}

static void append_controls(UsatText* text, const UsatSettings* settings) {
  usat_json_append_key(text, "controls", 2);
  usat_text_printf(text, "{");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage != USAT_STAGE_HOST) {
      usat_json_put_float(text, usat_parameter(id)->symbol, settings->values[id], 4);
    }
  }
  usat_json_append_end(text, 2);
}

static void append_metrics(UsatText* text, const char* key, const Comparison* comparison,
                           size_t index) {
  Figure figures[MAX_FIGURES];
  const size_t n_figures = comparison_figures(comparison, index, figures);
  usat_json_append_key(text, key, 2);
  usat_text_printf(text, "{");
  for (size_t i = 0; i < n_figures; ++i) {
    usat_json_put_float(text, figures[i].key, figures[i].value, 4);
  }
  usat_json_append_end(text, 2);
}

static void append_judgement(UsatText* text, const Comparison* comparison) {
  const size_t reference = comparison->n_methods - 1;
  usat_json_put_string(text, comparison->analysis ? "judged_region" : "head",
                       comparison->analysis
                           ? usat_analysis_region_name(comparison->analysis)
                           : usat_hrtf_name(usat_settings_hrtf(&comparison->request.settings)),
                       2);
  append_metrics(text, "metrics", comparison, comparison->heard);
  if (comparison->methods[comparison->heard].method != USAT_METHOD_USAT) {
    append_metrics(text, "usat_metrics", comparison, reference - 1);
  }
  usat_json_put_string(text, "reference", comparison_method_name(comparison, reference), 2);
  append_metrics(text, "reference_metrics", comparison, reference);
}

static UsatStatus write_json(const Comparison* comparison, UsatText* text, UsatError* error) {
  const UsatSettings* const settings = &comparison->request.settings;
  const UsatSolution* const solution = &comparison->solution;
  const UsatHeardMatrices* const heard = &comparison->methods[comparison->heard];
  usat_text_printf(text, "{");
  UsatStatus status = append_matrix(text, "matrix", &heard->high, settings, error);
  if (!status && heard->low.values) {
    status = append_matrix(text, "low_band_matrix", &heard->low, settings, error);
    usat_json_put_float(text, "band_crossover", heard->crossover_hz, 2);
  }
  usat_json_put_labels(text, "inputs", &comparison->formats[USAT_INPUT], 2);
  usat_json_put_labels(text, "outputs", &comparison->formats[USAT_OUTPUT], 2);
  usat_json_put_string(text, "method", usat_parameter_choice(USAT_METHOD, heard->method).name, 2);
  append_controls(text, settings);
  usat_json_append_key(text, "coefficients", 2);
  usat_coefficients_json_append(text, solution, 2);
  usat_json_append_key(text, "exact", 2);
  usat_text_printf(text, "%s", solution->is_exact ? "true" : "false");
  usat_json_put_float(text, "solve_ms", solution->solve_ms, 2);
  usat_json_put_float(text, "cost", solution->cost, 2);
  append_judgement(text, comparison);
  usat_json_append_end(text, 0);
  usat_text_printf(text, "\n");
  return status;
}

static UsatStatus present(const Comparison* comparison, const Arguments* arguments, Output* output,
                          UsatError* error) {
  const char* const name = arguments_value(arguments, OPTION_EXPORT);
  if (!name) {
    return write_json(comparison, &output->text, error);
  }
  const UsatSettings* const settings = &comparison->request.settings;
  size_t index = 0;
  UsatStatus status = export_find(matrix_export_keyword, name, &index, error);
  if (!status) {
    status = usat_matrix_export_write(usat_matrix_export(index), settings, &comparison->solution,
                                      &output->text, error);
  }
  if (!status) {
    usat_matrix_export_notes(usat_matrix_export(index), settings, &comparison->solution,
                             &output->notes);
  }
  return status;
}

UsatStatus run_solve(const Arguments* arguments, Output* output, UsatError* error) {
  return comparison_run(present, arguments, output, error);
}
