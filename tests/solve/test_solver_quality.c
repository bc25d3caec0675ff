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
    assert_between(figures_of(trial, &trial->solution.optimised).level_spread_db, 0,
                   allrad_db / (i ? 3 : 2));
    trial_free(trial);
  }
}

static void first_order_to_stereo_is_wide(void** state) {
  (void)state;
  static const char* const pairs[][2] = {{"ambix1", "stereo"},
                                         {"fuma1", "2.1"},
                                         {"n3d1", "lcr"},
                                         {"ambix1", "45,0 -45,0"},
                                         {"ambix1", "20,0 -33,5"}};
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    Trial* const trial = trial_solved(pairs[i][0], pairs[i][1], "");
    UsatAnalysis* const analysis = trial_analysis(trial, &trial->solution.optimised);
    for (int side = 0; side < 2; ++side) {
      float gains[3];
      usat_analysis_gains(analysis, usat_direction(side ? -90 : 90, 0), gains);
      assert_between(20 * log10f(fabsf(gains[side] / gains[!side])), 16, INFINITY);
    }
    double lowest_db = INFINITY;
    double highest_db = -INFINITY;
    for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 5) {
      const float level_db =
          usat_analysis_quality(analysis, usat_direction(azimuth_deg, 0)).level_db;
      lowest_db = fmin(lowest_db, level_db);
      highest_db = fmax(highest_db, level_db);
    }
    assert_between(highest_db - lowest_db, 0, 2.8);
    trial_free(trial);
  }
}

static void no_speaker_plays_its_own_direction_in_antiphase(void** state) {
  (void)state;
  uint64_t seed = 8;
  for (uint32_t i = 0; i < 36; ++i) {
    const char* const order = i / 6 % 2 ? "ambix3" : "ambix1";
    Trial* const trial = i ? trial_new_room(order, i, &seed) : trial_new(order, "5.0");
    UsatAnalysis* const analysis = trial_analysis(trial, trial_solve(trial));
    const UsatLayout* const layout = &trial_format(trial, USAT_OUTPUT)->layout;
    for (uint32_t p = 0; p < layout->n_speakers; ++p) {
      float gains[USAT_MAX_CHANNELS];
      usat_analysis_gains(analysis, usat_speaker_direction(&layout->speakers[p]), gains);
      assert_between(gains[p], -0.04, 2);
    }
    trial_free(trial);
  }
}

static void the_figures_do_not_leap_as_speakers_rise(void** state) {
  (void)state;
  Trial* const trial = trial_new("ambix3", "135,0 -135,0 30,0 -30,0 0,0 90,0 -90,0");
  UsatSpeaker* const speakers = trial->settings.custom[USAT_OUTPUT].layout.speakers;
  UsatFigures last = {0};
  for (int elevation_deg = 6; elevation_deg <= 30; ++elevation_deg) {
    speakers[0].elevation_deg = speakers[1].elevation_deg = (float)elevation_deg;
    const UsatFigures figures = figures_of(trial, trial_solve(trial));
    if (elevation_deg > 6) {
      assert_near(figures.error_median_deg, last.error_median_deg, 2.5);
      assert_near(figures.error_p95_deg, last.error_p95_deg, 6);
    }
    last = figures;
  }
  trial_free(trial);
}

