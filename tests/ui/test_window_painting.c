// SPDX-License-Identifier: ISC

/** The window repaints all that has changed, little else, and nothing when it is left alone. */

#include "tests/ui/rig.h"

#include "ui/draw/painter.h"

static bool differ(const unsigned char* a, const unsigned char* b, int pixel) {
  a += 4 * pixel;
  b += 4 * pixel;
  return abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]) > 32;
}

/**
 * Counts pairs of neighbouring pixels that differ from the same scene painted afresh. A lone one
 * does not count: how cairo shades the edge of a line depends on how much of the line it is given.
 */
static int count_stale_pixels(const Rig* rig) {
  cairo_surface_t* const image = usat_window_image(rig->window);
  const int width = cairo_image_surface_get_width(image);
  const int height = cairo_image_surface_get_height(image);
  UsatPainter painter = {0};
  usat_painter_resize(&painter, width, height, rig->scale);
  usat_painter_paint(&painter, usat_window_scene(rig->window));
  const unsigned char* const kept = cairo_image_surface_get_data(image);
  const unsigned char* const fresh = cairo_image_surface_get_data(painter.image);
  int n_stale = 0;
  for (int i = 0; i < width * (height - 1); ++i) {
    n_stale +=
        differ(kept, fresh, i) && (differ(kept, fresh, i + 1) || differ(kept, fresh, i + width));
  }
  usat_painter_clear(&painter);
  return n_stale;
}

static void test_it_is_idle_but_for_its_lease(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const float steady[] = {0.5f, 0, 0.1f};
  usat_model_receive_levels(rig->model, USAT_OUTPUT, steady, 3);
  rig_settle(rig);
  rig->n_watches = 0;
  for (int frame = 0; frame < 96; ++frame) {
    // Some hosts repeat every control's value on each frame.
    usat_model_receive_value(rig->model, USAT_GAIN, 0);
    usat_model_receive_state(rig->model, USAT_PLUGIN_READY);
    assert_false(usat_model_tick(rig->model, rig->time_s));
    assert_near(rig_tick(rig, 0.0625).width, 0, 0);
  }
  assert_int_equal(rig->n_watches, 6);
  assert_false(rig->owes_report);

  // After a stall the lease may have run out, so it asks for everything again.
  rig_tick(rig, 5);
  assert_true(rig->owes_report);
  rig_free(rig);
}

static void test_a_meter_repaints_only_itself_and_comes_to_rest(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  float peaks[] = {0, 1.5f};
  usat_model_receive_levels(rig->model, USAT_OUTPUT, peaks, 2);
  const UsatRect damage = rig_tick(rig, 0.03);
  assert_between(damage.width * damage.height, 1, 0.03 * USAT_WINDOW_WIDTH * USAT_WINDOW_HEIGHT);

  const UsatMeter* const meter = &rig->model->meters[USAT_OUTPUT].channels[1];
  peaks[1] = 0;
  usat_model_receive_levels(rig->model, USAT_OUTPUT, peaks, 2);
  rig_tick(rig, 1);
  assert_near(meter->height, 1 - 24 / USAT_METER_RANGE_DB, 1e-9);
  assert_near(meter->held_height, 1, 0);
  rig_settle(rig);
  assert_near(meter->held_height, 0, 0);
  assert_true(meter->has_clipped);
  rig_click_at(rig, usat_centre(damage));
  assert_false(meter->has_clipped);
  rig_free(rig);
}

static void test_only_the_view_in_sight_is_computed(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  const UsatHeard* const heard = &rig->model->heard;
  const uint32_t revision = heard->map.revision;
  rig_drag(rig, rig_on_globe(rig, 60, -50), rig_on_globe(rig, 0, 60));
  rig_click(rig, "Error");
  rig_automate(rig, "crossover", "100");
  rig_settle(rig);
  rig_click(rig, "Tuning");
  rig_automate(rig, "energy", "1");
  rig_settle(rig);
  assert_int_equal(heard->map.revision, revision);
  assert_false(heard->has_fresh_curves);
  rig_click(rig, "Sphere");
  rig_settle(rig);
  assert_int_equal(heard->map.revision, revision + 1);
  rig_free(rig);
}

static void test_a_small_window_shrinks_its_contents(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  usat_window_resize(rig->window, USAT_WINDOW_MIN_WIDTH / 2, USAT_WINDOW_MIN_HEIGHT, 2);
  rig->scale = 0.5;
  rig_settle(rig);
  rig_click(rig, "Mute");
  assert_near(rig->plugin.values[USAT_MUTE], 1, 0);
  rig_free(rig);
}

static void act_at_random(Rig* rig, uint64_t* seed) {
  static const uint32_t keys[] = {USAT_KEY_ESCAPE, USAT_KEY_TAB, USAT_KEY_DELETE, 'z', 'y'};
  static const char* const texts[] = {"3", "-7,5", "\xE2\x82\xAC", "12"};
  const UsatPoint place = {random_between(seed, 0, USAT_WINDOW_WIDTH),
                           random_between(seed, 115, USAT_WINDOW_HEIGHT)};
  const uint32_t key = keys[(size_t)random_between(seed, 0, 5)];
  switch ((int)random_between(seed, 0, 7)) {
  case 0:
    rig_drag(rig, place,
             (UsatPoint){random_between(seed, -200, 1400), random_between(seed, -200, 900)});
    break;
  case 1:
    rig_wheel(rig, place, round(random_between(seed, -2, 2)));
    break;
  case 2:
    rig_key(rig, key, key == 'z' || key == 'y');
    break;
  case 3:
    rig_type(rig, texts[(size_t)random_between(seed, 0, 4)]);
    break;
  case 4:
    rig_move(rig, place);
    rig_tick(rig, 1);
    break;
  default:
    rig_click_at(rig, place);
  }
}

/** The rig checks, all the while, that the plugin is sent nothing invalid. */
static void test_a_restless_user_leaves_no_stale_pixels(void** state) {
  (void)state;
  uint64_t seed = 6;
  for (UsatTab tab = 0; tab < USAT_N_TABS; ++tab) {
    Rig* const rig = rig_new_playing(usat_tab_label(tab));
    rig_resize(rig, USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, tab % 2 ? 1.25 : 1);
    for (int round = 0; round < 2; ++round) {
      for (int action = 0; action < 30; ++action) {
        act_at_random(rig, &seed);
      }
      assert_int_equal(count_stale_pixels(rig), 0);
    }
    rig_free(rig);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_it_is_idle_but_for_its_lease),
      cmocka_unit_test(test_a_meter_repaints_only_itself_and_comes_to_rest),
      cmocka_unit_test(test_only_the_view_in_sight_is_computed),
      cmocka_unit_test(test_a_small_window_shrinks_its_contents),
      cmocka_unit_test(test_a_restless_user_leaves_no_stale_pixels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
