// SPDX-License-Identifier: ISC

/** Files that a host gives the plugin: none holds anything up, and none costs a room. */

#include "core/base/number.h"
#include "core/io/settings/settings_json.h"
#include "tests/plugin/listen.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define SQUARE_LAYOUT "azimuth,elevation\n45,0\n-45,0\n135,0\n-135,0\n"
#define STALLED_PATH USAT_SCRATCH_DIR "/stalled.csv"

static int n_unread_bytes(int pipe) {
  int n_bytes = 0;
  assert_false(ioctl(pipe, FIONREAD, &n_bytes));
  return n_bytes;
}

/** Have the plugin read SQUARE_LAYOUT from a pipe, whose end comes only when it is closed. */
static int stall(Host* host) {
  remove(STALLED_PATH);
  assert_false(mkfifo(STALLED_PATH, 0600));
  const int pipe = open(STALLED_PATH, O_RDWR | O_CLOEXEC);
  assert_int_equal(write(pipe, SQUARE_LAYOUT, strlen(SQUARE_LAYOUT)), strlen(SQUARE_LAYOUT));
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, STALLED_PATH);
  host_run_until(host, !n_unread_bytes(pipe));
  return pipe;
}

static void a_stalled_file_holds_up_nothing(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  const int pipe = stall(host);
  host->values[USAT_METHOD] = USAT_METHOD_REFERENCE;
  UsatMatrix matrix = expected_matrix(host, RING_LAYOUT);
  fill_with(host, 0.0f, HOST_BLOCK);
  host->inputs[0][0] = 1.0f;
  host_run_until(host, host->outputs[0][0] == matrix.values[0]);
  assert_int_equal(host->status, USAT_PORT_SOLVING);

  UsatText saved = {0};
  assert_int_equal(host_save(host, &saved), LV2_STATE_SUCCESS);
  assert_int_equal(host_restore(host, &saved), LV2_STATE_SUCCESS);
  close(pipe); // Too late: the restore has overruled it
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  host_run_for(host, 0.1);
  assert_plays(host, &matrix);

  const int second_pipe = stall(host);
  host_free(host);
  close(second_pipe); // Its thread wakes in a module that the host has closed
  usat_text_clear(&saved);
  usat_matrix_clear(&matrix);
}

static void a_slow_file_is_heard_when_it_ends(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  close(stall(host));
  assert_comes_to_play(host, SQUARE_LAYOUT);
  host_free(host);
}

static void assert_has_rooms(Host* host, uint32_t n_rooms) {
  UsatSettings saved = saved_settings(host);
  assert_int_equal(1 + saved.rooms[USAT_OUTPUT].n_rooms, n_rooms);
  usat_settings_clear(&saved);
}

static void a_new_layout_keeps_the_room_before_it(void** state) {
  (void)state;
  const char* const path = USAT_SCRATCH_DIR "/studio.csv";
  Host* const host = new_on_ring("transcoder-8");
  write_file(path, ROOM_LAYOUT);
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, path);
  host_settle(host);
  assert_has_rooms(host, 2);

  write_file(path, SQUARE_LAYOUT); // The same file revises its own room
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, path);
  assert_comes_to_play(host, SQUARE_LAYOUT);
  assert_has_rooms(host, 2);

  UsatSettings edited = saved_settings(host); // But not one that has been worked on since
  UsatText preset = {0};
  edited.custom[USAT_OUTPUT].layout.speakers[0].trim_db = -2.0f;
  assert_int_equal(usat_settings_write(&edited, &preset, NULL), USAT_OK);
  host_send_text(host, USAT_URI_CUSTOM, preset.bytes);
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, path);
  assert_comes_to_play(host, SQUARE_LAYOUT);
  assert_has_rooms(host, 3);

  write_file(USAT_SCRATCH_DIR "/empty.json", "{\"out_format\": \"stereo\"}");
  host_send_text(host, USAT_URI_CUSTOM_FILE, USAT_SCRATCH_DIR "/empty.json");
  assert_comes_to_play(host, SQUARE_LAYOUT);
  assert_has_rooms(host, 3);
  usat_text_clear(&preset);
  usat_settings_clear(&edited);
  host_free(host);
}

