// SPDX-License-Identifier: ISC

#include "core/base/grid.h"
#include "core/format/standard.h"
#include "tests/solve/trial.h"

static void equal_settings_give_an_equal_matrix_whatever_came_before(void** state) {
  (void)state;
  static const char* const changes[] = {"",
                                        "energy=9",
                                        "front_focus=0.5",
                                        "front_focus=-0.5",
                                        "dual_band=on",
                                        "energy=5 front_focus=0",
                                        "auto_tune=off",
                                        "in_format=5.1",
                                        "lfe_to_mains=1",
                                        "in_format=object",
                                        "energy=7",
                                        "in_format=ambix2"};
  UsatSolver* const solver = usat_solver_new();
  Trial* const fresh = trial_new("ambix2", "quad");
  for (size_t i = 0; i < USAT_COUNT(changes); ++i) {
    trial_set(fresh, changes[i]);
    UsatSolution solution;
    UsatError error;
    assert_ok(usat_solver_run(solver, &fresh->settings, NULL, &solution, &error), error);
    assert_true(usat_matrix_equals(&solution.optimised, trial_solve(fresh)));
    assert_true(usat_matrix_equals(&solution.low_band, &fresh->solution.low_band));
    usat_solution_clear(&solution);
  }
  trial_free(fresh);
  usat_solver_free(solver);
}

static void every_kernel_finds_the_same_optimum(void** state) {
  (void)state;
  Trial* const best = trial_solved("ambix3", "7.1.4", "auto_tune=off");
  for (UsatSimdLevel level = USAT_SIMD_PLAIN; level < usat_simd_level(); ++level) {
    UsatSolver* const solver = usat_solver_new_at(level);
    UsatSolution solution;
    UsatError error;
    assert_ok(usat_solver_run(solver, &best->settings, NULL, &solution, &error), error);
    assert_near(solution.cost / best->solution.cost, 1, 2e-3);
    assert_between(largest_difference(&solution.optimised, &best->solution.optimised), 0, 0.02);
    usat_solution_clear(&solution);
    usat_solver_free(solver);
  }
  trial_free(best);
}

static void a_cancelled_solve_leaves_the_solver_usable(void** state) {
  (void)state;
  Trial* const trial = trial_solved("ambix3", "5.1", "");
  UsatSolver* const solver = usat_solver_new();
  const atomic_bool cancel = true;
  UsatSolution solution;
  assert_int_equal(usat_solver_run(solver, &trial->settings, &cancel, &solution, NULL),
                   USAT_ERROR_CANCELLED);
  assert_null(solution.optimised.values);
  assert_int_equal(usat_solver_run(solver, &trial->settings, NULL, &solution, NULL), USAT_OK);
  assert_true(usat_matrix_equals(&solution.optimised, &trial->solution.optimised));
  usat_solution_clear(&solution);
  usat_solver_free(solver);
  trial_free(trial);
}

static void lfe_goes_to_lfe_or_is_dropped_or_joins_the_mains(void** state) {
  (void)state;
  Trial* trial = trial_solved("22.2", "5.1", "lfe_to_mains=1");
  for (uint32_t output = 1; output <= 6; ++output) {
    assert_true(trial_gain(trial, 4, output) == (output == 4));
    assert_true(trial_gain(trial, 10, output) == (output == 4));
  }
  assert_true(trial_gain(trial, 1, 4) == 0);
  trial_free(trial);

  trial = trial_solved("5.1", "stereo", "");
  assert_true(trial_gain(trial, 4, 1) == 0 && trial_gain(trial, 4, 2) == 0);
  const float left = trial_gain(trial, 1, 1);
  trial_set(trial, "lfe_to_mains=2");
  trial_solve(trial);
  assert_true(trial_gain(trial, 4, 1) == 1 && trial_gain(trial, 4, 2) == 1);
  assert_true(trial_gain(trial, 1, 1) == left);
  trial_set(trial, "out_format=fuma1");
  trial_solve(trial);
  assert_near(trial_gain(trial, 4, 1), sqrt(2), 1e-6);
  assert_true(trial_gain(trial, 4, 2) == 0);
  trial_free(trial);
}

static void speakers_may_sit_on_any_channel(void** state) {
  (void)state;
  Trial* const tidy = trial_solved("ambix1", "30,0 -40,10 170,0", "");
  Trial* const strewn = trial_new("ambix1", "30,0 -40,10 170,0");
  static const uint32_t channels[] = {256, 2, 17};
  for (uint32_t i = 0; i < 3; ++i) {
    strewn->settings.custom[USAT_OUTPUT].layout.speakers[i].channel = channels[i];
  }
  assert_int_equal(trial_solve(strewn)->n_rows, 256);
  for (uint32_t i = 0; i < 12; ++i) {
    assert_true(trial_gain(strewn, i % 4 + 1, channels[i / 4]) ==
                trial_gain(tidy, i % 4 + 1, i / 4 + 1));
    assert_true(trial_gain(strewn, i % 4 + 1, 1) == 0);
  }
  trial_free(strewn);
  trial_free(tidy);
}

