// SPDX-License-Identifier: ISC

/** The steady room stage, from impulse responses against the formulas of its parts. */

#include "core/base/number.h"
#include "tests/dsp/rig.h"

enum { LFE = 3 };

#define LFE_PLAYBACK_GAIN 3.16227766
#define FIVE_ONE "in_format=5.1 out_format=5.1 "

static const double frequencies_hz[] = {20, 40, 80, 150, 400, 1000, 10000};

#define assert_phasor(value, expected, tolerance) \
  assert_between(cabs((value) - (expected)), 0, tolerance)

/** The analogue frequency at which a trapezoidal filter works, in radians a second. */
static double warped(const Rig* rig, double frequency_hz) {
  return 2 * rig->rate_hz * tan(USAT_PI * frequency_hz / rig->rate_hz);
}

static double complex low_pass(const Rig* rig, double crossover_hz, double frequency_hz) {
  const double complex s = I * warped(rig, frequency_hz) / warped(rig, crossover_hz);
  return cpow(s * s + sqrt(2) * s + 1, -2);
}

static double complex high_pass(const Rig* rig, double crossover_hz, double frequency_hz) {
  return pow(warped(rig, frequency_hz) / warped(rig, crossover_hz), 4) *
         low_pass(rig, crossover_hz, frequency_hz);
}

static void assert_impulse(const Rig* rig, uint32_t channel, uint32_t frame, double gain) {
  assert_near(rig_output(rig, channel)[frame], gain, 1e-7);
  assert_near(rig_peak(rig, channel, 0, frame), 0, 0);
  assert_near(rig_peak(rig, channel, frame + 1, rig->position), 0, 0);
}

static void all_speakers_sound_as_far_as_the_farthest(void** state) {
  (void)state;
  const float distances_m[] = {50, 0.01f, 48, 25, 49.99f, 50};
  const uint32_t delays[] = {0, 6996, 280, 3499, 1, 0};
  Rig* const rig = rig_new(6, 7200, RATE_HZ, FIVE_ONE);
  UsatSpeaker* const speakers = rig_customise(rig);
  for (uint32_t i = 0; i < 6; ++i) {
    speakers[i].distance_m = distances_m[speakers[i].channel - 1];
  }
  for (uint32_t i = 0; i < 6; ++i) {
    rig_respond(rig, i);
    assert_impulse(rig, i, delays[i], distances_m[i] / 50);
  }
  rig_set(rig, "distance_compensation=0");
  rig_respond(rig, 1);
  assert_impulse(rig, 1, 0, 1);
  rig_free(rig);
}

static void a_delay_adds_to_the_distances_and_a_polarity_inverts(void** state) {
  (void)state;
  Rig* const rig = rig_new(6, 5000, RATE_HZ, FIVE_ONE);
  UsatSpeaker* const speakers = rig_customise(rig);
  speakers[0].distance_m = 0.5f;
  speakers[0].delay_ms = 2;
  speakers[LFE].delay_ms = USAT_MAX_DELAY_MS;
  speakers[LFE].is_inverted = true;
  rig_respond(rig, 0);
  assert_impulse(rig, 0, 70 + 96, 0.5);
  rig_set(rig, "distance_compensation=0");
  rig_respond(rig, 0);
  assert_impulse(rig, 0, 96, 1);
  rig_respond(rig, LFE);
  assert_impulse(rig, LFE, 4800, -1);

  // Both act on the bass that is moved to a subwoofer, too.
  rig_set(rig, "bass_management=1");
  rig_respond(rig, 1);
  assert_near(rig_peak(rig, LFE, 0, 4800), 0, 0);
  assert_between(rig_output(rig, LFE)[4990], -1, -1e-4);
  rig_free(rig);
}

static void virtual_speakers_need_neither(void** state) {
  (void)state;
  Rig* rigs[2];
  for (size_t i = 0; i < 2; ++i) {
    rigs[i] = rig_new(6, 600, RATE_HZ, FIVE_ONE "headphones=1");
    UsatSpeaker* const speakers = rig_customise(rigs[i]);
    speakers[0].delay_ms = (float)i;
    speakers[0].is_inverted = i;
    rig_respond(rigs[i], 0);
  }
  assert_true(usat_matrix_equals(&rigs[0]->output, &rigs[1]->output));
  rig_free(rigs[0]);
  rig_free(rigs[1]);
}

