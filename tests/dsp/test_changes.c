// SPDX-License-Identifier: ISC

/** Changes of program under a steady tone: no click, no gap, and the right sound afterwards. */

#include "tests/dsp/rig.h"

enum { SETTLING_FRAMES = 6000, N_CHANNELS = 6 };

/** 64 dB under the tone. A hard switch scores about 1. */
#define MAX_CLICK 6e-4

#define DECODER "in_format=ambix1 out_format=5.1 "

static const double frequencies_hz[] = {50, 80, 150, 400, 1000};

/** The lowest peak of any period of the tone, from frame `start` on. */
static double lowest_level(const Rig* rig, uint32_t channel, double frequency_hz, uint32_t start) {
  const uint32_t period = (uint32_t)ceil(rig->rate_hz / frequency_hz);
  double lowest = INFINITY;
  for (uint32_t frame = start; frame + period <= rig->position; frame += period / 4) {
    lowest = fmin(lowest, rig_peak(rig, channel, frame, frame + period));
  }
  return lowest;
}

static double level_at_end(const Rig* rig, uint32_t channel) {
  return rig_peak(rig, channel, rig->position - 1000, rig->position);
}

static void assert_same_ending(const Rig* rig, const Rig* other, double tolerance) {
  for (uint32_t channel = 0; channel < N_CHANNELS; ++channel) {
    for (uint32_t i = rig->position - 500; i < rig->position; ++i) {
      assert_near(rig_output(rig, channel)[i], rig_output(other, channel)[i], tolerance);
    }
  }
}

static Rig* new_tone(const char* assignments, double frequency_hz, uint32_t n_frames) {
  Rig* const rig = rig_new(N_CHANNELS, n_frames, RATE_HZ, assignments);
  rig_fill_tone(rig, 0, frequency_hz);
  rig_fill_tone(rig, 3, frequency_hz);
  return rig;
}

static void assert_smooth_change(const char* base, const char* before, const char* after,
                                 double frequency_hz) {
  Rig* const rig = new_tone(base, frequency_hz, 2 * SETTLING_FRAMES + FADE_FRAMES);
  Rig* const fresh = new_tone(base, frequency_hz, rig->input.n_columns);
  rig_set(fresh, after);
  rig_play(fresh);
  rig_run_to_end(fresh);
  rig_set(rig, before);
  rig_play(rig);
  rig_run(rig, SETTLING_FRAMES);
  const double old_level = level_at_end(rig, 0);
  const double new_level = level_at_end(fresh, 0);
  rig_set(rig, after);
  rig_play(rig);
  rig_run_to_end(rig);

  for (uint32_t channel = 0; channel < N_CHANNELS; ++channel) {
    assert_between(rig_click(rig, channel, frequency_hz, SETTLING_FRAMES), 0, MAX_CLICK);
  }
  assert_between(lowest_level(rig, 0, frequency_hz, SETTLING_FRAMES),
                 0.9 * fmin(old_level, new_level), INFINITY);
  assert_between(rig_peak(rig, 0, SETTLING_FRAMES, rig->position), 0,
                 1.4 * fmax(old_level, new_level));
  assert_same_ending(rig, fresh, 1e-4);
  rig_free(rig);
  rig_free(fresh);
}

static void assert_smooth_both_ways(const char* base, const char* one, const char* other) {
  for (size_t i = 0; i < USAT_COUNT(frequencies_hz); ++i) {
    assert_smooth_change(base, one, other, frequencies_hz[i]);
    assert_smooth_change(base, other, one, frequencies_hz[i]);
  }
}

static void filters_switch_smoothly(void** state) {
  (void)state;
  assert_smooth_both_ways(DECODER, "bass_management=0", "bass_management=1");
  assert_smooth_both_ways(DECODER, "dual_band=0", "dual_band=1");
  assert_smooth_both_ways(DECODER, "near_field=0", "near_field=1");
}

static void crossovers_move_smoothly(void** state) {
  (void)state;
  assert_smooth_both_ways(DECODER "bass_management=1", "crossover=40", "crossover=250");
  assert_smooth_both_ways(DECODER "dual_band=1", "band_crossover=150", "band_crossover=1000");
}

