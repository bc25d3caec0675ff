// SPDX-License-Identifier: ISC

/** Editing layouts, on the maps and in the table, and keeping them in step with the plugin. */

#include "tests/ui/rig.h"

#include "ui/model/speakers/editing.h"
#include "ui/widgets/number.h"

#include "core/base/number.h"

static void drag_speaker(Rig* rig, double from_deg, double to_deg, double elevation_deg) {
  rig_drag(rig, rig_on_globe(rig, from_deg, 0), rig_on_globe(rig, to_deg, elevation_deg));
}

static float shown_azimuth_deg(const Rig* rig, uint32_t row) {
  return usat_asked_layout(&rig->model->document, USAT_OUTPUT)->speakers[row].azimuth_deg;
}

static void test_a_drag_is_heard_as_it_goes_and_undone_as_one(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_press(rig, rig_on_globe(rig, 30, 0));
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");
  rig_move(rig, rig_on_globe(rig, 40, 5));
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "L")->azimuth_deg, 40, 0);
  assert_shows(rig, "Solving");
  rig_move(rig, rig_on_globe(rig, 50, -10));
  rig_release(rig);
  rig_settle(rig);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "L")->azimuth_deg, 50, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "L")->elevation_deg, -10, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "R")->azimuth_deg, -30, 0);
  assert_shows(rig, "7.1.4, edited");
  assert_non_null(rig_find(rig, "Live"));

  rig_key(rig, 'z', true);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");
  rig_key(rig, 'y', true);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "L")->azimuth_deg, 50, 0);
  rig_free(rig);
}

static void test_a_click_or_the_probe_changes_nothing(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_click_at(rig, rig_on_globe(rig, 30, 0));
  rig_drag(rig, rig_on_globe(rig, -60, -40), rig_on_globe(rig, -90, 0));
  assert_near(usat_model_probe(rig->model).azimuth_deg, -90, 0);
  assert_int_equal(rig->n_writes, 0);

  // The speaker under the probe is now the loudest, and says so.
  float gains[USAT_MAX_CHANNELS];
  usat_heard_gains(&rig->model->heard, USAT_OUTPUT, usat_direction(-90, 0), gains);
  assert_true(gains[5] > 2 * fabsf(gains[4]));
  rig_move(rig, rig_on_globe(rig, -90, 0));
  assert_shows(rig, "Rss" USAT_DOT "Channel 6");
  assert_shows(rig, usat_number_text(usat_db_of_gain(gains[5]), 1, "dB").text);
  rig_free(rig);
}

static void test_the_mirror_partner_stays_the_same_across_the_middle(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_click(rig, "In pairs");
  drag_speaker(rig, 30, -30, 20);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "R")->azimuth_deg, 30, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "R")->elevation_deg, 20, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "C")->azimuth_deg, 0, 0);

  // The centre has no partner, even as it passes the image of another speaker.
  drag_speaker(rig, 0, 180, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "C")->azimuth_deg, 180, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Rss")->azimuth_deg, -90, 0);
  rig_free(rig);
}

static void test_the_input_layout_can_be_dragged(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_automate(rig, "in_format", "5.1");
  rig_settle(rig);
  rig_click(rig, "Sphere");
  rig_click_at(rig, rig_beside(rig, "Layout", 1));
  drag_speaker(rig, 110, 125, 0);
  assert_string_equal(rig_format(rig, USAT_INPUT), "custom");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");
  assert_near(rig_speaker(rig, USAT_INPUT, "Ls")->azimuth_deg, 125, 0);
  rig_free(rig);
}

static void test_an_encoder_shows_its_input_but_imports_to_its_output(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  rig_automate(rig, "in_format", "5.1");
  rig_settle(rig);
  drag_speaker(rig, 110, 125, 0);
  assert_near(rig_speaker(rig, USAT_INPUT, "Ls")->azimuth_deg, 125, 0);
  rig_paste(rig, "label,azimuth,elevation\nA,50,0\nB,-50,0\n");
  rig_click(rig, "Import");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->azimuth_deg, 50, 0);
  rig_free(rig);
}

