// SPDX-License-Identifier: ISC

#include "core/model/heard.h"

#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/format/itu.h"
#include "core/model/mean_level.h"

// What the three levels take for a centre, a surround and a height channel.
#define CENTRE_MAX_AZIMUTH_DEG 10.0f
#define SURROUND_MIN_AZIMUTH_DEG 70.0f
#define EAR_LEVEL_MAX_DEG 20.0f

/** A matrix that is further from USAT's level than this is all but silent, and no decoder. */
#define MAX_MATCH_DB 24.0

/** Keeps the rounding of a long sum from carrying a peak over full scale. */
#define PEAK_MARGIN 1.00001

static UsatStatus pick_imported(UsatHeardMatrices* heard, const UsatImportedMatrix* imported,
                                const UsatFormat* formats, UsatError* error) {
  const UsatFormat* const input = &formats[USAT_INPUT];
  const UsatFormat* const output = &formats[USAT_OUTPUT];
  const UsatStatus status =
      usat_imported_fit(imported, &imported->high, input, output, &heard->high, error);
  if (status || !imported->low.values) {
    return status;
  }
  heard->crossover_hz = imported->crossover_hz;
  return usat_imported_fit(imported, &imported->low, input, output, &heard->low, error);
}

static UsatStatus pick_solved(UsatHeardMatrices* heard, const UsatSettings* settings,
                              const UsatSolution* solution, UsatError* error) {
  const UsatStatus status = usat_matrix_copy(
      &heard->high, heard->method == USAT_METHOD_USAT ? &solution->optimised : &solution->reference,
      error);
  if (status || !usat_settings_is_on(settings, USAT_DUAL_BAND)) {
    return status;
  }
  heard->crossover_hz = settings->values[USAT_BAND_CROSSOVER];
  return usat_matrix_copy(&heard->low, &solution->low_band, error);
}

static UsatStatus pick(UsatHeardMatrices* heard, const UsatSettings* settings,
                       const UsatSolution* solution, const UsatFormat* formats, UsatError* error) {
  if (heard->method == USAT_METHOD_IMPORTED) {
    return pick_imported(heard, &settings->imported, formats, error);
  }
  if (heard->method == USAT_METHOD_ITU) {
    if (usat_itu_covers(&formats[USAT_INPUT], &formats[USAT_OUTPUT])) {
      return usat_itu_matrix(&formats[USAT_INPUT], &formats[USAT_OUTPUT], &heard->high, error);
    }
    heard->method = USAT_METHOD_REFERENCE;
  }
  return pick_solved(heard, settings, solution, error);
}

UsatStatus usat_method_matrices_init(UsatHeardMatrices* matrices, UsatMethod method,
                                     const UsatSettings* settings, const UsatSolution* solution,
                                     UsatError* error) {
  *matrices = (UsatHeardMatrices){.method = method};
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    matrices->input_gains[i] = 1.0f;
  }
  UsatFormat formats[USAT_N_SIDES];
  UsatStatus status = usat_settings_formats(settings, formats, error);
  if (!status) {
    status = usat_solution_check(solution, settings, error);
  }
  if (!status) {
    status = pick(matrices, settings, solution, formats, error);
  }
  if (status) {
    usat_heard_matrices_clear(matrices);
  }
  return status;
}

UsatParameterId usat_bed_level_parameter(const UsatSpeaker* speaker) {
  const float off_centre_deg = fabsf(speaker->azimuth_deg);
  if (speaker->is_lfe || speaker->elevation_deg < -EAR_LEVEL_MAX_DEG) {
    return USAT_N_PARAMETERS;
  }
  if (speaker->elevation_deg > EAR_LEVEL_MAX_DEG) {
    return USAT_HEIGHT_LEVEL;
  }
  if (off_centre_deg < CENTRE_MAX_AZIMUTH_DEG) {
    return USAT_CENTRE_LEVEL;
  }
  return off_centre_deg > SURROUND_MIN_AZIMUTH_DEG ? USAT_SURROUND_LEVEL : USAT_N_PARAMETERS;
}

static void scale_columns(UsatMatrix* matrix, const float* gains) {
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      usat_matrix_row(matrix, row)[column] *= gains[column];
    }
  }
}

static void set_bed_levels(UsatHeardMatrices* heard, const UsatSettings* settings,
                           const UsatLayout* bed) {
  if (!usat_settings_has_idle_levels(settings)) {
    usat_layout_levels(bed, heard->input_gains);
  }
  for (uint32_t i = 0; i < bed->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &bed->speakers[i];
    const UsatParameterId level = usat_bed_level_parameter(speaker);
    if (level < USAT_N_PARAMETERS) {
      heard->input_gains[speaker->channel - 1] *= (float)usat_gain_of_db(settings->values[level]);
    }
  }
  scale_columns(&heard->high, heard->input_gains);
  scale_columns(&heard->low, heard->input_gains);
}

double usat_heard_peak(const UsatHeardMatrices* heard, uint32_t row) {
  // A moving object is at one point of its grid at a time.
  const bool is_object = heard->high.n_columns == USAT_GRID_N_POINTS;
  const UsatMatrix* const low = heard->low.values ? &heard->low : &heard->high;
  double peak = 0.0;
  for (uint32_t column = 0; column < low->n_columns; ++column) {
    const double gain = fmaxf(fabsf(usat_matrix_row(&heard->high, row)[column]),
                              fabsf(usat_matrix_row(low, row)[column]));
    peak = is_object ? fmax(peak, gain) : peak + gain;
  }
  return peak;
}

