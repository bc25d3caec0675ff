// SPDX-License-Identifier: ISC

/** The HRTF menu, the buttons for undo and redo, and cutting text. */

#include "tests/ui/rig.h"

static void choose_hrtf(Rig* rig, const char* item) {
  rig_click_at(rig, rig_beside(rig, "HRTF", 1));
  rig_click(rig, item);
  rig_settle(rig);
}

static void test_the_hrtf_menu_compares_a_loaded_set_and_keeps_it(void** state) {
  (void)state;
#ifdef _WIN32
  skip(); // That build reads no SOFA files
#endif
  Rig* const rig = rig_new_playing("Sphere");
  rig_automate(rig, "headphones", "on");
  rig_settle(rig);
  choose_hrtf(rig, "Load SOFA file" USAT_ELLIPSIS);
  const UsatPoint name = rig_place(rig, "Name");
  rig_enter(rig, (UsatPoint){name.x + 300, name.y}, USAT_HEAD_SOFA);
  rig_settle(rig);
  assert_non_null(usat_settings_hrtf(&rig->plugin));
  const uint64_t id = usat_hrtf_id(rig->plugin.hrtf);

  choose_hrtf(rig, "Built-in KEMAR");
  assert_null(usat_settings_hrtf(&rig->plugin));
  assert_non_null(rig->plugin.hrtf);
  choose_hrtf(rig, usat_hrtf_name(rig->plugin.hrtf));
  assert_true(usat_hrtf_id(usat_settings_hrtf(&rig->plugin)) == id);
  choose_hrtf(rig, "Equalise HRTF");
  assert_ptr_equal(usat_settings_hrtf(&rig->plugin), rig->plugin.hrtf->equalised);
  rig_free(rig);
}

/** These buttons have only an icon, so they are found by their tips. */
static void click_tip(Rig* rig, const char* tip) {
  const double y = rig_place(rig, "Import").y;
  for (int x = USAT_WINDOW_WIDTH; x > 0; x -= 20) {
    rig_move(rig, (UsatPoint){x, y});
    rig_tick(rig, 1);
    if (rig_shows(rig, tip)) {
      rig_click_at(rig, (UsatPoint){x, y});
      return;
    }
  }
  fail_with("nothing has the tip \"%s\"", tip);
}

static void test_the_buttons_undo_and_redo(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  const float before = rig->plugin.values[USAT_ENERGY];
  rig_enter(rig, rig_beside(rig, "Energy", 1), "8");
  click_tip(rig, "Undo (");
  assert_near(rig->plugin.values[USAT_ENERGY], before, 0);
  click_tip(rig, "Redo (");
  assert_near(rig->plugin.values[USAT_ENERGY], 8, 0);
  rig_free(rig);
}

static void test_cut_text_reaches_the_clipboard(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Speakers");
  rig_click_at(rig, rig_beside(rig, "Lss", 0));
  rig_type(rig, "W\xC3\xA4nde");
  rig_key(rig, USAT_KEY_HOME, false);
  rig_key(rig, USAT_KEY_RIGHT, false);
  usat_window_handle(rig->window,
                     (UsatEvent){.kind = USAT_EVENT_KEY, .key = USAT_KEY_RIGHT, .has_shift = true});
  rig_key(rig, 'x', true);
  assert_string_equal(usat_text_string(&rig->clipboard), "\xC3\xA4");
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Wnde")->azimuth_deg, 90, 0);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_the_hrtf_menu_compares_a_loaded_set_and_keeps_it),
      cmocka_unit_test(test_the_buttons_undo_and_redo),
      cmocka_unit_test(test_cut_text_reaches_the_clipboard),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
