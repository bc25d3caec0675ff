// SPDX-License-Identifier: ISC

/** The real window in a host's, worked with pointer and keys. It needs a display. */

#include "core/io/settings/snapshot.h"
#include "core/platform/clock.h"
#include "tests/vst3/desktop.h"
#include "tests/vst3/host.h"
#include "tests/vst3/system.h"

#define PATIENCE_S 60.0

/** VST3's codes for keys and modifiers. */
enum {
  KEY_RETURN = 4,
  KEY_SPACE = 7,
  KEY_PAD_0 = 24,
  KEY_PAD_MINUS = 37,
  KEY_0 = 128,
  CONTROL = 4
};

/** What hosts do when a view asks for a size. */
typedef enum {
  SIZING_OF_SDK,     ///< Nothing if get_size() gives that size already, and else on_size()
  SIZING_OF_ARDOUR,  ///< on_size(), and later again with no less than the size at opening
  SIZING_IN_SILENCE, ///< The host's window changes, with no call
  SIZING_REFUSED,
} Sizing;

typedef struct {
  UsatVst3Interface frame;
  UsatVst3Interface loop;
  v3_timer_handler** timer;
  v3_event_handler** watcher;
  int descriptor;
  bool has_dead_timer;
  Sizing sizing;
  int n_resizes; ///< Of the host's window
  struct v3_view_rect first_bounds;
  struct v3_view_rect due_bounds; ///< For Ardour's on_size(), unless it is empty

  Host* host;
  void* parent;
  struct v3_plugin_view** view;
} Editor;

static v3_result V3_API query_frame(void* self, const v3_tuid id, void** found) {
  const UsatVst3Offer offer = {v3_run_loop_iid, &((Editor*)self)->loop};
  return usat_vst3_find_interface(&offer, 1, id, found);
}

static v3_result V3_API resize_view(void* self, struct v3_plugin_view** view,
                                    struct v3_view_rect* bounds) {
  Editor* const editor = self;
  struct v3_view_rect present;
  assert_int_equal(CALL(view, get_size, &present), V3_OK);
  if (editor->sizing == SIZING_REFUSED || !memcmp(&present, bounds, sizeof present)) {
    return usat_vst3_result(editor->sizing != SIZING_REFUSED);
  }
  if (editor->sizing == SIZING_OF_ARDOUR) {
    editor->due_bounds.right = (int32_t)fmax(bounds->right, editor->first_bounds.right);
    editor->due_bounds.bottom = (int32_t)fmax(bounds->bottom, editor->first_bounds.bottom);
    return CALL(view, on_size, bounds);
  }
  desktop_resize(bounds->right, bounds->bottom);
  editor->n_resizes += 1;
  return editor->sizing == SIZING_OF_SDK ? CALL(view, on_size, bounds) : V3_OK;
}

static v3_result V3_API register_timer(void* self, v3_timer_handler** timer, uint64_t period_ms) {
  (void)period_ms;
  ((Editor*)usat_vst3_object(self))->timer = usat_vst3_retain(timer);
  return V3_OK;
}

static v3_result V3_API unregister_timer(void* self, v3_timer_handler** timer) {
  usat_vst3_release(timer);
  ((Editor*)usat_vst3_object(self))->timer = NULL;
  return V3_OK;
}

static v3_result V3_API register_watcher(void* self, v3_event_handler** watcher, int descriptor) {
  Editor* const editor = usat_vst3_object(self);
  editor->watcher = usat_vst3_retain(watcher);
  editor->descriptor = descriptor;
  return V3_OK;
}

static v3_result V3_API unregister_watcher(void* self, v3_event_handler** watcher) {
  usat_vst3_release(watcher);
  ((Editor*)usat_vst3_object(self))->watcher = NULL;
  return V3_OK;
}

static void open_view(Editor* editor) {
  editor->view = CALL(editor->host->controller, create_view, "editor");
  assert_int_equal(CALL(editor->view, set_frame, (void*)editor), V3_OK);
  assert_int_equal(CALL(editor->view, attached, editor->parent, V3_VIEW_PLATFORM_TYPE_NATIVE),
                   V3_OK);
  assert_int_equal(CALL(editor->view, get_size, &editor->first_bounds), V3_OK);
}