static void the_judged_region_has_a_name(void** state) {
  (void)state;
  static const char* const cases[][3] = {
      {"ambix3", "7.1", "the horizon"},
      {"ambix3", "0,0 120,0 -120,20", "elevations from 0\xC2\xB0 to 35\xC2\xB0"},
      {"object", "7.1.4", "elevations from 0\xC2\xB0 to 90\xC2\xB0"},
      {"ambix1", "22.2", "elevations from -30\xC2\xB0 to 90\xC2\xB0"},
      {"ambix1", "0,90 0,-90", "the whole sphere"},
      {"7.1.4", "stereo", "all that the input holds"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Trial* const trial = trial_new(cases[i][0], cases[i][1]);
    assert_int_equal(usat_analysis_new(&trial->settings, &trial->analysis, NULL), USAT_OK);
    assert_string_equal(usat_analysis_region_name(trial->analysis), cases[i][2]);
    trial_free(trial);
  }
}

static void a_matrix_from_elsewhere_is_judged_too(void** state) {
  (void)state;
  Trial* const trial = trial_new("ambix1", "90,0 -90,0");
  // Cardioids to the sides sum to one, and are 3 dB down in front.
  float cardioids[] = {0.5f, 0.5f, 0, 0, 0.5f, -0.5f, 0, 0};
  UsatFigures figures = figures_of(trial, &(UsatMatrix){2, 4, cardioids});
  assert_near(figures.level_spread_db, 2.98, 0.02);
  assert_near(figures.bass_spread_db, 0, 1e-3);
  // With one of them alone, the bass follows 1 + sin(azimuth), from -81 to 81 degrees.
  cardioids[4] = cardioids[5] = 0;
  figures = figures_of(trial, &(UsatMatrix){2, 4, cardioids});
  assert_near(figures.bass_spread_db, 44.2, 1.1);
  figures = figures_of(trial, &(UsatMatrix){2, 4, (float[8]){0}});
  assert_true(figures.level_median_db < -100 && isfinite(figures.error_p95_deg) &&
              isfinite(figures.width_median_deg) && figures.bass_spread_db == 0);
  trial_free(trial);
}

/** Counts the orders, of 1, 3 and 5, at which no figure is behind AllRAD's. None is far behind. */
static unsigned count_wins(const char* layout) {
  static const char* const orders[] = {"ambix1", "ambix3", "ambix5"};
  unsigned n_wins = 0;
  for (size_t i = 0; i < USAT_COUNT(orders); ++i) {
    Trial* const trial = trial_solved(orders[i], layout, "");
    const UsatFigures ours = figures_of(trial, &trial->solution.optimised);
    const UsatFigures allrad = figures_of(trial, &trial->solution.reference);
    // First order gives up its even level to be wide in stereo.
    const bool is_stereo = i == 0 && usat_layout_mains(&trial_format(trial, USAT_OUTPUT)->layout,
                                                       (UsatVector[USAT_MAX_CHANNELS]){0}) <= 3;
    const double loss_db = ours.level_spread_db - (is_stereo ? 2.5 : allrad.level_spread_db);
    const double loss_deg = fmaxf(ours.width_median_deg - allrad.width_median_deg,
                                  fmaxf(ours.error_median_deg - allrad.error_median_deg,
                                        ours.error_p95_deg - allrad.error_p95_deg));
    const double bass_loss_db = ours.bass_spread_db - fmax(allrad.bass_spread_db, 1.5);
    if (fmax(fmax(loss_db, bass_loss_db), loss_deg) > 0.5) {
      fail_with("%s to %s loses by %g dB, %g dB of bass or %g degrees", orders[i], layout, loss_db,
                bass_loss_db, loss_deg);
    }
    n_wins += loss_db <= 0.1 && bass_loss_db <= 0.1 && loss_deg <= 0.2;
    trial_free(trial);
  }
  return n_wins;
}

static void standard_layouts_beat_allrad(void** state) {
  (void)state;
  unsigned n_cases = 0;
  unsigned n_wins = 0;
  for (uint32_t number = 1; number < USAT_N_FORMATS; ++number) {
    UsatFormat format;
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    if (format.kind == USAT_KIND_SPEAKERS) {
      n_cases += 3;
      n_wins += count_wins(format.name);
    }
  }
  assert_between(n_wins, 0.9 * n_cases, n_cases);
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
  assert_ok(usat_settings_read(json, strlen(json), &trial->settings, NULL, &error), error);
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
      cmocka_unit_test(first_order_to_stereo_is_wide),
      cmocka_unit_test(no_speaker_plays_its_own_direction_in_antiphase),
      cmocka_unit_test(the_figures_do_not_leap_as_speakers_rise),
      cmocka_unit_test(the_judged_region_has_a_name),
      cmocka_unit_test(a_matrix_from_elsewhere_is_judged_too),
      cmocka_unit_test(standard_layouts_beat_allrad),
      cmocka_unit_test(irregular_rooms_beat_allrad),
      cmocka_unit_test(the_papers_examples_come_out_as_well_as_there),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
