// SPDX-License-Identifier: ISC

#include "tests/solve/plain_cost.h"
#include "tests/solve/trial.h"

/** Partly symmetric, so that the symmetry terms have something to compare and something to mend. */
#define LOPSIDED "30,0 -30,0 0,0 110,0 -110,0 70,40 170,25"

/** The plain value of each term of a second-order decoder, round the upper half of the sphere. */
static void measure_terms(Trial* trial, double terms[USAT_N_TERMS]) {
  const UsatMatrix* const matrix = &trial->solution.optimised;
  const UsatLayout* const layout = &trial->settings.custom[USAT_OUTPUT].layout;
  PlainProblem problem = {.n_directions = 72,
                          .n_inputs = 9,
                          .n_outputs = matrix->n_rows,
                          .n_speakers = matrix->n_rows,
                          .max_boost_db = trial->settings.values[USAT_MAX_BOOST]};
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, 2);
  for (uint32_t l = 0; l < problem.n_directions; ++l) {
    const uint32_t ring = l / 24;
    float gains[9];
    problem.directions[l] = usat_direction(15.0 * l + 7.5, 10 + 25.0 * ring);
    problem.weights[l] = problem.directions[l].z < 0.8 ? 1 : 0.5;
    usat_harmonics_at(&harmonics, problem.directions[l], gains);
    for (uint32_t m = 0; m < 9; ++m) {
      problem.encoding[l][m] = gains[m];
    }
  }
  for (uint32_t p = 0; p < matrix->n_rows; ++p) {
    problem.speakers[p] = usat_speaker_direction(&layout->speakers[p]);
    for (uint32_t m = 0; m < 9; ++m) {
      problem.matrix[p][m] = usat_matrix_row(matrix, p)[m];
    }
  }
  plain_terms(&problem, terms);
}

static void each_coefficient_lowers_its_own_term(void** state) {
  (void)state;
  for (uint32_t i = 0; i < 2 * USAT_N_TERMS; ++i) {
    const UsatTerm term = i % USAT_N_TERMS;
    const UsatParameterId id = usat_term_parameter(term);
    Trial* const trial = trial_solved(
        "ambix2", LOPSIDED, i < USAT_N_TERMS ? "max_boost=-12" : "max_boost=-12 auto_tune=off");
    double before[USAT_N_TERMS];
    double after[USAT_N_TERMS];
    measure_terms(trial, before);
    trial->settings.values[id] = usat_parameter(id)->maximum / 10;
    trial_solve(trial);
    measure_terms(trial, after);
    if (!(after[term] < 0.9 * before[term])) {
      fail_with("%s went from %g to %g", usat_parameter(id)->symbol, before[term], after[term]);
    }
    trial_free(trial);
  }
}

static void any_coefficients_give_a_bounded_matrix(void** state) {
  (void)state;
  static const char* const pairs[][2] = {{"ambix2", LOPSIDED},
                                         {"7.1.4", "stereo"},
                                         {"5.1", "ambix2"},
                                         {"ambix1", "mono"},
                                         {"objects72", "lcr"}};
  uint64_t seed = 3;
  // All zero, then each term alone at its maximum, then random mixtures.
  for (uint32_t round = 0; round < 1 + USAT_N_TERMS + 10; ++round) {
    for (size_t p = 0; p < USAT_COUNT(pairs); ++p) {
      Trial* const trial = trial_new(pairs[p][0], pairs[p][1]);
      trial->settings.values[USAT_AUTO_TUNE] = (float)((round + p) % 2);
      for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
        const UsatParameterId id = usat_term_parameter(term);
        const double share =
            round > USAT_N_TERMS ? pow(10, random_between(&seed, -9, 0)) : round == term + 1;
        trial->settings.values[id] = (float)(share * usat_parameter(id)->maximum);
      }
      const UsatMatrix* const matrix = trial_solve(trial);
      for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
        assert_between(matrix->values[i], -8, 8);
      }
      double lowest_db = 0;
      double highest_db = 0;
      trial_level_range(trial, &lowest_db, &highest_db);
      assert_between(highest_db, 0, 20);
      trial_free(trial);
    }
  }
}

/** The mean angular error and width along a circle of latitude, between two azimuths. */
static double fault_deg(Trial* trial, int first_deg, int last_deg, double elevation_deg) {
  UsatAnalysis* const analysis = trial_analysis(trial, &trial->solution.optimised);
  double sum = 0;
  for (int azimuth_deg = first_deg; azimuth_deg <= last_deg; ++azimuth_deg) {
    const UsatQuality quality =
        usat_analysis_quality(analysis, usat_direction(azimuth_deg, elevation_deg));
    sum += quality.error_deg + quality.width_deg;
  }
  return sum / (last_deg - first_deg + 1);
}

static void focus_favours_its_own_directions(void** state) {
  (void)state;
  static const struct {
    const char* from;
    const char* focus;
    int first_deg;
    int last_deg;
    double elevation_deg;
  } cases[] = {
      {"ambix1", "front_focus=1", -45, 45, 0},
      {"ambix1", "front_focus=-1", 135, 225, 20},
      {"ambix1", "horizon_focus=1", 0, 359, 0},
      {"ambix1", "horizon_focus=-1", 0, 359, 65},
      {"30,0 -30,0 50,0 -50,0 110,0 -110,0", "channel_focus=1", 110, 110, 0},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Trial* const trial = trial_solved(cases[i].from, "7.1.4", "");
    const double before =
        fault_deg(trial, cases[i].first_deg, cases[i].last_deg, cases[i].elevation_deg);
    trial_set(trial, cases[i].focus);
    trial_solve(trial);
    const double after =
        fault_deg(trial, cases[i].first_deg, cases[i].last_deg, cases[i].elevation_deg);
    if (!(after < before - 0.5)) {
      fail_with("%s took the fault from %g to %g", cases[i].focus, before, after);
    }
    trial_free(trial);
  }
}

