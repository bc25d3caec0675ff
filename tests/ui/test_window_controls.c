// SPDX-License-Identifier: ISC

/** Parameters, menus, undo and the status line. */

#include "tests/ui/rig.h"

#include "ui/widgets/number.h"

#include "core/base/number.h"
#include "core/format/standard.h"

static void test_a_decoder_takes_two_menu_choices(void** state) {
  (void)state;
  Rig* const rig = rig_new(36, 36);
  rig_click(rig, "AmbiX order 3");
  rig_click(rig, "7.1.4");
  rig_click(rig, "AmbiX order 3");
  rig_click(rig, "AmbiX order 6");
  assert_string_equal(rig_format(rig, USAT_INPUT), "ambix3");
  rig_type(rig, "ambix order 5");
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_string_equal(rig_format(rig, USAT_INPUT), "ambix5");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");

  assert_non_null(rig_find(rig, "Channel order"));
  rig_click(rig, "ITU");
  rig_key(rig, USAT_KEY_DOWN, false);
  rig_key(rig, USAT_KEY_DOWN, false);
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_near(rig->plugin.values[USAT_OUT_ORDER], USAT_ORDER_WAVE, 0);
  rig_free(rig);
}

/** Operates the widget in a row, whatever its kind. A switch is at the end of its column. */
static void operate(Rig* rig, UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  const char* const neighbours[USAT_N_GROUPS] = {[USAT_GROUP_METHOD] = "Front against back",
                                                 [USAT_GROUP_ROOM] = "Bass trim",
                                                 [USAT_GROUP_ROTATION] = "Yaw",
                                                 [USAT_GROUP_HRTF] = "Yaw",
                                                 [USAT_GROUP_OUTPUT] = "Front against back"};
  UsatPoint place = rig_beside(rig, parameter->label, 0);
  if (id == USAT_MATCH_LEVEL) {
    rig_click_at(rig, place);
  } else if (parameter->type == USAT_TYPE_SWITCH) {
    const char* const neighbour =
        id == USAT_PREVENT_CLIPPING ? "Gain" : neighbours[parameter->group];
    place.x = rig_beside(rig, neighbour, 1).x;
    rig_click_at(rig, place);
  } else {
    const bool is_at_end = parameter->type == USAT_TYPE_CHOICE && rig->plugin.values[id] == 0;
    rig_wheel(rig, rig_beside(rig, parameter->label, 1), is_at_end ? -1 : 1);
  }
}

static UsatTab tab_of(UsatGroup group) {
  if (group == USAT_GROUP_LEVELS) {
    return USAT_TAB_ROUTING;
  }
  if (group == USAT_GROUP_HRTF || group == USAT_GROUP_ROTATION) {
    return USAT_TAB_SCENE;
  }
  return group == USAT_GROUP_ROOM ? USAT_TAB_ROOM : USAT_TAB_TUNING;
}

static void test_every_parameter_has_a_widget_and_a_tooltip(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    // Other tests have the formats, the source and the buttons of the sidebar.
    const UsatParameter* const parameter = usat_parameter(id);
    if (parameter->group == USAT_GROUP_FORMATS || parameter->group == USAT_GROUP_SOURCE ||
        id == USAT_FREEWHEEL || id == USAT_METHOD || id == USAT_MUTE || id == USAT_DIM ||
        id == USAT_HEADPHONES || id == USAT_ENABLED) {
      continue;
    }
    rig_open_tab(rig, tab_of(parameter->group));
    rig_move(rig, rig_beside(rig, parameter->label, 0));
    char help[24];
    usat_copy_line(help, sizeof help,
                   id == USAT_LFE_TO_MAINS ? "The level at which the LFE" : parameter->help);
    assert_false(rig_shows(rig, help));
    rig_tick(rig, 1);
    assert_shows(rig, help);

    const float before = rig->plugin.values[id];
    operate(rig, id);
    if (rig->plugin.values[id] == before) {
      fail_with("%s has not moved", parameter->symbol);
    }
  }
  rig_free(rig);
}

