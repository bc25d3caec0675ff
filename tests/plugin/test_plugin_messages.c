// SPDX-License-Identifier: ISC

/** Layouts, the test signal and the window's reports, through the atom ports. */

#include "core/base/number.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/model/test_signal.h"
#include "tests/plugin/listen.h"

#include <stdio.h>

static void a_layout_file_is_heard_and_then_needed_no_more(void** state) {
  (void)state;
  const char* const path = USAT_SCRATCH_DIR "/a ring.csv";
  UsatText text = {0};
  write_file(path, RING_LAYOUT);

  Host* const host = host_new("transcoder-8");
  host_settle(host);
  host_set_formats(host, "ambix1", "custom");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT_FILE, path);
  assert_comes_to_play(host, RING_LAYOUT);
  assert_int_equal(host->inbox.n_state_changes, 1);

  host_set_formats(host, "custom", "custom");
  host_send_text(host, USAT_URI_INPUT_LAYOUT_FILE, path);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  assert_int_equal(remove(path), 0);
  assert_int_equal(host_save(host, &text), LV2_STATE_SUCCESS);
  Host* const again = host_new("transcoder-8");
  host_restore(again, &text);
  host_set_values(again, host->values);
  again->inputs[4][0] = 1.0f;
  host_run(again, 1);
  assert_near(again->outputs[4][0], 1.0, 0.0);
  usat_text_clear(&text);
  host_free(again);
  host_free(host);
}

static void a_bad_layout_is_refused_and_the_sound_goes_on(void** state) {
  (void)state;
  static const char* const cases[][3] = {
      {USAT_URI_OUTPUT_LAYOUT, "azimuth,elevation\n0,0\n30,high\n", "output layout"},
      {USAT_URI_INPUT_LAYOUT, "", "input layout"},
      {USAT_URI_OUTPUT_LAYOUT_FILE, USAT_SCRATCH_DIR "/absent.json", "absent.json"},
      {USAT_URI_CUSTOM_FILE, USAT_SCRATCH_DIR "/gone.json", "gone.json"},
      {USAT_URI_MATRIX_FILE, USAT_SCRATCH_DIR "/lost.csv", "lost.csv"},
      {USAT_URI_SOFA_FILE, USAT_SCRATCH_DIR "/nobody.sofa", "nobody.sofa"},
      {USAT_URI_CUSTOM, "{\"energi\": 1}", "energi"},
  };
  Host* const host = new_on_ring("transcoder-8");
  UsatMatrix matrix = expected_matrix(host, RING_LAYOUT);
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    host_send_text(host, cases[i][0], cases[i][1]);
    assert_int_equal(host_settle(host), USAT_PORT_FAILED);
    assert_plays(host, &matrix);
    assert_contains(usat_text_string(&host->inbox.message), cases[i][2]);
    assert_true(host_has_logged(host, cases[i][2]));
  }
  assert_int_equal(host->inbox.n_state_changes, 1);

  host_set_formats(host, "ambix1", "stereo");
  assert_comes_to_play(host, NULL);
  assert_int_equal(host->inbox.message.length, 0);
  usat_matrix_clear(&matrix);
  host_free(host);
}

static void a_preset_brings_its_custom_formats_but_no_controls(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "custom");
  UsatSettings settings = settings_of(host, RING_LAYOUT);
  settings.values[USAT_RADIAL_INTENSITY] = 99.0f;
  UsatText preset = {0};
  assert_int_equal(usat_settings_write(&settings, &preset, NULL), USAT_OK);
  host_send_text(host, USAT_URI_CUSTOM, preset.bytes);
  assert_comes_to_play(host, RING_LAYOUT);
  usat_text_clear(&preset);
  host_free(host);
}

static void options_settle_a_layout(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "custom");
  host_send_text(host, USAT_URI_LAYOUT_OPTIONS, "colour=red");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  assert_int_equal(host_settle(host), USAT_PORT_FAILED);
  assert_contains(usat_text_string(&host->inbox.message), "colour");

  host_send_text(host, USAT_URI_LAYOUT_OPTIONS, "front=y");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, "x,y,z\n0,1,0\n-1,0,0\n1,0,0\n0,-1,0\n");
  host_send_text(host, USAT_URI_LAYOUT_OPTIONS, "");
  assert_comes_to_play(host, "azimuth,elevation\n0,0\n90,0\n-90,0\n180,0\n");
  host_free(host);
}

