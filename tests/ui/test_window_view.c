// SPDX-License-Identifier: ISC

/** Zoom, the view that the plugin keeps, and the room in 3D. */

#include "tests/ui/rig.h"

/** Does as a host that grants the window's action, if it has one. */
static bool grant_size(Rig* rig, double host_scale, int* width, int* height) {
  const bool is_new = usat_window_wanted_size(rig->window, host_scale, width, height);
  usat_window_resize(rig->window, *width, *height, host_scale);
  rig->scale = host_scale * rig->model->view.shown.zoom_percent / 100;
  rig_tick(rig, 0.03);
  return is_new;
}

static void test_zoom_asks_for_a_size_that_keeps_the_layout(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  const UsatPoint gain = rig_place(rig, "Gain");
  int width = 0;
  int height = 0;
  assert_false(grant_size(rig, 1, &width, &height));
  rig_click(rig, "100 %");
  rig_click(rig, "150 %");
  assert_true(grant_size(rig, 1, &width, &height));
  assert_int_equal(width, 1770);
  assert_int_equal(height, 960);
  assert_near(usat_point_distance(rig_place(rig, "Gain"), gain), 0, 0);
  rig_click(rig, "Dim");
  assert_near(rig->plugin.values[USAT_DIM], 1, 0);

  rig_key(rig, '-', true);
  assert_true(grant_size(rig, 1, &width, &height));
  assert_int_equal(width, 1475);
  rig_key(rig, '0', true);
  assert_true(grant_size(rig, 1, &width, &height));
  assert_int_equal(width, USAT_WINDOW_WIDTH);
  rig_free(rig);
}

static void test_all_stays_in_sight_if_the_host_refuses_a_size(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Tuning");
  rig_click(rig, "100 %");
  rig_click(rig, "200 %");
  assert_between(rig_place(rig, "Live").y, USAT_WINDOW_MIN_HEIGHT - 38, USAT_WINDOW_MIN_HEIGHT);
  rig_free(rig);
}

static void test_the_tab_size_and_zoom_come_back(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Matrix");
  int width = 0;
  int height = 0;
  rig_resize(rig, 1200, 800, 1);
  rig_key(rig, '-', true);
  grant_size(rig, 1, &width, &height);
  rig_tick(rig, 1);
  assert_contains(rig->view, "tab=Matrix width=1200 height=800 zoom=90 ");

  // A change just before the window closes is kept too.
  rig_click(rig, "Tuning");
  rig->scale = 1;
  rig_reopen(rig);
  assert_true(grant_size(rig, 2, &width, &height));
  assert_int_equal(width, 2160);
  assert_int_equal(height, 1440);
  assert_non_null(rig_find(rig, "Coefficients"));

  // An echo of an earlier view moves nothing.
  usat_model_receive_view(rig->model, "tab=Matrix width=1000 height=600 zoom=100");
  assert_false(grant_size(rig, 2, &width, &height));
  rig_free(rig);
}

static void test_a_senseless_view_is_held_to_the_limits(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  usat_model_receive_view(rig->model,
                          "tab=Attic width=1e99 height=nan zoom=3 map=7 tilt=-1e9 more=1");
  const UsatView view = rig->model->view.shown;
  assert_int_equal(view.tab, USAT_TAB_AUTO);
  assert_int_equal(view.width, USAT_WINDOW_MAX_SIDE);
  assert_int_equal(view.height, USAT_WINDOW_HEIGHT);
  assert_int_equal(view.zoom_percent, USAT_MIN_ZOOM_PERCENT);
  assert_int_equal(view.map_kind, USAT_N_MAPS - 1);
  assert_near(view.camera.tilt_deg, -90, 0);
  rig_free(rig);
}

/** In the picture, which lies left of the meters' labels. */
static UsatPoint label_of(const Rig* rig, const char* label) {
  return rig_beside(rig, label, 0);
}

static void test_the_room_turns_in_3d_and_no_speaker_moves(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Room");
  rig_click(rig, "3D");
  const UsatPoint first = label_of(rig, "Rss");
  assert_true(label_of(rig, "Lss").x < first.x);
  assert_true(label_of(rig, "Ltf").y < label_of(rig, "L").y);
  assert_true(label_of(rig, "C").y < label_of(rig, "Rrs").y);

  // Half a turn shows it from the front.
  rig_drag(rig, (UsatPoint){60, 300}, (UsatPoint){460, 300});
  assert_true(label_of(rig, "Lss").x > label_of(rig, "Rss").x);
  assert_true(label_of(rig, "C").y > label_of(rig, "Rrs").y);
  const double span = label_of(rig, "Lss").x - label_of(rig, "Rss").x;
  rig_wheel(rig, (UsatPoint){60, 300}, -3);
  assert_between(label_of(rig, "Lss").x - label_of(rig, "Rss").x, 0.5 * span, 0.9 * span);

  rig_double_click_at(rig, (UsatPoint){60, 200});
  assert_near(usat_point_distance(label_of(rig, "Rss"), first), 0, 0);
  assert_int_equal(rig->n_writes, 0);
  rig_free(rig);
}

static void test_the_picture_of_the_scene_turns_as_the_sound_does(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Scene");
  const UsatPoint left = rig_place(rig, "Left");
  const double front_x = rig_place(rig, "Front").x;
  rig_enter(rig, rig_beside(rig, "Yaw", 1), "450");
  assert_near(rig->plugin.values[USAT_YAW], 90, 0);
  assert_near(usat_point_distance(rig_place(rig, "Front"), left), 0, 0.01);
  rig_enter(rig, rig_beside(rig, "Roll", 1), "90");
  assert_near(rig_place(rig, "Left").x, front_x, 0.01);
  assert_true(rig_place(rig, "Left").y < left.y - 150);
  rig_free(rig);
}

static void test_the_whole_view_comes_back(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_click(rig, "Error");
  rig_click(rig, "In pairs");
  rig_enter(rig, rig_beside(rig, "Azimuth", 1), "-123.4");
  rig_enter(rig, rig_beside(rig, "Elevation", 1), "-56.7");
  rig_click(rig, "Room");
  rig_click(rig, "3D");
  rig_drag(rig, (UsatPoint){60, 300}, (UsatPoint){501, 333});
  rig_wheel(rig, (UsatPoint){60, 300}, -3);
  const UsatPoint label = label_of(rig, "Rss");
  rig_reopen(rig);
  assert_near(usat_point_distance(label_of(rig, "Rss"), label), 0, 0.5);
  assert_near(usat_model_probe(rig->model).azimuth_deg, -123.4, 1e-9);
  assert_near(usat_model_probe(rig->model).elevation_deg, -56.7, 1e-9);
  assert_true(rig->model->view.shown.moves_pairs);

  rig_click(rig, "Sphere");
  rig_click_at(rig, rig_beside(rig, "Layout", 1));
  rig_reopen(rig);
  assert_shows(rig, "Angular error");
  assert_shows(rig, "The input has no speakers");
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_zoom_asks_for_a_size_that_keeps_the_layout),
      cmocka_unit_test(test_all_stays_in_sight_if_the_host_refuses_a_size),
      cmocka_unit_test(test_the_tab_size_and_zoom_come_back),
      cmocka_unit_test(test_a_senseless_view_is_held_to_the_limits),
      cmocka_unit_test(test_the_room_turns_in_3d_and_no_speaker_moves),
      cmocka_unit_test(test_the_picture_of_the_scene_turns_as_the_sound_does),
      cmocka_unit_test(test_the_whole_view_comes_back),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