static void formats_change_smoothly(void** state) {
  (void)state;
  assert_smooth_both_ways(DECODER, "out_format=stereo", "out_format=5.1");
  assert_smooth_both_ways("bass_management=1 dual_band=1 near_field=1", DECODER,
                          "in_format=stereo out_format=quad");
}

/** The left speaker plays the tone from `distance_m`, and the right one stands at 50 m. */
static Rig* new_hall(double frequency_hz, uint32_t n_frames, float distance_m) {
  Rig* const rig = new_tone("in_format=stereo out_format=stereo", frequency_hz, n_frames);
  UsatSpeaker* const speakers = rig_customise(rig);
  speakers[0].distance_m = distance_m;
  speakers[1].distance_m = USAT_MAX_DISTANCE_M;
  return rig;
}

static void assert_ends_as_if_fresh(Rig* rig, double frequency_hz, float distance_m) {
  Rig* const fresh = new_hall(frequency_hz, rig->input.n_columns, distance_m);
  rig_play(fresh);
  rig_run_to_end(fresh);
  rig_run_to_end(rig);
  assert_same_ending(rig, fresh, 0);
  rig_free(fresh);
}

static void a_dragged_speaker_keeps_its_level(void** state) {
  (void)state;
  // A step of 0.5 m is half a wave of this tone, which a crossfade would cancel.
  const double frequency_hz = 343;
  Rig* const rig = new_hall(frequency_hz, 210 * FADE_FRAMES, 50);
  UsatSpeaker* const speaker = rig_speakers(rig);
  rig_play(rig);
  rig_run(rig, 100);
  for (int step = -98; step < 99; ++step) {
    speaker->distance_m = 0.5f + 0.5f * (float)abs(step);
    rig_play(rig);
    const uint32_t start = rig->position;
    assert_in_range(usat_chain_fade_frames_left(rig->chain), FADE_FRAMES, FADE_FRAMES + 80);
    rig_run(rig, FADE_FRAMES);
    assert_between(lowest_level(rig, 0, frequency_hz, start), (speaker->distance_m - 0.5) / 50.5,
                   1);
  }
  assert_ends_as_if_fresh(rig, frequency_hz, speaker->distance_m);
  assert_between(rig_click(rig, 0, frequency_hz, 2), 0, MAX_CLICK);
  rig_free(rig);
}

static void a_jump_in_distance_waits_for_its_line_to_fill(void** state) {
  (void)state;
  const float distances_m[] = {5, 50, 45, 20, 49.99f, 50, 49.99f, 1, 25};
  // A constant shows any gap, and a tone any step.
  const double tones_hz[] = {0, 110};
  for (size_t i = 0; i < USAT_COUNT(tones_hz); ++i) {
    Rig* const rig = new_hall(tones_hz[i], 45000, 50);
    UsatSpeaker* const speaker = rig_speakers(rig);
    rig_play(rig);
    rig_run(rig, 100);
    for (size_t j = 0; j < USAT_COUNT(distances_m); ++j) {
      speaker->distance_m = distances_m[j];
      rig_play(rig);
    }
    assert_ends_as_if_fresh(rig, tones_hz[i], speaker->distance_m);
    assert_between(rig_click(rig, 0, tones_hz[i], 2), 0, MAX_CLICK);
    for (uint32_t frame = 0; tones_hz[i] == 0 && frame < rig->position; ++frame) {
      assert_between(rig_output(rig, 0)[frame], 0.0199, 1.0001);
    }
    rig_free(rig);
  }
}

static void a_delayed_channel_leaves_and_returns_smoothly(void** state) {
  (void)state;
  Rig* const rig = new_tone("in_format=5.1 out_format=5.1", 110, 20000);
  rig_customise(rig)[0].distance_m = 20;
  rig_play(rig);
  rig_run(rig, 3000);
  rig_set(rig, "out_format=stereo");
  rig_play(rig);
  rig_run(rig, 2000);
  assert_near(rig_peak(rig, 3, 3000 + FADE_FRAMES, 5000), 0, 0);
  rig_set(rig, "out_format=custom");
  rig_play(rig);
  rig_run_to_end(rig);
  const uint32_t delay_frames = 2659; // 19 m
  assert_near(rig_peak(rig, 3, 5000, 5000 + delay_frames), 0, 0);
  assert_near(level_at_end(rig, 3), 1.0 / 20, 1e-4);
  assert_between(rig_click(rig, 3, 110, 3000), 0, MAX_CLICK / 20);
  rig_free(rig);
}

