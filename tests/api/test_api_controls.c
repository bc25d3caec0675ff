// SPDX-License-Identifier: ISC

/** What the library offers a real-time program, on one thread. */

#include "core/base/attributes.h"
#include "tests/support/check.h"

#include <usat/usat.h>

#include <stdio.h>

enum { N_FRAMES = 256, N_CHANNELS = 8 };

typedef struct {
  float samples[N_CHANNELS][N_FRAMES];
} Block;

static UsatTranscoder* solved(UsatTranscoder* usat, const char* from, const char* to) {
  assert_true(usat_transcoder_set(usat, "in_format", from));
  assert_true(usat_transcoder_set(usat, "out_format", to));
  assert_true(usat_transcoder_solve(usat));
  return usat;
}

/** Play a block with `level` on one input, and nothing on the others. */
static Block play(UsatTranscoder* usat, size_t input, float level) {
  Block block = {{{0}}};
  float* channels[N_CHANNELS];
  for (size_t i = 0; i < N_CHANNELS; ++i) {
    channels[i] = block.samples[i];
  }
  for (size_t i = 0; i < N_FRAMES; ++i) {
    block.samples[input][i] = level;
  }
  usat_transcoder_process(usat, (const float* const*)channels, channels, N_FRAMES);
  return block;
}

#define assert_value(usat, key, text) \
  assert_string_equal(usat_transcoder_get(usat, key, NULL), text)

static void parameters_read_back_as_text_and_as_numbers(void** state) {
  (void)state;
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "stereo", "5.1:film");
  assert_true(usat_transcoder_set(usat, "gain", "-3.3"));
  double number = 0;
  assert_string_equal(usat_transcoder_get(usat, "gain", &number), "-3.3");
  assert_near(number, -3.3, 0);
  assert_value(usat, "out_format", "5.1");
  assert_value(usat, "out_order", "film");
  assert_value(usat, "mute", "off");
  assert_null(usat_transcoder_get(usat, "colour", &number));
  assert_contains(usat_transcoder_message(usat), "colour");
  usat_transcoder_free(usat);
}

static void typed_calls_take_any_finite_value_and_ignore_the_rest(void** state) {
  (void)state;
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "ambix1", "ambix1");
  usat_transcoder_rotate(usat, 450, -720, 1e30f);
  usat_transcoder_rotate(usat, NAN, INFINITY, 0);
  usat_transcoder_set_position(usat, 370, 100);
  usat_transcoder_set_position(usat, 0, NAN);
  usat_transcoder_set_gain(usat, -INFINITY);
  assert_value(usat, "gain", "-60");
  usat_transcoder_set_gain(usat, -20);
  usat_transcoder_set_gain(usat, NAN);
  assert_value(usat, "yaw", "90");
  assert_value(usat, "pitch", "0");
  assert_value(usat, "azimuth", "-170");
  assert_value(usat, "elevation", "80");
  assert_near(play(usat, 3, 1).samples[1][0], 0.1, 1e-6); // X has become Y

  assert_true(usat_transcoder_set(usat, "head_tracking", "on"));
  usat_transcoder_reset(usat);
  assert_near(play(usat, 3, 1).samples[1][0], -0.1, 1e-6);
  usat_transcoder_free(usat);
}

static void a_reset_leaves_no_tail(void** state) {
  (void)state;
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "object", "binaural");
  usat_transcoder_set_position(usat, 70, 0);
  const Block first = play(usat, 0, 1);
  const Block second = play(usat, 0, 1);
  assert_memory_not_equal(&first, &second, sizeof first);
  usat_transcoder_reset(usat);
  const Block again = play(usat, 0, 1);
  assert_memory_equal(&first, &again, sizeof first);
  usat_transcoder_free(usat);
}

static void a_preset_leaves_mute_and_dim_alone(void** state) {
  (void)state;
  static const char preset[] = "{\"in_format\": \"quad\"}";
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "stereo", "stereo");
  assert_true(usat_transcoder_set(usat, "mute", "on") && usat_transcoder_set(usat, "dim", "on"));
  assert_true(usat_transcoder_load_preset(usat, "paper-1"));
  assert_near(play(usat, 0, 1).samples[0][N_FRAMES - 1], 0, 0);
  assert_true(usat_transcoder_restore_state(usat, preset, strlen(preset)));
  assert_int_equal(usat_transcoder_n_inputs(usat), 4);
  assert_value(usat, "mute", "on");
  assert_value(usat, "dim", "on");
  usat_transcoder_free(usat);
}

static void state_without_a_solution_keeps_its_mute(void** state) {
  (void)state;
  static const char saved[] =
      "{\"usat_state\": 3, \"settings\": {\"mute\": true}, \"crc32\": \"4d9fcaa5\"}";
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "stereo", "stereo");
  assert_true(usat_transcoder_restore_state(usat, saved, strlen(saved)));
  assert_value(usat, "mute", "on");
  usat_transcoder_free(usat);
}

