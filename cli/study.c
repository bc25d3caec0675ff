// SPDX-License-Identifier: ISC

#include "cli/study.h"

#include "core/base/number.h"
#include "core/solve/solver.h"

#include <string.h>

static UsatStatus add_method(Study* study, UsatMethod method, UsatError* error) {
  UsatSettings settings = study->request.settings; // Borrows its matrices
  settings.values[USAT_METHOD] = (float)method;
  return usat_heard_matrices_init(&study->methods[study->n_methods++], &settings, &study->solution,
                                  error);
}

static UsatStatus add_methods(Study* study, UsatText* notes, UsatError* error) {
  const UsatSettings* const settings = &study->request.settings;
  UsatStatus status = add_method(study, usat_settings_choice(settings, USAT_METHOD), error);
  if (status) {
    return status;
  }
  UsatNotes heard_notes = {0};
  usat_heard_notes(&study->methods[0], settings, &heard_notes);
  usat_notes_move(&heard_notes, notes);
  const UsatMethod method = study->methods[0].method;
  if (method == USAT_METHOD_USAT || method == USAT_METHOD_REFERENCE) {
    usat_heard_matrices_clear(&study->methods[--study->n_methods]);
  }
  study->heard = method == USAT_METHOD_REFERENCE;
  status = add_method(study, USAT_METHOD_USAT, error);
  return status ? status : add_method(study, USAT_METHOD_REFERENCE, error);
}

static void note_rotation(const UsatSettings* settings, UsatText* notes) {
  if (usat_settings_is_turned(settings)) {
    usat_text_printf(notes,
                     "rotation and mirrors act on the input before the matrix, so it does not "
                     "show them; `usat render` plays them\n");
  }
}

static UsatStatus prepare(Study* study, const Arguments* arguments, UsatText* notes,
                          UsatError* error) {
  const UsatSettings* const settings = &study->request.settings;
  UsatStatus status = request_read(&study->request, arguments, notes, error);
  if (!status) {
    status = request_import_matrix(&study->request, arguments, notes, error);
  }
  if (!status) {
    status = usat_settings_formats(settings, study->formats, error);
  }
  if (!status) {
    status = usat_solve(settings, &study->solution, error);
  }
  if (!status && study->formats[USAT_OUTPUT].kind != USAT_KIND_BINAURAL) {
    status = usat_analysis_new(settings, &study->analysis, error);
  }
  note_rotation(settings, notes);
  return status ? status : add_methods(study, notes, error);
}

UsatStatus study_run(StudyFunction* present, const Arguments* arguments, Output* output,
                     UsatError* error) {
  Study study = {0};
  UsatStatus status = prepare(&study, arguments, &output->notes, error);
  if (!status) {
    status = present(&study, arguments, output, error);
  }
  if (!status) {
    status = request_save(&study.request, arguments, error);
  }
  for (size_t i = 0; i < study.n_methods; ++i) {
    usat_heard_matrices_clear(&study.methods[i]);
  }
  usat_analysis_free(study.analysis);
  usat_solution_clear(&study.solution);
  usat_settings_clear(&study.request.settings);
  return status;
}

StudyTitle study_title(const Study* study) {
  const UsatFormat* const input = &study->formats[USAT_INPUT];
  const UsatFormat* const output = &study->formats[USAT_OUTPUT];
  char method[48] = "The formats match, so nothing is optimised";
  if (!study->solution.is_exact) {
    usat_snprintf(method, sizeof method, "Solved in %.1f ms", (double)study->solution.solve_ms);
  }
  StudyTitle title;
  usat_snprintf(title.formats, sizeof title.formats, "%s to %s", input->name, output->name);
  usat_snprintf(title.details, sizeof title.details, "Channels: %u in, %u out. %s. %s %s.",
                input->n_channels, output->n_channels, method,
                study->analysis ? "Judged on" : "HRTF set:",
                study->analysis ? usat_analysis_region_name(study->analysis)
                                : usat_head_name(usat_settings_hrtf(&study->request.settings)));
  return title;
}

const char* study_rival_name(const Study* study, size_t index) {
  switch (study->methods[index].method) {
  case USAT_METHOD_ITU:
    return "ITU";
  case USAT_METHOD_IMPORTED:
    return "Imported";
  case USAT_METHOD_REFERENCE:
    if (study->analysis) {
      return usat_analysis_reference_name(study->analysis);
    }
    return usat_ear_filters_are_measured(&study->solution.ears) ? "measured responses" : "MagLS";
  default:
    return "USAT";
  }
}

static size_t list_ear_errors(const UsatEarFilters* ears, UsatMethod method, Figure* figures) {
  const UsatEarErrors* const errors =
      method == USAT_METHOD_USAT ? &ears->optimised_errors : &ears->reference_errors;
  const Figure named[] = {
      {"colour_db", "Colouration", NULL, "dB", errors->colour_db},
      {"level_difference_db", "ILD", NULL, "dB", errors->level_difference_db},
      {"time_difference_us", "ITD", NULL, "\u00B5s", errors->time_difference_us},
  };
  memcpy(figures, named, sizeof named);
  return usat_ear_filters_are_measured(ears) ? 0 : USAT_COUNT(named);
}

size_t study_figures(const Study* study, size_t index, Figure figures[MAX_FIGURES]) {
  if (!study->analysis) {
    return list_ear_errors(&study->solution.ears, study->methods[index].method, figures);
  }
  usat_analysis_load(study->analysis, study_matrix(study, index));
  const UsatFigures found = usat_analysis_figures(study->analysis);
  const char* const degrees = usat_unit_symbol(USAT_UNIT_DEGREES);
  const Figure named[MAX_FIGURES] = {
      {"level_median", "Level, median", NULL, "dB", found.level_median_db},
      {"level_spread", "Level spread", NULL, "dB", found.level_spread_db},
      {"width_median", "Source width, median", "Width, median", degrees, found.width_median_deg},
      {"error_median", "Angular error, median", "Error, median", degrees, found.error_median_deg},
      {"error_p95", "Angular error, 95 %", "Error, 95 %", degrees, found.error_p95_deg},
      {"bass_spread", "Bass spread", NULL, "dB", found.bass_spread_db},
      {"peak_gain", "Worst-case peak gain", "Peak gain", "dB",
       (float)usat_heard_peak_db(&study->methods[index])},
  };
  memcpy(figures, named, sizeof named);
  return MAX_FIGURES;
}