static void close_view(Editor* editor) {
  assert_int_equal(CALL(editor->view, removed), V3_OK);
  assert_true(!editor->timer && !editor->watcher);
  assert_int_equal(CALL(editor->view, unref), 0);
}

static void tick(Editor* editor) {
  system_sleep_ms(5);
  desktop_pump();
  if (editor->due_bounds.right) {
    desktop_resize(editor->due_bounds.right, editor->due_bounds.bottom);
    CALL(editor->view, on_size, &editor->due_bounds);
    editor->due_bounds.right = 0;
  }
  if (editor->timer && !editor->has_dead_timer) {
    CALL(editor->timer, on_timer);
  } else if (editor->watcher) {
    CALL(editor->watcher, on_fd_is_set, editor->descriptor);
  }
}

#define TICK_UNTIL(editor, condition)                                                \
  for (const double end_s = usat_clock_s() + PATIENCE_S; !(condition); tick(editor)) \
  assert_true(usat_clock_s() < end_s)

static int set_up(void** state) {
  static const struct v3_plugin_frame frame = {.query_interface = query_frame,
                                               .ref = no_count,
                                               .unref = no_count,
                                               .resize_view = resize_view};
  static const struct v3_run_loop loop = {
      UNCOUNTED, .register_timer = register_timer, .unregister_timer = unregister_timer,
      .register_event_handler = register_watcher, .unregister_event_handler = unregister_watcher};
  Editor* const editor = malloc(sizeof *editor);
  *editor = (Editor){.frame = {&frame, editor},
                     .loop = {&loop, editor},
                     .host = host_running("Transcoder 16", AMBIX_3, SURROUND_7_1_4),
                     .parent = desktop_open()};
  open_view(editor);
  *state = editor;
  return 0;
}

static int tear_down(void** state) {
  Editor* const editor = *state;
  close_view(editor);
  host_free(editor->host);
  desktop_close();
  free(editor);
  return 0;
}

/** Of the first output speaker, in a state saved now. */
static double saved_azimuth_deg(Host* host) {
  UsatText text = host_save(host);
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatFormat format;
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_snapshot_read(text.bytes, text.length, &settings, &solution, NULL, &error), error);
  assert_ok(usat_settings_format(&settings, USAT_OUTPUT, &format, &error), error);
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
  usat_text_clear(&text);
  return usat_layout_speaker_on(&format.layout, 1)->azimuth_deg;
}

static bool has_size(int wanted_width, int wanted_height) {
  int width = 0;
  int height = 0;
  return desktop_plugin_size(&width, &height) && width == wanted_width && height == wanted_height;
}

static bool press(Editor* editor, char character, int16_t code, int16_t modifiers) {
  return CALL(editor->view, on_key_down, character, code, modifiers) == V3_TRUE;
}

/** On the horizon of the map, azimuth 30 is at 362 and azimuth 45 at 329. */
enum { AT_30_DEG = 362, AT_45_DEG = 329, HORIZON = 347 };

/** The map is coloured, where a window with no matrix is grey. */
static bool shows_map(void) {
  const uint32_t colour = desktop_pixel(400, 280);
  return abs((int)(colour >> 16U) - (int)(colour & 255U)) > 30;
}

static void a_dragged_speaker_is_heard_saved_and_undone(void** state) {
  Editor* const editor = *state;
  Host* const host = editor->host;
  TICK_UNTIL(editor, shows_map()); // With no block yet
  assert_int_equal(host->handler.n_dirty_marks, 0);

  desktop_point(POINTER_MOVE, AT_30_DEG, HORIZON);
  desktop_point(POINTER_PRESS, AT_30_DEG, HORIZON);
  desktop_point(POINTER_MOVE, AT_45_DEG, HORIZON);
  TICK_UNTIL(editor, host->handler.n_dirty_marks);
  desktop_point(POINTER_RELEASE, AT_45_DEG, HORIZON);
  TICK_UNTIL(editor, strstr(usat_text_string(&host->handler.gestures), "end"));
  assert_string_equal(usat_text_string(&host->handler.gestures), "begin 2, edit 2, end 2, ");
  assert_near(saved_azimuth_deg(host), 45, 0);
  assert_true(desktop_pixel(1, 1) != 0); // A partial repaint leaves the rest

  host_settle(host);
  UsatTranscoder* const standard =
      reference_new("in_format", "ambix3", "out_format", "7.1.4:wave", NULL);
  assert_between(host_difference(host, standard), 0.005, 0.5);

  assert_true(press(editor, 'z', 0, CONTROL));
  host_settle(host);
  assert_plays(host, standard);
}

