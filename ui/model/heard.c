// SPDX-License-Identifier: ISC

#include "ui/model/heard.h"

#include "core/io/settings/snapshot.h"
#include "core/picture/projection.h"

#include <string.h>

void usat_heard_clear(UsatHeard* heard) {
  usat_encoder_free(heard->encoder);
  usat_analysis_free(heard->analysis);
  usat_solution_clear(&heard->solution);
  usat_settings_clear(&heard->settings);
  heard->encoder = NULL;
  heard->analysis = NULL;
}

static void load_heard_matrix(UsatHeard* heard) {
  usat_analysis_load(heard->analysis, usat_solution_heard(&heard->solution, &heard->settings));
}

/** Marks what a new snapshot makes out of date. A trim or a label, say, makes nothing so. */
static void mark_stale(UsatHeard* heard, const UsatSettings* settings,
                       const UsatSolution* solution) {
  const bool is_same = heard->analysis && usat_settings_same_problem(settings, &heard->settings) &&
                       usat_matrix_equals(&solution->optimised, &heard->solution.optimised) &&
                       usat_matrix_equals(&solution->reference, &heard->solution.reference);
  if (!is_same) {
    memset(heard->is_fresh, 0, sizeof heard->is_fresh);
  }
  if (!is_same || settings->values[USAT_METHOD] != heard->settings.values[USAT_METHOD]) {
    heard->is_fresh[USAT_JOB_MAP] = false;
    heard->curves.is_fresh = false;
  }
}

UsatStatus usat_heard_receive(UsatHeard* heard, const char* bytes, size_t length,
                              UsatError* error) {
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatAnalysis* analysis = NULL;
  usat_settings_init(&settings);
  UsatStatus status = usat_snapshot_read(bytes, length, &settings, &solution, error);
  if (!status && solution.optimised.values) {
    status = usat_analysis_new(&settings, &analysis, error);
  }
  if (status) {
    usat_solution_clear(&solution);
    usat_settings_clear(&settings);
    return status;
  }

  mark_stale(heard, &settings, &solution);
  usat_heard_clear(heard);
  heard->settings = settings;
  heard->solution = solution;
  heard->analysis = analysis;
  if (analysis) {
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      usat_settings_format(&heard->settings, side, &heard->formats[side], NULL);
    }
    load_heard_matrix(heard);
    heard->peak_gain_db = usat_analysis_peak_gain_db(analysis);
  }
  return USAT_OK;
}

float usat_quality_value(UsatQuality quality, UsatMapKind kind) {
  const float values[USAT_N_MAPS] = {[USAT_MAP_LEVEL] = quality.level_db,
                                     [USAT_MAP_WIDTH] = quality.width_deg,
                                     [USAT_MAP_ERROR] = quality.error_deg};
  return values[kind];
}

static void make_map(UsatHeard* heard) {
  // Samples just beyond the rim are needed to draw up to it; those in the corners are not.
  const double reach = 1.0 + 4.0 / USAT_MAP_ROWS;
  UsatSphereMap* const map = &heard->map;
  map->holds_all = true;
  ++map->revision;
  for (int row = 0; row < USAT_MAP_ROWS; ++row) {
    for (int column = 0; column < USAT_MAP_COLUMNS; ++column) {
      const UsatMapPoint point = {2.0 * column / (USAT_MAP_COLUMNS - 1) - 1,
                                  1 - 2.0 * row / (USAT_MAP_ROWS - 1)};
      if (hypot(point.x, point.y) < reach) {
        UsatVector direction;
        usat_map_direction(point, &direction);
        const UsatQuality quality = usat_analysis_quality(heard->analysis, direction);
        for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
          map->values[kind][row][column] = usat_quality_value(quality, kind);
        }
        const bool is_held = usat_analysis_holds(heard->analysis, direction);
        map->held[row][column] = is_held;
        map->holds_all &= is_held;
      }
    }
  }
}

static void make_figures(UsatHeard* heard, UsatMethod method) {
  const UsatSolution* const solution = &heard->solution;
  usat_analysis_load(heard->analysis,
                     method == USAT_METHOD_USAT ? &solution->optimised : &solution->reference);
  heard->figures[method] = usat_analysis_figures(heard->analysis);
  load_heard_matrix(heard);
}

bool usat_heard_work(UsatHeard* heard) {
  // Jobs take turns, so that a stream of snapshots starves none.
  for (unsigned turn = 1; heard->analysis && turn <= USAT_N_JOBS; ++turn) {
    const UsatJob job = (heard->last_job + turn) % USAT_N_JOBS;
    if (heard->is_wanted[job] && !heard->is_fresh[job]) {
      if (job == USAT_JOB_MAP) {
        make_map(heard);
      } else {
        make_figures(heard, (UsatMethod)(job - USAT_JOB_FIGURES));
      }
      heard->is_wanted[job] = false;
      heard->is_fresh[job] = true;
      heard->is_made[job] = true;
      heard->last_job = job;
      return true;
    }
  }
  return false;
}

static bool ask_for(UsatHeard* heard, UsatJob job) {
  heard->is_wanted[job] = !heard->is_fresh[job];
  return heard->is_made[job];
}

const UsatSphereMap* usat_heard_map(UsatHeard* heard) {
  return ask_for(heard, USAT_JOB_MAP) ? &heard->map : NULL;
}

const UsatFigures* usat_heard_figures(UsatHeard* heard, UsatMethod method) {
  return ask_for(heard, (UsatJob)(USAT_JOB_FIGURES + method)) ? &heard->figures[method] : NULL;
}

const UsatCurves* usat_heard_curves(UsatHeard* heard, double elevation_deg) {
  UsatCurves* const curves = &heard->curves;
  if (!curves->is_fresh || curves->elevation_deg != elevation_deg) {
    for (uint32_t point = 0; point < USAT_CURVE_POINTS; ++point) {
      usat_analysis_gains(heard->analysis,
                          usat_direction(usat_curve_azimuth_deg(point), elevation_deg),
                          curves->gains[point]);
    }
    curves->elevation_deg = elevation_deg;
    curves->is_fresh = true;
  }
  return curves;
}

void usat_heard_gains(UsatHeard* heard, UsatSide side, UsatVector direction,
                      float gains[USAT_MAX_CHANNELS]) {
  memset(gains, 0, USAT_MAX_CHANNELS * sizeof *gains);
  if (side == USAT_OUTPUT) {
    usat_analysis_gains(heard->analysis, direction, gains);
    return;
  }
  // A moving object has more columns than there are channels, and no speakers to light up.
  if (!heard->encoder && heard->formats[side].layout.n_speakers) {
    heard->encoder = usat_encoder_new(&heard->formats[side]);
  }
  if (heard->encoder) {
    usat_encoder_gains(heard->encoder, direction, gains);
  }
}