static void the_last_of_a_flood_of_layouts_wins(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  UsatText layout = {0};
  for (unsigned i = 0; i < 12; ++i) {
    usat_text_clear(&layout);
    usat_text_printf(&layout, "azimuth,elevation\n%u,0\n90,0\n-90,0\n", i);
    while (layout.length < 60000) {
      usat_text_printf(&layout, "# %60s\n", "padding");
    }
    host_send_text(host, USAT_URI_OUTPUT_LAYOUT, layout.bytes);
  }
  assert_comes_to_play(host, layout.bytes);

  usat_text_printf(&layout, "%300000s", "");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, layout.bytes);
  assert_int_equal(host_settle(host), USAT_PORT_FAILED);
  assert_contains(usat_text_string(&host->inbox.message), "too long");
  usat_text_clear(&layout);
  host_free(host);
}

static double output_level_db(Host* host, uint32_t channel) {
  host->values[USAT_FREEWHEEL] = 1.0f; // However slow the worker is, no lease runs out meanwhile
  host_settle(host);
  host->values[USAT_FREEWHEEL] = 0.0f;
  double sum = 0.0;
  for (unsigned block = 0; block < 8; ++block) {
    host_run(host, HOST_MAX_FRAMES);
    for (uint32_t frame = 0; frame < HOST_MAX_FRAMES; ++frame) {
      sum += host->outputs[channel][frame] * host->outputs[channel][frame];
    }
  }
  return usat_db_of_gain(sqrt(sum / (8 * HOST_MAX_FRAMES)));
}

static void the_test_signal_starts_safe_and_always_stops(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  host_send_int(host, USAT_URI_WATCH, true);
  host_send_int(host, USAT_URI_TEST_SPEAKER, 2);
  assert_near(output_level_db(host, 1), USAT_TEST_DEFAULT_LEVEL_DB, 1.5);
  assert_near(output_peak(host, 0, HOST_MAX_FRAMES), 0.0, 0.0);
  assert_int_equal(host->inbox.test_speaker, 2);

  const struct {
    LV2_Atom_Vector_Body head;
    float angles_deg[2];
  } direction = {{sizeof(float), urid(LV2_ATOM__Float)}, {-60.0f, 0.0f}};
  host_send_int(host, USAT_URI_WATCH, false);
  host_send(host, USAT_URI_TEST_DIRECTION, LV2_ATOM__Vector, &direction, sizeof direction);
  host_send(host, USAT_URI_TEST_LEVEL, LV2_ATOM__Float, &(float){20.0f}, sizeof(float));
  assert_between(output_level_db(host, 2), USAT_TEST_MAX_LEVEL_DB - 7.0,
                 USAT_TEST_MAX_LEVEL_DB + 1);
  assert_near(host->inbox.test_level_db, USAT_TEST_MAX_LEVEL_DB, 0.0);
  assert_near(host->inbox.test_angles_deg[0], -60.0, 0.0);

  host_set_formats(host, "ambix1", "22.2"); // It must stop even when all else fails
  assert_int_equal(host_settle(host), USAT_PORT_TOO_WIDE);
  host_send_int(host, USAT_URI_TEST_SPEAKER, 0);
  host_settle(host);
  host_run_for(host, 0.1);
  assert_near(output_peak(host, 2, HOST_BLOCK), 0.0, 0.0);

  UsatText saved = {0};
  host_set_formats(host, "ambix1", "custom");
  host_send_int(host, USAT_URI_TEST_SPEAKER, 3);
  host_send_int(host, USAT_URI_WATCH, false);
  host_settle(host);
  host_save(host, &saved);
  host_restore(host, &saved);
  assert_between(output_level_db(host, 2), -300.0, -200.0);
  usat_text_clear(&saved);
  host_free(host);
}

static void the_test_signal_ends_with_the_lease(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  host_send_int(host, USAT_URI_TEST_SPEAKER, 2); // A script has no lease, and stops it itself
  output_level_db(host, 1);
  assert_near(output_level_db(host, 1), USAT_TEST_DEFAULT_LEVEL_DB, 1.5);
  for (unsigned i = 0; i < 2; ++i) {
    host_send_int(host, USAT_URI_WATCH, false);
    assert_near(output_level_db(host, 1), USAT_TEST_DEFAULT_LEVEL_DB, 1.5);
  }
  output_level_db(host, 1);
  assert_between(output_level_db(host, 1), -300.0, -200.0);
  host_free(host);
}

/** Run until the meters have shown a whole period of the present inputs. */
static void run_watched(Host* host) {
  host_send_int(host, USAT_URI_WATCH, false);
  host_run_for(host, 0.1);
}

