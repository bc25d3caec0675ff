// SPDX-License-Identifier: ISC

// The results beside the classic methods' and the paper's.

#include "core/base/text.h"
#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "tests/solve/trial.h"

static UsatFigures figures_of(Trial* trial, const UsatMatrix* matrix) {
  return usat_analysis_figures(trial_analysis(trial, matrix));
}

static void allrad_agrees_with_an_independent_model(void** state) {
  (void)state;
  Trial* const trial = trial_solved("ambix5", "7.1.4", "");
  const UsatFigures allrad = figures_of(trial, &trial->solution.reference);
  assert_near(allrad.level_spread_db, 2.09, 0.05);
  assert_near(allrad.width_median_deg, 23.44, 0.2);
  assert_near(allrad.error_median_deg, 6.91, 0.2);
  assert_near(allrad.error_p95_deg, 16.62, 0.4);
  assert_between(figures_of(trial, &trial->solution.optimised).level_spread_db, 0,
                 allrad.level_spread_db / 5);
  trial_free(trial);
}

static void a_flat_bed_is_fitted_and_judged_all_round_its_rim(void** state) {
  (void)state;
  static const char* const beds[] = {"7.1", "30,6 -30,6 0,6 90,6 -90,6 135,6 -135,6",
                                     "30,1 -30,-1 0,0 90,2 -90,1 135,-2 -135,0"};
  for (size_t i = 0; i < USAT_COUNT(beds); ++i) {
    Trial* const trial = trial_solved(beds[i], "stereo", "");
    const UsatFigures figures = figures_of(trial, &trial->solution.optimised);
    assert_near(figures.level_median_db, 0, 0.7);
    assert_near(figures.error_median_deg, 62, 5); // From the side to the nearer speaker
    assert_between(figures.error_p95_deg, 140, 180);
    trial_free(trial);
  }
}

static void no_order_gives_up_its_even_level_to_win_a_trifle(void** state) {
  (void)state;
  static const char* const orders[] = {"ambix1", "ambix2", "ambix3", "ambix4", "ambix7"};
  for (size_t i = 0; i < USAT_COUNT(orders); ++i) {
    Trial* const trial = trial_solved(orders[i], "7.1.4", "");
    const double allrad_db = figures_of(trial, &trial->solution.reference).level_spread_db;
    assert_between(figures_of(trial, &trial->solution.optimised).level_spread_db, 0, allrad_db / 2);
    trial_free(trial);
  }
}

static void a_height_channel_folds_down_to_its_own_side(void** state) {
  (void)state;
  for (int keeps_channels = 0; keeps_channels < 2; ++keeps_channels) {
    Trial* const trial =
        trial_solved("7.1.4", "5.1", keeps_channels ? "keep_matched=channels" : "");
    assert_between(trial_gain(trial, 9, 1), 0.7, 1); // From the left front height
    assert_near(trial_gain(trial, 9, 2), 0, 0.1);
    trial_free(trial);
  }
}

/** Counts the orders, of 1, 3 and 5, at which all four figures are no worse than AllRAD's. */
static unsigned count_wins(const char* layout) {
  static const char* const orders[] = {"ambix1", "ambix3", "ambix5"};
  unsigned n_wins = 0;
  for (size_t i = 0; i < USAT_COUNT(orders); ++i) {
    Trial* const trial = trial_solved(orders[i], layout, "");
    const UsatFigures ours = figures_of(trial, &trial->solution.optimised);
    const UsatFigures allrad = figures_of(trial, &trial->solution.reference);
    n_wins += ours.level_spread_db <= allrad.level_spread_db + 0.1 &&
              ours.width_median_deg <= allrad.width_median_deg + 0.2 &&
              ours.error_median_deg <= allrad.error_median_deg + 0.2 &&
              ours.error_p95_deg <= allrad.error_p95_deg + 0.2;
    trial_free(trial);
  }
  return n_wins;
}

static void standard_layouts_beat_allrad(void** state) {
  (void)state;
  for (uint32_t number = 1; number < USAT_N_FORMATS; ++number) {
    UsatFormat format;
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    if (format.kind == USAT_KIND_SPEAKERS && count_wins(format.name) < 3) {
      fail_with("AllRAD is better on some figure for %s", format.name);
    }
  }
}

static void irregular_rooms_beat_allrad(void** state) {
  (void)state;
  enum { N_ROOMS = 40 };
  uint64_t seed = 5;
  unsigned n_wins = 0;
  for (int room = 0; room < N_ROOMS; ++room) {
    // One to four rings, each speaker somewhat out of place.
    static const double rings[][3] = {{0, 5, 14}, {35, 3, 9}, {70, 1, 4}, {-25, 2, 6}};
    UsatText layout = {0};
    for (int ring = 0; ring <= room % 4; ++ring) {
      const int n = (int)random_between(&seed, rings[ring][1], rings[ring][2]);
      for (int i = 0; i < n; ++i) {
        const double azimuth_deg = 360 * (i + random_between(&seed, -0.3, 0.3)) / n;
        usat_text_printf(&layout, "%f,%f ", azimuth_deg,
                         rings[ring][0] + random_between(&seed, -4, 4));
      }
    }
    n_wins += count_wins(layout.bytes);
    usat_text_clear(&layout);
  }
  assert_between(n_wins, 0.95 * 3 * N_ROOMS, 3 * N_ROOMS);
}

static Trial* solve_preset(const char* name) {
  Trial* const trial = trial_new("mono", "mono");
  const char* const json = usat_factory_preset_named(name)->json;
  UsatError error;
  assert_ok(usat_settings_read(json, strlen(json), &trial->settings, &error), error);
  trial_solve(trial);
  return trial;
}

static void the_papers_examples_come_out_as_well_as_there(void** state) {
  (void)state;
  static const struct {
    const char* name;
    double max_width_deg;
    double max_error_deg;
  } examples[] = {{"paper-1", 22, 5.4}, {"paper-2", 14, 3}, {"paper-3", 33.5, 26}};
  for (size_t i = 0; i < USAT_COUNT(examples); ++i) {
    Trial* const trial = solve_preset(examples[i].name);
    const UsatFigures figures = figures_of(trial, &trial->solution.optimised);
    assert_near(figures.level_median_db, 0, 0.5);
    assert_between(figures.width_median_deg, 0, examples[i].max_width_deg);
    assert_between(figures.error_median_deg, 0, examples[i].max_error_deg);
    trial_free(trial);
  }
  Trial* const objects = solve_preset("paper-4");
  assert_near(objects->solution.cost, 0.11954, 0.002 * 0.11954);
  trial_free(objects);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(allrad_agrees_with_an_independent_model),
      cmocka_unit_test(a_flat_bed_is_fitted_and_judged_all_round_its_rim),
      cmocka_unit_test(no_order_gives_up_its_even_level_to_win_a_trifle),
      cmocka_unit_test(a_height_channel_folds_down_to_its_own_side),
      cmocka_unit_test(standard_layouts_beat_allrad),
      cmocka_unit_test(irregular_rooms_beat_allrad),
      cmocka_unit_test(the_papers_examples_come_out_as_well_as_there),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
