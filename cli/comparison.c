// SPDX-License-Identifier: ISC

#include "cli/comparison.h"

#include "core/base/number.h"
#include "core/solve/solver.h"

#include <string.h>

static UsatStatus add_method(Comparison* comparison, UsatMethod method, UsatError* error) {
  UsatSettings settings = comparison->request.settings; // Borrows its matrices
  settings.values[USAT_METHOD] = (float)method;
  return usat_heard_matrices_init(&comparison->methods[comparison->n_methods++], &settings,
                                  &comparison->solution, error);
}

static UsatStatus add_methods(Comparison* comparison, UsatText* notes, UsatError* error) {
  const UsatSettings* const settings = &comparison->request.settings;
  UsatStatus status = add_method(comparison, usat_settings_choice(settings, USAT_METHOD), error);
  if (status) {
    return status;
  }
  UsatNotes heard_notes = {0};
  usat_heard_notes(&comparison->methods[0], settings, &heard_notes);
  usat_notes_move(&heard_notes, notes);
  const UsatMethod method = comparison->methods[0].method;
  if (method == USAT_METHOD_USAT || method == USAT_METHOD_REFERENCE) {
    usat_heard_matrices_clear(&comparison->methods[--comparison->n_methods]);
  }
  comparison->heard = method == USAT_METHOD_REFERENCE;
  status = add_method(comparison, USAT_METHOD_USAT, error);
  return status ? status : add_method(comparison, USAT_METHOD_REFERENCE, error);
}

static void note_rotation(const UsatSettings* settings, UsatText* notes) {
  if (usat_settings_is_rotated(settings)) {
    usat_text_printf(notes,
                     "rotation and mirrors act on the input before the matrix, so it does not "
                     "show them; `usat render` plays them\n");
  }
}

static UsatStatus prepare(Comparison* comparison, const Arguments* arguments, UsatText* notes,
                          UsatError* error) {
  const UsatSettings* const settings = &comparison->request.settings;
  UsatStatus status = request_read(&comparison->request, arguments, notes, error);
  if (!status) {
    status = request_import_matrix(&comparison->request, arguments, notes, error);
  }
  if (!status) {
    status = usat_settings_formats(settings, comparison->formats, error);
  }
  if (!status) {
    status = usat_solve(settings, &comparison->solution, error);
  }
  if (!status && comparison->formats[USAT_OUTPUT].kind != USAT_KIND_BINAURAL) {
    status = usat_analysis_new(settings, &comparison->analysis, error);
  }
  note_rotation(settings, notes);
  return status ? status : add_methods(comparison, notes, error);
}

UsatStatus comparison_run(ComparisonFunction* present, const Arguments* arguments, Output* output,
                          UsatError* error) {
  Comparison comparison = {0};
  UsatStatus status = prepare(&comparison, arguments, &output->notes, error);
  if (!status) {
    status = present(&comparison, arguments, output, error);
  }
  if (!status) {
    status = request_save(&comparison.request, arguments, error);
  }
  for (size_t i = 0; i < comparison.n_methods; ++i) {
    usat_heard_matrices_clear(&comparison.methods[i]);
  }
  usat_analysis_free(comparison.analysis);
  usat_solution_clear(&comparison.solution);
  usat_settings_clear(&comparison.request.settings);
  return status;
}

ComparisonTitle comparison_title(const Comparison* comparison) {
  const UsatFormat* const input = &comparison->formats[USAT_INPUT];
  const UsatFormat* const output = &comparison->formats[USAT_OUTPUT];
  char method[48] = "The formats match, so nothing is optimised";
  if (!comparison->solution.is_exact) {
    usat_snprintf(method, sizeof method, "Solved in %.1f ms",
                  (double)comparison->solution.solve_ms);
  }
  ComparisonTitle title;
  usat_snprintf(title.formats, sizeof title.formats, "%s to %s", input->name, output->name);
  usat_snprintf(
      title.details, sizeof title.details, "Channels: %u in, %u out. %s. %s %s.", input->n_channels,
      output->n_channels, method, comparison->analysis ? "Judged on" : "HRTF set:",
      comparison->analysis ? usat_analysis_region_name(comparison->analysis)
                           : usat_hrtf_name(usat_settings_hrtf(&comparison->request.settings)));
  return title;
}

const char* comparison_method_name(const Comparison* comparison, size_t index) {
  switch (comparison->methods[index].method) {
  case USAT_METHOD_ITU:
    return "ITU";
  case USAT_METHOD_IMPORTED:
    return "Imported";
  case USAT_METHOD_REFERENCE:
    if (comparison->analysis) {
      return usat_analysis_reference_name(comparison->analysis);
    }
    return usat_binaural_filters_are_measured(&comparison->solution.filters) ? "measured responses"
                                                                             : "MagLS";
  default:
    return "USAT";
  }
}

static size_t list_binaural_errors(const UsatBinauralFilters* filters, UsatMethod method,
                                   Figure* figures) {
  const UsatBinauralErrors* const errors =
      method == USAT_METHOD_USAT ? &filters->optimised_errors : &filters->reference_errors;
  const Figure named[] = {
      {"colour_db", "Colouration", NULL, "dB", errors->colouration_db},
      {"level_difference_db", "ILD", NULL, "dB", errors->ild_db},
      {"time_difference_us", "ITD", NULL, "\u00B5s", errors->itd_us},
  };
  memcpy(figures, named, sizeof named);
  return usat_binaural_filters_are_measured(filters) ? 0 : USAT_COUNT(named);
}

size_t comparison_figures(const Comparison* comparison, size_t index, Figure figures[MAX_FIGURES]) {
  if (!comparison->analysis) {
    return list_binaural_errors(&comparison->solution.filters, comparison->methods[index].method,
                                figures);
  }
  usat_analysis_load(comparison->analysis, comparison_matrix(comparison, index));
  const UsatFigures found = usat_analysis_figures(comparison->analysis);
  const char* const degrees = usat_unit_symbol(USAT_UNIT_DEGREES);
  const Figure named[MAX_FIGURES] = {
      {"level_median", "Level, median", NULL, "dB", found.level_median_db},
      {"level_spread", "Level spread", NULL, "dB", found.level_spread_db},
      {"width_median", "Source width, median", "Width, median", degrees, found.width_median_deg},
      {"error_median", "Angular error, median", "Error, median", degrees, found.error_median_deg},
      {"error_p95", "Angular error, 95 %", "Error, 95 %", degrees, found.error_p95_deg},
      {"bass_spread", "Bass spread", NULL, "dB", found.bass_spread_db},
      {"peak_gain", "Worst-case peak gain", "Peak gain", "dB",
       (float)usat_heard_peak_db(&comparison->methods[index])},
  };
  memcpy(figures, named, sizeof named);
  return MAX_FIGURES;
}
