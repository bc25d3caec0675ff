// SPDX-License-Identifier: ISC

#include "cli/study.h"

#include "core/base/number.h"
#include "core/solve/solver.h"

#include <string.h>

UsatStatus study_run(StudyFunction* present, const Arguments* arguments, Reply* reply,
                     UsatError* error) {
  Study study = {0};
  UsatStatus status = request_read(&study.request, arguments, &reply->notes, error);
  if (!status) {
    status = usat_solve(&study.request.settings, &study.solution, error);
  }
  if (!status) {
    status = usat_analysis_new(&study.request.settings, &study.analysis, error);
  }
  if (!status) {
    status = present(&study, arguments, &reply->output, error);
  }
  if (!status) {
    status = request_save(&study.request, arguments, error);
  }
  usat_analysis_free(study.analysis);
  usat_solution_clear(&study.solution);
  usat_settings_clear(&study.request.settings);
  return status;
}

StudyTitle study_title(const Study* study) {
  const UsatFormat* const input = usat_analysis_format(study->analysis, USAT_INPUT);
  const UsatFormat* const output = usat_analysis_format(study->analysis, USAT_OUTPUT);
  char method[48] = "The formats match, so nothing is optimised";
  if (!study->solution.is_exact) {
    usat_snprintf(method, sizeof method, "Solved in %.1f ms", (double)study->solution.solve_ms);
  }
  StudyTitle title;
  usat_snprintf(title.formats, sizeof title.formats, "%s to %s", input->name, output->name);
  usat_snprintf(title.details, sizeof title.details, "Channels: %u in, %u out. %s.",
                input->n_channels, output->n_channels, method);
  return title;
}

const char* study_rival_name(const Study* study, Rival rival) {
  return rival == RIVAL_USAT ? "USAT" : usat_analysis_reference_name(study->analysis);
}

const UsatMatrix* study_matrix(const Study* study, Rival rival) {
  return rival == RIVAL_USAT ? &study->solution.optimised : &study->solution.reference;
}

void study_figures(const Study* study, const UsatMatrix* matrix, Figure figures[N_FIGURES]) {
  usat_analysis_load(study->analysis, matrix);
  const UsatFigures found = usat_analysis_figures(study->analysis);
  const Figure named[N_FIGURES] = {
      {"level_median", "Level, median", USAT_UNIT_DB, found.level_median_db},
      {"level_spread", "Level spread", USAT_UNIT_DB, found.level_spread_db},
      {"width_median", "Source width, median", USAT_UNIT_DEGREES, found.width_median_deg},
      {"error_median", "Angular error, median", USAT_UNIT_DEGREES, found.error_median_deg},
      {"error_p95", "Angular error, 95 %", USAT_UNIT_DEGREES, found.error_p95_deg},
      {"peak_gain", "Worst-case peak gain", USAT_UNIT_DB,
       usat_analysis_peak_gain_db(study->analysis)},
  };
  memcpy(figures, named, sizeof named);
}