static void listed_weights_may_favour_one_side(void** state) {
  (void)state;
  Trial* const trial = trial_solved("ambix1", "5.0", "");
  const double before = fault_deg(trial, 60, 120, 0);
  const UsatMatrix weights = {2, 3, (float[]){90, 0, 1, -90, 0, 0}};
  assert_int_equal(usat_matrix_copy(&trial->settings.direction_weights, &weights, NULL), USAT_OK);
  trial_solve(trial);
  assert_between(fault_deg(trial, 60, 120, 0), 0, before - 1);
  assert_between(fault_deg(trial, -120, -60, 0), before + 1, 180);
  trial_free(trial);
}

static void with_auto_tune_each_matched_channel_is_kept_unless_that_is_off(void** state) {
  (void)state;
  Trial* const all = trial_solved("5.0.4", "7.0", "keep_matched=all");
  Trial* const channels = trial_solved("5.0.4", "7.0", "keep_matched=channels");
  assert_true(trial_gain(all, 4, 4) == 1);
  assert_true(usat_matrix_equals(&all->solution.optimised, &channels->solution.optimised));
  trial_set(all, "keep_matched=off");
  trial_solve(all);
  assert_between(trial_gain(all, 4, 4), 0.5, 0.9); // Ls is panned between the side and the rear
  assert_between(trial_gain(all, 4, 6), 0.5, 0.9);
  trial_free(channels);
  trial_free(all);
}

static void without_auto_tune_keep_matched_has_three_modes(void** state) {
  (void)state;
  Trial* const trial = trial_solved("5.0", "5.0", "auto_tune=off keep_matched=off");
  assert_false(trial->solution.is_exact);
  assert_near(trial_gain(trial, 4, 4), 1, 0.1);
  assert_true(trial_gain(trial, 4, 4) != 1);

  trial_set(trial, "in_format=7.0 keep_matched=all");
  trial_solve(trial);
  assert_true(trial_gain(trial, 1, 1) != 1);

  trial_set(trial, "keep_matched=channels");
  trial_solve(trial);
  for (uint32_t i = 0; i < 3 * 5; ++i) {
    assert_true(trial_gain(trial, i / 5 + 1, i % 5 + 1) == (i / 5 == i % 5));
  }
  assert_true(largest_difference(&trial->solution.optimised, &trial->solution.reference) > 0.01);
  trial_free(trial);
}

static void auto_tune_reports_its_factors_and_scales_the_users(void** state) {
  (void)state;
  Trial* const trial = trial_solved("7.1.4", "5.1", "auto_tune=off");
  const float* const in_effect = trial->solution.coefficients;
  assert_near(in_effect[USAT_TERM_ENERGY], 5, 1e-4);
  trial_set(trial, "auto_tune=on energy=20");
  trial_solve(trial);
  assert_near(in_effect[USAT_TERM_ENERGY], 20 * 3.5, 1e-3);
  trial_free(trial);
}

static void auto_tune_evens_the_bass_of_a_decoder(void** state) {
  (void)state;
  Trial* const trial = trial_solved("ambix5", "5.0", "auto_tune=off");
  const float* const in_effect = trial->solution.coefficients;
  assert_true(in_effect[USAT_TERM_EVEN_BASS] == 0);
  const UsatMatrix* const matrix = &trial->solution.optimised;
  const double uneven_db = usat_analysis_figures(trial_analysis(trial, matrix)).bass_spread_db;
  trial_set(trial, "auto_tune=on");
  trial_solve(trial);
  assert_true(in_effect[USAT_TERM_EVEN_BASS] > 0);
  assert_between(usat_analysis_figures(trial_analysis(trial, matrix)).bass_spread_db, 0,
                 uneven_db / 2);
  trial_free(trial);
}

static void the_reference_plays_at_the_same_level(void** state) {
  (void)state;
  static const char* const pairs[][2] = {
      {"ambix3", "7.1.4"}, {"7.1.4", "stereo"}, {"5.0", "ambix3"}};
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    Trial* const trial = trial_solved(pairs[i][0], pairs[i][1], "");
    const UsatMatrix* const heard = &trial->solution.reference;
    const double ours_db =
        usat_analysis_figures(trial_analysis(trial, &trial->solution.optimised)).level_median_db;
    assert_near(usat_analysis_figures(trial_analysis(trial, heard)).level_median_db, ours_db, 0.6);
    trial_free(trial);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_coefficient_lowers_its_own_term),
      cmocka_unit_test(any_coefficients_give_a_bounded_matrix),
      cmocka_unit_test(focus_favours_its_own_directions),
      cmocka_unit_test(listed_weights_may_favour_one_side),
      cmocka_unit_test(with_auto_tune_each_matched_channel_is_kept_unless_that_is_off),
      cmocka_unit_test(without_auto_tune_keep_matched_has_three_modes),
      cmocka_unit_test(auto_tune_evens_the_bass_of_a_decoder),
      cmocka_unit_test(auto_tune_reports_its_factors_and_scales_the_users),
      cmocka_unit_test(the_reference_plays_at_the_same_level),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