static void test_a_number_is_typed_and_turned(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatPoint field = rig_beside(rig, "Gain", 1);
  rig_enter(rig, field, " -6,5 ");
  assert_near(rig->plugin.values[USAT_GAIN], -6.5, 0);
  rig_wheel(rig, field, 1);
  rig_wheel(rig, field, 1);
  assert_near(rig->plugin.values[USAT_GAIN], -5.5, 0);
  rig->has_shift = true;
  rig_wheel(rig, field, -1);
  rig->has_shift = false;
  assert_near(rig->plugin.values[USAT_GAIN], -5.6, 1e-6);
  rig_enter(rig, field, "0");
  assert_int_equal(rig->n_gestures[USAT_GAIN], 5);

  // The three turns of the wheel are one step.
  rig_key(rig, 'z', true);
  rig_key(rig, 'z', true);
  assert_near(rig->plugin.values[USAT_GAIN], -6.5, 0);
  rig_free(rig);
}

static void test_a_double_click_outlasts_a_window_manager_s_grab(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatPoint field = rig_beside(rig, "Gain", 1);
  const UsatPoint track = {field.x - 100, field.y};
  rig_enter(rig, field, "6");
  rig_click_at(rig, track);
  rig_move(rig, (UsatPoint){-1000, -1000});
  rig->time_s -= 0.45; // Which rig_press() adds, to keep clicks apart
  rig_click_at(rig, track);
  assert_near(rig->plugin.values[USAT_GAIN], 0, 0);
  rig_free(rig);
}

static void test_every_format_is_in_the_menu_of_its_side(void** state) {
  (void)state;
  Rig* const rig = rig_new(128, 128);
  rig->is_deaf = true;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    rig_choose_format(rig, side, "Your rooms");
    for (uint32_t number = 1; number < USAT_N_FORMATS; ++number) {
      assert_int_equal(rig_find(rig, usat_standard_label(number)) != NULL,
                       usat_parameter_offers(usat_format_parameter(side), number));
    }
    assert_true(rig_place(rig, "5.1.4").y < rig_place(rig, "7.0.4").y);
    assert_true(rig_place(rig, "7.0.4").y < rig_place(rig, "7.1.4").y);
    rig_type(rig, "9.1.4");
    rig_key(rig, USAT_KEY_ENTER, false);
    assert_string_equal(rig_format(rig, side), "9.1.4");
  }
  rig_free(rig);
}

static void test_itu_is_offered_where_it_covers_the_formats(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Matrix");
  assert_int_equal(rig_count(rig, "ITU"), 1); // The output's channel order
  rig_automate(rig, "in_format", "5.0");
  rig_automate(rig, "out_format", "stereo");
  rig_settle(rig);
  rig_click(rig, "ITU");
  rig_settle(rig);
  assert_near(rig->plugin.values[USAT_METHOD], USAT_METHOD_ITU, 0);
  assert_shows(rig, "BS.2127");
  // The centre and the surrounds go 3 dB down, and then as far as their own levels say.
  assert_int_equal(rig_count(rig, USAT_MINUS "3.0"), 4);
  rig_automate(rig, "centre_level", "-6");
  rig_settle(rig);
  assert_int_equal(rig_count(rig, USAT_MINUS "9.0"), 2);
  rig_automate(rig, "prevent_clipping", "on");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Worst-case peak gain", 1)), "0.0 dB");

  rig_automate(rig, "in_format", "ambix1");
  rig_settle(rig);
  assert_shows(rig, "so the reference plays");
  rig_free(rig);
}

static void test_a_recalled_matrix_can_be_solved_again(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  rig_click(rig, "Solve again");
  assert_int_equal(rig->n_fresh_solves, 1);
  rig_free(rig);
}

static void test_typing_is_taken_on_leaving_and_dropped_on_escape(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  rig_click_at(rig, rig_beside(rig, "Energy", 1));
  rig_type(rig, "9");
  rig_key(rig, USAT_KEY_ESCAPE, false);
  assert_int_equal(rig->n_writes, 0);

  rig_click_at(rig, rig_beside(rig, "Energy", 1));
  rig_paste(rig, "1\xC3\xA4"
                 "75\nnext line");
  rig_key(rig, USAT_KEY_LEFT, false);
  rig_key(rig, USAT_KEY_LEFT, false);
  rig_key(rig, USAT_KEY_BACKSPACE, false);
  rig_type(rig, ",");
  rig_click(rig, "Sphere");
  assert_near(rig->plugin.values[USAT_ENERGY], 1.75, 0);
  rig_free(rig);
}

