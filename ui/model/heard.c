// SPDX-License-Identifier: ISC

#include "ui/model/heard.h"

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/settings/snapshot.h"
#include "core/model/mean_level.h"

#include <string.h>

/** Gains that differ by less count as the same: about 0.01 dB at unity. */
#define SAME_GAIN 1e-3f

void usat_heard_clear(UsatHeard* heard) {
  usat_encoder_free(heard->encoder);
  usat_analysis_free(heard->analysis);
  usat_heard_matrices_clear(&heard->matrices);
  usat_solution_clear(&heard->solution);
  usat_settings_clear(&heard->settings);
  heard->encoder = NULL;
  heard->analysis = NULL;
  heard->is_known = false;
}

/** Marks what a new snapshot makes out of date. An output's trim, say, makes nothing so. */
static void mark_stale(UsatHeard* heard, const UsatSettings* settings, const UsatSolution* solution,
                       const UsatMatrix* matrix) {
  const bool is_same = heard->analysis && usat_settings_same_problem(settings, &heard->settings) &&
                       usat_matrix_equals(&solution->optimised, &heard->solution.optimised) &&
                       usat_matrix_equals(&solution->reference, &heard->solution.reference) &&
                       usat_imported_equals(&settings->imported, &heard->settings.imported);
  if (!is_same) {
    memset(heard->is_fresh, 0, sizeof heard->is_fresh);
  }
  if (!is_same || !usat_matrix_equals(matrix, &heard->matrices.high)) {
    heard->is_fresh[USAT_ANALYSIS_MAP] = false;
    heard->has_fresh_curves = false;
  }
}

static bool is_alike(const UsatMatrix* a, const UsatMatrix* b) {
  bool is_same = usat_matrix_size(a) == usat_matrix_size(b);
  for (size_t i = 0; is_same && i < usat_matrix_size(a); ++i) {
    is_same = fabsf(a->values[i] - b->values[i]) < SAME_GAIN;
  }
  return is_same;
}

/** By how much `prevent_clipping` lowers a method. Matched methods share one cut. */
static float cut_db(const UsatHeard* heard, UsatMethod method) {
  UsatSettings settings = heard->settings; // Shares the matrices, so it is never cleared
  settings.values[USAT_METHOD] = (float)method;
  UsatHeardMatrices matrices;
  if (method == heard->matrices.method || !usat_settings_is_on(&settings, USAT_PREVENT_CLIPPING) ||
      usat_settings_is_on(&settings, USAT_MATCH_LEVEL) ||
      usat_heard_matrices_init(&matrices, &settings, &heard->solution, NULL)) {
    return heard->matrices.headroom_db;
  }
  const float headroom_db = matrices.headroom_db;
  usat_heard_matrices_clear(&matrices);
  return headroom_db;
}

static void compare_methods(UsatHeard* heard) {
  UsatHeardMatrices matrices[USAT_N_METHODS];
  for (UsatMethod method = 0; method < USAT_N_METHODS; ++method) {
    const UsatHeardMatrices* const own = &matrices[method];
    heard->has_method[method] =
        !usat_method_matrices_init(&matrices[method], method, &heard->settings, &heard->solution,
                                   NULL) &&
        own->method == method;
    heard->is_made[USAT_ANALYSIS_FIGURES + method] &= heard->has_method[method];
    heard->is_wanted[USAT_ANALYSIS_FIGURES + method] &= heard->has_method[method];
    UsatMethod twin = 0;
    while (twin < method &&
           !(heard->has_method[method] && is_alike(&own->high, &matrices[twin].high) &&
             is_alike(&own->low, &matrices[twin].low))) {
      ++twin;
    }
    heard->twins[method] = twin;
    heard->cuts_db[method] = cut_db(heard, method);
  }
  for (UsatMethod method = 0; method < USAT_N_METHODS; ++method) {
    usat_heard_matrices_clear(&matrices[method]);
  }
}

/** Works out all that is cheap. */
static void describe(UsatHeard* heard) {
  usat_settings_formats(&heard->settings, heard->formats, NULL);
  usat_standard_format(USAT_FORMAT_BINAURAL, USAT_ORDER_ITU, &heard->binaural);
  if (heard->analysis) {
    usat_analysis_load(heard->analysis, &heard->matrices.high);
  }
  heard->peak_gain_db = usat_heard_peak_db(&heard->matrices);
  compare_methods(heard);
}

