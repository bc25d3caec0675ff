// SPDX-License-Identifier: ISC

/** Windows with no display on the real plugin, through its ports and messages alone. */

#include "tests/plugin/host.h"
#include "ui/lv2/link.h"
#include "ui/model/editing.h"
#include "ui/model/status.h"

#include <lv2/atom/util.h>

enum { N_WINDOWS = 2 };

typedef struct {
  Host* host;
  UsatPluginLink links[N_WINDOWS];
  UsatModel* models[N_WINDOWS]; ///< NULL while closed
  double time_s;
  unsigned n_ticks;
  unsigned n_slices_to_lose;
  int n_touched;
  LV2UI_Touch touch;
} Desk;

static UsatParameterId parameter_at(const Host* host, uint32_t port) {
  UsatParameterId id = 0;
  assert_true(usat_port_parameter(host->variant, port, &id));
  return id;
}

static void write_port(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t protocol,
                       const void* buffer) {
  Host* const host = ((Desk*)controller)->host;
  if (port == USAT_PORT_CONTROL) {
    assert_int_equal(protocol, urid(LV2_ATOM__eventTransfer));
    assert_int_equal(size, lv2_atom_total_size(buffer));
    lv2_atom_forge_frame_time(&host->forge, 0);
    assert_true(lv2_atom_forge_write(&host->forge, buffer, size));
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
  LV2_ATOM_SEQUENCE_FOREACH(host->notify, event) {
    const uint32_t size = lv2_atom_total_size(&event->body);
    if (desk->n_slices_to_lose && size > 8000) {
      --desk->n_slices_to_lose;
    } else {
      usat_link_receive(link, model, USAT_PORT_NOTIFY, size, urid(LV2_ATOM__eventTransfer),
                        &event->body);
    }
  }
  usat_model_tick(model, desk->time_s);
  usat_model_commit(model, false);
}

static void run_block(Desk* desk) {
  host_tick(desk->host, &desk->n_ticks);
  desk->time_s += HOST_BLOCK / 48000.0;
  for (int i = 0; i < N_WINDOWS; ++i) {
    if (desk->models[i]) {
      serve(desk, &desk->links[i], desk->models[i]);
    }
  }
}

#define run_until(desk, condition) \
  do {                             \
    run_block(desk);               \
  } while (!(condition))

static bool is_live(const UsatModel* model) {
  return usat_status_line(model).standing == USAT_STANDING_LIVE;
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
  usat_edit_speaker(&model->document, USAT_OUTPUT, 0, &speaker, USAT_NO_ROW);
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
  run_until(&desk, shows_left_at(first, 45) && first->meters.channels[2].height > 0);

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
  close_window(&desk, 0);
  host_free(desk.host);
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
  close_window(&desk, 0);
  host_free(desk.host);
}

static void test_the_plugin_s_refusal_is_shown(void** state) {
  (void)state;
  Desk desk = {.host = host_new("transcoder-8")};
  const UsatModel* const model = open_window(&desk, 0);
  run_until(&desk, is_live(model));
  host_send_text(desk.host, USAT_URI_OUTPUT_LAYOUT, "azimuth,elevation\n10,0\n20,high\n");
  run_until(&desk, strstr(usat_status_line(model).line.message, "line 3"));
  close_window(&desk, 0);
  host_free(desk.host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_two_windows_and_a_reopened_one_agree),
      cmocka_unit_test(test_a_lost_slice_is_asked_for_again),
      cmocka_unit_test(test_the_plugin_s_refusal_is_shown),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
