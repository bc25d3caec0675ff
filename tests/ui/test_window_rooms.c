// SPDX-License-Identifier: ISC

/** Named rooms: a project keeps several, and loses none unless the user deletes it. */

#include "tests/ui/rig.h"

#include "ui/model/speakers/rooms.h"

#define NEW_ROOM "New room" USAT_ELLIPSIS
#define MANAGE_ROOMS "Manage rooms" USAT_ELLIPSIS

static void import_room(Rig* rig, const char* name, const char* table) {
  rig_paste(rig, table);
  rig_enter(rig, rig_beside(rig, "Name", 1), name);
  rig_click(rig, "Import");
  rig_settle(rig);
}

static Rig* new_studio(const char* tab) {
  Rig* const rig = rig_new_playing(tab);
  import_room(rig, "Studio", "label,azimuth,elevation\nA,50,0\nB,-50,0\nC,180,0\n");
  return rig;
}

/** The names of the plugin's output rooms, with a semicolon after each. */
static void assert_rooms(const Rig* rig, const char* expected) {
  const UsatRoomList list = usat_list_rooms(&rig->plugin, USAT_OUTPUT);
  UsatText names = {0};
  for (uint32_t i = 0; i < list.n_rooms; ++i) {
    usat_text_printf(&names, "%s;",
                     usat_room_name(usat_room_at(&rig->plugin, USAT_OUTPUT, list.places[i])));
  }
  assert_string_equal(usat_text_string(&names), expected);
  usat_text_clear(&names);
}

static void test_levels_leave_a_standard_layout_standard(void** state) {
  (void)state;
  Rig* const rig = new_studio("Speakers");
  rig_choose_format(rig, USAT_OUTPUT, "7.1.4");
  rig_click_at(rig, rig_beside(rig, "Lss", MUTE));
  rig_click_at(rig, rig_beside(rig, "Rss", SOLO));
  rig_enter(rig, rig_beside(rig, "Lrs", TRIM), "-3");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");
  assert_true(rig_speaker(rig, USAT_OUTPUT, "Lss")->is_muted);
  assert_true(rig_speaker(rig, USAT_OUTPUT, "Rss")->is_solo);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lrs")->trim_db, -3, 0);
  assert_rooms(rig, "Studio;");
  rig_key(rig, 'z', true);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "Lrs")->trim_db, 0, 0);

  rig_choose_format(rig, USAT_OUTPUT, "Studio");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->azimuth_deg, 50, 0);
  rig_free(rig);
}

static void test_no_edit_import_or_preset_replaces_a_room(void** state) {
  (void)state;
  Rig* const rig = new_studio("Sphere");
  for (int azimuth_deg = 40; azimuth_deg <= 50; azimuth_deg += 10) {
    rig_choose_format(rig, USAT_OUTPUT, "7.1.4");
    rig_settle(rig);
    rig_press(rig, rig_on_globe(rig, 30, 0));
    rig_move(rig, rig_on_globe(rig, 40, 0)); // The second time, a twin of the first on its way
    rig_move(rig, rig_on_globe(rig, azimuth_deg, 0));
    rig_release(rig);
  }
  import_room(rig, "Studio", "label,azimuth,elevation\nA,20,0\nB,-20,0\n");
  rig_click(rig, "None");
  rig_click(rig, "AmbiX 1 to 5.1");
  assert_rooms(rig, "7.1.4, edited;7.1.4, edited 2;Studio;Studio 2;");

  rig_choose_format(rig, USAT_OUTPUT, "7.1.4, edited");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "L")->azimuth_deg, 40, 0);
  rig_choose_format(rig, USAT_OUTPUT, "Studio");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->azimuth_deg, 50, 0);
  assert_non_null(rig_find(rig, "Studio"));
  rig_free(rig);
}

static void test_rooms_are_made_named_and_deleted(void** state) {
  (void)state;
  Rig* const rig = new_studio("Sphere");
  rig_choose_format(rig, USAT_OUTPUT, NEW_ROOM);
  rig_type(rig, "Studio");
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_shows(rig, "Another room is called");
  rig_enter(rig, rig_place(rig, "My room"), "Hall");
  assert_rooms(rig, "Hall;Studio;");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "C")->azimuth_deg, 180, 0);

  // A room that is only kept can be renamed too, and the one in use cannot be deleted.
  rig_enter(rig, rig_place(rig, "Studio"), "Attic");
  rig_click_at(rig, rig_beside(rig, "In use", 1));
  assert_rooms(rig, "Attic;Hall;");
  rig_click(rig, "Use");
  assert_string_equal(rig->plugin.custom[USAT_OUTPUT].layout.name, "Attic");
  rig_click_at(rig, rig_beside(rig, "Use", 1));
  rig_click(rig, "Done");
  assert_rooms(rig, "Attic;");
  rig_key(rig, 'z', true);
  assert_rooms(rig, "Attic;Hall;");

  rig_choose_format(rig, USAT_OUTPUT, "5.1");
  rig_choose_format(rig, USAT_OUTPUT, MANAGE_ROOMS);
  rig_double_click_at(rig, rig_beside(rig, "Attic", 3));
  assert_rooms(rig, "Hall;");
  rig_free(rig);
}

static void test_a_faulty_room_is_neither_sent_nor_put_aside(void** state) {
  (void)state;
  Rig* const rig = new_studio("Speakers");
  rig_choose_format(rig, USAT_OUTPUT, "7.1.4");
  rig_enter(rig, rig_beside(rig, "Lrs", CHANNEL), "2");
  assert_rooms(rig, "Studio;");
  rig_choose_format(rig, USAT_OUTPUT, "Studio");
  assert_shows(rig, "has a fault; mend or delete it first");
  rig_enter(rig, rig_beside(rig, "Lrs", CHANNEL), "13");
  assert_rooms(rig, "7.1.4, edited;Studio;");
  rig_free(rig);
}

static void test_a_full_list_refuses_another_room(void** state) {
  (void)state;
  Rig* const rig = new_studio("Sphere");
  const UsatLayout layout = rig->plugin.custom[USAT_OUTPUT].layout;
  for (int i = 0; i < USAT_MAX_ROOMS; ++i) {
    assert_int_equal(usat_add_room(&rig->model->document, USAT_OUTPUT, &layout, NULL), USAT_OK);
  }
  rig_choose_format(rig, USAT_OUTPUT, "7.1.4");
  rig_settle(rig);
  rig_drag(rig, rig_on_globe(rig, 30, 0), rig_on_globe(rig, 40, 0));
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "7.1.4");
  assert_int_equal(rig->plugin.rooms[USAT_OUTPUT].n_rooms, USAT_MAX_ROOMS);
  assert_int_equal(rig->model->notice.tone, USAT_TONE_ERROR);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_levels_leave_a_standard_layout_standard),
      cmocka_unit_test(test_no_edit_import_or_preset_replaces_a_room),
      cmocka_unit_test(test_rooms_are_made_named_and_deleted),
      cmocka_unit_test(test_a_faulty_room_is_neither_sent_nor_put_aside),
      cmocka_unit_test(test_a_full_list_refuses_another_room),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