UsatStatus usat_heard_receive(UsatHeard* heard, const char* bytes, size_t length,
                              UsatError* error) {
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatHeardMatrices matrices = {0};
  UsatAnalysis* analysis = NULL;
  usat_settings_init(&settings);
  UsatStatus status = usat_snapshot_read(bytes, length, &settings, &solution, NULL, error);
  if (!status && solution.optimised.values) {
    status = usat_heard_matrices_init(&matrices, &settings, &solution, error);
    if (!status && settings.values[USAT_OUT_FORMAT] != USAT_FORMAT_BINAURAL) {
      status = usat_analysis_new(&settings, &analysis, error);
    }
  }
  if (status) {
    usat_heard_matrices_clear(&matrices);
    usat_solution_clear(&solution);
    usat_settings_clear(&settings);
    return status;
  }

  mark_stale(heard, &settings, &solution, &matrices.high);
  usat_heard_clear(heard);
  heard->settings = settings;
  heard->solution = solution;
  heard->matrices = matrices;
  heard->analysis = analysis;
  heard->is_known = matrices.high.values != NULL;
  if (heard->is_known) {
    describe(heard);
  }
  return USAT_OK;
}

const char* usat_heard_reference_name(const UsatHeard* heard) {
  if (usat_heard_is_binaural(heard)) {
    return "MagLS";
  }
  return heard->analysis ? usat_analysis_reference_name(heard->analysis) : "reference";
}

static void make_figures(UsatHeard* heard, UsatMethod method) {
  UsatHeardMatrices matrices;
  if (!usat_method_matrices_init(&matrices, method, &heard->settings, &heard->solution, NULL)) {
    usat_analysis_load(heard->analysis, &matrices.high);
    double level_db = 0;
    usat_mean_level_db(&matrices.high, heard->formats, &level_db, NULL);
    heard->figures[method] =
        (UsatMethodFigures){usat_analysis_figures(heard->analysis), (float)level_db,
                            (float)usat_heard_peak_db(&matrices)};
    usat_analysis_load(heard->analysis, &heard->matrices.high);
  }
  usat_heard_matrices_clear(&matrices);
}

bool usat_heard_work(UsatHeard* heard) {
  // Steps take turns, so that a stream of snapshots starves none.
  for (unsigned turn = 1; heard->analysis && turn <= USAT_N_ANALYSIS_STEPS; ++turn) {
    const UsatAnalysisStep step = (heard->last_step + turn) % USAT_N_ANALYSIS_STEPS;
    if (heard->is_wanted[step] && !heard->is_fresh[step]) {
      if (step == USAT_ANALYSIS_MAP) {
        usat_sphere_map_sample(&heard->map, heard->analysis);
      } else {
        make_figures(heard, (UsatMethod)(step - USAT_ANALYSIS_FIGURES));
      }
      heard->is_wanted[step] = false;
      heard->is_fresh[step] = true;
      heard->is_made[step] = true;
      heard->last_step = step;
      return true;
    }
  }
  return false;
}

static bool ask_for(UsatHeard* heard, UsatAnalysisStep step) {
  const bool is_possible = heard->analysis && (step == USAT_ANALYSIS_MAP ||
                                               heard->has_method[step - USAT_ANALYSIS_FIGURES]);
  heard->is_wanted[step] = is_possible && !heard->is_fresh[step];
  return is_possible && heard->is_made[step];
}

const UsatSphereMap* usat_heard_map(UsatHeard* heard) {
  return ask_for(heard, USAT_ANALYSIS_MAP) ? &heard->map : NULL;
}

const UsatMethodFigures* usat_heard_figures(UsatHeard* heard, UsatMethod method) {
  return ask_for(heard, (UsatAnalysisStep)(USAT_ANALYSIS_FIGURES + method))
             ? &heard->figures[method]
             : NULL;
}

const UsatCurves* usat_heard_curves(UsatHeard* heard, double elevation_deg) {
  if (!heard->has_fresh_curves || heard->curves.elevation_deg != elevation_deg) {
    usat_curves_sample(&heard->curves, heard->analysis, elevation_deg);
    heard->has_fresh_curves = true;
  }
  return &heard->curves;
}

void usat_heard_gains(UsatHeard* heard, UsatSide side, UsatVector direction,
                      float gains[USAT_MAX_CHANNELS]) {
  memset(gains, 0, USAT_MAX_CHANNELS * sizeof *gains);
  if (side == USAT_OUTPUT) {
    if (heard->analysis) {
      usat_analysis_gains(heard->analysis, direction, gains);
    }
    return;
  }
  // A moving object has more columns than there are channels, and no speakers to light up.
  if (heard->is_known && !heard->encoder && heard->formats[side].layout.n_speakers) {
    heard->encoder = usat_encoder_new(&heard->formats[side]);
  }
  if (heard->encoder) {
    usat_encoder_gains(heard->encoder, direction, gains);
  }
}