static void trim_mute_and_solo_fade(void** state) {
  (void)state;
  Rig* const rig = new_tone("in_format=5.1 out_format=5.1", 110, 12000);
  UsatSpeaker* const speakers = rig_customise(rig);
  rig_play(rig);
  rig_run(rig, 100);
  speakers[0].trim_db = 6;
  rig_play(rig);
  speakers[3].is_muted = true;
  rig_play(rig);
  speakers[1].is_solo = true;
  rig_play(rig);
  const uint32_t muted_from = rig->position;
  // A muted speaker that the next format lacks must not be heard on its way out.
  rig_set(rig, "out_format=stereo");
  rig_play(rig);
  rig_run_to_end(rig);
  assert_near(rig_peak(rig, 3, muted_from, rig->position), 0, 0);
  assert_between(rig_click(rig, 0, 110, 2), 0, MAX_CLICK);
  assert_between(rig_click(rig, 3, 110, 2), 0, MAX_CLICK);
  rig_free(rig);
}

static void delay_and_polarity_change_without_a_click(void** state) {
  (void)state;
  const float delays_ms[] = {0, 1, 0.5f, USAT_MAX_DELAY_MS, 40, 0, 7};
  Rig* const rig = new_tone("in_format=5.1 out_format=5.1 distance_compensation=0", 110, 24000);
  UsatSpeaker* const speakers = rig_customise(rig);
  rig_play(rig);
  rig_run(rig, 100);
  for (size_t i = 0; i < USAT_COUNT(delays_ms); ++i) {
    speakers[0].delay_ms = speakers[3].delay_ms = delays_ms[i];
    speakers[3].is_inverted = i % 2 == 0;
    rig_play(rig);
  }
  rig_run_to_end(rig);
  assert_between(rig_click(rig, 0, 110, 2), 0, MAX_CLICK);
  assert_between(rig_click(rig, 3, 110, 2), 0, MAX_CLICK);
  assert_near(rig_output(rig, 3)[23999], -rig_input(rig, 3)[23999 - 7 * 48], 0);
  rig_free(rig);
}

static void an_idle_filter_does_not_replay_its_past(void** state) {
  (void)state;
  Rig* const rig = new_tone(DECODER "bass_management=1 dual_band=1 near_field=1", 50, 9000);
  memset(rig_input(rig, 0) + 4000, 0, 5000 * sizeof(float));
  memset(rig_input(rig, 3) + 4000, 0, 5000 * sizeof(float));
  rig_play(rig);
  rig_run(rig, 2000);
  rig_set(rig, "bass_management=0 dual_band=0 near_field=0");
  rig_play(rig);
  rig_run(rig, 3000);
  rig_set(rig, "bass_management=1 dual_band=1 near_field=1");
  rig_play(rig);
  rig_run_to_end(rig);
  for (uint32_t channel = 0; channel < N_CHANNELS; ++channel) {
    assert_near(rig_peak(rig, channel, 4000, 9000), 0, 0);
  }
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(filters_switch_smoothly),
      cmocka_unit_test(crossovers_move_smoothly),
      cmocka_unit_test(formats_change_smoothly),
      cmocka_unit_test(a_dragged_speaker_keeps_its_level),
      cmocka_unit_test(a_jump_in_distance_waits_for_its_line_to_fill),
      cmocka_unit_test(a_delayed_channel_leaves_and_returns_smoothly),
      cmocka_unit_test(trim_mute_and_solo_fade),
      cmocka_unit_test(delay_and_polarity_change_without_a_click),
      cmocka_unit_test(an_idle_filter_does_not_replay_its_past),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