/** Makes a side a linear format with cardioids towards the corners of a tetrahedron. */
static void use_tetrahedron(Trial* trial, UsatSide side) {
  enum { N_DIRECTIONS = 60 };
  static const UsatVector capsules[] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
  UsatLinearFormat* const linear = &trial->settings.custom[side].linear;
  assert_int_equal(usat_matrix_init(&linear->directions, N_DIRECTIONS, 2, NULL), USAT_OK);
  assert_int_equal(usat_matrix_init(&linear->gains, N_DIRECTIONS, 4, NULL), USAT_OK);
  UsatVector directions[N_DIRECTIONS];
  usat_fibonacci_sphere(directions, N_DIRECTIONS);
  for (uint32_t l = 0; l < N_DIRECTIONS; ++l) {
    usat_matrix_row(&linear->directions, l)[0] = (float)usat_azimuth_deg(directions[l]);
    usat_matrix_row(&linear->directions, l)[1] = (float)usat_elevation_deg(directions[l]);
    for (uint32_t c = 0; c < 4; ++c) {
      usat_matrix_row(&linear->gains, l)[c] =
          (float)(0.5 + 0.5 * usat_dot(usat_unit(capsules[c]), directions[l]));
    }
  }
  trial->settings.values[usat_format_parameter(side)] = USAT_FORMAT_CUSTOM;
}

static void a_linear_input_is_converted_or_decoded(void** state) {
  (void)state;
  Trial* const trial = trial_new("mono", "ambix1");
  use_tetrahedron(trial, USAT_INPUT);
  trial_solve(trial);
  assert_true(trial->solution.is_exact);
  assert_near(trial_gain(trial, 2, 1), 0.5, 1e-3);
  assert_near(trial_gain(trial, 2, 2), -sqrt(0.75), 1e-3);

  trial_set(trial, "out_format=7.1.4");
  const UsatFigures ours = usat_analysis_figures(trial_analysis(trial, trial_solve(trial)));
  const UsatFigures classic =
      usat_analysis_figures(trial_analysis(trial, &trial->solution.reference));
  assert_between(ours.level_spread_db, 0, classic.level_spread_db / 3);
  assert_between(ours.width_median_deg, 0, classic.width_median_deg);
  trial_free(trial);
}

static void a_linear_output_is_fed_through_its_own_decoding(void** state) {
  (void)state;
  Trial* const trial = trial_new("ambix1", "mono");
  use_tetrahedron(trial, USAT_OUTPUT);
  const UsatFigures figures = usat_analysis_figures(trial_analysis(trial, trial_solve(trial)));
  assert_near(figures.level_median_db, 0, 0.1);
  assert_between(figures.error_p95_deg, 0, 1);
  assert_near(figures.width_median_deg, 41.05, 0.3); // The longest first-order energy vector
  trial_free(trial);
}

static void a_moving_object_keeps_its_level_and_finds_each_speaker(void** state) {
  (void)state;
  static const char* const layouts[] = {"stereo", "quad", "7.1.4", "10,0 -45,0 180,0 0,80"};
  for (size_t i = 0; i < USAT_COUNT(layouts); ++i) {
    Trial* const trial = trial_solved("object", layouts[i], "");
    double lowest_db = 0;
    double highest_db = 0;
    trial_level_range(trial, &lowest_db, &highest_db);
    assert_between(lowest_db, i ? -1 : -4, 0); // Behind stereo, it folds as a surround does
    assert_between(highest_db, 0, 0.2);
    const UsatLayout* const layout = &trial_format(trial, USAT_OUTPUT)->layout;
    for (uint32_t s = 0; s < layout->n_speakers; ++s) {
      const UsatSpeaker* const speaker = &layout->speakers[s];
      const UsatGridCell cell = usat_grid_cell(speaker->azimuth_deg, speaker->elevation_deg);
      assert_near(usat_grid_value(&cell, usat_matrix_row(&trial->solution.optimised, s)),
                  !speaker->is_lfe, 0.01);
    }
    trial_free(trial);
  }
}

static void a_moving_object_is_truer_than_vbap_overhead_too(void** state) {
  (void)state;
  Trial* const trial = trial_solved("object", "7.1.4", "");
  const UsatFigures ours = usat_analysis_figures(trial_analysis(trial, &trial->solution.optimised));
  const UsatFigures vbap = usat_analysis_figures(trial_analysis(trial, &trial->solution.reference));
  assert_between(ours.error_median_deg, 0, 0.6 * vbap.error_median_deg);
  assert_between(ours.error_p95_deg, 0, vbap.error_p95_deg);
  trial_free(trial);
}

