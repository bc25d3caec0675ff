// SPDX-License-Identifier: ISC

/** The matrices as they are heard: methods, levels and notes. */

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "core/model/heard.h"
#include "core/model/mean_level.h"
#include "core/solve/solver.h"
#include "tests/model/choose.h"

typedef struct {
  UsatSettings settings;
  UsatSolution solution;
  UsatHeardMatrices heard;
  UsatText notes;
  UsatError error;
} Case;

static int set_up(void** state) {
  Case* const c = *state = calloc(1, sizeof *c);
  usat_settings_init(&c->settings);
  return 0;
}

static void forget(Case* c) {
  usat_solution_clear(&c->solution);
  usat_heard_matrices_clear(&c->heard);
  usat_text_clear(&c->notes);
}

static int tear_down(void** state) {
  Case* const c = *state;
  forget(c);
  usat_settings_clear(&c->settings);
  free(c);
  return 0;
}

static UsatStatus try_to_hear(Case* c, const char* assignments) {
  forget(c);
  choose(&c->settings, assignments);
  assert_ok(usat_solve(&c->settings, &c->solution, &c->error), c->error);
  const UsatStatus status =
      usat_heard_matrices_init(&c->heard, &c->settings, &c->solution, &c->error);
  UsatNotes notes = {0};
  usat_heard_notes(&c->heard, &c->settings, &notes);
  usat_notes_move(&notes, &c->notes);
  return status;
}

/** Returns the notes. */
static const char* hear(Case* c, const char* assignments) {
  assert_ok(try_to_hear(c, assignments), c->error);
  return usat_text_string(&c->notes);
}

static float gain(const Case* c, uint32_t row, uint32_t column) {
  return usat_matrix_row(&c->heard.high, row)[column];
}

static void levels_act_on_their_own_channels_with_no_new_solve(void** state) {
  Case* const c = *state;
  hear(c, "in_format=9.1.6 out_format=9.1.6");
  const UsatSettings before = c->settings;
  hear(c, "centre_level=3 surround_level=-6 height_level=-12");
  assert_true(usat_settings_same_problem(&before, &c->settings));
  static const double levels_db[] = {0, 0, 3,   0,   -6,  -6,  -6,  -6,
                                     0, 0, -12, -12, -12, -12, -12, -12};
  for (uint32_t i = 0; i < USAT_COUNT(levels_db); ++i) {
    assert_near(usat_db_of_gain(gain(c, i, i)), levels_db[i], 1e-5);
  }
  hear(c, "in_format=ambix1 out_format=ambix1");
  assert_true(usat_matrix_equals(&c->heard.high, &c->solution.optimised));
}

static void an_input_s_trims_mutes_and_solos_act(void** state) {
  Case* const c = *state;
  choose(&c->settings, "in_format=lcr out_format=lcr");
  UsatLayout layout = layout_of(&c->settings, USAT_INPUT);
  layout.speakers[0].trim_db = -20;
  layout.speakers[1].is_muted = true;
  usat_settings_set_levels(&c->settings, USAT_INPUT, &layout);
  hear(c, "");
  assert_true(gain(c, 0, 0) == 0.1f && gain(c, 1, 1) == 0 && gain(c, 2, 2) == 1);

  layout.speakers[0].is_solo = true;
  usat_settings_set_layout(&c->settings, USAT_INPUT, &layout);
  hear(c, "in_format=custom");
  assert_true(gain(c, 0, 0) == 0.1f && gain(c, 2, 2) == 0);

  c->settings.custom[USAT_INPUT].has_idle_levels = true;
  assert_contains(hear(c, ""), "trims and mutes are left out");
  assert_true(usat_matrix_equals(&c->heard.high, &c->solution.optimised));
  usat_settings_set_levels(&c->settings, USAT_INPUT, &layout);
  assert_string_equal(hear(c, ""), "");
  assert_near(gain(c, 2, 2), 0, 0);
}

static void itu_plays_its_matrix_or_says_that_it_has_none(void** state) {
  Case* const c = *state;
  hear(c, "in_format=5.1 out_format=stereo method=itu prevent_clipping=1");
  assert_int_equal(c->heard.method, USAT_METHOD_ITU);
  assert_near(c->heard.headroom_db, 7.66, 0.01);
  assert_near(gain(c, 0, 4) / gain(c, 0, 0), sqrt(0.5), 1e-6);
  assert_contains(hear(c, "in_format=ambix1 prevent_clipping=0"),
                  "no matrix from ambix1 to stereo");
  assert_true(usat_matrix_equals(&c->heard.high, &c->solution.reference));
}

static void lt_rt_plays_in_any_channel_order_and_from_5_1_alone(void** state) {
  Case* const c = *state;
  const char* const json = usat_factory_preset_named("5.1-to-ltrt")->json;
  assert_ok(usat_settings_read(json, strlen(json), &c->settings, NULL, &c->error), c->error);
  hear(c, "");
  assert_near(gain(c, 0, 4), -0.872, 5e-4);
  assert_near(gain(c, 1, 4), 0.490, 5e-4);
  hear(c, "in_order=film");
  assert_near(gain(c, 0, 3), -0.872, 5e-4);
  assert_near(gain(c, 1, 2), 1, 0);
  hear(c, "out_format=5.1 out_order=film");
  assert_true(gain(c, 1, 2) == 0 && gain(c, 2, 2) == 1);
  assert_int_equal(try_to_hear(c, "out_format=ambix1"), USAT_ERROR_INVALID);
  assert_contains(c->error.message, "was made for stereo, not for ambix1");
  hear(c, "out_format=stereo");
  assert_int_equal(try_to_hear(c, "in_format=7.1"), USAT_ERROR_INVALID);
  assert_contains(c->error.message, "made for 5.1, not for 7.1");
  assert_int_equal(try_to_hear(c, "in_format=5.1 out_format=mono"), USAT_ERROR_INVALID);
  assert_contains(c->error.message, "made for stereo, not for mono");
}