static void a_table_is_pasted_and_unused_keys_are_the_hosts(void** state) {
  Editor* const editor = *state;
  TICK_UNTIL(editor, shows_map());
  assert_false(press(editor, ' ', KEY_SPACE, 0));
  desktop_press_space();
  TICK_UNTIL(editor, desktop_n_spaces());

  desktop_copy("Azimuth\tElevation\n22.5\t0\n-40\t0\n170\t20\n");
  assert_true(press(editor, 'v', 0, CONTROL));
  // The table arrives some time after the key, and until then Return does nothing.
  TICK_UNTIL(editor, press(editor, 0, KEY_RETURN, 0));
  assert_near(saved_azimuth_deg(editor->host), 22.5, 0);
}

static void tick_a_while(Editor* editor) {
  for (int i = 0; i < 20; ++i) {
    tick(editor);
  }
}

static void reopen_project(Editor* editor) {
  close_view(editor);
  assert_int_equal(editor->host->handler.n_dirty_marks, 0);
  UsatText saved = host_save(editor->host);
  host_free(editor->host);
  editor->host = host_new("Transcoder 16");
  assert_int_equal(host_restore(editor->host, saved.bytes, saved.length), V3_OK);
  usat_text_clear(&saved);
  open_view(editor);
  assert_int_equal(editor->first_bounds.right, 1180);
  assert_int_equal(editor->first_bounds.bottom, 640);
}

static void set_scale(Editor* editor, float scale) {
  struct v3_plugin_view_content_scale** const scaling =
      usat_vst3_query(editor->view, v3_plugin_view_content_scale_iid);
  assert_int_equal(CALL(scaling, set_content_scale_factor, scale), V3_OK);
  usat_vst3_release(scaling);
}

static void the_size_follows_host_and_scale_and_is_remembered(void** state) {
  Editor* const editor = *state;
  TICK_UNTIL(editor, has_size(1180, 640) && shows_map());
  struct v3_view_rect bounds = {10, 10, 20, 20};
  assert_int_equal(CALL(editor->view, check_size_constraint, &bounds), V3_TRUE);
  assert_int_equal(bounds.right, 760);

  bounds = (struct v3_view_rect){0, 0, 1000, 580};
  assert_int_equal(CALL(editor->view, on_size, &bounds), V3_OK);
  TICK_UNTIL(editor, has_size(1000, 580));
  set_scale(editor, 1.1f);
  TICK_UNTIL(editor, has_size(1100, 638) && desktop_pixel(1099, 637));
  assert_int_equal(editor->n_resizes, 1);

  editor->sizing = SIZING_REFUSED;
  set_scale(editor, 2);
  tick_a_while(editor);
  assert_true(has_size(1100, 638));

  editor->sizing = SIZING_IN_SILENCE;
  reopen_project(editor);
  TICK_UNTIL(editor, has_size(1000, 580));
}

static void a_zoom_stays_within_the_screen_and_can_be_taken_back(void** state) {
  Editor* const editor = *state;
  editor->sizing = SIZING_OF_ARDOUR;
  TICK_UNTIL(editor, shows_map());
  assert_true(press(editor, '-', 0, CONTROL));
  tick_a_while(editor);
  assert_true(press(editor, '0', 0, CONTROL));
  tick_a_while(editor);
  assert_true(has_size(1180, 640));

  for (int i = 0; i < 8; ++i) {
    assert_true(press(editor, '+', 0, CONTROL));
  }
  TICK_UNTIL(editor, !has_size(1180, 640));
  int width = 0;
  int height = 0;
  assert_true(desktop_plugin_size(&width, &height) && desktop_screen_holds(width, height));
  reopen_project(editor);
  TICK_UNTIL(editor, !has_size(1180, 640));
  assert_true(press(editor, '0', 0, CONTROL));
  TICK_UNTIL(editor, has_size(1180, 640));
}

