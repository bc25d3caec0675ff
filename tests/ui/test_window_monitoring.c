// SPDX-License-Identifier: ISC

/** No surprise for the ears: mutes, solos, warnings, meters, the test signal and headphones. */

#include "tests/ui/rig.h"

#include "ui/model/status.h"
#include "ui/widgets/number.h"

#include "core/base/number.h"

static unsigned count_boxes(const Rig* rig, UsatInk ink, UsatRect area) {
  const UsatScene* const scene = usat_window_scene(rig->window);
  unsigned n_found = 0;
  for (size_t i = 0; usat_scene_shape(scene, i); ++i) {
    const UsatShape* const shape = usat_scene_shape(scene, i);
    n_found += shape->kind == USAT_SHAPE_BOX && shape->ink == ink && shape->box.height > 0 &&
               usat_rect_holds(area, usat_centre(shape->box));
  }
  return n_found;
}

static const UsatRect header = {0, 0, USAT_WINDOW_WIDTH, 66};
static const UsatRect tab_area = {0, 116, 900, 486};
static const UsatRect sidebar = {900, 66, 280, 536};

static void test_mute_and_dim_stand_above_the_meters(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  assert_null(rig_find(rig, "Bypass"));
  rig_click(rig, "Dim");
  assert_near(rig->plugin.values[USAT_DIM], 1, 0);
  assert_shows(rig, "Dimmed by 20 dB");
  rig_click(rig, "Mute");
  assert_near(rig->plugin.values[USAT_MUTE], 1, 0);
  assert_non_null(rig_find(rig, "Muted"));

  // No preset lifts either, or the gain.
  rig_automate(rig, "gain", "-40");
  rig_click(rig, "None");
  rig_click(rig, "AmbiX 1 to 5.1");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "5.1");
  assert_near(rig->plugin.values[USAT_MUTE] + rig->plugin.values[USAT_DIM], 2, 0);
  assert_near(rig->plugin.values[USAT_GAIN], -40, 0);
  assert_near(rig->plugin.values[USAT_ENABLED], 1, 0);
  rig_free(rig);
}

static void recall_levels(Rig* rig, UsatSide side, uint32_t solo_row, uint32_t muted_row) {
  UsatFormat format;
  assert_int_equal(usat_settings_format(&rig->plugin, side, &format, NULL), USAT_OK);
  format.layout.speakers[solo_row].is_solo = true;
  format.layout.speakers[muted_row].is_muted = true;
  format.layout.speakers[muted_row].trim_db = -2;
  usat_settings_set_levels(&rig->plugin, side, &format.layout);
  rig_reopen(rig);
}

static void test_a_recalled_solo_shows_everywhere_and_one_click_clears_it(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_automate(rig, "in_format", "5.1");
  recall_levels(rig, USAT_OUTPUT, 4, 1);
  for (UsatTab tab = 0; tab < USAT_N_TABS; ++tab) {
    rig_open_tab(rig, tab);
    assert_shows(rig, "Solo: Lss. Muted: R.");
    assert_false(rig_shows(rig, "You hear the matrix shown"));
    const bool has_outputs = tab != USAT_TAB_SCENE && tab != USAT_TAB_TUNING;
    assert_int_equal(count_boxes(rig, USAT_INK_SOLO, tab_area) > 0, has_outputs);
    assert_int_equal(count_boxes(rig, USAT_INK_ERROR, tab_area) > 0, has_outputs);
    assert_int_equal(count_boxes(rig, USAT_INK_SOLO, sidebar), 1);
    assert_int_equal(count_boxes(rig, USAT_INK_ERROR, sidebar), 1);
  }

  recall_levels(rig, USAT_INPUT, 0, 2);
  assert_shows(rig, "Input solo: L. Input muted: C.");
  assert_int_equal(count_boxes(rig, USAT_INK_SOLO, header), 1);
  rig_click(rig, "Clear solo and mutes");
  rig_settle(rig);
  assert_false(rig_speaker(rig, USAT_OUTPUT, "Lss")->is_solo);
  assert_false(rig_speaker(rig, USAT_OUTPUT, "R")->is_muted);
  assert_false(rig_speaker(rig, USAT_INPUT, "L")->is_solo);
  assert_near(rig_speaker(rig, USAT_INPUT, "C")->trim_db, -2, 0);
  assert_false(rig_shows(rig, "Clear"));
  rig_free(rig);
}

static void test_what_is_left_out_is_said_in_the_window_s_words(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  assert_false(rig_shows(rig, "Nothing feeds"));
  rig_drag(rig, rig_on_globe(rig, 30, 0), rig_on_globe(rig, 35, 0));
  rig_settle(rig);
  assert_shows(rig, "Nothing feeds output LFE; \"Bass management\"");
  assert_int_equal(usat_status_line(rig->model).tone, USAT_TONE_PLAIN);
  rig_automate(rig, "in_format", "5.1");
  rig_automate(rig, "out_format", "quad");
  rig_settle(rig);
  assert_shows(rig, "The LFE channel is left out");
  assert_shows(rig, "\"LFE into mains\"");

  rig_automate(rig, "lfe_to_mains", "1");
  rig_automate(rig, "yaw", "30");
  rig_settle(rig);
  assert_false(rig_shows(rig, "left out"));
  assert_shows(rig, "The scene is rotated");
  rig_free(rig);
}

