// SPDX-License-Identifier: ISC

/** Windows with no display on the real plugin, through its ports and messages alone. */

#include "core/format/standard.h"
#include "core/io/settings/settings_json.h"
#include "core/link/update.h"
#include "tests/plugin/listen.h"
#include "ui/lv2/link.h"
#include "ui/model/speakers/editing.h"
#include "ui/model/status.h"

#include <lv2/atom/util.h>

enum { N_WINDOWS = 2 };

/** As in Qtractor: it is emptied every 66 ms, and drops what does not fit. */
typedef struct {
  UsatText atoms;  ///< Each is padded to eight bytes
  size_t capacity; ///< 0 for no limit, and no delay
  unsigned n_dropped;
} Queue;

#define DRAIN_PERIOD_S 0.066

typedef struct {
  Host* host;
  UsatPluginLink links[N_WINDOWS];
  UsatModel* models[N_WINDOWS]; ///< NULL while closed
  double time_s;
  unsigned n_ticks;
  Queue to_windows;
  Queue to_plugin;
  double drained_s;
  unsigned n_slices_to_lose; ///< In either direction
  int n_touched;
  LV2UI_Touch touch;
} Desk;

static UsatParameterId parameter_at(const Host* host, uint32_t port) {
  UsatParameterId id = 0;
  assert_true(usat_port_parameter(host->variant, port, &id));
  return id;
}

static void enqueue(Desk* desk, Queue* queue, const LV2_Atom* atom) {
  const uint32_t size = lv2_atom_total_size(atom);
  if (desk->n_slices_to_lose && size > 1200) {
    --desk->n_slices_to_lose;
  } else if (queue->capacity && queue->atoms.length + size > queue->capacity) {
    ++queue->n_dropped;
  } else {
    usat_text_append(&queue->atoms, (const char*)atom, size);
    usat_text_append(&queue->atoms, (char[8]){0}, lv2_atom_pad_size(size) - size);
  }
}

/** The atom at `*offset`, which then steps past it; or NULL after the last. */
static const LV2_Atom* next_atom(const Queue* queue, size_t* offset) {
  if (*offset >= queue->atoms.length) {
    return NULL;
  }
  const LV2_Atom* const atom = (const void*)(queue->atoms.bytes + *offset);
  *offset += lv2_atom_pad_size(lv2_atom_total_size(atom));
  return atom;
}

static void write_port(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t protocol,
                       const void* buffer) {
  Host* const host = ((Desk*)controller)->host;
  if (port == USAT_PORT_CONTROL) {
    assert_int_equal(protocol, urid(LV2_ATOM__eventTransfer));
    assert_int_equal(size, lv2_atom_total_size(buffer));
    enqueue(controller, &((Desk*)controller)->to_plugin, buffer);
  } else {
    assert_true(((Desk*)controller)->n_touched > 0);
    host->values[parameter_at(host, port)] = *(const float*)buffer;
  }
}

static void touch_port(LV2UI_Feature_Handle handle, uint32_t port, bool is_grabbed) {
  parameter_at(((Desk*)handle)->host, port);
  ((Desk*)handle)->n_touched += is_grabbed ? 1 : -1;
}

static UsatModel* open_window(Desk* desk, int index) {
  UsatModel* const model = malloc(sizeof *model);
  assert_non_null(model);
  desk->touch = (LV2UI_Touch){desk, touch_port};
  usat_link_init(&desk->links[index], desk->host->variant, urid_map(), write_port, desk,
                 &desk->touch);
  const UsatWindowHost host = usat_link_host(&desk->links[index]);
  usat_model_init(model, &host);
  desk->models[index] = model;
  return model;
}

static void close_window(Desk* desk, int index) {
  usat_model_clear(desk->models[index]);
  usat_link_clear(&desk->links[index]);
  free(desk->models[index]);
  desk->models[index] = NULL;
}

static void serve(Desk* desk, UsatPluginLink* link, UsatModel* model) {
  const Host* const host = desk->host;
  for (uint32_t id = 0; id < USAT_N_PARAMETERS; ++id) {
    usat_link_receive(link, model, usat_parameter_port(host->variant, id), sizeof(float), 0,
                      &host->values[id]);
  }
  usat_link_receive(link, model, USAT_PORT_STATUS, sizeof(float), 0, &host->status);
  const LV2_Atom* atom = NULL;
  for (size_t offset = 0; (atom = next_atom(&desk->to_windows, &offset));) {
    usat_link_receive(link, model, USAT_PORT_NOTIFY, lv2_atom_total_size(atom),
                      urid(LV2_ATOM__eventTransfer), atom);
  }
  usat_model_tick(model, desk->time_s);
  usat_model_commit(model, false);
}