static void a_moving_object_is_encoded_exactly(void** state) {
  (void)state;
  Trial* const trial = trial_solved("object", "ambix1", "azimuth=-140 elevation=-25");
  UsatMatrix gains;
  assert_int_equal(usat_channel_matrix(&gains, &trial->solution.optimised, &trial->settings, NULL),
                   USAT_OK);
  const UsatVector source = usat_direction(-140, -25);
  const UsatMatrix expected = {4, 1,
                               (float[]){1, (float)source.y, (float)source.z, (float)source.x}};
  assert_between(largest_difference(&gains, &expected), 0, 1e-6);
  usat_matrix_clear(&gains);
  trial_free(trial);
}

static void mixed_order_is_solved_for_the_components_that_it_has(void** state) {
  (void)state;
  // Third order round the horizon, with first order in height; and then with no height at all.
  static const uint32_t absent[] = {5, 6, 7, 10, 11, 12, 13, 14, 2};
  Trial* const full = trial_solved("ambix3", "7.1.4", "");
  Trial* const trial = trial_new("ambix3", "7.1.4");
  for (size_t n_absent = 8; n_absent <= 9; ++n_absent) {
    for (size_t i = 0; i < n_absent; ++i) {
      usat_component_set_add(&trial->settings.absent_components, absent[i]);
    }
    const UsatFigures ours = usat_analysis_figures(trial_analysis(trial, trial_solve(trial)));
    const UsatFigures blind =
        usat_analysis_figures(trial_analysis(trial, &full->solution.optimised));
    assert_near(ours.level_median_db, 0, 0.3);
    assert_between(ours.level_spread_db, 0, 0.7 * blind.level_spread_db);
    for (size_t i = 0; i < 12 * n_absent; ++i) {
      assert_true(usat_matrix_row(&trial->solution.optimised, i % 12)[absent[i / 12]] == 0);
      assert_true(usat_matrix_row(&trial->solution.reference, i % 12)[absent[i / 12]] == 0);
    }
  }
  assert_string_equal(usat_analysis_region_name(trial->analysis), "the horizon");
  trial_set(trial, "out_format=ambix3");
  trial_solve(trial);
  assert_true(trial_gain(trial, 5, 5) == 1 && trial_gain(trial, 6, 6) == 0);
  trial_free(trial);
  trial_free(full);
}

static void binaural_output_gets_filters_but_no_analysis(void** state) {
  (void)state;
  Trial* const trial = trial_solved("5.1", "binaural", "");
  assert_int_equal(trial->solution.filters.optimised.n_rows, 2 * 6);
  assert_true(trial_gain(trial, 5, 1) > 1.5 * trial_gain(trial, 5, 2));
  UsatError error;
  assert_int_equal(usat_analysis_new(&trial->settings, &trial->analysis, &error),
                   USAT_ERROR_UNSUPPORTED);
  assert_contains(error.message, "no speakers");
  trial_set(trial, "out_format=quad headphones=on");
  trial_solve(trial);
  assert_int_equal(trial->solution.filters.optimised.n_rows, 2 * 4);
  trial_free(trial);
}

static void the_low_band_has_unit_pressure_and_velocity(void** state) {
  (void)state;
  Trial* const trial = trial_solved("ambix3", "5.0", "dual_band=on");
  UsatAnalysis* const analysis = trial_analysis(trial, &trial->solution.low_band);
  const UsatLayout* const layout = &trial_format(trial, USAT_OUTPUT)->layout;
  for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 20) {
    float gains[5];
    usat_analysis_gains(analysis, usat_direction(azimuth_deg, 0), gains);
    double pressure = 0;
    UsatVector miss = usat_direction(azimuth_deg, 0);
    for (uint32_t p = 0; p < 5; ++p) {
      pressure += gains[p];
      miss = usat_plus_scaled(miss, usat_speaker_direction(&layout->speakers[p]), -gains[p]);
    }
    assert_near(pressure, 1, 0.02);
    assert_between(usat_length(miss), 0, 0.03);
  }
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(equal_settings_give_an_equal_matrix_whatever_came_before),
      cmocka_unit_test(every_kernel_finds_the_same_optimum),
      cmocka_unit_test(a_cancelled_solve_leaves_the_solver_usable),
      cmocka_unit_test(lfe_goes_to_lfe_or_is_dropped_or_joins_the_mains),
      cmocka_unit_test(speakers_may_sit_on_any_channel),
      cmocka_unit_test(a_linear_input_is_converted_or_decoded),
      cmocka_unit_test(a_linear_output_is_fed_through_its_own_decoding),
      cmocka_unit_test(a_moving_object_keeps_its_level_and_finds_each_speaker),
      cmocka_unit_test(a_moving_object_is_truer_than_vbap_overhead_too),
      cmocka_unit_test(a_moving_object_is_encoded_exactly),
      cmocka_unit_test(mixed_order_is_solved_for_the_components_that_it_has),
      cmocka_unit_test(binaural_output_gets_filters_but_no_analysis),
      cmocka_unit_test(the_low_band_has_unit_pressure_and_velocity),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
