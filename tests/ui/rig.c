// SPDX-License-Identifier: ISC

#include "tests/ui/rig.h"

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/settings/snapshot.h"
#include "core/picture/projection.h"
#include "core/platform/clock.h"
#include "core/solve/solver.h"

#define FRAME_S (1.0 / 30)

static void set_parameter(void* context, UsatParameterId id, float value) {
  Rig* const rig = context;
  assert_true(rig->is_touched[id]);
  rig->plugin.values[id] = value;
  rig->owes_report |= usat_parameter(id)->stage < USAT_STAGE_LIVE;
  ++rig->n_writes;
  // The plugin must never be told to play a custom format or a matrix that it has not got.
  assert_true(rig->plugin.values[USAT_METHOD] != USAT_METHOD_IMPORTED ||
              rig->plugin.imported.high.values);
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    assert_true(rig->plugin.values[usat_format_parameter(side)] != USAT_FORMAT_CUSTOM ||
                !usat_custom_is_empty(&rig->plugin.custom[side]));
  }
}

static void touch_parameter(void* context, UsatParameterId id, bool is_touched) {
  Rig* const rig = context;
  assert_true(rig->is_touched[id] != is_touched);
  rig->is_touched[id] = is_touched;
  rig->n_gestures[id] += is_touched;
}

static UsatStatus send_custom(void* context, const UsatText* text, UsatError* error) {
  Rig* const rig = context;
  if (rig->is_full) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "the message is too large");
  }
  UsatSettings sent;
  usat_settings_init(&sent);
  UsatUpdate update;
  assert_ok(usat_update_read(text->bytes, text->length, &update, &sent, error), *error);
  assert_true(update.serial > rig->serial);
  rig->serial = update.serial;
  rig->n_sent_bytes = text->length;
  if (!update.has_hrtf_set) {
    usat_settings_share_hrtf_set(&sent, rig->plugin.hrtf);
  }
  usat_settings_swap_custom(&rig->plugin, &sent);
  usat_settings_clear(&sent);
  rig->owes_report = true;
  ++rig->n_writes;
  return USAT_OK;
}

static void send_test_signal(void* context, const UsatTestSignal* signal) {
  Rig* const rig = context;
  rig->test = *signal;
}

static void solve_again(void* context) {
  Rig* const rig = context;
  ++rig->n_fresh_solves;
}

static void keep_view(void* context, const char* view) {
  Rig* const rig = context;
  usat_copy_line(rig->view, sizeof rig->view, view);
}

static void watch(void* context, bool wants_everything) {
  Rig* const rig = context;
  rig->owes_report |= wants_everything;
  ++rig->n_watches;
}

static void copy(void* context, const char* text, size_t length) {
  Rig* const rig = context;
  usat_text_clear(&rig->clipboard);
  usat_text_append(&rig->clipboard, text, length);
}

static void request_paste(void* context) {
  Rig* const rig = context;
  rig->wants_paste = true;
}

static void open_window(Rig* rig, const UsatWindowHost* host) {
  rig->window = usat_window_new(host, (UsatClipboard){rig, copy, request_paste});
  assert_non_null(rig->window);
  rig->model = usat_window_model(rig->window);
  rig_resize(rig, USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, 1);
}

Rig* rig_new(uint32_t n_inputs, uint32_t n_outputs) {
  Rig* const rig = calloc(1, sizeof *rig);
  if (!rig) {
    fail_with("out of memory");
  }
  usat_settings_init(&rig->plugin);
  usat_settings_init(&rig->solved);
  // Auto-tune takes several solves, and makes no difference to the window.
  rig->plugin.values[USAT_AUTO_TUNE] = 0;
  rig->plugin.values[USAT_IN_FORMAT] = n_inputs == 1 ? USAT_FORMAT_OBJECT : USAT_FORMAT_AMBIX3;
  UsatWindowHost host = {.name = n_inputs == 1 ? "Panner 64" : "Transcoder 128",
                         .n_channels = {n_inputs, n_outputs},
                         .is_panner = n_inputs == 1,
                         .context = rig,
                         .set_parameter = set_parameter,
                         .touch_parameter = touch_parameter,
                         .send_custom = send_custom,
                         .send_test_signal = send_test_signal,
                         .solve_again = solve_again,
                         .keep_view = keep_view,
                         .watch = watch};
  memcpy(host.defaults, rig->plugin.values, sizeof host.defaults);
  open_window(rig, &host);
  return rig;
}