static void test_a_bad_number_is_refused_with_the_range(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  static const char* const bad[] = {"loud", "25", "nan", "", "1,2,3"};
  for (size_t i = 0; i < USAT_COUNT(bad); ++i) {
    usat_model_notify(rig->model, USAT_TONE_PLAIN, "");
    rig_enter(rig, rig_beside(rig, "Gain", 1), bad[i]);
    assert_shows(rig, "type a number from -60 to 24");
  }
  assert_int_equal(rig->n_writes, 0);
  rig_free(rig);
}

static void test_a_drag_is_one_gesture_that_holds_off_automation(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatPoint track = {rig_beside(rig, "Gain", 0).x + 50, rig_beside(rig, "Gain", 0).y};
  rig_press(rig, track);
  assert_true(rig->is_touched[USAT_GAIN]);
  assert_int_equal(rig->n_writes, 0);
  rig_move(rig, (UsatPoint){track.x - 20, track.y});
  const float gain_db = rig->plugin.values[USAT_GAIN];
  assert_between(gain_db, -20, -12);
  usat_model_receive_value(rig->model, USAT_GAIN, 3);
  rig_release(rig);
  assert_shows(rig, usat_number_text(gain_db, 1, "dB").text);
  assert_false(rig->is_touched[USAT_GAIN]);
  assert_int_equal(rig->n_gestures[USAT_GAIN], 1);

  const unsigned n_writes = rig->n_writes;
  rig_automate(rig, "gain", "3.5");
  rig_settle(rig);
  assert_non_null(rig_find(rig, "3.5 dB"));
  assert_int_equal(rig->n_writes, n_writes);

  // A window that closes in the middle of a drag lets go, as rig_free() checks.
  rig_press(rig, track);
  rig_free(rig);
}

static void test_keys_are_the_host_s_unless_the_user_types(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatEvent space = {.kind = USAT_EVENT_KEY, .key = ' '};
  const UsatEvent undo = {.kind = USAT_EVENT_KEY, .key = 'z', .has_control = true};
  assert_false(usat_window_handle(rig->window, space));
  assert_true(usat_window_handle(rig->window, undo));
  rig_click_at(rig, rig_beside(rig, "Gain", 1));
  assert_true(usat_window_handle(rig->window, space));
  rig_click(rig, "Export");
  assert_true(usat_window_handle(rig->window, space));
  rig_free(rig);
}

static void test_undo_leaves_automation_alone(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  rig_enter(rig, rig_beside(rig, "Energy", 1), "8");
  rig_automate(rig, "gain", "-9");
  rig_key(rig, 'z', true);
  assert_near(rig->plugin.values[USAT_ENERGY], 5, 0);
  assert_near(rig->plugin.values[USAT_GAIN], -9, 0);
  rig_free(rig);
}

static void test_the_oldest_steps_are_forgotten(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  for (int step = 1; step <= USAT_MAX_UNDO_STEPS + 10; ++step) {
    usat_document_set(&rig->model->document, USAT_ENERGY, (float)(100 + step));
    usat_model_commit(rig->model, false);
  }
  for (int step = 0; step < 2 * USAT_MAX_UNDO_STEPS; ++step) {
    usat_document_undo(&rig->model->document);
  }
  usat_model_commit(rig->model, false);
  assert_near(rig->plugin.values[USAT_ENERGY], 110, 0);
  rig_free(rig);
}

