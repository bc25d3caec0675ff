// SPDX-License-Identifier: ISC

/** A moving object follows its azimuth and elevation without zipper noise. */

#include "core/base/grid.h"
#include "tests/dsp/rig.h"

enum { N_OUTPUTS = 6 };

/** The input is constant, so each output shows its gain. */
static Rig* new_panner(uint32_t n_frames, const char* assignments) {
  Rig* const rig = rig_new(N_OUTPUTS, n_frames, RATE_HZ, "in_format=object out_format=5.1");
  rig_set(rig, assignments);
  rig_fill_tone(rig, 0, 0);
  rig_play(rig);
  return rig;
}

static void assert_stands_at_its_controls(const Rig* rig, const UsatMatrix* solved,
                                          double tolerance) {
  UsatMatrix gains;
  UsatError error;
  assert_ok(usat_channel_matrix(&gains, solved, &rig->settings, &error), error);
  for (uint32_t i = 0; i < N_OUTPUTS; ++i) {
    assert_near(rig_output(rig, i)[rig->position - 1], gains.values[i], tolerance);
  }
  usat_matrix_clear(&gains);
}

static double largest_step(const Rig* rig) {
  double largest = 0;
  for (uint32_t channel = 0; channel < N_OUTPUTS; ++channel) {
    const float* const samples = rig_output(rig, channel);
    for (uint32_t i = 1; i < rig->position; ++i) {
      largest = fmax(largest, fabsf(samples[i] - samples[i - 1]));
    }
  }
  return largest;
}

static void it_starts_in_place(void** state) {
  (void)state;
  Rig* const rig = new_panner(1, "azimuth=47.5 elevation=12");
  rig_run(rig, 1);
  assert_stands_at_its_controls(rig, &rig->solution.optimised, 0);
  rig_free(rig);
}

static void a_jump_is_a_ramp_that_skips_the_speakers_between(void** state) {
  (void)state;
  Rig* const rig = new_panner(100 + FADE_FRAMES, "azimuth=110");
  rig_run(rig, 100);
  rig_set(rig, "azimuth=-30");
  rig_run_to_end(rig);
  assert_stands_at_its_controls(rig, &rig->solution.optimised, 0);
  assert_between(largest_step(rig), 0.5 / FADE_FRAMES, 1.2 / FADE_FRAMES);
  const float* const left = rig_output(rig, 0);
  assert_near(rig_peak(rig, 0, 0, rig->position),
              fmaxf(fabsf(left[0]), fabsf(left[rig->position - 1])), 1e-6);
  rig_free(rig);
}

static void circling_is_smooth_at_any_block_length(void** state) {
  (void)state;
  const uint32_t lengths[] = {1, 100, 1000};
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    // From 90 degrees through the back to -90, at a turn a second.
    Rig* const rig = new_panner(RATE_HZ / 2 + FADE_FRAMES, "azimuth=90");
    while (rig->position < RATE_HZ / 2) {
      const double azimuth_deg = 90 + 360.0 * rig->position / RATE_HZ;
      rig->settings.values[USAT_AZIMUTH] = (float)remainder(azimuth_deg, 360);
      rig_run(rig, lengths[i]);
    }
    rig_run_to_end(rig);
    assert_between(largest_step(rig), 1e-5, 3e-4);
    assert_stands_at_its_controls(rig, &rig->solution.optimised, 0);
    rig_free(rig);
  }
}

static void it_keeps_moving_through_a_change_of_program(void** state) {
  (void)state;
  Rig* const rig = new_panner(4000, "azimuth=30");
  rig_run(rig, 100);
  rig_set(rig, "azimuth=-110");
  rig_run(rig, 500);
  rig_set(rig, "method=reference");
  rig_play(rig);
  rig_run(rig, 500);
  rig_set(rig, "azimuth=0 elevation=90");
  rig_run_to_end(rig);
  assert_between(largest_step(rig), 0, 3.0 / FADE_FRAMES);
  assert_stands_at_its_controls(rig, &rig->solution.reference, 0);
  rig_free(rig);
}

static void its_bass_takes_the_low_band_gains(void** state) {
  (void)state;
  Rig* const rig = new_panner(3000, "dual_band=1");
  rig_run(rig, 100);
  rig_set(rig, "azimuth=70");
  rig_run_to_end(rig);
  assert_int_equal(rig->solution.low_band.n_columns, USAT_GRID_N_POINTS);
  assert_stands_at_its_controls(rig, &rig->solution.low_band, 1e-5);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_starts_in_place),
      cmocka_unit_test(a_jump_is_a_ramp_that_skips_the_speakers_between),
      cmocka_unit_test(circling_is_smooth_at_any_block_length),
      cmocka_unit_test(it_keeps_moving_through_a_change_of_program),
      cmocka_unit_test(its_bass_takes_the_low_band_gains),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