Rig* rig_new_playing(const char* tab) {
  Rig* const rig = rig_new(16, 16);
  rig_automate(rig, "in_format", "ambix1");
  rig_automate(rig, "out_format", "7.1.4");
  rig_click(rig, tab);
  rig_settle(rig);
  return rig;
}

void rig_free(Rig* rig) {
  usat_window_free(rig->window);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    assert_false(rig->is_touched[id]);
  }
  usat_text_clear(&rig->clipboard);
  usat_solution_clear(&rig->solution);
  usat_settings_clear(&rig->solved);
  usat_settings_clear(&rig->plugin);
  free(rig);
}

void rig_resize(Rig* rig, int width, int height, double scale) {
  rig->scale = scale;
  usat_window_resize(rig->window, (int)ceil(width * scale), (int)ceil(height * scale), scale);
  rig_tick(rig, FRAME_S);
}

UsatRect rig_tick(Rig* rig, double elapsed_s) {
  if (rig->wants_paste) {
    rig->wants_paste = false;
    usat_window_handle(rig->window, (UsatEvent){.kind = USAT_EVENT_PASTE,
                                                .text = usat_text_string(&rig->clipboard),
                                                .length = rig->clipboard.length});
  }
  rig->time_s += elapsed_s;
  for (const double end_s = usat_clock_s() + 60; rig->model->file_job && !rig->is_impatient;) {
    assert_true(usat_clock_s() < end_s);
    if (usat_file_job_is_done(rig->model->file_job)) {
      usat_window_tick(rig->window, rig->time_s);
    }
  }
  return usat_window_tick(rig->window, rig->time_s);
}

static void report_update(Rig* rig, const UsatSettings* settings, bool has_hrtf_set) {
  UsatError error;
  UsatText text = {0};
  const UsatUpdate update = {rig->reported_serial, has_hrtf_set};
  assert_ok(usat_update_write(update, settings, &text, &error), error);
  usat_model_receive_custom(rig->model, text.bytes, text.length);
  usat_text_clear(&text);
}

void rig_report_custom(Rig* rig, const UsatSettings* settings) {
  rig->reported_serial = settings == &rig->plugin ? rig->serial : rig->reported_serial;
  report_update(rig, settings, false);
}

static void report(Rig* rig) {
  UsatError error;
  rig->owes_report = false;
  if (!rig->solution.optimised.values || !usat_settings_same_problem(&rig->plugin, &rig->solved)) {
    usat_solution_clear(&rig->solution);
    usat_settings_clear(&rig->solved);
    assert_ok(usat_solve(&rig->plugin, &rig->solution, &error), error);
    assert_ok(usat_settings_copy(&rig->solved, &rig->plugin, &error), error);
  }
  UsatText text = {0};
  UsatSettings borrowed = rig->plugin;
  borrowed.hrtf = NULL;
  assert_ok(usat_snapshot_write(&borrowed, &rig->solution, "", "", &text, &error), error);
  usat_model_receive_snapshot(rig->model, text.bytes, text.length);
  usat_text_clear(&text);
  rig_report_custom(rig, &rig->plugin);
  if (!usat_hrtf_equals(rig->plugin.hrtf, rig->model->document.shared.hrtf)) {
    report_update(rig, &rig->plugin, true);
  }
}

void rig_settle(Rig* rig) {
  // A job may leave the picture as it was, so one idle tick is not enough.
  for (int n_ticks = 0, n_idle = 0; n_idle <= USAT_N_ANALYSIS_STEPS; ++n_ticks) {
    assert_true(n_ticks < 200);
    if (rig->owes_report && !rig->is_deaf) {
      report(rig);
    }
    n_idle = rig_tick(rig, FRAME_S).width > 0 ? 0 : n_idle + 1;
  }
}

static void tell_values(Rig* rig) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    usat_model_receive_value(rig->model, id, rig->plugin.values[id]);
  }
  rig->owes_report = true;
}

void rig_reopen(Rig* rig) {
  const UsatWindowHost host = rig->model->host;
  usat_window_free(rig->window);
  open_window(rig, &host);
  usat_model_receive_view(rig->model, rig->view);
  tell_values(rig);
  rig_settle(rig);
}