static void test_the_source_of_a_panner_follows_the_pointer(void** state) {
  (void)state;
  Rig* const rig = rig_new(1, 16);
  rig_automate(rig, "out_format", "5.0");
  rig_settle(rig);
  // It starts on top of the centre speaker, which stays where it is.
  rig_drag(rig, rig_on_globe(rig, 0, 0), rig_on_globe(rig, -100, 20));
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "5.0");
  assert_near(rig->plugin.values[USAT_AZIMUTH], -100, 0);
  assert_near(rig->plugin.values[USAT_ELEVATION], 20, 0);
  assert_int_equal(rig->n_gestures[USAT_AZIMUTH], 1);
  assert_int_equal(rig->n_gestures[USAT_ELEVATION], 1);
  rig_click(rig, "Test signal");
  rig_enter(rig, rig_beside(rig, "Azimuth", 1), "200");
  assert_near(rig->plugin.values[USAT_AZIMUTH], -160, 0);
  assert_int_equal(rig->test.mode, USAT_TEST_DIRECTION);
  assert_near(rig->test.azimuth_deg, -160, 0);
  rig_key(rig, USAT_KEY_ESCAPE, false);
  assert_int_equal(rig->test.mode, USAT_TEST_OFF);
  rig_free(rig);
}

static void test_the_figures_are_those_of_the_analysis(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Matrix");
  UsatError error;
  UsatAnalysis* analysis = NULL;
  assert_ok(usat_analysis_new(&rig->plugin, &analysis, &error), error);
  const UsatMatrix* const matrices[] = {&rig->solution.optimised, &rig->solution.reference};
  for (unsigned method = 0; method < USAT_COUNT(matrices); ++method) {
    rig_click_at(rig, method ? rig_beside(rig, "AllRAD", 0) : rig_place(rig, "Matrix"));
    rig_settle(rig);
    assert_near(rig->plugin.values[USAT_METHOD], method, 0);
    usat_analysis_load(analysis, matrices[method]);
    const UsatFigures figures = usat_analysis_figures(analysis);
    const UsatPoint cell = rig_beside(rig, "Level spread", 1 + method);
    assert_near(rig_place(rig, usat_number_text(figures.level_spread_db, 2, "dB").text).x, cell.x,
                0);
    assert_string_equal(rig_text_at(rig, rig_beside(rig, "Bass spread", 1 + method)),
                        usat_number_text(figures.bass_spread_db, 2, "dB").text);
    assert_shows(rig, usat_analysis_region_name(analysis));
    const double peak_db = usat_heard_peak_db(&(UsatHeardMatrices){.high = *matrices[method]});
    assert_non_null(rig_find(rig, usat_level_text(peak_db, 1).text));

    rig_move(rig, (UsatPoint){rig_place(rig, "ACN 1").x, rig_beside(rig, "Rss", 0).y});
    const float gain = usat_matrix_row(matrices[method], 5)[1];
    assert_shows(rig, "ACN 1 to Rss");
    assert_shows(rig, usat_number_text(usat_db_of_gain(gain), 1, "dB, in antiphase").text);
  }
  usat_analysis_free(analysis);
  rig_free(rig);
}

static void test_the_status_says_whether_the_picture_is_heard(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  assert_shows(rig, "reported no matrix yet");
  rig_settle(rig);
  assert_shows(rig, "nothing to solve");

  rig_automate(rig, "out_format", "quad");
  rig_tick(rig, 0.03);
  assert_shows(rig, "The pictures show the last matrix");
  rig_settle(rig);
  assert_shows(rig, "Solved in ");

  rig->is_deaf = true;
  rig_automate(rig, "out_format", "22.2");
  rig_settle(rig);
  assert_shows(rig, "The output format has 24 channels, and this plugin only 16");
  rig_automate(rig, "out_format", "quad");
  usat_model_receive_state(rig->model, USAT_PLUGIN_FAILED);
  usat_model_receive_message(rig->model, "out of memory");
  rig_settle(rig);
  assert_shows(rig, "Out of memory. You hear and see the last good matrix.");

  usat_model_receive_state(rig->model, USAT_PLUGIN_READY);
  rig_automate(rig, "enabled", "off");
  rig_settle(rig);
  assert_shows(rig, "You do not hear the matrix shown");
  rig_click(rig, "End bypass");
  assert_near(rig->plugin.values[USAT_ENABLED], 1, 0);
  rig_settle(rig);

  usat_model_receive_snapshot(rig->model, "{\"damaged", 9);
  rig_settle(rig);
  assert_shows(rig, "Cannot show the matrix being heard");
  assert_false(rig->model->heard.is_known);
  rig_free(rig);
}

