// SPDX-License-Identifier: ISC

/** The test signal: where it plays, how loud, and its colour. */

#include "core/base/number.h"
#include "tests/dsp/rig.h"

static double level_db(const Rig* rig, uint32_t channel) {
  double sum = 0;
  for (uint32_t i = 0; i < rig->position; ++i) {
    sum += (double)rig_output(rig, channel)[i] * rig_output(rig, channel)[i];
  }
  return usat_db_of_gain(sqrt(sum / rig->position));
}

static Rig* render(UsatTestSignal test, const char* assignments, uint32_t n_frames,
                   double rate_hz) {
  Rig* const rig = rig_new(4, n_frames, rate_hz, "in_format=stereo out_format=stereo");
  rig_set(rig, assignments);
  rig->test = test;
  rig_play(rig);
  rig_run_to_end(rig);
  return rig;
}

static UsatTestSignal on_speaker(uint32_t channel, float level) {
  return (UsatTestSignal){.mode = USAT_TEST_SPEAKER, .channel = channel, .level_db = level};
}

static void one_speaker_plays_it_at_its_level(void** state) {
  (void)state;
  const double rates_hz[] = {8000, 48000, 192000};
  for (size_t i = 0; i < USAT_COUNT(rates_hz); ++i) {
    Rig* const rig = render(on_speaker(2, -40), "", (uint32_t)rates_hz[i], rates_hz[i]);
    assert_near(level_db(rig, 1), -40, 0.4);
    assert_near(rig_peak(rig, 0, 0, rig->position), 0, 0);
    rig_free(rig);
  }
}

static void it_never_clips(void** state) {
  (void)state;
  Rig* const rig = render(on_speaker(1, 60), "", 2 * RATE_HZ, RATE_HZ);
  assert_near(level_db(rig, 0), USAT_TEST_MAX_LEVEL_DB, 0.4);
  assert_between(rig_peak(rig, 0, 0, rig->position), 0.8, 1);
  rig_free(rig);
}

static void it_clips_neither_n3d_nor_a_trimmed_speaker(void** state) {
  (void)state;
  for (int azimuth_deg = 0; azimuth_deg <= 45; azimuth_deg += 45) {
    const UsatTestSignal test = {.mode = USAT_TEST_DIRECTION, .azimuth_deg = (float)azimuth_deg};
    Rig* const rig = render(test, "in_format=ambix1 out_format=n3d1", RATE_HZ, RATE_HZ);
    assert_near(level_db(rig, 0), USAT_TEST_MAX_LEVEL_DB - usat_db_of_gain(sqrt(3)), 0.4);
    assert_between(rig_peak(rig, 3, 0, rig->position), 0.5, 1);
    rig_free(rig);
  }
  Rig* const rig = rig_new(2, RATE_HZ, RATE_HZ, "in_format=stereo out_format=stereo");
  rig_customise(rig)[0].trim_db = 6;
  rig->test = on_speaker(1, 0);
  rig_play(rig);
  rig_run_to_end(rig);
  assert_between(rig_peak(rig, 0, 0, rig->position), 0.8, 1.000001);
  rig_free(rig);
}

static void nonsense_gives_silence(void** state) {
  (void)state;
  const UsatTestSignal tests[] = {on_speaker(0, -20),
                                  on_speaker(3, -20),
                                  on_speaker(UINT32_MAX, -20),
                                  {.mode = USAT_TEST_DIRECTION, .azimuth_deg = NAN}};
  for (size_t i = 0; i < USAT_COUNT(tests); ++i) {
    Rig* const rig = render(tests[i], "", 100, RATE_HZ);
    assert_true(usat_matrix_equals(&rig->output, &rig->input));
    rig_free(rig);
  }
}

static void it_is_pink(void** state) {
  (void)state;
  enum { N_BINS = 200 };
  Rig* const rig = render(on_speaker(1, -20), "", RATE_HZ, RATE_HZ);
  const double lowest_hz[] = {100, 1000, 8000};
  double levels_db[USAT_COUNT(lowest_hz)];
  for (size_t i = 0; i < USAT_COUNT(lowest_hz); ++i) {
    double sum = 0;
    for (uint32_t bin = 0; bin < N_BINS; ++bin) {
      sum += (lowest_hz[i] + bin) * pow(cabs(rig_spectrum(rig, 0, lowest_hz[i] + bin)), 2);
    }
    levels_db[i] = 10 * log10(sum);
    assert_near(levels_db[i], levels_db[0], 1.5);
  }
  rig_free(rig);
}

static void a_direction_goes_through_the_matrix(void** state) {
  (void)state;
  const UsatTestSignal left = {.mode = USAT_TEST_DIRECTION, .azimuth_deg = 90, .level_db = -30};
  Rig* const bare = render(on_speaker(1, -30), "", 1000, RATE_HZ);
  Rig* const decoded = render(left, "in_format=ambix1 out_format=quad", 1000, RATE_HZ);
  Rig* const panned = render(left, "in_format=object out_format=quad azimuth=90", 1000, RATE_HZ);
  UsatMatrix panned_gains;
  UsatError error;
  assert_ok(
      usat_channel_matrix(&panned_gains, &panned->solution.optimised, &panned->settings, &error),
      error);
  for (uint32_t i = 0; i < 4; ++i) {
    const float* const row = usat_matrix_row(&decoded->solution.optimised, i);
    const float sample = rig_output(bare, 0)[999];
    assert_near(rig_output(decoded, i)[999] / sample, row[0] + row[1], 1e-5);
    assert_near(rig_output(panned, i)[999] / sample, panned_gains.values[i], 1e-5);
  }
  usat_matrix_clear(&panned_gains);
  rig_free(bare);
  rig_free(decoded);
  rig_free(panned);
}

static void it_fades_in_and_out(void** state) {
  (void)state;
  Rig* const rig = rig_new(2, 5000, RATE_HZ, "in_format=stereo out_format=stereo");
  rig_play(rig);
  rig_run(rig, 100);
  rig->test = on_speaker(1, -12);
  rig_play(rig);
  rig->test = (UsatTestSignal){0};
  rig_play(rig);
  rig_run_to_end(rig);
  const uint32_t end = 100 + 2 * FADE_FRAMES;
  assert_between(rig_peak(rig, 0, 0, 150), 0, 0.004);
  assert_between(rig_peak(rig, 0, 150, end), 0.2, 1);
  assert_between(rig_peak(rig, 0, end - 50, end), 0, 0.004);
  assert_near(rig_peak(rig, 0, end, 5000), 0, 0);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_speaker_plays_it_at_its_level),
      cmocka_unit_test(it_never_clips),
      cmocka_unit_test(it_clips_neither_n3d_nor_a_trimmed_speaker),
      cmocka_unit_test(nonsense_gives_silence),
      cmocka_unit_test(it_is_pink),
      cmocka_unit_test(a_direction_goes_through_the_matrix),
      cmocka_unit_test(it_fades_in_and_out),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