void rig_automate(Rig* rig, const char* symbol, const char* value) {
  UsatError error;
  assert_ok(usat_settings_set(&rig->plugin, symbol, value, &error), error);
  tell_values(rig);
}

void rig_load_dome(Rig* rig, uint32_t n_speakers) {
  UsatVector directions[2 * USAT_MAX_CHANNELS];
  usat_fibonacci_sphere(directions, n_speakers * 3 / 2);
  UsatLayout layout = {.name = "Dome", .n_speakers = n_speakers};
  for (uint32_t i = 0; i < n_speakers; ++i) {
    layout.speakers[i] = (UsatSpeaker){.channel = i + 1, .distance_m = 4 + (float)(i % 5) / 4};
    usat_speaker_set_direction(&layout.speakers[i], usat_azimuth_deg(directions[i]),
                               usat_elevation_deg(directions[i]));
  }
  usat_settings_set_layout(&rig->plugin, USAT_OUTPUT, &layout);
  rig_automate(rig, "out_format", "custom");
}

static const char* text_of(const Rig* rig, const UsatShape* shape) {
  return shape->kind == USAT_SHAPE_TEXT ? usat_scene_data(usat_window_scene(rig->window), shape)
                                        : "";
}

static const UsatShape* shape_at(const Rig* rig, size_t index) {
  return usat_scene_shape(usat_window_scene(rig->window), index);
}

const UsatShape* rig_find(const Rig* rig, const char* text) {
  const UsatShape* found = NULL;
  for (size_t i = 0; shape_at(rig, i); ++i) {
    found = strcmp(text_of(rig, shape_at(rig, i)), text) ? found : shape_at(rig, i);
  }
  return found;
}

static bool is_next_line(const UsatShape* shape, const UsatShape* last) {
  return last && shape->kind == last->kind && shape->font == last->font &&
         shape->ink == last->ink && shape->box.x == last->box.x &&
         fabs(shape->box.y - last->box.y - 1.35 * usat_font_size(shape->font)) < 1;
}

bool rig_shows(const Rig* rig, const char* part) {
  // Where a paragraph breaks may depend on the path of the build.
  UsatText all = {0};
  const UsatShape* last = NULL;
  for (size_t i = 0; shape_at(rig, i); last = shape_at(rig, i++)) {
    const UsatShape* const shape = shape_at(rig, i);
    usat_text_printf(&all, "%c%s", is_next_line(shape, last) ? ' ' : '\n', text_of(rig, shape));
  }
  const bool is_shown = strstr(usat_text_string(&all), part) != NULL;
  usat_text_clear(&all);
  return is_shown;
}

const char* rig_text_at(const Rig* rig, UsatPoint place) {
  for (size_t i = 0; shape_at(rig, i); ++i) {
    if (text_of(rig, shape_at(rig, i))[0] && usat_rect_holds(shape_at(rig, i)->box, place)) {
      return text_of(rig, shape_at(rig, i));
    }
  }
  fail_with("there is no text at %g, %g", place.x, place.y);
}

unsigned rig_count(const Rig* rig, const char* text) {
  unsigned n_found = 0;
  for (size_t i = 0; shape_at(rig, i); ++i) {
    n_found += !strcmp(text_of(rig, shape_at(rig, i)), text);
  }
  return n_found;
}

UsatPoint rig_place(const Rig* rig, const char* text) {
  const UsatShape* const shape = rig_find(rig, text);
  if (!shape) {
    fail_with("the window does not show \"%s\"", text);
  }
  return usat_centre(shape->box);
}

UsatPoint rig_beside(const Rig* rig, const char* text, unsigned n) {
  UsatPoint place = rig_place(rig, text);
  for (size_t i = 0; shape_at(rig, i); ++i) {
    const UsatPoint centre = usat_centre(shape_at(rig, i)->box);
    place = !strcmp(text_of(rig, shape_at(rig, i)), text) && centre.x < place.x ? centre : place;
  }
  for (; n; --n) {
    double next_x = INFINITY;
    for (size_t i = 0; shape_at(rig, i); ++i) {
      const UsatPoint centre = usat_centre(shape_at(rig, i)->box);
      if (text_of(rig, shape_at(rig, i))[0] && fabs(centre.y - place.y) < 1 && centre.x > place.x) {
        next_x = fmin(next_x, centre.x);
      }
    }
    assert_true(isfinite(next_x));
    place.x = next_x;
  }
  return place;
}