static void meters_show_what_a_narrow_track_discards(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-16");
  host_set_formats(host, "7.1.4", "7.1.4");
  host_settle(host);
  run_watched(host);
  assert_string_equal(usat_text_string(&host->inbox.message), "");

  for (uint32_t i = 0; i < 16; ++i) { // As Ardour connects a track of six channels
    host_connect_audio(host, USAT_OUTPUT, i, host->outputs[i < 6 ? i : 6]);
    host->inputs[i][7] = i == 8 ? 0.0f : (float)(i + 1) / -32.0f;
  }
  run_watched(host);
  for (uint32_t i = 0; i < 16; ++i) {
    assert_near(host->inbox.input_peaks[i], -host->inputs[i][7], 0.0);
    assert_near(host->inbox.peaks[i], i < 12 ? -host->inputs[i][7] : 0.0, 0.0);
  }
  host_run_until(host, !strcmp(usat_text_string(&host->inbox.figures), "0 6"));
  assert_true(host_has_logged(host, "keeps only 6 of the 12 output channels"));

  for (uint32_t i = 0; i < 16; ++i) {
    host_connect_audio(host, USAT_INPUT, i, host->inputs[i < 6 ? i : 6]);
  }
  const UsatText* const message = &host->inbox.message;
  host_run_until(host, strstr(usat_text_string(message), "feeds only 6 of the 12 input channels"));
  assert_contains(message->bytes, "keeps only 6 of the 12 output channels");
  host_set_formats(host, "5.1", "5.1");
  host_run_until(host, !message->length);
  host_free(host);
}

static void the_window_is_told_the_cut_that_prevents_clipping(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "5.1", "stereo");
  for (int has_headphones = 0; has_headphones < 2; ++has_headphones) {
    host->values[USAT_HEADPHONES] = (float)has_headphones;
    float peaks[2];
    for (int is_on = 0; is_on < 2; ++is_on) {
      host->values[USAT_PREVENT_CLIPPING] = (float)is_on;
      fill_with(host, 0.1f, HOST_BLOCK);
      host_settle(host);
      run_watched(host);
      peaks[is_on] = output_peak(host, 0, HOST_BLOCK);
    }
    const double cut_db = strtod(usat_text_string(&host->inbox.figures), NULL);
    assert_between(cut_db, 3, 30);
    assert_near(cut_db, 20 * log10((double)peaks[0] / peaks[1]), 0.01);
  }
  host_free(host);
}

static void what_is_left_out_is_logged(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "5.1", "stereo");
  host_run_until(host, host_has_logged(host, "LFE"));
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  host_free(host);
}

/** Ardour prints a warning for each patch:Set of the message. */
static void opening_a_window_sets_no_message(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_send_get(host, NULL);
  host_settle(host);
  assert_int_equal(host->inbox.n_message_sets, 0);
  host_send_get(host, USAT_URI_MESSAGE);
  host_settle(host);
  assert_int_equal(host->inbox.n_message_sets, 1);

  host_set_formats(host, "ambix1", "22.2");
  host_run_until(host, host->inbox.n_message_sets == 2);
  usat_text_clear(&host->inbox.message);
  host_send_int(host, USAT_URI_WATCH, true);
  host_run(host, HOST_BLOCK);
  assert_contains(usat_text_string(&host->inbox.message), "24 channels");
  assert_int_equal(host->inbox.n_message_sets, 2);
  host_free(host);
}

static void the_view_is_kept_with_the_project(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  UsatText saved = {0};
  host_send_text(host, USAT_URI_VIEW, "tab=\"Room\" 1200x700");
  host_settle(host);
  assert_int_equal(host_save(host, &saved), LV2_STATE_SUCCESS);
  assert_int_equal(host->inbox.n_state_changes, 0);

  Host* const again = host_new("transcoder-8");
  host_restore(again, &saved);
  host_settle(again);
  assert_int_equal(host_restore_as(again, "{\"energy\": 2}", 13, 0), LV2_STATE_SUCCESS);
  run_watched(again);
  assert_string_equal(usat_text_string(&again->inbox.view), "tab=\"Room\" 1200x700");
  usat_text_clear(&saved);
  host_free(again);
  host_free(host);
}

/** Keep the lease, however long the plugin takes, until one more snapshot has come. */
static void await_snapshot(Host* host) {
  const unsigned n_before = host->inbox.snapshot.n_whole;
  for (unsigned n_ticks = 0; host->inbox.snapshot.n_whole == n_before;) {
    host_send_int(host, USAT_URI_WATCH, false);
    host_tick(host, &n_ticks);
  }
}

static void assert_shown_is_heard(Host* host) {
  const UsatText* const text = &host->inbox.snapshot.whole;
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_snapshot_read(text->bytes, text->length, &settings, &solution, NULL, &error),
            error);
  host_settle(host);
  assert_plays(host, &solution.optimised);
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
}