static void click(int x, int y) {
  desktop_point(POINTER_MOVE, x, y);
  desktop_point(POINTER_PRESS, x, y);
  desktop_point(POINTER_RELEASE, x, y);
}

/** Whether a block of silence, flagged as such, comes out with sound and flagged as such. */
static bool sounds(Host* host) {
  memset(host->inputs, 0, sizeof host->inputs);
  host->buses[V3_INPUT].channel_silence_bitset = LOWEST(16);
  host_block(host);
  const bool has_sound = host_output_peak(host) > 0;
  assert_int_equal(host->buses[V3_OUTPUT].channel_silence_bitset != LOWEST(12), has_sound);
  return has_sound;
}

static void the_test_signal_sounds_on_a_silent_track_until_the_window_goes(void** state) {
  Editor* const editor = *state;
  for (int is_hidden = 0; is_hidden < 2; ++is_hidden) {
    TICK_UNTIL(editor, shows_map());
    assert_false(sounds(editor->host));
    click(402, 576); // Test signal
    TICK_UNTIL(editor, sounds(editor->host));
    if (is_hidden) {
      desktop_hide(); // As Ardour closes it
    } else {
      close_view(editor);
      open_view(editor);
    }
    TICK_UNTIL(editor, !sounds(editor->host));
  }
}

static void a_number_is_typed_through_the_host(void** state) {
  Editor* const editor = *state;
  editor->has_dead_timer = true; // As in dawdreamer
  TICK_UNTIL(editor, shows_map());
  click(1120, 576);                                         // Gain
  TICK_UNTIL(editor, press(editor, 'm', KEY_PAD_MINUS, 0)); // With the letter of the system's code
  assert_true(press(editor, 'a', KEY_PAD_0 + 1, 0) && press(editor, 0, KEY_0 + 2, 0));
  assert_true(press(editor, '.', 0, 0) && press(editor, '5', 0, 0) &&
              press(editor, 0, KEY_RETURN, 0));
  assert_contains(usat_text_string(&editor->host->handler.gestures), "begin 36, edit 36, end 36, ");
  assert_plays(editor->host, reference_new("in_format", "ambix3", "out_format", "7.1.4:wave",
                                           "gain", "-12.5", NULL));
}

static void a_view_refuses_what_it_cannot_do(void** state) {
  Editor* const editor = *state;
  assert_null(CALL(editor->host->controller, create_view, "other"));
  assert_int_equal(CALL(editor->view, attached, editor->parent, V3_VIEW_PLATFORM_TYPE_NATIVE),
                   V3_FALSE);
  struct v3_plugin_view** const second = CALL(editor->host->controller, create_view, "editor");
  assert_int_equal(CALL(second, attached, editor->parent, V3_VIEW_PLATFORM_TYPE_NSVIEW),
                   USAT_VST3_INVALID_ARGUMENT);
  assert_int_equal(CALL(second, removed), V3_FALSE);
  struct v3_view_rect bounds;
  assert_int_equal(CALL(second, get_size, &bounds), V3_OK);
  assert_int_equal(CALL(second, unref), 0);
  TICK_UNTIL(editor, shows_map());
}

#define EDITOR_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      EDITOR_TEST(a_dragged_speaker_is_heard_saved_and_undone),
      EDITOR_TEST(a_table_is_pasted_and_unused_keys_are_the_hosts),
      EDITOR_TEST(the_size_follows_host_and_scale_and_is_remembered),
      EDITOR_TEST(a_zoom_stays_within_the_screen_and_can_be_taken_back),
      EDITOR_TEST(the_test_signal_sounds_on_a_silent_track_until_the_window_goes),
      EDITOR_TEST(a_number_is_typed_through_the_host),
      EDITOR_TEST(a_view_refuses_what_it_cannot_do),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
