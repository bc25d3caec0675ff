// SPDX-License-Identifier: ISC

#include "tests/settings/random_settings.h"

#include "core/base/text.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

#include <float.h>

static void random_matrix(uint64_t* seed, uint32_t n_rows, uint32_t n_columns, double low,
                          UsatMatrix* matrix) {
  static const float awkward[] = {0.0f, -0.0f, FLT_TRUE_MIN, FLT_MIN, 0.1f, 1.0f / 3.0f};
  UsatError error;
  assert_ok(usat_matrix_init(matrix, n_rows, n_columns, &error), error);
  for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
    matrix->values[i] =
        i % 3 == 1 ? awkward[i / 3 % USAT_COUNT(awkward)] : (float)random_between(seed, low, 90.0);
  }
}

static void random_layout(uint64_t* seed, uint32_t n_speakers, UsatLayout* layout) {
  layout->n_speakers = n_speakers;
  for (uint32_t i = 0; i < n_speakers; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    *speaker = (UsatSpeaker){.azimuth_deg = i ? (float)random_between(seed, -180, 180) : -180.0f,
                             .elevation_deg = (float)random_between(seed, -90, 90),
                             .distance_m = (float)random_between(seed, 0.01, 50),
                             .trim_db = i % 2 ? (float)random_between(seed, -60, 12) : 0.0f,
                             .delay_ms = i % 3 ? 0.0f : (float)(i % 7) * 1.3f,
                             .channel = n_speakers - i,
                             .is_lfe = i % 5 == 4,
                             .is_muted = i % 3 == 2,
                             .is_solo = i % 4 == 3,
                             .is_inverted = i % 7 == 1};
    usat_copy_line(speaker->label, sizeof speaker->label, i % 2 ? "B\xC3\xBChne \"1\", \\" : "");
  }
}

void random_settings(uint64_t* seed, uint32_t n_channels, bool is_linear, UsatSettings* settings) {
  usat_settings_init(settings);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    const double low = parameter->type == USAT_TYPE_SWITCH ? -1.0 : parameter->minimum;
    if (parameter->stage != USAT_STAGE_HOST) {
      settings->values[id] =
          usat_parameter_clamp(id, (float)random_between(seed, low, parameter->maximum));
    }
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatCustomFormat* const custom = &settings->custom[side];
    settings->values[usat_format_parameter(side)] = USAT_FORMAT_CUSTOM;
    usat_copy_line(custom->layout.name, sizeof custom->layout.name, "A \"room\" {1},");
    if (is_linear) {
      random_matrix(seed, 12, 2, -90.0, &custom->linear.directions);
      random_matrix(seed, 12, n_channels, -90.0, &custom->linear.gains);
    } else {
      random_layout(seed, n_channels, &custom->layout);
    }
  }
  random_matrix(seed, 7, 3, 0.0, &settings->direction_weights);
}

void random_solution(uint64_t* seed, uint32_t n_channels, UsatSolution* solution) {
  *solution = (UsatSolution){.cost = (float)random_between(seed, 0, 1),
                             .solve_ms = (float)random_between(seed, 0, 100),
                             .is_exact = n_channels % 3 == 0};
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    solution->coefficients[term] = (float)random_between(seed, 0, 1e4);
  }
  random_matrix(seed, n_channels, n_channels, -90.0, &solution->optimised);
  random_matrix(seed, n_channels, n_channels, -90.0, &solution->reference);
  if (n_channels % 2) {
    random_matrix(seed, n_channels, n_channels, -90.0, &solution->low_band);
  }
}

void assert_same_settings(const UsatSettings* a, const UsatSettings* b) {
  assert_memory_equal(a->values, b->values, sizeof a->values);
  assert_true(usat_settings_same_custom(a, b));
}