static void test_the_plan_turns_a_speaker_and_sets_its_distance(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Room");
  const UsatPoint front = rig_place(rig, "Front");
  const UsatPoint centre = {front.x, (front.y + rig_place(rig, "Rings 1 m apart").y) / 2};
  const double two_m = (centre.y - front.y - 10) / 1.2;
  const UsatPoint behind = {centre.x, centre.y + two_m + 4};
  rig_drag(rig, (UsatPoint){centre.x + two_m, centre.y}, behind);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Rss")->azimuth_deg, 180, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Rss")->distance_m, 2, 0);
  rig_drag(rig, (UsatPoint){centre.x - two_m, centre.y},
           (UsatPoint){centre.x - two_m / 2, centre.y});
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lss")->azimuth_deg, 90, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lss")->distance_m, 1, 0.01);
  rig_free(rig);
}

static void test_late_echoes_do_not_fight_a_drag(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig->is_deaf = true;
  rig_press(rig, rig_on_globe(rig, 30, 0));
  rig_move(rig, rig_on_globe(rig, 40, 0));
  const UsatSettings early = rig->plugin;
  rig_move(rig, rig_on_globe(rig, 50, 0));
  rig_report_custom(rig, &early);
  usat_model_receive_value(rig->model, USAT_OUT_FORMAT, 1);
  rig_tick(rig, 10);
  assert_near(shown_azimuth_deg(rig, 0), 50, 0);

  rig_move(rig, rig_on_globe(rig, 55, 0));
  rig_release(rig);
  rig_report_custom(rig, &early);
  rig_tick(rig, 1);
  assert_near(shown_azimuth_deg(rig, 0), 55, 0);
  rig_report_custom(rig, &rig->plugin);
  rig_tick(rig, 10);
  assert_near(shown_azimuth_deg(rig, 0), 55, 0);

  // Once our own edit has come back, any other report is news, and nothing is sent in reply.
  const unsigned n_writes = rig->n_writes;
  rig_report_custom(rig, &early);
  rig_tick(rig, 0.03);
  assert_near(shown_azimuth_deg(rig, 0), 40, 0);
  assert_int_equal(rig->n_writes, n_writes);
  rig_free(rig);
}

static void test_an_edit_that_cannot_be_sent_is_not_called_solving(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig->is_full = true;
  drag_speaker(rig, 30, 40, 0);
  rig_tick(rig, 60);
  assert_shows(rig, "Not applied");
  assert_shows(rig, "The message is too large");
  assert_int_equal(rig->n_writes, 0);
  rig_key(rig, 'z', true);
  assert_non_null(rig_find(rig, "Live"));
  rig_free(rig);
}

static void test_every_cell_of_the_table_reaches_the_plugin(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_enter(rig, rig_beside(rig, "Lss", AZIMUTH), "260,5");
  rig_enter(rig, rig_beside(rig, "Lss", ELEVATION), USAT_MINUS "12" USAT_DEGREE);
  rig_enter(rig, rig_beside(rig, "Lss", DISTANCE), "325cm");
  rig_enter(rig, rig_beside(rig, "Lss", CHANNEL), "15");
  rig_enter(rig, rig_beside(rig, "Lss", TRIM), "-1.5dB");
  rig_click_at(rig, rig_beside(rig, "Lss", MUTE));
  rig_click_at(rig, rig_beside(rig, "Lss", SOLO));
  const double y = rig_beside(rig, "Lss", 0).y;
  rig_click_at(rig, (UsatPoint){rig_beside(rig, "Ch", 1).x, y});
  rig_enter(rig, rig_beside(rig, "Lss", 0),
            "S\xC3\xBC"
            "d \"1\"");

  const UsatSpeaker* const speaker = rig_speaker(rig, USAT_OUTPUT,
                                                 "S\xC3\xBC"
                                                 "d \"1\"");
  assert_near(speaker->azimuth_deg, -99.5, 0);
  assert_near(speaker->elevation_deg, -12, 0);
  assert_near(speaker->distance_m, 3.25, 0);
  assert_near(speaker->trim_db, -1.5, 0);
  assert_int_equal(speaker->channel, 15);
  assert_true(speaker->is_muted && speaker->is_solo && speaker->is_lfe);

  rig_click_at(rig, (UsatPoint){rig_place(rig, "Test").x, y});
  assert_int_equal(rig->test.mode, USAT_TEST_SPEAKER);
  assert_int_equal(rig->test.channel, 15);
  assert_near(rig->test.level_db, USAT_TEST_DEFAULT_LEVEL_DB, 0);
  rig_click(rig, "Stop test signal");
  assert_int_equal(rig->test.mode, USAT_TEST_OFF);
  rig_free(rig);
}

