// SPDX-License-Identifier: ISC

/** HRTF sets, binaural filters and rotation. */

#include "tests/plugin/listen.h"

#include <stdio.h>
#include <unistd.h>

enum { N_FRAMES = 1024 };

/** Start afresh, and play the same noise as ever. */
static void play_noise(Host* host) {
  host_reactivate(host);
  fill_with_noise(host, &(uint64_t){1}, N_FRAMES);
  host_run(host, N_FRAMES);
}

static void assert_recalled_at_once(Host* host) {
  Host* const again = reopen(host);
  play_noise(host);
  play_noise(again);
  assert_int_equal(again->status, USAT_PORT_READY);
  assert_between(output_peak(again, 1, N_FRAMES), 0.05, 10.0);
  assert_near(output_peak(again, 2, N_FRAMES), 0.0, 0.0);
  assert_same_output(host, again, N_FRAMES);
  host_free(again);
}

static void a_head_outlasts_its_file_and_a_bad_one(void** state) {
  (void)state;
  const char* const path = USAT_SCRATCH_DIR "/my head.sofa";
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "5.1", "binaural");
  host_settle(host);
  play_noise(host);
  const float built_in = host->outputs[0][N_FRAMES - 1];

  remove(path);
  assert_false(symlink(USAT_HEAD_SOFA, path));
  host_send_text(host, USAT_URI_SOFA_FILE, path);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  play_noise(host);
  const float own = host->outputs[0][N_FRAMES - 1];
  assert_true(own != built_in);
  assert_false(remove(path));
  assert_recalled_at_once(host);

  write_file(path, "no head");
  host_send_text(host, USAT_URI_SOFA_FILE, path);
  assert_int_equal(host_settle(host), USAT_PORT_FAILED);
  assert_contains(usat_text_string(&host->inbox.message), "my head.sofa");

  // A window is sent the set apart, and its edits leave the head alone.
  for (unsigned n_ticks = 0; !host->inbox.hrtf_set.n_whole; host_tick(host, &n_ticks)) {
    host_send_int(host, USAT_URI_WATCH, false);
  }
  assert_contains(host->inbox.hrtf_set.whole.bytes, "my head");
  assert_between(host->inbox.custom.whole.length + host->inbox.snapshot.whole.length, 1000, 100000);
  host_send_text(host, USAT_URI_CUSTOM, host->inbox.custom.whole.bytes);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  play_noise(host);
  assert_near(host->outputs[0][N_FRAMES - 1], own, 0.0);

  host->values[USAT_BUILT_IN_HRTF] = 1.0f;
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  play_noise(host);
  assert_near(host->outputs[0][N_FRAMES - 1], built_in, 0.0);
  host->values[USAT_BUILT_IN_HRTF] = 0.0f;
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  play_noise(host);
  assert_near(host->outputs[0][N_FRAMES - 1], own, 0.0);

  host_send_text(host, USAT_URI_SOFA_FILE, "");
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  play_noise(host);
  assert_near(host->outputs[0][N_FRAMES - 1], built_in, 0.0);
  host_free(host);
}

static void the_switch_keeps_a_recalled_matrix_and_its_filters_are_saved(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "stereo", "ambix1");
  UsatText text = {0};
  UsatMatrix invented = invent_state(host, NULL, 1, &text);
  assert_int_equal(host_restore(host, &text), LV2_STATE_SUCCESS);
  assert_plays(host, &invented);
  host->values[USAT_HEADPHONES] = 1.0f;
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_recalled_at_once(host);

  host->values[USAT_HEADPHONES] = 0.0f;
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_plays(host, &invented);
  usat_matrix_clear(&invented);
  usat_text_clear(&text);
  host_free(host);
}

static void a_save_after_a_failure_keeps_what_was_loaded_since(void** state) {
  (void)state;
  static const char* const outputs[] = {"stereo", "binaural", "ambix1"};
  write_file(USAT_SCRATCH_DIR "/swap.json", "{\"matrix\": {\"gains\": [[0, 1], [1, 0]]}}");
  for (size_t i = 0; i < USAT_COUNT(outputs); ++i) {
    Host* const host = host_new("transcoder-8");
    host_send_text(host, USAT_URI_INPUT_LAYOUT, "azimuth,elevation\n30,0\n-30,0\n");
    host_set_formats(host, "custom", outputs[i]);
    host->values[USAT_HEADPHONES] = i == 2 ? 1.0f : 0.0f;
    assert_int_equal(host_settle(host), USAT_PORT_READY);
    host_send_text(host, USAT_URI_INPUT_LAYOUT, "channel,azimuth,elevation\n1,40,0\n12,-40,0\n");
    host_send_text(host, USAT_URI_CUSTOM_FILE, USAT_SCRATCH_DIR "/swap.json");
    host_send_text(host, USAT_URI_SOFA_FILE, USAT_HEAD_SOFA);
    assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
    UsatSettings saved = saved_settings(host);
    assert_non_null(saved.hrtf);
    assert_int_equal(saved.imported.high.n_rows, 2);
    usat_settings_clear(&saved);
    host_free(host);
  }
}

static void turning_needs_no_worker(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "ambix1");
  for (uint32_t frame = 0; frame < HOST_BLOCK; ++frame) {
    host->inputs[3][frame] = 0.5f; // Ahead
  }
  host_settle(host);
  host->values[USAT_YAW] = 90.0f;
  for (unsigned block = 0; block < 50; ++block) {
    host_run(host, HOST_BLOCK);
    assert_int_equal(host->status, USAT_PORT_READY);
  }
  assert_near(host->outputs[1][0], 0.5, 1e-6);
  assert_near(host->outputs[3][0], 0.0, 1e-6);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_head_outlasts_its_file_and_a_bad_one),
      cmocka_unit_test(the_switch_keeps_a_recalled_matrix_and_its_filters_are_saved),
      cmocka_unit_test(a_save_after_a_failure_keeps_what_was_loaded_since),
      cmocka_unit_test(turning_needs_no_worker),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