double usat_heard_peak_db(const UsatHeardMatrices* heard) {
  double peak = 0.0;
  for (uint32_t row = 0; row < heard->high.n_rows; ++row) {
    peak = fmax(peak, usat_heard_peak(heard, row));
  }
  return usat_db_of_gain(peak);
}

static void amplify(UsatHeardMatrices* heard, double gain) {
  usat_matrix_scale(&heard->high, gain);
  usat_matrix_scale(&heard->low, gain);
}

static UsatStatus match_level(UsatHeardMatrices* heard, const UsatSolution* solution,
                              const UsatFormat* formats, UsatError* error) {
  double own_db = 0.0;
  double wanted_db = 0.0;
  if (usat_mean_level_db(&heard->high, formats, &own_db, error) ||
      usat_mean_level_db(&solution->optimised, formats, &wanted_db, error)) {
    return USAT_ERROR_MEMORY;
  }
  heard->match_db = (float)usat_clamp(wanted_db - own_db, -MAX_MATCH_DB, MAX_MATCH_DB);
  amplify(heard, usat_gain_of_db(heard->match_db));
  return USAT_OK;
}

/** A method's matrices with every level but that of `prevent_clipping`. Empty on failure. */
static UsatStatus init_at_level(UsatHeardMatrices* heard, UsatMethod method,
                                const UsatSettings* settings, const UsatSolution* solution,
                                UsatError* error) {
  UsatStatus status = usat_method_matrices_init(heard, method, settings, solution, error);
  UsatFormat formats[USAT_N_SIDES];
  if (status || (status = usat_settings_formats(settings, formats, error)) ||
      (method != USAT_METHOD_USAT && usat_settings_is_on(settings, USAT_MATCH_LEVEL) &&
       (status = match_level(heard, solution, formats, error)))) {
    usat_heard_matrices_clear(heard);
    return status;
  }
  if (formats[USAT_INPUT].kind == USAT_KIND_SPEAKERS) {
    set_bed_levels(heard, settings, &formats[USAT_INPUT].layout);
  }
  return USAT_OK;
}

/** Raises `peak_db` to the peak at the output, or at an ear if `to_ears` has values. */
static UsatStatus raise_to_played_peak(double* peak_db, const UsatHeardMatrices* heard,
                                       const UsatMatrix* to_ears) {
  UsatHeardMatrices at_ears = {0};
  const bool lacks_memory =
      to_ears->values &&
      (usat_matrix_product(&at_ears.high, to_ears, &heard->high, NULL) ||
       (heard->low.values && usat_matrix_product(&at_ears.low, to_ears, &heard->low, NULL)));
  *peak_db = fmax(*peak_db, usat_heard_peak_db(to_ears->values ? &at_ears : heard));
  usat_heard_matrices_clear(&at_ears);
  return lacks_memory ? USAT_ERROR_MEMORY : USAT_OK;
}

/** On headphones it goes by the filters' broadband gains. False if memory runs out. */
static bool prevent_clipping(UsatHeardMatrices* heard, const UsatSettings* settings,
                             const UsatSolution* solution) {
  UsatFormat output;
  UsatMatrix to_ears = {0};
  if (usat_settings_is_on(settings, USAT_HEADPHONES) &&
      !usat_settings_format(settings, USAT_OUTPUT, &output, NULL) &&
      output.kind != USAT_KIND_BINAURAL &&
      solution->filters.optimised.n_rows == USAT_N_EARS * output.n_channels &&
      usat_binaural_filters_gains(&solution->filters, false, &output, NULL, &to_ears, NULL)) {
    return false;
  }
  double peak_db = 0.0;
  UsatStatus status = raise_to_played_peak(&peak_db, heard, &to_ears);
  // Methods stay matched only if all that fit the formats get the same cut.
  const bool is_matched = usat_settings_is_on(settings, USAT_MATCH_LEVEL);
  for (UsatMethod other = 0; is_matched && other <= USAT_METHOD_IMPORTED; ++other) {
    UsatHeardMatrices matrices;
    if (other != heard->method && status != USAT_ERROR_MEMORY &&
        !(status = init_at_level(&matrices, other, settings, solution, NULL))) {
      status = raise_to_played_peak(&peak_db, &matrices, &to_ears);
      usat_heard_matrices_clear(&matrices);
    }
  }
  usat_matrix_clear(&to_ears);
  const double gain = peak_db > 0.0 ? 1.0 / (PEAK_MARGIN * usat_gain_of_db(peak_db)) : 1.0;
  amplify(heard, gain);
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    heard->input_gains[i] *= (float)gain;
  }
  heard->headroom_db = (float)peak_db;
  return status != USAT_ERROR_MEMORY;
}

UsatStatus usat_heard_matrices_init(UsatHeardMatrices* heard, const UsatSettings* settings,
                                    const UsatSolution* solution, UsatError* error) {
  const UsatMethod method = (UsatMethod)usat_settings_choice(settings, USAT_METHOD);
  const UsatStatus status = init_at_level(heard, method, settings, solution, error);
  if (status || !usat_settings_is_on(settings, USAT_PREVENT_CLIPPING) ||
      prevent_clipping(heard, settings, solution)) {
    return status;
  }
  usat_heard_matrices_clear(heard);
  return USAT_FAIL_MEMORY(error);
}

void usat_heard_matrices_clear(UsatHeardMatrices* heard) {
  usat_matrix_clear(&heard->high);
  usat_matrix_clear(&heard->low);
  *heard = (UsatHeardMatrices){0};
}