static void run_block(Desk* desk) {
  const LV2_Atom* atom = NULL;
  for (size_t offset = 0; (atom = next_atom(&desk->to_plugin, &offset));) {
    lv2_atom_forge_frame_time(&desk->host->forge, 0);
    assert_true(lv2_atom_forge_write(&desk->host->forge, atom, lv2_atom_total_size(atom)));
  }
  usat_text_clear(&desk->to_plugin.atoms);
  host_tick(desk->host, &desk->n_ticks);
  LV2_ATOM_SEQUENCE_FOREACH(desk->host->notify, event) {
    enqueue(desk, &desk->to_windows, &event->body);
  }
  desk->time_s += HOST_BLOCK / 48000.0;
  if (desk->to_windows.capacity && desk->time_s < desk->drained_s + DRAIN_PERIOD_S) {
    return;
  }
  desk->drained_s = desk->time_s;
  for (int i = 0; i < N_WINDOWS; ++i) {
    if (desk->models[i]) {
      serve(desk, &desk->links[i], desk->models[i]);
    }
  }
  usat_text_clear(&desk->to_windows.atoms);
}

static void clear_desk(Desk* desk) {
  close_window(desk, 0);
  usat_text_clear(&desk->to_windows.atoms);
  usat_text_clear(&desk->to_plugin.atoms);
  host_free(desk->host);
}

#define run_until(desk, condition) \
  do {                             \
    run_block(desk);               \
  } while (!(condition))

static bool is_live(const UsatModel* model) {
  return usat_status_line(model).state == USAT_PLAY_LIVE;
}

/** Whether the window shows the left speaker there, in both what is asked for and what is heard. */
static bool shows_left_at(const UsatModel* model, float azimuth_deg) {
  return is_live(model) &&
         usat_asked_layout(&model->document, USAT_OUTPUT)->speakers[0].azimuth_deg == azimuth_deg &&
         model->heard.formats[USAT_OUTPUT].layout.speakers[0].azimuth_deg == azimuth_deg;
}

static void move_left(UsatModel* model, float azimuth_deg) {
  UsatSpeaker speaker = usat_asked_layout(&model->document, USAT_OUTPUT)->speakers[0];
  speaker.azimuth_deg = azimuth_deg;
  usat_set_speaker(&model->document, USAT_OUTPUT, 0, &speaker, USAT_NO_ROW, NULL);
  usat_model_commit(model, false);
}

static void test_two_windows_and_a_reopened_one_agree(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  host_set_formats(desk.host, "ambix1", "5.1");
  UsatModel* first = open_window(&desk, 0);
  run_until(&desk, shows_left_at(first, 30));
  move_left(first, 45);
  usat_model_play_test(first, USAT_TEST_SPEAKER, 3);
  run_until(&desk, shows_left_at(first, 45) && first->meters[USAT_OUTPUT].channels[2].height > 0);

  UsatModel* const second = open_window(&desk, 1);
  run_until(&desk, shows_left_at(second, 45) && second->test.channel == 3);
  move_left(second, 20);
  usat_model_set_test_level(second, -50);
  usat_model_play_test(second, USAT_TEST_DIRECTION, 0);
  run_until(&desk, shows_left_at(first, 20) && first->test.mode == USAT_TEST_DIRECTION);
  assert_near(first->test.level_db, -50, 0);

  // With both closed the plugin falls silent, and a new window wakes it.
  close_window(&desk, 0);
  close_window(&desk, 1);
  const double lapse_s = desk.time_s + USAT_WATCH_LEASE_S + 0.1;
  run_until(&desk, desk.time_s > lapse_s);
  const unsigned n_events = desk.host->inbox.n_events;
  run_until(&desk, desk.time_s > lapse_s + 0.2);
  assert_int_equal(desk.host->inbox.n_events, n_events);
  first = open_window(&desk, 0);
  run_until(&desk, shows_left_at(first, 20));
  assert_int_equal(desk.n_touched, 0);
  clear_desk(&desk);
}

