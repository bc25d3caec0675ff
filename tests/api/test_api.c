// SPDX-License-Identifier: ISC

/** A program written for version 1.1. It is built with that version's header, which is in 1.1/. */

#include "tests/support/check.h"

#include <usat/usat.h>

#include <stdio.h>

enum { N_FRAMES = 256, MAX_CHANNELS = 8 };

static UsatTranscoder* solved(const char* from, const char* to) {
  UsatTranscoder* const transcoder = usat_transcoder_new(48000);
  assert_true(usat_transcoder_set(transcoder, "in_format", from));
  assert_true(usat_transcoder_set(transcoder, "out_format", to));
  assert_true(usat_transcoder_solve(transcoder));
  return transcoder;
}

/** Play a block of ones on the first input, in place. Checks for steps, and returns the last
 * sample. */
static float play(UsatTranscoder* transcoder, float previous) {
  float samples[MAX_CHANNELS][N_FRAMES] = {{0}};
  float* channels[MAX_CHANNELS];
  for (size_t i = 0; i < MAX_CHANNELS; ++i) {
    channels[i] = samples[i];
  }
  for (size_t i = 0; i < N_FRAMES; ++i) {
    samples[0][i] = 1;
  }
  usat_transcoder_process(transcoder, (const float* const*)channels, channels, N_FRAMES);
  for (size_t i = 0; i < N_FRAMES; ++i) {
    assert_near(samples[0][i], previous, 0.005);
    previous = samples[0][i];
  }
  return previous;
}

static void nothing_plays_before_a_solve(void** state) {
  (void)state;
  assert_null(usat_transcoder_new(0));
  assert_null(usat_transcoder_new(NAN));
  usat_transcoder_free(NULL);
  UsatTranscoder* const transcoder = usat_transcoder_new(44100);
  assert_null(usat_transcoder_matrix(transcoder));
  assert_int_equal(usat_transcoder_n_outputs(transcoder), 0);
  usat_transcoder_process(transcoder, NULL, NULL, 64);
  assert_string_equal(usat_version(), USAT_VERSION);
  usat_transcoder_free(transcoder);
}

static void the_matrix_plays_from_the_first_sample(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("ambix1", "5.1");
  assert_int_equal(usat_transcoder_n_inputs(transcoder), 4);
  assert_int_equal(usat_transcoder_n_outputs(transcoder), 6);
  const float gain = usat_transcoder_matrix(transcoder)[0];
  assert_between(gain, 0.05, 1);
  assert_near(play(transcoder, gain), gain, 1e-6);

  assert_true(usat_transcoder_set(transcoder, "in_format", "stereo"));
  assert_true(usat_transcoder_set(transcoder, "out_format", "stereo"));
  assert_true(usat_transcoder_solve(transcoder));
  assert_near(play(transcoder, 1), 1, 1e-6);
  usat_transcoder_free(transcoder);
}

static void solves_in_quick_succession_crossfade_to_the_last(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("quad", "quad");
  float sample = play(transcoder, 1);
  const char* const formats[] = {"ambix1", "quad", "fuma1", "quad",
                                 "quad",   "quad", "quad",  "ambix1"};
  for (size_t i = 0; i < 24; ++i) {
    if (i < 8) {
      assert_true(usat_transcoder_set(transcoder, "in_format", formats[i]));
      assert_true(usat_transcoder_solve(transcoder));
    }
    sample = play(transcoder, sample);
  }
  assert_between(sample, 0.05, 0.9);
  assert_near(sample, usat_transcoder_matrix(transcoder)[0], 1e-6);
  usat_transcoder_free(transcoder);
}

static void gain_needs_no_solve(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("mono", "mono");
  assert_true(usat_transcoder_set(transcoder, "gain", "-20"));
  assert_near(play(transcoder, 0.1f), 0.1, 1e-6);
  usat_transcoder_free(transcoder);
}

