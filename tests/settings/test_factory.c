// SPDX-License-Identifier: ISC

#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "core/solve/analysis.h"
#include "core/solve/solver.h"
#include "tests/support/check.h"

typedef struct {
  UsatFigures figures;
  double antiphase; ///< The largest share of a source's energy that is played with a negative gain
} Character;

static UsatGiven load(const char* name, UsatSettings* settings) {
  const UsatFactoryPreset* const preset = usat_factory_preset_named(name);
  if (!preset) {
    fail_with("there is no preset %s", name);
  }
  UsatError error;
  UsatGiven given;
  usat_settings_init(settings);
  assert_ok(usat_settings_read(preset->json, strlen(preset->json), settings, &given, &error),
            error);
  return given;
}

static double antiphase(UsatAnalysis* analysis, uint32_t n_outputs) {
  double worst = 0.0;
  for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 5) {
    float gains[USAT_MAX_CHANNELS];
    usat_analysis_gains(analysis, usat_direction(azimuth_deg, 0), gains);
    double total = 0.0;
    double negative = 0.0;
    for (uint32_t i = 0; i < n_outputs; ++i) {
      total += gains[i] * gains[i];
      negative += gains[i] < 0 ? gains[i] * gains[i] : 0;
    }
    worst = fmax(worst, negative / total);
  }
  return worst;
}

static Character judge(const UsatSettings* settings) {
  UsatError error;
  UsatSolution solution;
  UsatAnalysis* analysis = NULL;
  assert_ok(usat_solve(settings, &solution, &error), error);
  assert_ok(usat_analysis_new(settings, &analysis, &error), error);
  usat_analysis_load(analysis, &solution.optimised);
  const Character character = {usat_analysis_figures(analysis),
                               antiphase(analysis, solution.optimised.n_rows)};
  usat_analysis_free(analysis);
  usat_solution_clear(&solution);
  return character;
}

/** A NULL `name` stands for the defaults. */
static Character character_of(const char* name, const char* from, const char* to) {
  UsatError error;
  UsatSettings settings;
  usat_settings_init(&settings);
  if (name) {
    load(name, &settings);
  }
  assert_ok(usat_settings_set(&settings, "in_format", from, &error), error);
  assert_ok(usat_settings_set(&settings, "out_format", to, &error), error);
  // Auto-tune's bounds leave a standard bed no freedom, so its character shows in the free search.
  if (!strstr(from, "ambix")) {
    settings.values[USAT_AUTO_TUNE] = 0;
  }
  return judge(&settings);
}

/** Binaural output has no speakers to judge. The tests of its filters have its level. */
static void assert_has_binaural_filters(const UsatSettings* settings) {
  UsatError error;
  UsatSolution solution;
  UsatFormat input;
  assert_ok(usat_solve(settings, &solution, &error), error);
  assert_ok(usat_settings_format(settings, USAT_INPUT, &input, &error), error);
  assert_true(usat_binaural_filters_suit(&solution.filters, &input, NULL));
  usat_solution_clear(&solution);
}

static void every_preset_solves_at_unity_level(void** state) {
  (void)state;
  size_t n_presets = 0;
  for (; usat_factory_preset(n_presets); ++n_presets) {
    const UsatFactoryPreset* const preset = usat_factory_preset(n_presets);
    UsatSettings settings;
    const UsatGiven given = load(preset->name, &settings);
    assert_int_equal(given.has[USAT_IN_FORMAT], given.has[USAT_OUT_FORMAT]);
    assert_contains(preset->label, ": ");
    if (settings.values[USAT_OUT_FORMAT] == USAT_FORMAT_BINAURAL) {
      assert_has_binaural_filters(&settings);
    } else {
      assert_near(judge(&settings).figures.level_median_db, 0, 1.5);
    }
    usat_settings_clear(&settings);
  }
  assert_true(n_presets >= 20);
  assert_null(usat_factory_preset_named("paper"));
}

static void each_character_is_what_its_name_says(void** state) {
  (void)state;
  static const char* const pairs[][2] = {
      {"ambix1", "5.1"}, {"ambix3", "7.1.4"}, {"ambix5", "22.2"}, {"7.1", "quad"}};
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    const Character plain = character_of(NULL, pairs[i][0], pairs[i][1]);
    const Character smooth = character_of("smooth", pairs[i][0], pairs[i][1]);
    const Character point = character_of("point-like", pairs[i][0], pairs[i][1]);
    const Character in_phase = character_of("in-phase", pairs[i][0], pairs[i][1]);
    assert_between(smooth.figures.level_spread_db, 0, plain.figures.level_spread_db);
    assert_between(smooth.figures.error_median_deg, 0, plain.figures.error_median_deg);
    assert_between(smooth.figures.width_median_deg, plain.figures.width_median_deg, 90);
    assert_between(point.figures.width_median_deg, 0, plain.figures.width_median_deg - 1);
    assert_between(in_phase.antiphase, 0, fmax(plain.antiphase / 5, 1e-4));
  }
}

static void downmixes_keep_a_front_height_on_its_own_side(void** state) {
  (void)state;
  enum { LEFT, RIGHT, LEFT_TOP_FRONT = 8 };
  static const char* const names[] = {"7.1.4-to-7.1", "7.1.4-to-5.1", "7.1.4-to-stereo"};
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    UsatError error;
    UsatSettings settings;
    UsatSolution solution;
    load(names[i], &settings);
    assert_ok(usat_solve(&settings, &solution, &error), error);
    assert_between(usat_matrix_row(&solution.optimised, LEFT)[LEFT_TOP_FRONT], 0.7, 1.0);
    assert_near(usat_matrix_row(&solution.optimised, RIGHT)[LEFT_TOP_FRONT], 0, 0.1);
    usat_solution_clear(&solution);
  }
}

/** Ideal cardioids have a textbook matrix: sums and differences of the four capsules. */
static void a_format_gives_the_textbook_matrix(void** state) {
  (void)state;
  static const double signs[4][4] = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};
  UsatError error;
  UsatSettings settings;
  UsatSolution solution;
  load("a-format", &settings);
  assert_ok(usat_solve(&settings, &solution, &error), error);
  for (uint32_t row = 0; row < 4; ++row) {
    for (uint32_t column = 0; column < 4; ++column) {
      assert_near(usat_matrix_row(&solution.optimised, row)[column],
                  signs[row][column] * (row ? sqrt(3.0) / 2 : 0.5), 0.02);
    }
  }
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_preset_solves_at_unity_level),
      cmocka_unit_test(each_character_is_what_its_name_says),
      cmocka_unit_test(downmixes_keep_a_front_height_on_its_own_side),
      cmocka_unit_test(a_format_gives_the_textbook_matrix),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
