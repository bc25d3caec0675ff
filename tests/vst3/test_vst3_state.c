// SPDX-License-Identifier: ISC

/** Saving and recalling, alone and while the audio thread runs. */

#include "core/io/file.h"
#include "core/io/settings/snapshot.h"
#include "core/platform/thread.h"
#include "tests/vst3/host.h"
#include "tests/vst3/system.h"

#include <stdatomic.h>

/** State as LV2 stores it, with a matrix that no solve would find and values with all their digits.
 */
static UsatText swapping_state(void) {
  UsatSettings settings;
  usat_settings_init(&settings);
  UsatError error;
  assert_ok(usat_settings_set(&settings, "in_format", "stereo", &error), error);
  assert_ok(usat_settings_set(&settings, "out_format", "stereo", &error), error);
  settings.values[USAT_ENERGY] = 5.4321987f;
  settings.values[USAT_FRONT_FOCUS] = 1.0f / 3;
  UsatSolution solution = {0};
  assert_ok(usat_matrix_init(&solution.optimised, 2, 2, &error), error);
  assert_ok(usat_matrix_init(&solution.reference, 2, 2, &error), error);
  solution.optimised.values[1] = solution.optimised.values[2] = 0.5f;
  UsatText text = {0};
  assert_ok(usat_snapshot_write(&settings, &solution, "", "", &text, &error), error);
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
  return text;
}

static void assert_swaps(Host* host) {
  host_block(host);
  for (size_t frame = 0; frame < HOST_FRAMES; ++frame) {
    assert_near(host->outputs[0][frame], 0.5f * host->inputs[1][frame], 0);
    assert_near(host->outputs[1][frame], 0.5f * host->inputs[0][frame], 0);
  }
}

/** Hosts read every value after a recall, keep it as a float, and send it back. */
static void echo_values(Host* host) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const float normalised = (float)CALL(host->controller, get_parameter_normalised, id);
    CALL(host->controller, set_parameter_normalised, id, normalised);
    changes_add(&host->changes, id, 0, normalised);
  }
}

static void a_recalled_matrix_plays_at_once_and_is_saved_alike(void** state) {
  (void)state;
  UsatText text = swapping_state();
  Host* const host = host_new("Transcoder 8");
  host->data.process_mode = V3_REALTIME;
  assert_int_equal(host_restore(host, text.bytes, text.length + 1), V3_OK); // With LV2's NUL
  host_arrange(host, AMBIX_3, AMBIX_3);
  host_start(host, 44100);
  echo_values(host);
  assert_swaps(host);
  assert_true(isnan(changes_last(&host->reports, USAT_ENERGY))); // Or the project would be changed
  host_settle(host);
  assert_swaps(host);

  UsatText saved = host_save(host);
  assert_memory_equal(saved.bytes, text.bytes,
                      (size_t)(strstr(text.bytes, "\"crc32") - text.bytes));
  usat_text_clear(&saved);
  usat_text_clear(&text);
  host_free(host);
}

static void a_save_holds_what_no_block_has_brought(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 8");
  host_set(host, USAT_IN_FORMAT, "AmbiX order 1");
  host_set(host, USAT_OUT_FORMAT, "Quad");
  host_set(host, USAT_GAIN, "-3.3");
  UsatText saved = host_save(host);
  host_free(host);

  Host* const other = host_running("Transcoder 16", AMBIX_3, AMBIX_3);
  host_block(other);
  assert_int_equal(host_restore(other, saved.bytes, saved.length), V3_OK);
  host_settle(other);
  assert_plays(other,
               reference_new("in_format", "ambix1", "out_format", "quad", "gain", "-3.3", NULL));
  usat_text_clear(&saved);
  host_free(other);
}