static void an_imported_decoder_follows_the_input_s_convention(void** state) {
  Case* const c = *state;
  assert_int_equal(try_to_hear(c, "out_format=stereo method=imported"), USAT_ERROR_INVALID);
  assert_contains(c->error.message, "no matrix is loaded");
  static const char json[] = "{\"in_format\": \"ambix1\", \"out_format\": \"mono\", \"matrix\": {"
                             "\"made_for\": \"fuma1\", \"gains\": [[1, 2, 3, 4]], "
                             "\"low_gains\": [[0, 5, 0, 0]], \"crossover\": 500}}";
  assert_ok(usat_settings_read(json, strlen(json), &c->settings, NULL, &c->error), c->error);
  hear(c, "");
  assert_memory_equal(c->heard.high.values, ((const float[]){sqrtf(0.5f), 3, 4, 2}),
                      4 * sizeof(float));
  assert_true(c->heard.low.values[3] == 5 && c->heard.crossover_hz == 500);
  assert_contains(hear(c, "in_format=n3d2"), "higher orders are left out");
  assert_near(gain(c, 0, 1), sqrt(3), 1e-6);
  assert_near(gain(c, 0, 4), 0, 0);
}

static void what_is_left_out_is_said(void** state) {
  Case* const c = *state;
  assert_contains(hear(c, "in_format=5.1 out_format=stereo"), "the LFE channel is left out");
  assert_string_equal(hear(c, "lfe_to_mains=1"), "");
  assert_string_equal(hear(c, "in_format=ambix3 out_format=22.2"), "");
  assert_contains(hear(c, "in_format=5.1"), "nothing feeds output LFE2;");
  assert_string_equal(hear(c, "bass_management=1"), "");

  const char* const json = usat_factory_preset_named("a-format")->json;
  assert_ok(usat_settings_read(json, strlen(json), &c->settings, NULL, &c->error), c->error);
  assert_string_equal(hear(c, "yaw=10"), "");
  assert_contains(hear(c, "out_format=quad"), "rotation is left out");
}

static void an_imported_matrix_keeps_its_level_unless_it_is_matched(void** state) {
  Case* const c = *state;
  hear(c, "in_format=ambix1 out_format=quad");
  UsatImportedMatrix* const imported = &c->settings.imported;
  assert_ok(usat_matrix_copy(&imported->high, &c->solution.optimised, &c->error), c->error);
  usat_matrix_scale(&imported->high, usat_gain_of_db(-4.8));
  hear(c, "method=imported");
  assert_true(usat_matrix_equals(&c->heard.high, &imported->high));
  UsatFormat formats[USAT_N_SIDES];
  double level_db = 0;
  assert_ok(usat_settings_formats(&c->settings, formats, &c->error), c->error);
  assert_ok(usat_mean_level_db(&c->heard.high, formats, &level_db, &c->error), c->error);
  assert_near(level_db, -4.8, 0.3);

  hear(c, "match_level=1");
  assert_near(c->heard.match_db, 4.8, 1e-3);
  assert_near(gain(c, 0, 0), c->solution.optimised.values[0], 1e-5);
}

static void matched_methods_get_the_same_cut_against_clipping(void** state) {
  Case* const c = *state;
  hear(c, "in_format=7.1.4 out_format=5.1 prevent_clipping=1");
  const float own_cut_db = c->heard.headroom_db;
  hear(c, "match_level=1");
  const float common_cut_db = c->heard.headroom_db;
  assert_true(common_cut_db > own_cut_db + 1);
  hear(c, "method=reference");
  assert_near(c->heard.headroom_db, common_cut_db, 0);
  assert_true(usat_heard_peak_db(&c->heard) <= 0);
}

static void the_cut_on_headphones_is_for_the_sum_at_an_ear(void** state) {
  Case* const c = *state;
  hear(c, "in_format=7.1.4 out_format=binaural prevent_clipping=1");
  const float binaural_cut_db = c->heard.headroom_db;
  assert_true(binaural_cut_db > 12);
  hear(c, "out_format=7.1.4");
  assert_near(c->heard.headroom_db, 0, 0);
  hear(c, "headphones=1");
  assert_near(c->heard.headroom_db, binaural_cut_db, 1);
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
  const struct CMUnitTest tests[] = {
      TEST(levels_act_on_their_own_channels_with_no_new_solve),
      TEST(an_input_s_trims_mutes_and_solos_act),
      TEST(itu_plays_its_matrix_or_says_that_it_has_none),
      TEST(lt_rt_plays_in_any_channel_order_and_from_5_1_alone),
      TEST(an_imported_decoder_follows_the_input_s_convention),
      TEST(what_is_left_out_is_said),
      TEST(matched_methods_get_the_same_cut_against_clipping),
      TEST(the_cut_on_headphones_is_for_the_sum_at_an_ear),
      TEST(an_imported_matrix_keeps_its_level_unless_it_is_matched),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