static void test_a_lost_slice_is_asked_for_again(void** state) {
  (void)state;
  Desk desk = {.host = host_new("panner-16")};
  host_set_formats(desk.host, "object", "stereo");
  UsatModel* const model = open_window(&desk, 0);
  run_until(&desk, is_live(model));
  desk.n_slices_to_lose = 1;
  usat_document_set(&model->document, USAT_ENERGY, 9);
  usat_model_commit(model, false);
  run_until(&desk, is_live(model));
  assert_int_equal(desk.n_slices_to_lose, 0);
  assert_near(model->heard.settings.values[USAT_ENERGY], 9, 0);
  clear_desk(&desk);
}

static void test_a_panner_s_picture_comes_through_a_short_queue(void** state) {
  (void)state;
  static const size_t capacities[] = {USAT_ATOM_PORT_BYTES, USAT_ATOM_PORT_BYTES / 4};
  for (size_t i = 0; i < USAT_COUNT(capacities); ++i) {
    Desk desk = {.host = host_new("panner-16"), .to_windows.capacity = capacities[i]};
    host_set_formats(desk.host, "object", "7.1.4");
    const UsatModel* const model = open_window(&desk, 0);
    run_until(&desk, desk.to_windows.n_dropped);
    const double begun_s = desk.time_s;
    const UsatDownload* const snapshot = &desk.links[0].downloads[USAT_SLICED_SNAPSHOT];
    run_until(&desk, snapshot->serial && !snapshot->is_under_way);
    assert_between(desk.time_s - begun_s, 0.0, 5.0);
    run_until(&desk, is_live(model));
    clear_desk(&desk);
  }
}

/** A preset that is several ports long, for it holds a large matrix. */
static UsatSettings large_settings(uint64_t seed) {
  UsatSettings settings;
  usat_settings_init(&settings);
  UsatMatrix* const matrix = &settings.imported.high;
  assert_int_equal(usat_matrix_init(matrix, 128, 128, NULL), USAT_OK);
  for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
    matrix->values[i] = (float)random_between(&seed, -1.0, 1.0);
  }
  return settings;
}

static void send_large(const UsatModel* model, uint64_t seed) {
  UsatSettings settings = large_settings(seed);
  UsatText text = {0};
  assert_int_equal(usat_settings_write(&settings, &text, NULL), USAT_OK);
  assert_true(text.length > USAT_ATOM_PORT_BYTES);
  assert_int_equal(model->host.send_custom(model->host.context, &text, NULL), USAT_OK);
  usat_text_clear(&text);
  usat_settings_clear(&settings);
}

static void assert_holds_large(Host* host, uint64_t seed) {
  UsatSettings sent = large_settings(seed);
  UsatSettings saved = saved_settings(host);
  assert_true(usat_imported_equals(&saved.imported, &sent.imported));
  usat_settings_clear(&saved);
  usat_settings_clear(&sent);
}

static void test_large_settings_reach_the_plugin_despite_losses(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8"), .to_plugin.capacity = USAT_ATOM_PORT_BYTES / 4};
  const UsatModel* const model = open_window(&desk, 0);
  run_until(&desk, is_live(model));
  for (uint64_t seed = 1; seed <= 3; ++seed) {
    send_large(model, seed);
  }
  run_until(&desk, desk.links[0].upload.n_received);
  desk.n_slices_to_lose = 1;
  desk.host->values[USAT_OUT_FORMAT] = USAT_FORMAT_CUSTOM; // It would fail, but has to wait
  const double lost_s = desk.time_s;
  run_until(&desk, desk.time_s > lost_s + 0.5);
  assert_int_equal(desk.host->status, USAT_PORT_SOLVING);
  run_until(&desk, !desk.links[0].upload.text.length);
  assert_holds_large(desk.host, 3);
  assert_int_equal(desk.n_slices_to_lose, 0);
  assert_true(desk.to_plugin.n_dropped > 0);
  clear_desk(&desk);
}

static void test_a_closing_window_hands_in_its_last_edit_and_its_view(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  UsatModel* model = open_window(&desk, 0);
  run_until(&desk, is_live(model));
  send_large(model, 1);
  model->view.shown.tab = USAT_TAB_TUNING;
  close_window(&desk, 0);
  model = open_window(&desk, 0);
  run_until(&desk, model->view.shown.tab == USAT_TAB_TUNING);
  assert_holds_large(desk.host, 1);
  clear_desk(&desk);
}