static void assert_gains(Rig* rig, const double gains[3]) {
  for (uint32_t i = 0; i < 3; ++i) {
    rig_respond(rig, i);
    assert_impulse(rig, i, 0, gains[i]);
  }
}

static void trim_mute_and_solo_set_the_gains(void** state) {
  (void)state;
  Rig* const rig = rig_new(3, 10, RATE_HZ, "in_format=lcr out_format=lcr");
  UsatSpeaker* const speakers = rig_customise(rig);
  speakers[0].trim_db = -20;
  speakers[1].is_muted = true;
  assert_gains(rig, (double[]){0.1, 0, 1});
  speakers[0].is_solo = true;
  speakers[1].is_solo = true;
  assert_gains(rig, (double[]){0.1, 0, 0});
  rig_free(rig);
}

static void the_bass_crossover_is_linkwitz_riley(void** state) {
  (void)state;
  const double cases[][2] = {{44100, 250}, {48000, 80}, {192000, 40}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    const double crossover_hz = cases[i][1];
    Rig* const rig =
        rig_new(6, (uint32_t)cases[i][0] / 8, cases[i][0], FIVE_ONE "bass_management=1");
    rig->settings.values[USAT_CROSSOVER] = (float)crossover_hz;
    rig_respond(rig, 0);
    for (size_t j = 0; j < USAT_COUNT(frequencies_hz); ++j) {
      const double hz = frequencies_hz[j];
      assert_phasor(rig_spectrum(rig, 0, hz), high_pass(rig, crossover_hz, hz), 2e-4);
      assert_phasor(LFE_PLAYBACK_GAIN * rig_spectrum(rig, LFE, hz), low_pass(rig, crossover_hz, hz),
                    2e-4);
    }
    assert_near(rig_peak(rig, 1, 0, rig->position), 0, 0);
    rig_free(rig);
  }
}

/** 5.1 whose subwoofers are on channel 4, and then from channel 8 on, after a gap. */
static Rig* new_room_with_subwoofers(uint32_t n_subwoofers) {
  Rig* const rig = rig_new(16, 4000, RATE_HZ, FIVE_ONE "bass_management=1");
  UsatSpeaker* const speakers = rig_customise(rig);
  for (uint32_t i = 6; i < 5 + n_subwoofers; ++i) {
    speakers[i] = (UsatSpeaker){.channel = i + 2, .distance_m = 1, .is_lfe = true};
  }
  rig->settings.custom[USAT_OUTPUT].layout.n_speakers = 5 + n_subwoofers;
  return rig;
}

static void assert_subwoofers_share(const Rig* rig, uint32_t n_subwoofers, double frequency_hz,
                                    double complex total) {
  for (uint32_t i = 0; i < n_subwoofers; ++i) {
    assert_phasor(rig_spectrum(rig, i ? 6 + i : LFE, frequency_hz), total / n_subwoofers, 1e-4);
  }
}

static void subwoofers_share_the_bass_and_the_lfe(void** state) {
  (void)state;
  for (uint32_t n_subwoofers = 1; n_subwoofers <= 8; ++n_subwoofers) {
    Rig* const rig = new_room_with_subwoofers(n_subwoofers);
    rig_set(rig, "bass_trim=10");
    rig_respond(rig, 2);
    assert_subwoofers_share(rig, n_subwoofers, 50, low_pass(rig, 80, 50));
    // The LFE keeps its level and its range, and has the phase of the bass that joins it.
    rig_respond(rig, LFE);
    assert_subwoofers_share(rig, n_subwoofers, 100,
                            low_pass(rig, 80, 100) + high_pass(rig, 80, 100));
    assert_near(rig_peak(rig, 6, 0, rig->position), 0, 0);
    rig_free(rig);
  }
}

static void two_lfe_channels_stay_apart(void** state) {
  (void)state;
  Rig* const rig = rig_new(24, 4000, RATE_HZ, "in_format=22.2 out_format=22.2 bass_management=1");
  rig_respond(rig, LFE);
  assert_near(cabs(rig_spectrum(rig, LFE, 50)), 1, 1e-4);
  assert_near(rig_peak(rig, 9, 0, rig->position), 0, 0);
  rig_free(rig);
}