static void test_tab_runs_on_into_the_next_row(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_click_at(rig, rig_beside(rig, "Lss", TRIM));
  static const char* const cells[] = {"-3", "0", "Side", "-100"};
  for (size_t i = 0; i < USAT_COUNT(cells); ++i) {
    rig_type(rig, cells[i]);
    rig_key(rig, USAT_KEY_TAB, false);
  }
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lss")->trim_db, -3, 0);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Side")->azimuth_deg, -100, 0);
  assert_int_equal(rig_speaker(rig, USAT_OUTPUT, "Side")->channel, 6);
  rig_free(rig);
}

static void test_a_fault_points_at_its_row_and_is_not_sent(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_enter(rig, rig_beside(rig, "Lrs", CHANNEL), "2");
  rig_settle(rig);
  assert_int_equal(rig->n_writes, 0);
  assert_shows(rig, "speaker 7: channel 2 is taken by speaker 2");
  assert_shows(rig, "Not applied");
  assert_int_equal(rig->model->document.sides[USAT_OUTPUT].fault_row, 6);

  rig_enter(rig, rig_beside(rig, "Lrs", CHANNEL), "17");
  assert_shows(rig, "speaker 7: channel 17 is beyond this plugin's 16 outputs");
  assert_int_equal(rig->n_writes, 0);

  // Two channels are exchanged by way of a fault.
  rig_enter(rig, rig_beside(rig, "Lrs", CHANNEL), "2");
  rig_enter(rig, rig_beside(rig, "R", CHANNEL), "7");
  rig_settle(rig);
  assert_int_equal(rig_speaker(rig, USAT_OUTPUT, "Lrs")->channel, 2);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_non_null(rig_find(rig, "Live"));
  rig_free(rig);
}

static void test_rows_are_added_and_removed(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  const UsatLayout* const layout = &rig->plugin.custom[USAT_OUTPUT].layout;
  rig_click(rig, "Remove");
  assert_int_equal(rig->n_writes, 0);
  rig_click_at(rig, rig_beside(rig, "C", 0));
  rig_click(rig, "Remove");
  assert_int_equal(layout->n_speakers, 11);
  assert_null(usat_layout_speaker_on(layout, 3));

  for (int i = 0; i < 8; ++i) {
    rig_click(rig, "Add speaker");
  }
  assert_int_equal(layout->n_speakers, 16);
  assert_int_equal(layout->speakers[11].channel, 3);
  assert_near(layout->speakers[11].azimuth_deg, 180, 0);
  assert_near(layout->speakers[11].distance_m, 2, 0);

  // The key removes the selected speaker, and never one that is out of sight.
  rig_key(rig, USAT_KEY_DELETE, false);
  assert_int_equal(layout->n_speakers, 15);
  rig_click_at(rig, rig_beside(rig, "Lss", MUTE));
  rig_click(rig, "Tuning");
  rig_key(rig, USAT_KEY_DELETE, false);
  assert_int_equal(layout->n_speakers, 15);
  rig_free(rig);
}

static void test_a_speaker_can_be_added_to_a_format_that_has_none(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  rig_click(rig, "Speakers");
  rig_click(rig, "Add speaker");
  rig_click(rig, "Add speaker");
  rig_settle(rig);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_int_equal(rig->plugin.custom[USAT_OUTPUT].layout.n_speakers, 2);
  assert_non_null(rig_find(rig, "My room"));
  assert_non_null(rig_find(rig, "Live"));
  rig_free(rig);
}