static void a_room_too_wide_to_play_is_saved_all_the_same(void** state) {
  (void)state;
  const char* const path = USAT_SCRATCH_DIR "/hall.csv";
  Host* const host = new_on_ring("transcoder-8");
  write_file(path, "channel,azimuth,elevation\n1,30,0\n12,-30,0\n");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, path);
  assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
  UsatSettings saved = saved_settings(host);
  assert_int_equal(saved.custom[USAT_OUTPUT].layout.n_speakers, 5);
  assert_int_equal(saved.rooms[USAT_OUTPUT].n_rooms, 1);
  assert_int_equal(saved.rooms[USAT_OUTPUT].rooms[0].layout.speakers[1].channel, 12);
  usat_settings_clear(&saved);
  host_free(host);
}

static void patch_get_gives_the_paths_that_were_taken(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  UsatText* const paths = &host->inbox.paths;
  write_file(USAT_SCRATCH_DIR "/square.csv", SQUARE_LAYOUT);
  host_send_text(host, USAT_URI_INPUT_LAYOUT_FILE, USAT_SCRATCH_DIR "/square.csv");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, USAT_SCRATCH_DIR "/absent.csv");
  host_settle(host);
  for (unsigned round = 0; round < 2; ++round) {
    assert_string_equal(usat_text_string(paths),
                        USAT_URI_INPUT_LAYOUT_FILE " " USAT_SCRATCH_DIR "/square.csv\n");
    usat_text_clear(paths);
    host_send_get(host, NULL);
    host_run(host, HOST_BLOCK);
  }
  host_free(host);
}

static void a_matrix_file_plays_unchanged_and_is_kept(void** state) {
  (void)state;
  const char* const path = USAT_SCRATCH_DIR "/mid-side.csv";
  const UsatMatrix matrix = {.n_rows = 2, .n_columns = 2, .values = (float[]){0.5f, 0.25f, 1, -1}};
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "stereo", "stereo");
  write_file(path, "0.5,0.25\n1,-1\n");
  host_send_text(host, USAT_URI_MATRIX_FILE, path);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_contains(usat_text_string(&host->inbox.message), "set \"Method\" to \"Imported");
  host->values[USAT_METHOD] = USAT_METHOD_IMPORTED;
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_plays(host, &matrix);
  assert_int_equal(host->inbox.message.length, 0);

  assert_false(remove(path));
  Host* const again = reopen(host);
  assert_plays(again, &matrix);
  host_free(again);
  host_free(host);
}

static void without_its_matrix_the_method_fails_and_the_rest_obeys(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "lcr", "lcr");
  fill_with(host, 1.0f, HOST_BLOCK);
  host_settle(host);
  host->values[USAT_METHOD] = USAT_METHOD_IMPORTED;
  host->values[USAT_CENTRE_LEVEL] = -20.0f;
  assert_int_equal(host_settle(host), USAT_PORT_FAILED);
  host_run_for(host, 0.1);
  assert_near(host->outputs[0][0], 1.0, 0.0);
  assert_near(host->outputs[2][0], 0.1, 1e-6);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_stalled_file_holds_up_nothing),
      cmocka_unit_test(a_slow_file_is_heard_when_it_ends),
      cmocka_unit_test(a_new_layout_keeps_the_room_before_it),
      cmocka_unit_test(a_room_too_wide_to_play_is_saved_all_the_same),
      cmocka_unit_test(patch_get_gives_the_paths_that_were_taken),
      cmocka_unit_test(a_matrix_file_plays_unchanged_and_is_kept),
      cmocka_unit_test(without_its_matrix_the_method_fails_and_the_rest_obeys),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