static void moved_bass_takes_the_distance_and_trim_of_the_subwoofer(void** state) {
  (void)state;
  Rig* const rig = new_room_with_subwoofers(1);
  UsatSpeaker* const speakers = rig_speakers(rig);
  speakers[0].trim_db = -12;
  speakers[LFE].distance_m = 4.43f;
  rig_respond(rig, 0);
  assert_subwoofers_share(rig, 1, 50, low_pass(rig, 80, 50) / LFE_PLAYBACK_GAIN);
  const double complex ten_ms = cexp(-2 * USAT_PI * I * 50 * 0.010);
  assert_phasor(rig_spectrum(rig, 0, 50),
                high_pass(rig, 80, 50) * ten_ms * usat_gain_of_db(-12) / 4.43, 1e-5);
  rig_free(rig);
}

static void parts_that_do_not_apply_change_nothing(void** state) {
  (void)state;
  const char* const cases[] = {"in_format=stereo out_format=stereo",
                               "in_format=ambix1 out_format=ambix1"};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Rig* const rig = rig_new(4, 100, RATE_HZ, "bass_management=1 near_field=1 dual_band=1");
    rig_set(rig, cases[i]);
    rig_respond(rig, 1);
    assert_impulse(rig, 1, 0, 1);
    rig_free(rig);
  }
}

static void dual_band_joins_two_matrices_in_phase(void** state) {
  (void)state;
  Rig* const rig = rig_new(12, 2000, RATE_HZ, "in_format=7.1.4 out_format=5.1 dual_band=1");
  const uint32_t columns[] = {4, LFE};
  for (size_t i = 0; i < USAT_COUNT(columns); ++i) {
    rig_respond(rig, columns[i]);
    assert_non_null(rig->solution.low_band.values);
    for (size_t j = 0; j < 6 * USAT_COUNT(frequencies_hz); ++j) {
      const uint32_t row = j % 6;
      const double hz = frequencies_hz[j / 6];
      const float high = usat_matrix_row(&rig->solution.optimised, row)[columns[i]];
      const float low = usat_matrix_row(&rig->solution.low_band, row)[columns[i]];
      assert_phasor(rig_spectrum(rig, row, hz),
                    high * high_pass(rig, 400, hz) + low * low_pass(rig, 400, hz), 1e-4);
    }
  }
  assert_near(cabs(rig_spectrum(rig, LFE, 80)), 1, 1e-4);
  rig_free(rig);
}

/** What a source at a distance does to one degree. */
static double complex near_field(uint32_t degree, double distance_m, double radians_s) {
  double complex sum = 0;
  for (uint32_t i = 0; i <= degree; ++i) {
    sum += tgamma(degree + i + 1) / tgamma(degree - i + 1) / tgamma(i + 1) *
           cpow(343 / (2 * I * radians_s * distance_m), i);
  }
  return sum;
}

static void near_field_is_undone_in_every_degree(void** state) {
  (void)state;
  Rig* const rig = rig_new(121, 5000, RATE_HZ,
                           "in_format=ambix10 out_format=stereo near_field=1 "
                           "distance_compensation=0");
  UsatSpeaker* const speakers = rig_customise(rig);
  speakers[0].distance_m = 1.5f;
  speakers[1].distance_m = 3.0f;
  for (uint32_t degree = 0; degree <= 10; ++degree) {
    const uint32_t channel = degree * (degree + 2 * (degree % 2));
    rig_respond(rig, channel);
    const double gain = rig->solution.optimised.values[channel];
    assert_true(fabs(gain) > 1e-5);
    for (size_t i = 0; i < USAT_COUNT(frequencies_hz); ++i) {
      const double hz = frequencies_hz[i];
      assert_phasor(rig_spectrum(rig, 0, hz) / gain, 1 / near_field(degree, 2, warped(rig, hz)),
                    2e-4);
    }
  }
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(all_speakers_sound_as_far_as_the_farthest),
      cmocka_unit_test(a_delay_adds_to_the_distances_and_a_polarity_inverts),
      cmocka_unit_test(virtual_speakers_need_neither),
      cmocka_unit_test(trim_mute_and_solo_set_the_gains),
      cmocka_unit_test(the_bass_crossover_is_linkwitz_riley),
      cmocka_unit_test(subwoofers_share_the_bass_and_the_lfe),
      cmocka_unit_test(two_lfe_channels_stay_apart),
      cmocka_unit_test(moved_bass_takes_the_distance_and_trim_of_the_subwoofer),
      cmocka_unit_test(parts_that_do_not_apply_change_nothing),
      cmocka_unit_test(dual_band_joins_two_matrices_in_phase),
      cmocka_unit_test(near_field_is_undone_in_every_degree),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
