// SPDX-License-Identifier: ISC

/** Each job's first view, a fair comparison, and the controls that have no effect. */

#include "tests/ui/rig.h"

#include "ui/model/relevance.h"
#include "ui/widgets/number.h"

#include "core/base/number.h"
#include "core/solve/solver.h"

static Rig* new_job(const char* from, const char* to) {
  Rig* const rig = rig_new(strcmp(from, "object") ? 36 : 1, 36);
  rig_automate(rig, "auto_tune", "on");
  rig_automate(rig, "in_format", from);
  rig_automate(rig, "out_format", to);
  rig_settle(rig);
  return rig;
}

static void test_a_new_instance_says_so_and_offers_the_jobs(void** state) {
  (void)state;
  static const char* const jobs[][3] = {{"Decode", "AmbiX 1 to 5.1", "Drag the probe"},
                                        {"Downmix", "5.1 to stereo", "Goes to, in dB"},
                                        {"Encode", "5.1 to AmbiX 1", "Drag the probe"},
                                        {"Headphones", "AmbiX 1", "round the head"}};
  Rig* const rig = rig_new(16, 16);
  rig_settle(rig);
  for (size_t i = 0; i < USAT_COUNT(jobs); ++i) {
    assert_shows(rig, "Sound passes through unchanged");
    rig_click(rig, jobs[i][0]);
    assert_null(rig_find(rig, "Smooth"));
    rig_click(rig, jobs[i][1]);
    rig_settle(rig);
    assert_shows(rig, jobs[i][2]);
    rig_key(rig, 'z', true);
    rig_settle(rig);
  }
  rig_automate(rig, "yaw", "20");
  rig_settle(rig);
  assert_false(rig_shows(rig, "unchanged"));
  rig_free(rig);
}

static void test_a_chosen_tab_stays_when_the_formats_change(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  rig_choose_format(rig, USAT_INPUT, "5.1");
  assert_non_null(rig_find(rig, "Coefficients"));
  rig_click(rig, "Routing");
  rig_reopen(rig);
  rig_choose_format(rig, USAT_OUTPUT, "Binaural");
  assert_shows(rig, "round the head");
  rig_free(rig);
}

static void test_a_downmix_shows_where_each_channel_goes(void** state) {
  (void)state;
  Rig* const rig = new_job("5.1", "stereo");
  assert_null(rig_find(rig, "Worst error"));
  static const char* const centre[] = {"0.0", "L", USAT_MINUS "3.0", "R", USAT_MINUS "3.0"};
  for (unsigned i = 0; i < USAT_COUNT(centre); ++i) {
    assert_string_equal(rig_text_at(rig, rig_beside(rig, "C", i + 1)), centre[i]);
  }
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "LFE", 2)), "Left out");
  rig_enter(rig, rig_beside(rig, "Centre level", 1), "3");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "C", 3)), "0.0");
  rig_free(rig);
}

static void test_methods_with_one_matrix_are_named(void** state) {
  (void)state;
  Rig* const rig = new_job("5.1", "stereo");
  assert_shows(rig, "USAT, VBAP and ITU are the same matrix.");
  rig_automate(rig, "in_format", "ambix1");
  rig_settle(rig);
  assert_false(rig_shows(rig, "same matrix"));
  rig_free(rig);
}

static void test_the_scene_follows_a_drag_round_the_head(void** state) {
  (void)state;
  Rig* const rig = new_job("5.1", "binaural");
  const UsatPoint front = rig_place(rig, "Front");
  const UsatPoint left = rig_place(rig, "Left");
  for (int is_tracking = 0; is_tracking <= 1; ++is_tracking) {
    rig_automate(rig, "head_tracking", is_tracking ? "on" : "off");
    rig_drag(rig, front, left);
    assert_near(rig->plugin.values[USAT_YAW], is_tracking ? -90 : 90, 0);
    assert_near(usat_point_distance(rig_place(rig, "Front"), left), 0, 0.01);
    rig_double_click_at(rig, front);
    assert_near(rig->plugin.values[USAT_YAW], 0, 0);
  }
  assert_int_equal(rig->n_gestures[USAT_YAW], 4);
  rig_free(rig);
}

static void test_a_panner_s_source_is_dragged_round_the_head(void** state) {
  (void)state;
  Rig* const rig = new_job("object", "binaural");
  const UsatPoint front = rig_place(rig, "Front");
  rig_drag(rig, (UsatPoint){front.x, front.y + 15}, rig_place(rig, "Right"));
  assert_near(rig->plugin.values[USAT_AZIMUTH], -90, 0);
  assert_near(rig->plugin.values[USAT_YAW], 0, 0);
  rig_free(rig);
}

static void test_a_quiet_import_is_called_so_and_can_be_matched(void** state) {
  (void)state;
  Rig* const rig = new_job("ambix1", "quad");
  rig_click(rig, "Level");
  const float own_db = usat_heard_figures(&rig->model->heard, USAT_METHOD_USAT)->mean_level_db;
  UsatError error;
  assert_ok(usat_matrix_copy(&rig->plugin.imported.high, &rig->solution.optimised, &error), error);
  usat_matrix_scale(&rig->plugin.imported.high, usat_gain_of_db(-4.8));
  rig_automate(rig, "method", "imported");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Mean level", 2)),
                      usat_number_text(own_db - 4.8, 1, "dB").text);
  assert_shows(rig, "This method plays 4.8 dB below USAT");
  assert_near(rig->model->heard.map.centre_db, -5, 0);
  assert_non_null(rig_find(rig, USAT_MINUS "8 dB"));

  rig_click(rig, "Match level");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Mean level", 2)),
                      usat_number_text(own_db, 1, "dB").text);
  assert_shows(rig, "raises this method by 4.8 dB");
  assert_near(rig->model->heard.map.centre_db, 0, 0);
  rig_free(rig);
}