static void run_for(Desk* desk, double duration_s) {
  const double end_s = desk->time_s + duration_s;
  run_until(desk, desk->time_s > end_s);
}

/** The window's clock runs on while its messages wait, as when the host is stopped. */
static void test_an_echo_is_never_taken_for_news_however_late(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  host_set_formats(desk.host, "ambix1", "5.1");
  UsatModel* const model = open_window(&desk, 0);
  run_until(&desk, shows_left_at(model, 30));
  move_left(model, 40);
  usat_model_play_test(model, USAT_TEST_SPEAKER, 1);
  desk.to_windows.capacity = SIZE_MAX;
  desk.drained_s = INFINITY;
  run_until(&desk, desk.host->status == USAT_PORT_READY &&
                       strstr(usat_text_string(&desk.host->inbox.custom.whole), "\"azimuth\": 40"));

  move_left(model, 50);
  usat_model_play_test(model, USAT_TEST_SPEAKER, 2);
  for (int i = 0; i < 2; ++i) {
    desk.time_s += 10;
    serve(&desk, &desk.links[0], model);
    assert_near(usat_asked_layout(&model->document, USAT_OUTPUT)->speakers[0].azimuth_deg, 50, 0);
    assert_true(model->test.channel == 2 && model->owns_test);
    usat_text_clear(&desk.to_windows.atoms);
  }
  usat_text_clear(&desk.to_plugin.atoms); // The host drops both edits, and they are sent again
  desk.drained_s = 0;
  run_until(&desk, shows_left_at(model, 50) && desk.host->inbox.test_speaker == 2);

  host_send_int(desk.host, USAT_URI_TEST_SPEAKER, 4);
  run_until(&desk, model->test.channel == 4);
  clear_desk(&desk);
}

static UsatStatus use_hrtf_set(UsatSettings* settings, const void* hrtf_set, UsatError* error) {
  (void)error;
  usat_settings_share_hrtf_set(settings, hrtf_set);
  return USAT_OK;
}

static bool plugin_has_hrtf_set(Host* host) {
  UsatSettings saved = saved_settings(host);
  const bool has_set = saved.hrtf != NULL;
  usat_settings_clear(&saved);
  return has_set;
}

static void test_an_hrtf_set_goes_both_ways(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  host_set_formats(desk.host, "stereo", "5.1");
  host_send_text(desk.host, USAT_URI_SOFA_FILE, USAT_HEAD_SOFA);
  UsatModel* const model = open_window(&desk, 0);
  UsatDocument* const document = &model->document;
  run_until(&desk, shows_left_at(model, 30) && document->asked.hrtf);
  assert_int_equal(usat_document_change(document, use_hrtf_set, NULL, NULL), USAT_OK);
  usat_model_commit(model, false);
  move_left(model, 40);
  run_until(&desk, shows_left_at(model, 40));
  assert_false(plugin_has_hrtf_set(desk.host));

  usat_document_undo(document);
  usat_document_undo(document);
  usat_model_commit(model, false);
  move_left(model, 50); // While the set is on its way
  run_until(&desk, shows_left_at(model, 50));
  run_for(&desk, 0.5);
  assert_true(plugin_has_hrtf_set(desk.host) && document->asked.hrtf);
  clear_desk(&desk);
}

static void test_the_plugin_s_refusal_is_shown(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  const UsatModel* const model = open_window(&desk, 0);
  run_until(&desk, is_live(model));
  host_send_text(desk.host, USAT_URI_OUTPUT_LAYOUT, "azimuth,elevation\n10,0\n20,high\n");
  run_until(&desk, strstr(usat_status_line(model).line.message, "line 3"));
  clear_desk(&desk);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_two_windows_and_a_reopened_one_agree),
      cmocka_unit_test(test_a_lost_slice_is_asked_for_again),
      cmocka_unit_test(test_a_panner_s_picture_comes_through_a_short_queue),
      cmocka_unit_test(test_large_settings_reach_the_plugin_despite_losses),
      cmocka_unit_test(test_a_closing_window_hands_in_its_last_edit_and_its_view),
      cmocka_unit_test(test_an_echo_is_never_taken_for_news_however_late),
      cmocka_unit_test(test_an_hrtf_set_goes_both_ways),
      cmocka_unit_test(test_the_plugin_s_refusal_is_shown),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