/** Cubase sends the program again after the state, to the controller and in a block. */
static void assert_reopens_whole(const UsatText* saved, double program, bool is_block_first) {
  Host* const host = host_running("Transcoder 8", SURROUND_5_1, STEREO);
  assert_int_equal(host_restore(host, saved->bytes, saved->length), V3_OK);
  if (is_block_first) {
    changes_add(&host->changes, PROGRAM_ID, 0, program);
    host_settle(host);
  }
  CALL(host->controller, set_parameter_normalised, PROGRAM_ID, program);
  changes_add(&host->changes, PROGRAM_ID, 0, program);
  host_settle(host);
  assert_string_equal(host_get(host, USAT_CENTRE_LEVEL), "-6.00");
  memset(host->inputs, 0, sizeof host->inputs);
  host->inputs[2][0] = 1;
  host_block(host);
  assert_near(20 * log10f(host->outputs[0][0]), -9.01, 0.01);

  host_set(host, PROGRAM_ID, "Downmix: 7.1 to 5.1");
  assert_string_equal(host_get(host, USAT_CENTRE_LEVEL), "0.00");
  host_free(host);
}

static void a_program_sent_again_leaves_the_edits(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", SURROUND_5_1, STEREO);
  host_set(host, PROGRAM_ID, "Downmix: 5.1 to stereo");
  host_set(host, USAT_CENTRE_LEVEL, "-6");
  host_settle(host);
  const double program = CALL(host->controller, get_parameter_normalised, PROGRAM_ID);
  UsatText saved = host_save(host);
  host_free(host);
  assert_reopens_whole(&saved, program, false);
  assert_reopens_whole(&saved, program, true);

  // A host that does not send it again shows it, and its user's first choice counts.
  Host* const other = host_new("Transcoder 8");
  assert_int_equal(host_restore(other, saved.bytes, saved.length), V3_OK);
  assert_string_equal(host_get(other, PROGRAM_ID), "Downmix: 5.1 to stereo");
  host_set(other, PROGRAM_ID, "Downmix: 7.1 to 5.1");
  assert_string_equal(host_get(other, USAT_IN_FORMAT), "7.1");
  host_free(other);
  usat_text_clear(&saved);
}

/** Version 1.1 wrote this after the same steps. Its host kept the program as 7 of 12. */
static void a_released_project_opens_whole(void** state) {
  (void)state;
  UsatText saved = {0};
  UsatError error;
  assert_ok(usat_file_read(USAT_FIXTURE_DIR "/state-2.json", 1U << 20U, &saved, &error), error);
  assert_reopens_whole(&saved, 7.0 / 12, false);
  assert_reopens_whole(&saved, 7.0 / 12, true);

  Host* const host = host_running("Transcoder 8", SURROUND_5_1, STEREO);
  assert_int_equal(host_restore(host, saved.bytes, saved.length), V3_OK);
  host_settle(host); // No program has come, so the next is the user's
  host_set(host, PROGRAM_ID, "Downmix: 7.1 to 5.1");
  assert_string_equal(host_get(host, USAT_IN_FORMAT), "7.1");
  host_free(host);
  usat_text_clear(&saved);
}

static void the_bypass_is_in_the_components_state(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_1, STEREO);
  UsatText enabled = host_save(host);
  host_set(host, USAT_ENABLED, "On");
  UsatText bypassed = host_save(host);
  assert_int_equal(host_restore(host, enabled.bytes, enabled.length), V3_OK);
  assert_string_equal(host_get(host, USAT_ENABLED), "Off");
  assert_int_equal(host_restore(host, bypassed.bytes, bypassed.length), V3_OK);
  assert_string_equal(host_get(host, USAT_ENABLED), "On");
  usat_text_clear(&enabled);
  usat_text_clear(&bypassed);
  host_free(host);
}