static void test_a_control_is_grey_until_it_acts(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Room");
  const UsatScene* const scene = usat_window_scene(rig->window);
  for (int is_managed = 0; is_managed <= 1; ++is_managed) {
    rig_automate(rig, "bass_management", is_managed ? "on" : "off");
    rig_move(rig, rig_place(rig, "Bass trim"));
    rig_tick(rig, 1);
    bool is_grey = false;
    for (size_t i = 0; usat_scene_shape(scene, i); ++i) {
      const UsatShape* const shape = usat_scene_shape(scene, i);
      is_grey |= shape->ink == USAT_INK_VEIL && usat_rect_holds(shape->box, rig->pointer);
    }
    assert_int_equal(is_grey, !is_managed);
    assert_int_equal(rig_shows(rig, "Bass management is off"), !is_managed);
  }
  rig_free(rig);
}

/** A sum over the matrix heard, with weights that tell its gains apart. */
static double fingerprint(const UsatSettings* settings) {
  UsatError error;
  UsatSolution solution;
  UsatHeardMatrices heard;
  assert_ok(usat_solve(settings, &solution, &error), error);
  assert_ok(usat_heard_matrices_init(&heard, settings, &solution, &error), error);
  double sum = heard.low.values ? heard.crossover_hz : 0;
  for (size_t i = 0; i < usat_matrix_size(&heard.high); ++i) {
    sum += heard.high.values[i] * sin((double)i);
  }
  usat_heard_matrices_clear(&heard);
  usat_solution_clear(&solution);
  return sum;
}

static void test_no_grey_control_changes_the_matrix(void** state) {
  (void)state;
  static const char* const jobs[][2] = {{"ambix1", "5.1"}, {"5.1", "stereo"},
                                        {"5.1", "ambix1"}, {"ambix1", "ambix1"},
                                        {"5.1", "5.1"},    {"object", "quad"}};
  for (size_t i = 0; i < USAT_COUNT(jobs); ++i) {
    Rig* const rig = new_job(jobs[i][0], jobs[i][1]);
    const double before = fingerprint(&rig->plugin);
    UsatSettings changed = rig->plugin;
    unsigned n_grey = 0;
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      const UsatParameter* const parameter = usat_parameter(id);
      if (usat_no_effect_reason(rig->model, id)) {
        changed.values[id] =
            changed.values[id] == parameter->minimum ? parameter->maximum : parameter->minimum;
        ++n_grey;
      }
    }
    assert_true(n_grey >= 5);
    assert_near(fingerprint(&changed), before, 0);
    rig_free(rig);
  }
}

static void test_levels_are_compared_after_each_cut_against_clipping(void** state) {
  (void)state;
  Rig* const rig = new_job("ambix1", "quad");
  UsatError error;
  assert_ok(usat_matrix_copy(&rig->plugin.imported.high, &rig->solution.optimised, &error), error);
  usat_matrix_scale(&rig->plugin.imported.high, usat_gain_of_db(6));
  rig_automate(rig, "method", "imported");
  rig_settle(rig);
  assert_shows(rig, "This method plays 6.0 dB above USAT");
  rig_automate(rig, "prevent_clipping", "on");
  rig_settle(rig);
  assert_false(rig_shows(rig, "This method plays"));
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Mean level", 2)),
                      rig_text_at(rig, rig_beside(rig, "Mean level", 1)));
  rig_free(rig);
}

static void test_a_warning_stays_until_the_next_edit(void** state) {
  (void)state;
  Rig* const rig = new_job("ambix1", "quad");
  usat_model_notify(rig->model, USAT_TONE_WARNING, "Turn it on");
  rig_tick(rig, 600);
  assert_shows(rig, "Turn it on");
  rig_enter(rig, rig_beside(rig, "Gain", 1), "-3");
  rig_settle(rig);
  assert_false(rig_shows(rig, "Turn it on"));
  rig_free(rig);
}

static void test_virtual_speakers_show_no_delay(void** state) {
  (void)state;
  Rig* const rig = new_job("ambix1", "quad");
  UsatLayout layout = rig->model->document.sides[USAT_OUTPUT].format.layout;
  layout.speakers[0].delay_ms = 5;
  usat_settings_set_layout(&rig->plugin, USAT_OUTPUT, &layout);
  rig_report_custom(rig, &rig->plugin);
  rig_automate(rig, "out_format", "custom");
  rig_open_tab(rig, USAT_TAB_SPEAKERS);
  rig_settle(rig);
  assert_int_equal(rig_count(rig, "5.00 ms"), 2);
  rig_automate(rig, "headphones", "on");
  rig_settle(rig);
  assert_int_equal(rig_count(rig, "5.00 ms"), 1);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_new_instance_says_so_and_offers_the_jobs),
      cmocka_unit_test(test_a_chosen_tab_stays_when_the_formats_change),
      cmocka_unit_test(test_a_downmix_shows_where_each_channel_goes),
      cmocka_unit_test(test_methods_with_one_matrix_are_named),
      cmocka_unit_test(test_the_scene_follows_a_drag_round_the_head),
      cmocka_unit_test(test_a_panner_s_source_is_dragged_round_the_head),
      cmocka_unit_test(test_a_quiet_import_is_called_so_and_can_be_matched),
      cmocka_unit_test(test_levels_are_compared_after_each_cut_against_clipping),
      cmocka_unit_test(test_a_warning_stays_until_the_next_edit),
      cmocka_unit_test(test_virtual_speakers_show_no_delay),
      cmocka_unit_test(test_a_control_is_grey_until_it_acts),
      cmocka_unit_test(test_no_grey_control_changes_the_matrix),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