static void test_the_table_gives_each_speaker_s_delay_and_gain(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_enter(rig, rig_beside(rig, "Lss", DELAY), "1,5 ms");
  rig_click_at(rig, (UsatPoint){rig_place(rig, "Invert").x, rig_beside(rig, "Lss", 0).y});
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lss")->delay_ms, 1.5, 0);
  assert_true(rig_speaker(rig, USAT_OUTPUT, "Lss")->is_inverted);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");

  rig_enter(rig, rig_beside(rig, "Lss", DISTANCE), "1");
  rig_enter(rig, rig_beside(rig, "Lss", TRIM), "2");
  // Sound takes 2.92 ms for the missing metre, and half the distance is 6 dB.
  const UsatPoint gain = {rig_place(rig, "Total").x, rig_beside(rig, "Lss", 0).y - 6};
  const UsatPoint delay = {gain.x, gain.y + 12};
  assert_string_equal(rig_text_at(rig, delay), "4.42 ms");
  assert_string_equal(rig_text_at(rig, gain), USAT_MINUS "4.0 dB");
  rig_automate(rig, "distance_compensation", "off");
  rig_settle(rig);
  assert_string_equal(rig_text_at(rig, delay), "1.50 ms");
  assert_string_equal(rig_text_at(rig, gain), "+2.0 dB");
  rig_free(rig);
}

static void test_a_subwoofer_steps_aside_for_a_speaker(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_drag(rig, rig_on_globe(rig, 45, -30), rig_on_globe(rig, 30, 0));
  assert_near(rig_speaker(rig, USAT_OUTPUT, "LFE")->azimuth_deg, 30, 0);
  UsatPoint place = rig_on_globe(rig, 30, 0);
  rig_move(rig, place);
  assert_shows(rig, "L" USAT_DOT "Channel 1");
  place.y += 19;
  rig_move(rig, place);
  assert_shows(rig, "LFE" USAT_DOT "Channel 4");
  rig_free(rig);
}

static void test_the_table_scrolls_through_128(void** state) {
  (void)state;
  Rig* const rig = rig_new(128, 128);
  rig_automate(rig, "in_format", "mono");
  rig_load_dome(rig, 128);
  rig_click(rig, "Speakers");
  rig_settle(rig);
  assert_null(rig_find(rig, "128"));
  rig_wheel(rig, (UsatPoint){300, 300}, -100);
  rig_enter(rig, rig_beside(rig, "128", 1), "Last");
  assert_int_equal(rig_speaker(rig, USAT_OUTPUT, "Last")->channel, 128);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_drag_is_heard_as_it_goes_and_undone_as_one),
      cmocka_unit_test(test_a_click_or_the_probe_changes_nothing),
      cmocka_unit_test(test_the_mirror_partner_stays_the_same_across_the_middle),
      cmocka_unit_test(test_the_input_layout_can_be_dragged),
      cmocka_unit_test(test_an_encoder_shows_its_input_but_imports_to_its_output),
      cmocka_unit_test(test_the_plan_turns_a_speaker_and_sets_its_distance),
      cmocka_unit_test(test_late_echoes_do_not_fight_a_drag),
      cmocka_unit_test(test_an_edit_that_cannot_be_sent_is_not_called_solving),
      cmocka_unit_test(test_every_cell_of_the_table_reaches_the_plugin),
      cmocka_unit_test(test_tab_runs_on_into_the_next_row),
      cmocka_unit_test(test_a_fault_points_at_its_row_and_is_not_sent),
      cmocka_unit_test(test_rows_are_added_and_removed),
      cmocka_unit_test(test_a_speaker_can_be_added_to_a_format_that_has_none),
      cmocka_unit_test(test_the_table_gives_each_speaker_s_delay_and_gain),
      cmocka_unit_test(test_a_subwoofer_steps_aside_for_a_speaker),
      cmocka_unit_test(test_the_table_scrolls_through_128),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