UsatPoint rig_on_globe(const Rig* rig, double azimuth_deg, double elevation_deg) {
  const UsatMapPoint point = usat_map_point(azimuth_deg, elevation_deg);
  for (size_t i = 0; shape_at(rig, i); ++i) {
    const UsatRect box = shape_at(rig, i)->box;
    if (shape_at(rig, i)->kind == USAT_SHAPE_GLOBE) {
      return (UsatPoint){usat_centre(box).x + point.x * box.width / 2,
                         usat_centre(box).y - point.y * box.height / 2};
    }
  }
  fail_with("the window shows no map");
}

static void send(Rig* rig, UsatEvent event) {
  event.time_s = rig->time_s;
  event.position = (UsatPoint){rig->pointer.x * rig->scale, rig->pointer.y * rig->scale};
  event.has_shift = rig->has_shift;
  usat_window_handle(rig->window, event);
  rig_tick(rig, FRAME_S);
}

void rig_move(Rig* rig, UsatPoint position) {
  rig->pointer = position;
  send(rig, (UsatEvent){.kind = USAT_EVENT_MOVE});
}

void rig_press(Rig* rig, UsatPoint position) {
  rig->time_s += 0.45; // Too long since the last for a double click
  rig->pointer = position;
  send(rig, (UsatEvent){.kind = USAT_EVENT_PRESS});
}

void rig_release(Rig* rig) {
  send(rig, (UsatEvent){.kind = USAT_EVENT_RELEASE});
}

void rig_click_at(Rig* rig, UsatPoint position) {
  rig_press(rig, position);
  rig_release(rig);
}

void rig_double_click_at(Rig* rig, UsatPoint position) {
  rig_click_at(rig, position);
  send(rig, (UsatEvent){.kind = USAT_EVENT_PRESS});
  rig_release(rig);
}

void rig_click(Rig* rig, const char* text) {
  rig_click_at(rig, rig_place(rig, text));
}

void rig_open_tab(Rig* rig, UsatTab tab) {
  rig_click_at(rig, rig_beside(rig, usat_tab_label(USAT_TAB_SPHERE), tab));
}

void rig_drag(Rig* rig, UsatPoint from, UsatPoint to) {
  rig_press(rig, from);
  rig_move(rig, (UsatPoint){(from.x + to.x) / 2, (from.y + to.y) / 2});
  rig_move(rig, to);
  rig_release(rig);
}

void rig_wheel(Rig* rig, UsatPoint position, double steps) {
  rig->pointer = position;
  send(rig, (UsatEvent){.kind = USAT_EVENT_WHEEL, .steps = steps});
}

void rig_key(Rig* rig, uint32_t key, bool with_control) {
  send(rig, (UsatEvent){.kind = USAT_EVENT_KEY, .key = key, .has_control = with_control});
}

void rig_type(Rig* rig, const char* text) {
  send(rig, (UsatEvent){.kind = USAT_EVENT_TEXT, .text = text, .length = strlen(text)});
}

void rig_enter(Rig* rig, UsatPoint field, const char* text) {
  rig_click_at(rig, field);
  rig_key(rig, 'a', true);
  rig_type(rig, text);
  rig_key(rig, USAT_KEY_ENTER, false);
}

void rig_choose_format(Rig* rig, UsatSide side, const char* item) {
  rig_click_at(rig, (UsatPoint){side == USAT_INPUT ? 200 : 600, 42});
  rig_click(rig, item);
}

void rig_paste(Rig* rig, const char* text) {
  copy(rig, text, strlen(text));
  rig_key(rig, 'v', true);
}

const UsatSpeaker* rig_speaker(Rig* rig, UsatSide side, const char* label) {
  UsatError error;
  assert_ok(usat_settings_format(&rig->plugin, side, &rig->formats[side], &error), error);
  const UsatLayout* const layout = &rig->formats[side].layout;
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    if (!strcmp(layout->speakers[row].label, label)) {
      return &layout->speakers[row];
    }
  }
  fail_with("the plugin has no speaker \"%s\"", label);
}

const char* rig_format(const Rig* rig, UsatSide side) {
  return usat_standard_name(usat_settings_choice(&rig->plugin, usat_format_parameter(side)));
}