static void speakers_come_from_an_array_and_name_their_channels(void** state) {
  (void)state;
  UsatLoudspeaker speakers[] = {{"Right", .azimuth_deg = 330, .delay_ms = 1, .is_inverted = true},
                                {NULL, .azimuth_deg = 30, .trim_db = -20},
                                {"Sub", .is_lfe = true}};
  UsatTranscoder* const usat = usat_transcoder_new(48000);
  assert_string_equal(usat_transcoder_input_label(usat, 0), "");
  assert_true(usat_transcoder_set_speakers(usat, "out_format", speakers, 3));
  speakers[1].elevation_deg = NAN;
  assert_false(usat_transcoder_set_speakers(usat, "out_format", speakers, 3));
  assert_contains(usat_transcoder_message(usat), "speaker 2");
  assert_false(usat_transcoder_set_speakers(usat, "out_format", NULL, 0));
  assert_false(usat_transcoder_set_speakers(usat, "gain", speakers, 1));
  solved(usat, "stereo", "custom");

  assert_string_equal(usat_transcoder_input_label(usat, 1), "R");
  const char* const labels[] = {"Right", "2", "Sub", ""};
  for (uint32_t i = 0; i < USAT_COUNT(labels); ++i) {
    assert_string_equal(usat_transcoder_output_label(usat, i), labels[i]);
  }
  assert_string_equal(usat_transcoder_output_label(usat, UINT32_MAX), "");
  const Block block = play(usat, 1, 1);
  assert_near(block.samples[0][47], 0, 0);
  assert_near(block.samples[0][48], -1, 1e-6);
  assert_near(play(usat, 0, 1).samples[1][0], 0.1, 1e-6);

  assert_true(usat_transcoder_set(usat, "headphones", "on") && usat_transcoder_solve(usat));
  assert_string_equal(usat_transcoder_output_label(usat, 0), "L");
  assert_string_equal(usat_transcoder_output_label(usat, 2), "");
  usat_transcoder_free(usat);
}

static void options_decide_a_matrix_file_that_does_not(void** state) {
  (void)state;
  const char* const path = SCRATCH "/levels.csv";
  FILE* const file = fopen(path, "w");
  assert_non_null(file);
  fputs("0,-3\n-3,0\n", file);
  fclose(file);
  UsatTranscoder* const usat = solved(usat_transcoder_new(48000), "stereo", "stereo");
  assert_false(usat_transcoder_load_matrix(usat, path));
  assert_contains(usat_transcoder_message(usat), "gains=db");
  assert_true(usat_transcoder_load_matrix_as(usat, path, "gains=db"));
  assert_true(usat_transcoder_solve(usat));
  assert_near(usat_transcoder_matrix(usat)[1], 0.708, 1e-3);
  usat_transcoder_free(usat);
}

static void state_holds_what_plays(void** state) {
  (void)state;
  UsatTranscoder* const first = usat_transcoder_new(48000);
  UsatTranscoder* const second = usat_transcoder_new(48000);
  assert_null(usat_transcoder_save_state(first));
  solved(first, "ambix1", "5.1");
  usat_transcoder_rotate(first, 25, 0, 0);
  assert_true(usat_transcoder_set(first, "out_format", "7.1")); // Not solved, so not playing
  const char* const saved = usat_transcoder_save_state(first);
  assert_true(usat_transcoder_restore_state(second, saved, strlen(saved)));
  assert_value(second, "out_format", "5.1");
  assert_false(usat_transcoder_restore_state(second, saved, strlen(saved) / 2));
  assert_string_not_equal(usat_transcoder_message(second), "");
  const Block blocks[] = {play(first, 1, 1), play(second, 1, 1)};
  assert_memory_equal(&blocks[0], &blocks[1], sizeof(Block));

  // State records how long its solve took, so another solve would show.
  assert_true(usat_transcoder_solve(second));
  assert_string_equal(usat_transcoder_save_state(second), saved);
  usat_transcoder_free(first);
  usat_transcoder_free(second);
}

static void fixed_buffers_crossfade_between_any_formats_that_fit(void** state) {
  (void)state;
  assert_null(usat_transcoder_new_fixed(48000, 0, 2));
  assert_null(usat_transcoder_new_fixed(48000, 2, 257));
  UsatTranscoder* const usat = usat_transcoder_new_fixed(48000, 6, 6);
  assert_near(play(usat, 4, 1).samples[4][0], 0, 0);
  solved(usat, "5.1", "5.1");
  float last = 0;
  for (int i = 0; i < 14; ++i) {
    if (i == 7) {
      assert_near(last, 1, 0);
      assert_true(usat_transcoder_set(usat, "in_format", "7.1"));
      assert_false(usat_transcoder_solve(usat));
      assert_contains(usat_transcoder_message(usat), "the input has 8 channels");
      solved(usat, "stereo", "stereo");
    }
    const Block block = play(usat, 4, 1);
    for (size_t j = 0; j < N_FRAMES; ++j) {
      assert_near(block.samples[4][j], last, 0.002);
      last = block.samples[4][j];
    }
  }
  assert_near(last, 0, 0);
  usat_transcoder_free(usat);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(parameters_read_back_as_text_and_as_numbers),
      cmocka_unit_test(typed_calls_take_any_finite_value_and_ignore_the_rest),
      cmocka_unit_test(a_reset_leaves_no_tail),
      cmocka_unit_test(a_preset_leaves_mute_and_dim_alone),
      cmocka_unit_test(state_without_a_solution_keeps_its_mute),
      cmocka_unit_test(speakers_come_from_an_array_and_name_their_channels),
      cmocka_unit_test(options_decide_a_matrix_file_that_does_not),
      cmocka_unit_test(state_holds_what_plays),
      cmocka_unit_test(fixed_buffers_crossfade_between_any_formats_that_fit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