static void presets_and_layouts_load(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = usat_transcoder_new(48000);
  assert_true(usat_transcoder_load_preset(transcoder, "paper-1"));
  assert_true(usat_transcoder_load_layout(transcoder, "out_format", LAYOUTS "/axes.csv", NULL));
  assert_contains(usat_transcoder_message(transcoder), "the labels show that x points front");
  assert_true(usat_transcoder_solve(transcoder));
  assert_string_equal(usat_transcoder_message(transcoder), "");
  assert_int_equal(usat_transcoder_n_inputs(transcoder), 36);
  assert_int_equal(usat_transcoder_n_outputs(transcoder), 4);
  usat_transcoder_free(transcoder);
}

static void failures_explain_themselves_and_lose_nothing(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("stereo", "stereo");
  assert_false(usat_transcoder_set(transcoder, "colour", "blue"));
  assert_contains(usat_transcoder_message(transcoder), "colour");
  assert_false(usat_transcoder_load_preset(transcoder, "absent"));
  assert_contains(usat_transcoder_message(transcoder), "absent");
  assert_false(usat_transcoder_load_layout(transcoder, "gain", LAYOUTS "/axes.csv", NULL));
  assert_contains(usat_transcoder_message(transcoder), "use in_format or out_format");
  assert_false(usat_transcoder_load_layout(transcoder, "in_format", LAYOUTS "/axes.csv", "up=w"));
  assert_contains(usat_transcoder_message(transcoder), "up=x|y|z");
  assert_true(usat_transcoder_set(transcoder, "out_format", "custom"));
  assert_false(usat_transcoder_solve(transcoder));
  assert_near(play(transcoder, 1), 1, 0);
  usat_transcoder_free(transcoder);
}

static void a_matrix_file_plays_and_what_is_left_out_is_said(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("5.1", "stereo");
  assert_contains(usat_transcoder_message(transcoder), "the LFE channel is left out");
  assert_false(usat_transcoder_load_matrix(transcoder, "no-such-matrix.csv"));
  assert_contains(usat_transcoder_message(transcoder), "no-such-matrix.csv");
  FILE* const file = fopen(SCRATCH "/matrix.csv", "w");
  assert_non_null(file);
  fputs("0.25,0,0.5,0.125,1,0\n0,0.25,0.5,0.125,0,1\n", file);
  fclose(file);
  assert_true(usat_transcoder_load_matrix(transcoder, SCRATCH "/matrix.csv"));
  assert_true(usat_transcoder_solve(transcoder));
  assert_near(usat_transcoder_matrix(transcoder)[9], 0.125, 0);
  assert_near(play(transcoder, 0.25f), 0.25, 0);
  usat_transcoder_free(transcoder);
}

static void headphones_have_two_outputs_and_a_tail(void** state) {
  (void)state;
  UsatTranscoder* const transcoder = solved("mono", "mono");
  assert_int_equal(usat_transcoder_tail_frames(transcoder), 0);
  assert_false(usat_transcoder_load_head(transcoder, "no-such-head.sofa"));
  assert_contains(usat_transcoder_message(transcoder), "no-such-head.sofa");
  assert_true(usat_transcoder_load_head(transcoder, ""));
  assert_true(usat_transcoder_set(transcoder, "headphones", "on"));
  assert_true(usat_transcoder_solve(transcoder));
  assert_int_equal(usat_transcoder_n_outputs(transcoder), 2);
  assert_between(usat_transcoder_tail_frames(transcoder), 100, 1000);
  usat_transcoder_free(transcoder);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(nothing_plays_before_a_solve),
      cmocka_unit_test(the_matrix_plays_from_the_first_sample),
      cmocka_unit_test(solves_in_quick_succession_crossfade_to_the_last),
      cmocka_unit_test(gain_needs_no_solve),
      cmocka_unit_test(presets_and_layouts_load),
      cmocka_unit_test(failures_explain_themselves_and_lose_nothing),
      cmocka_unit_test(a_matrix_file_plays_and_what_is_left_out_is_said),
      cmocka_unit_test(headphones_have_two_outputs_and_a_tail),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