static void a_window_is_told_of_changes_and_of_nothing_else(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  HostInbox* const inbox = &host->inbox;
  fill_with(host, 0.25f, HOST_BLOCK);
  host_run_for(host, 0.2);
  assert_int_equal(inbox->n_peaks + inbox->snapshot.n_whole + inbox->custom.n_whole, 0);

  host_send_int(host, USAT_URI_WATCH, true);
  await_snapshot(host);
  host_run_for(host, 0.1);
  assert_near(inbox->peaks[0], fabsf(host->outputs[0][0]), 0.0);
  assert_contains(usat_text_string(&inbox->custom.whole), "-140");
  fill_with(host, 0.0f, HOST_BLOCK);
  assert_shown_is_heard(host);
  host_run_for(host, 0.1);
  assert_near(inbox->peaks[0], 0.0, 0.0);

  inbox->n_events = 0;
  host->values[USAT_GAIN] = -1.0f;
  host_send_int(host, USAT_URI_WATCH, false);
  host_run_for(host, 0.5);
  host->values[USAT_GAIN] = 0.0f;
  host_run_for(host, 0.5);
  assert_int_equal(inbox->n_events, 0);

  host_set_formats(host, "ambix1", "7.1");
  await_snapshot(host);
  assert_shown_is_heard(host);
  host_send_int(host, USAT_URI_WATCH, true); // A second window
  await_snapshot(host);
  assert_int_equal(inbox->custom.n_whole, 2);
  host_free(host);
}

static void reports_stop_with_the_lease_and_resume_with_the_present(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  await_snapshot(host);
  for (uint32_t n_frames = 0; n_frames < USAT_WATCH_LEASE_S * 48000; n_frames += HOST_MAX_FRAMES) {
    host_run(host, HOST_MAX_FRAMES);
  }
  host->inbox.n_events = 0;
  host_set_formats(host, "ambix1", "quad");
  fill_with(host, 0.25f, HOST_BLOCK);
  host_settle(host);
  host_run_for(host, 0.1);
  assert_int_equal(host->inbox.n_events, 0);
  host_send_int(host, USAT_URI_WATCH, true);
  await_snapshot(host);
  assert_shown_is_heard(host);
  host_free(host);
}

static void a_small_or_full_port_only_delays_reports(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "custom");
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  host_send_text(host, USAT_URI_INPUT_LAYOUT_FILE, USAT_SCRATCH_DIR "/absent.json");
  host_send_int(host, USAT_URI_WATCH, true);
  for (host->notify_bytes = 0; host->notify_bytes < 64; ++host->notify_bytes) {
    host_run(host, HOST_BLOCK);
  }
  assert_int_equal(host->inbox.n_events, 0);
  host->notify_bytes = 211;
  await_snapshot(host);
  assert_shown_is_heard(host);
  assert_int_equal(host->inbox.n_state_changes, 1);
  assert_between(host->inbox.message.length, 20, 211);
  host_free(host);
}

static void a_message_too_long_for_the_port_is_cut_between_characters(void** state) {
  (void)state;
  UsatText path = {0};
  UsatText whole = {0};
  usat_text_printf(&path, "absent");
  while (path.length < 200) {
    usat_text_printf(&path, "/\u00E9\u20AC");
  }
  usat_text_printf(&whole, "cannot read %s: ", path.bytes);
  Host* const host = host_new("transcoder-8");
  const UsatText* const message = &host->inbox.message;
  for (host->notify_bytes = 104; host->notify_bytes < 280; host->notify_bytes += 8) {
    usat_text_clear(&host->inbox.message);
    host_send_text(host, USAT_URI_INPUT_LAYOUT_FILE, path.bytes);
    assert_int_equal(host_settle(host), USAT_PORT_FAILED);
    assert_between(message->length, host->notify_bytes - 84, host->notify_bytes);
    assert_memory_equal(message->bytes, whole.bytes, message->length);
    assert_false(usat_utf8_continues(whole.bytes[message->length]));
  }
  usat_text_clear(&path);
  usat_text_clear(&whole);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_layout_file_is_heard_and_then_needed_no_more),
      cmocka_unit_test(a_bad_layout_is_refused_and_the_sound_goes_on),
      cmocka_unit_test(a_preset_brings_its_custom_formats_but_no_controls),
      cmocka_unit_test(options_settle_a_layout),
      cmocka_unit_test(the_last_of_a_flood_of_layouts_wins),
      cmocka_unit_test(the_test_signal_starts_safe_and_always_stops),
      cmocka_unit_test(the_test_signal_ends_with_the_lease),
      cmocka_unit_test(meters_show_what_a_narrow_track_discards),
      cmocka_unit_test(the_window_is_told_the_cut_that_prevents_clipping),
      cmocka_unit_test(what_is_left_out_is_logged),
      cmocka_unit_test(opening_a_window_sets_no_message),
      cmocka_unit_test(the_view_is_kept_with_the_project),
      cmocka_unit_test(a_window_is_told_of_changes_and_of_nothing_else),
      cmocka_unit_test(reports_stop_with_the_lease_and_resume_with_the_present),
      cmocka_unit_test(a_small_or_full_port_only_delays_reports),
      cmocka_unit_test(a_message_too_long_for_the_port_is_cut_between_characters),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