static void test_the_inputs_have_meters(void** state) {
  (void)state;
  const UsatInk green = usat_faded(USAT_INK_GOOD, 0.85);
  Rig* const rig = rig_new_playing("Routing");
  assert_int_equal(count_boxes(rig, green, header), 0);
  usat_model_receive_levels(rig->model, USAT_INPUT, (const float[]){0.1f, 0, 0, 0.3f}, 4);
  rig_tick(rig, 0.03);
  assert_int_equal(count_boxes(rig, green, header), 2);
  assert_int_equal(count_boxes(rig, green, tab_area), 2);
  assert_int_equal(count_boxes(rig, green, sidebar), 0);
  rig_move(rig, (UsatPoint){rig_place(rig, "Input meters").x + 55, 500});
  assert_shows(rig, USAT_MINUS "20.0 dB");
  rig_free(rig);
}

static void test_the_test_signal_steps_round_and_ends_with_its_window(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_click(rig, "11");
  rig_click(rig, "Test in turn");
  static const uint32_t channels[] = {11, 12, 1, 2};
  for (size_t i = 0; i < USAT_COUNT(channels); ++i) {
    assert_int_equal(rig->test.mode, USAT_TEST_SPEAKER);
    usat_model_receive_test(rig->model, &rig->test);
    rig_tick(rig, 1);
    assert_int_equal(rig->test.channel, channels[i]);
    rig_tick(rig, 1.01);
  }
  rig_reopen(rig);
  assert_int_equal(rig->test.mode, USAT_TEST_OFF);

  // One that something else has started is not this window's to end.
  rig->test = (UsatTestSignal){.mode = USAT_TEST_SPEAKER, .channel = 3, .level_db = -30};
  usat_model_receive_test(rig->model, &rig->test);
  rig_settle(rig);
  assert_shows(rig, "Stop test signal");
  rig_reopen(rig);
  assert_int_equal(rig->test.mode, USAT_TEST_SPEAKER);
  rig_free(rig);
}

static void test_no_tip_covers_the_stop_button(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_click(rig, "Test signal");
  const UsatRect stop = usat_inset(rig_find(rig, "Stop test signal")->box, -10, -5);
  const UsatScene* const scene = usat_window_scene(rig->window);
  const UsatPoint places[] = {rig_place(rig, "Gain"), rig_place(rig, "Worst-case peak gain"),
                              rig_place(rig, "Prevent clipping"), rig_beside(rig, "Level", 1),
                              rig_beside(rig, "Test signal", 1)};
  for (size_t place = 0; place < USAT_COUNT(places); ++place) {
    rig_move(rig, places[place]);
    rig_tick(rig, 1);
    const UsatShape* shape = rig_find(rig, "Stop test signal") + 1;
    unsigned n_cards = 0;
    for (size_t i = (size_t)(shape - usat_scene_shape(scene, 0));
         (shape = usat_scene_shape(scene, i)); ++i) {
      n_cards += shape->ink == USAT_INK_CONTROL;
      assert_false(shape->ink == USAT_INK_CONTROL && usat_rects_overlap(shape->box, stop));
    }
    assert_int_equal(n_cards, 1);
  }
  rig_free(rig);
}

static void test_headphones_bring_the_head_and_two_meters(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  assert_null(rig_find(rig, "HRTF"));
  rig_click_at(rig, (UsatPoint){rig_place(rig, "Dim").x - 50, rig_place(rig, "Dim").y});
  rig_settle(rig);
  assert_near(rig->plugin.values[USAT_HEADPHONES], 1, 0);
  assert_null(rig_find(rig, "Ltf"));
  assert_shows(rig, "Headphones: ");
  assert_non_null(rig_find(rig, "Level spread"));
  rig_free(rig);
}

static void test_binaural_output_has_its_errors_for_figures(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_choose_format(rig, USAT_OUTPUT, "Binaural");
  rig_settle(rig);
  assert_non_null(rig_find(rig, "Live"));
  assert_null(rig_find(rig, "Level spread"));
  const UsatBinauralErrors errors[] = {rig->solution.filters.optimised_errors,
                                       rig->solution.filters.reference_errors};
  for (unsigned i = 0; i < USAT_COUNT(errors); ++i) {
    assert_true(errors[i].ild_db > 0);
    assert_string_equal(rig_text_at(rig, rig_beside(rig, "ILD error", 1 + i)),
                        usat_number_text(errors[i].ild_db, 2, "dB").text);
  }
  rig_click_at(rig, rig_beside(rig, "MagLS", 0));
  assert_near(rig->plugin.values[USAT_METHOD], USAT_METHOD_REFERENCE, 0);

  rig_automate(rig, "in_format", "5.1");
  rig_settle(rig);
  assert_shows(rig, "Each channel plays through");
  rig_free(rig);
}

static void test_the_cut_of_prevent_clipping_is_shown_on_headphones_too(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_automate(rig, "prevent_clipping", "on");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Prevent clipping", 1)), "No cut");
  rig_automate(rig, "headphones", "on");
  usat_model_receive_figures(rig->model, "14.2 0");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Prevent clipping", 1)),
                      USAT_MINUS "14.2 dB");
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_mute_and_dim_stand_above_the_meters),
      cmocka_unit_test(test_a_recalled_solo_shows_everywhere_and_one_click_clears_it),
      cmocka_unit_test(test_what_is_left_out_is_said_in_the_window_s_words),
      cmocka_unit_test(test_the_inputs_have_meters),
      cmocka_unit_test(test_the_test_signal_steps_round_and_ends_with_its_window),
      cmocka_unit_test(test_no_tip_covers_the_stop_button),
      cmocka_unit_test(test_headphones_bring_the_head_and_two_meters),
      cmocka_unit_test(test_binaural_output_has_its_errors_for_figures),
      cmocka_unit_test(test_the_cut_of_prevent_clipping_is_shown_on_headphones_too),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