static void the_bypass_is_the_controllers_state(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_1, STEREO);
  host_set(host, USAT_ENABLED, "On");
  Stream stream;
  assert_int_equal(CALL(host->controller, get_state, stream_init(&stream, "", 0)), V3_OK);
  host_free(host);

  Host* const other = host_running("Transcoder 8", AMBIX_1, STEREO);
  assert_int_equal(CALL(other->controller, set_state, (void*)&stream), V3_OK);
  assert_int_equal(CALL(other->controller, set_state, (void*)&stream), V3_FALSE); // At its end
  host_block(other);
  assert_memory_equal(other->outputs, other->inputs, 2 * sizeof other->inputs[0]);
  usat_text_clear(&stream.text);
  host_free(other);
}

static void bad_state_is_refused_and_the_sound_goes_on(void** state) {
  (void)state;
  UsatText text = swapping_state();
  Host* const host = host_running("Transcoder 8", STEREO, STEREO);
  assert_int_equal(host_restore(host, text.bytes, text.length), V3_OK);
  for (size_t length = 0; length + 2 < text.length; length += 37) {
    assert_int_equal(host_restore(host, text.bytes, length), V3_FALSE);
    assert_swaps(host);
  }
  static const char* const foreign[] = {"VC2!\x12\x01\x01\x01<PARAMETERS/>", "{\"cutoff\": 440}",
                                        "[1, 2]"};
  for (size_t i = 0; i < USAT_COUNT(foreign); ++i) {
    assert_int_equal(host_restore(host, foreign[i], strlen(foreign[i])), V3_FALSE);
  }
  assert_int_equal(CALL(host->component, set_state, NULL), USAT_VST3_INVALID_ARGUMENT);
  host_settle(host);
  assert_swaps(host);
  assert_string_equal(host_get(host, STATUS_ID), "Failed");

  Stream full;
  stream_init(&full, "", 0);
  full.is_full = true;
  assert_int_equal(CALL(host->component, get_state, (void*)&full), V3_FALSE);
  usat_text_clear(&full.text);
  usat_text_clear(&text);
  host_free(host);
}

typedef struct {
  Host* host;
  atomic_bool is_done;
} Playing;

static void play(void* context) {
  Playing* const playing = context;
  for (int i = 0; !playing->is_done; ++i) {
    changes_add(&playing->host->changes, USAT_YAW, 100, i % 16 / 16.0);
    host_block(playing->host);
    system_sleep_ms(1);
  }
}

static void state_and_values_may_change_while_it_plays(void** state) {
  (void)state;
  UsatText text = swapping_state();
  Playing playing = {host_running("Transcoder 8", AMBIX_1, STEREO), false};
  Host* const host = playing.host;
  host->data.process_mode = V3_REALTIME;
  UsatSystemThread* const thread = usat_system_thread_start(play, &playing);
  uint64_t seed = 3;
  for (int i = 0; i < 10; ++i) {
    CALL(host->controller, set_parameter_normalised, PROGRAM_ID, random_between(&seed, 0, 1));
    CALL(host->controller, set_parameter_normalised, USAT_GAIN, random_between(&seed, 0, 1));
    system_sleep_ms(2);
    assert_int_equal(host_restore(host, text.bytes, text.length), V3_OK);
    UsatText saved = host_save(host);
    usat_text_clear(&saved);
  }
  playing.is_done = true;
  usat_system_thread_join(thread);
  host_set(host, USAT_YAW, "0");
  host_settle(host);
  assert_swaps(host);
  usat_text_clear(&text);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_recalled_matrix_plays_at_once_and_is_saved_alike),
      cmocka_unit_test(a_save_holds_what_no_block_has_brought),
      cmocka_unit_test(a_program_sent_again_leaves_the_edits),
      cmocka_unit_test(a_released_project_opens_whole),
      cmocka_unit_test(the_bypass_is_in_the_components_state),
      cmocka_unit_test(the_bypass_is_the_controllers_state),
      cmocka_unit_test(bad_state_is_refused_and_the_sound_goes_on),
      cmocka_unit_test(state_and_values_may_change_while_it_plays),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
