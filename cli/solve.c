// SPDX-License-Identifier: ISC

// `usat solve`: a solution as JSON, or in an export format.

#include "cli/commands.h"
#include "cli/study.h"
#include "core/io/export/export.h"
#include "core/io/json.h"
#include "core/io/settings/solution_json.h"

static UsatStatus append_matrix(UsatText* text, const char* key, const UsatMatrix* solved,
                                const UsatSettings* settings, UsatError* error) {
  UsatMatrix matrix;
  const UsatStatus status = usat_channel_matrix(&matrix, solved, settings, error);
  usat_json_append_key(text, key, 2);
  usat_json_append_matrix(text, &matrix, 2);
  usat_matrix_clear(&matrix);
  return status;
}

static void append_labels(UsatText* text, const char* key, const UsatFormat* format) {
  usat_json_append_key(text, key, 2);
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(format, channel, label);
    usat_text_printf(text, "%s", channel == 1 ? "[" : ", ");
    usat_json_append_string(text, label);
  }
  usat_text_printf(text, "]");
}

static void append_controls(UsatText* text, const UsatSettings* settings) {
  usat_json_append_key(text, "controls", 2);
  usat_text_printf(text, "{");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage != USAT_STAGE_HOST) {
      usat_json_append_key(text, usat_parameter(id)->symbol, 4);
      usat_json_append_float(text, settings->values[id]);
    }
  }
  usat_json_append_end(text, 2);
}

static void append_metrics(UsatText* text, const char* key, const Study* study,
                           const UsatMatrix* matrix) {
  Figure figures[N_FIGURES];
  study_figures(study, matrix, figures);
  usat_json_append_key(text, key, 2);
  usat_text_printf(text, "{");
  for (size_t i = 0; i < N_FIGURES; ++i) {
    usat_json_append_key(text, figures[i].key, 4);
    usat_json_append_float(text, figures[i].value);
  }
  usat_json_append_end(text, 2);
}

static UsatStatus write_json(const Study* study, UsatText* text, UsatError* error) {
  const UsatSettings* const settings = &study->request.settings;
  const UsatSolution* const solution = &study->solution;
  const UsatMatrix* const heard = usat_solution_heard(solution, settings);
  usat_text_printf(text, "{");
  UsatStatus status = append_matrix(text, "matrix", heard, settings, error);
  if (!status && solution->low_band.values) {
    status = append_matrix(text, "low_band_matrix", &solution->low_band, settings, error);
  }
  append_labels(text, "inputs", usat_analysis_format(study->analysis, USAT_INPUT));
  append_labels(text, "outputs", usat_analysis_format(study->analysis, USAT_OUTPUT));
  append_controls(text, settings);
  usat_json_append_key(text, "coefficients", 2);
  usat_coefficients_json_append(text, solution, 2);
  usat_json_append_key(text, "exact", 2);
  usat_text_printf(text, "%s", solution->is_exact ? "true" : "false");
  usat_json_append_key(text, "solve_ms", 2);
  usat_json_append_float(text, solution->solve_ms);
  usat_json_append_key(text, "cost", 2);
  usat_json_append_float(text, solution->cost);
  append_metrics(text, "metrics", study, heard);
  usat_json_append_key(text, "reference", 2);
  usat_json_append_string(text, study_rival_name(study, RIVAL_REFERENCE));
  append_metrics(text, "reference_metrics", study, &solution->reference);
  usat_json_append_end(text, 0);
  usat_text_printf(text, "\n");
  return status;
}

static UsatStatus present(const Study* study, const Arguments* arguments, UsatText* output,
                          UsatError* error) {
  const char* const name = arguments_value(arguments, OPTION_EXPORT);
  if (!name) {
    return write_json(study, output, error);
  }
  size_t index = 0;
  const UsatStatus status = export_find(matrix_export_keyword, name, &index, error);
  return status ? status
                : usat_matrix_export(index)->write(&study->request.settings, &study->solution,
                                                   output, error);
}

UsatStatus run_solve(const Arguments* arguments, Reply* reply, UsatError* error) {
  return study_run(present, arguments, reply, error);
}