static void test_no_stray_click_raises_the_level(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatPoint field = rig_beside(rig, "Gain", 1);
  rig_enter(rig, field, "-40");
  rig_double_click_at(rig, (UsatPoint){field.x - 100, field.y});
  assert_near(rig->plugin.values[USAT_GAIN], -40, 0);
  rig_double_click_at(rig, field);
  assert_near(rig->plugin.values[USAT_GAIN], -40, 0);
  rig_type(rig, "-35");
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_near(rig->plugin.values[USAT_GAIN], -35, 0);

  // The second click on an item of a menu does not reach what lay under it: here, the map.
  rig_choose_format(rig, USAT_OUTPUT, "Your rooms");
  rig_double_click_at(rig, rig_place(rig, "5.1"));
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "5.1");
  assert_near(usat_model_probe(rig->model).azimuth_deg, 65, 0);
  rig_free(rig);
}

static void test_angles_that_grow_to_the_left_are_dragged_to_the_left(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Scene");
  const UsatPoint field = rig_beside(rig, "Yaw", 1);
  const double front_x = rig_place(rig, "Front").x;
  rig_drag(rig, field, (UsatPoint){field.x - 30, field.y});
  assert_near(rig->plugin.values[USAT_YAW], 10, 0);
  rig_drag(rig, (UsatPoint){field.x - 100, field.y}, (UsatPoint){field.x - 115, field.y});
  assert_between(rig->plugin.values[USAT_YAW], 30, 70);
  assert_true(rig_place(rig, "Front").x < front_x - 50);
  rig_free(rig);
}

static void test_the_lfe_s_gain_is_a_level(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Routing");
  const UsatPoint field = rig_beside(rig, "LFE into mains", 1);
  assert_string_equal(rig_text_at(rig, field), "Off");
  rig_enter(rig, field, "10 dB");
  assert_near(rig->plugin.values[USAT_LFE_TO_MAINS], 3.1623, 1e-4);
  rig_enter(rig, field, "off");
  assert_near(rig->plugin.values[USAT_LFE_TO_MAINS], 0, 0);

  // Showing a ratio as a level must not write a rounded one back.
  const unsigned n_writes = rig->n_writes;
  rig_automate(rig, "lfe_to_mains", "0.5");
  rig_settle(rig);
  assert_non_null(rig_find(rig, USAT_MINUS "6.0 dB"));
  rig_automate(rig, "lfe_to_mains", "0.001");
  rig_settle(rig);
  assert_int_equal(rig->n_writes, n_writes);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_decoder_takes_two_menu_choices),
      cmocka_unit_test(test_every_parameter_has_a_widget_and_a_tooltip),
      cmocka_unit_test(test_a_number_is_typed_and_turned),
      cmocka_unit_test(test_a_double_click_outlasts_a_window_manager_s_grab),
      cmocka_unit_test(test_every_format_is_in_the_menu_of_its_side),
      cmocka_unit_test(test_itu_is_offered_where_it_covers_the_formats),
      cmocka_unit_test(test_a_recalled_matrix_can_be_solved_again),
      cmocka_unit_test(test_typing_is_taken_on_leaving_and_dropped_on_escape),
      cmocka_unit_test(test_a_bad_number_is_refused_with_the_range),
      cmocka_unit_test(test_a_drag_is_one_gesture_that_holds_off_automation),
      cmocka_unit_test(test_keys_are_the_host_s_unless_the_user_types),
      cmocka_unit_test(test_undo_leaves_automation_alone),
      cmocka_unit_test(test_the_oldest_steps_are_forgotten),
      cmocka_unit_test(test_the_source_of_a_panner_follows_the_pointer),
      cmocka_unit_test(test_the_figures_are_those_of_the_analysis),
      cmocka_unit_test(test_the_status_says_whether_the_picture_is_heard),
      cmocka_unit_test(test_no_stray_click_raises_the_level),
      cmocka_unit_test(test_angles_that_grow_to_the_left_are_dragged_to_the_left),
      cmocka_unit_test(test_the_lfe_s_gain_is_a_level),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
