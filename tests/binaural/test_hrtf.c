// SPDX-License-Identifier: ISC

/* The built-in set, HRTF sets from measurements, and the directions between the measured ones. */

#include "core/binaural/interpolation.h"
#include "tests/binaural/listening.h"

enum { N_RING = 24 };

static void make_ring(UsatVector* ring) {
  for (uint32_t i = 0; i < N_RING; ++i) {
    ring[i] = usat_direction(360.0 * i / N_RING, 0);
  }
}

static double energy(const float* taps, uint32_t n_taps) {
  double sum = 0.0;
  for (uint32_t i = 0; i < n_taps; ++i) {
    sum += taps[i] * taps[i];
  }
  return sum;
}

static void the_built_in_hrtf_set_is_flat_in_a_diffuse_field(void** state) {
  (void)state;
  const UsatHrtf* const head = &usat_built_in_hrtf;
  assert_int_equal(head->n_points, 710);
  assert_int_equal(head->n_ears, 1);
  for (int octave = 0; octave < 10; ++octave) {
    double power = 0.0;
    uint32_t n_sums = 0;
    for (uint32_t i = 0; i < head->n_points; i += 3, ++n_sums) {
      Pair pair;
      usat_hrtf_interpolate(NULL, usat_hrtf_direction(&head->points[i]), (float*)pair.ears);
      const double frequency_hz = 25 * exp2(octave + i % 7 / 21.0);
      power += pow(10, level_db(pair.ears[0], frequency_hz) / 10) +
               pow(10, level_db(pair.ears[1], frequency_hz) / 10);
    }
    assert_near(10 * log10(power / n_sums), 0, 1.2);
  }
}

static void the_built_in_hrtf_set_hears_left_as_left_and_at_once(void** state) {
  (void)state;
  const Pair left = pair_from(NULL, 90, 0);
  const Pair right = pair_from(NULL, -90, 0);
  assert_between(itd_us(&left), 650, 850);
  assert_between(level_db(left.ears[0], 6000) - level_db(left.ears[1], 6000), 12, 30);
  assert_memory_equal(left.ears[0], right.ears[1], sizeof left.ears[0]);
  assert_between(energy(left.ears[0], 24) / energy(left.ears[0], USAT_HRIR_N_TAPS), 0.5, 1);
}

static void the_far_ear_is_not_the_louder_in_the_bass(void** state) {
  (void)state;
  for (int azimuth_deg = 10; azimuth_deg < 180; azimuth_deg += 10) {
    for (int elevation_deg = -40; elevation_deg <= 80; elevation_deg += 20) {
      const Pair pair = pair_from(NULL, azimuth_deg, elevation_deg);
      for (int third = 0; third < 14; ++third) {
        const double frequency_hz = 20 * exp2(third / 3.0);
        assert_between(level_db(pair.ears[0], frequency_hz) - level_db(pair.ears[1], frequency_hz),
                       0, 7);
      }
    }
  }
}

/** Of either polarity. */
static void the_equaliser_flattens_a_coloured_set_and_keeps_its_cues(void** state) {
  (void)state;
  UsatVector directions[200];
  usat_fibonacci_sphere(directions, USAT_COUNT(directions));
  for (int polarity = -1; polarity <= 1; polarity += 2) {
    const UsatMeasurements measured = made_up_measurements(directions, 200, 48000, 1);
    for (uint32_t i = 0; i < 200 * USAT_N_EARS; ++i) {
      // The bass is 14 dB below the treble.
      float* const taps = measured.measurements[i / USAT_N_EARS].taps[i % USAT_N_EARS];
      taps[2] *= (float)polarity;
      taps[3] = -0.7f * taps[2];
    }
    const UsatHrtf* const hrtf = hrtf_of(measured);
    assert_true(usat_hrtf_needs_equaliser(hrtf));
    assert_false(usat_hrtf_needs_equaliser(hrtf->equalised));
    assert_false(usat_hrtf_equals(hrtf, hrtf->equalised));
    const Pair side = pair_from(hrtf->equalised, 60, 0);
    const double y = usat_direction(60, 0).y;
    assert_near(itd_us(&side), y * MADE_UP_ITD_US, 40);
    assert_near(level_db(side.ears[0], 4000) - level_db(side.ears[1], 4000), y * MADE_UP_ILD_DB,
                0.5);
    const Pair front = pair_from(hrtf->equalised, 0, 0);
    for (int octave = 0; octave < 5; ++octave) {
      assert_near(level_db(front.ears[0], 600 * exp2(octave)), -4.3, 0.5);
    }
    assert_near(level_db(front.ears[0], 50), -3, 0.5);
    usat_hrtf_release(hrtf);
  }
}

/** A spiral of small steps from pole to pole, through the hole below -40 degrees. */
static void any_direction_is_near_its_neighbours_and_at_a_sane_level(void** state) {
  (void)state;
  Pair before = pair_from(NULL, 0, -90);
  for (int step = 1; step <= 3600; ++step) {
    Pair pair = pair_from(NULL, step * 0.3, step * 0.05 - 90);
    const double power = energy((float*)pair.ears, 2 * USAT_HRIR_N_TAPS);
    assert_between(10 * log10(power), -9, 4);
    assert_near(itd_us(&pair), itd_us(&before), 30);
    assert_near(level_db(pair.ears[0], 1000), level_db(before.ears[0], 1000), 1.5);
    before = pair;
  }
}

static void assert_made_up(const UsatHrtf* head, double azimuth_deg, double elevation_deg,
                           double frequency_hz, double tolerance) {
  const Pair pair = pair_from(head, azimuth_deg, elevation_deg);
  const double y = usat_direction(azimuth_deg, elevation_deg).y;
  const double left_db = level_db(pair.ears[0], frequency_hz);
  assert_near(itd_us(&pair) / MADE_UP_ITD_US, y, tolerance);
  assert_near((left_db - level_db(pair.ears[1], frequency_hz)) / MADE_UP_ILD_DB, y, 2 * tolerance);
  assert_near(left_db, level_db(pair.ears[0], 300), 0.5);
}

static void measurements_at_any_rate_make_the_same_hrtf_set(void** state) {
  (void)state;
  static const double rates_hz[] = {8000, 22050, 44100, 48000, 96000, 384000};
  UsatVector ring[N_RING];
  make_ring(ring);
  for (size_t i = 0; i < USAT_COUNT(rates_hz); ++i) {
    const UsatHrtf* const head = hrtf_of(made_up_measurements(ring, N_RING, rates_hz[i], 1));
    const double treble_hz = fmin(rates_hz[i] / 4, 14000);
    assert_int_equal(head->n_points, N_RING);
    assert_made_up(head, 30, 0, treble_hz, 0.015);
    assert_made_up(head, -90, 0, treble_hz, 0.015);
    // The time of flight has gone, and both ears together are as loud as the source.
    assert_between(usat_hrtf_mean_delay(head), 24, rates_hz[i] < 22050 ? 60 : 34);
    if (rates_hz[i] >= 44100) {
      assert_near(level_db(pair_from(head, 0, 0).ears[0], 1000), -4.9, 0.2);
    }
    usat_hrtf_release(head);
  }
}

static void a_sparse_flat_hrtf_set_has_no_comb_and_keeps_the_side_of_high_sources(void** state) {
  (void)state;
  UsatVector ring[N_RING];
  make_ring(ring);
  const UsatHrtf* const head = hrtf_of(made_up_measurements(ring, N_RING, 48000, 1));
  for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 7) {
    assert_made_up(head, azimuth_deg, 0, 12000, 0.04);
    assert_made_up(head, azimuth_deg, -55, 12000, 0.15);
  }
  usat_hrtf_release(head);
}

static void only_a_symmetric_hrtf_set_is_kept_as_one_ear(void** state) {
  (void)state;
  static const UsatVector directions[] = {{1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}};
  const UsatHrtf* const even = hrtf_of(made_up_measurements(directions, 4, 48000, 1));
  const UsatHrtf* const uneven = hrtf_of(made_up_measurements(directions, 4, 48000, 2));
  const Pair front = pair_from(uneven, 0, 0);
  assert_int_equal(even->n_ears, 1);
  assert_int_equal(uneven->n_ears, 2);
  assert_near(level_db(front.ears[0], 1000) - level_db(front.ears[1], 1000), 6.02, 0.01);
  assert_false(usat_hrtf_equals(even, uneven));
  assert_false(usat_hrtf_equals(even, NULL));
  usat_hrtf_release(even);
  usat_hrtf_release(usat_hrtf_share(uneven));
  assert_int_equal(uneven->n_points, 4);
  usat_hrtf_release(uneven);
}

static void a_dense_hrtf_set_is_thinned_evenly_and_keeps_the_speakers_directions(void** state) {
  (void)state;
  static UsatVector directions[1501];
  usat_fibonacci_sphere(directions, 1500);
  directions[1500] = usat_direction(110, 0);
  const UsatHrtf* const head = hrtf_of(made_up_measurements(directions, 1501, 48000, 1));
  assert_int_equal(head->n_points, USAT_HRTF_MAX_DIRECTIONS);
  for (uint32_t i = 0; i <= 1500; i += 10) {
    double cosine = -1;
    for (uint32_t j = 0; j < head->n_points; ++j) {
      cosine = fmax(cosine, usat_dot(directions[i], usat_hrtf_direction(&head->points[j])));
    }
    assert_between(cosine, cos(usat_radians(i < 1500 ? 6 : 0.1)), 1.001);
  }
  usat_hrtf_release(head);
}

static void silent_and_nearer_measurements_are_left_out(void** state) {
  (void)state;
  static const UsatVector directions[] = {{1, 0, 0}, {2, 0, 0}, {0.5, 0, 0}, {0, 1, 0}};
  UsatMeasurements measured = made_up_measurements(directions, 4, 48000, 1);
  measured.measurements[1].taps[0][2] *= -1;
  measured.measurements[3].taps[1][2] = 0;
  const UsatHrtf* const head = hrtf_of(measured);
  const Pair pair = pair_from(head, 90, 0);
  assert_int_equal(head->n_points, 1);
  assert_near(creal(response_at(pair.ears[0], USAT_HRIR_N_TAPS, 48000, 0)), -sqrt(0.5), 0.01);
  usat_hrtf_release(head);
}

static void assert_refused(UsatMeasurements measured, UsatStatus status, const char* words) {
  static const char name[USAT_HRTF_NAME_SIZE] = "";
  const UsatHrtf* head = NULL;
  UsatError error;
  assert_int_equal(usat_hrtf_of_measurements(&measured, name, &head, &error), status);
  assert_null(head);
  assert_contains(error.message, words);
  free_measurements(&measured);
}

static void unfit_measurements_are_refused(void** state) {
  (void)state;
  static const UsatVector directions[] = {{1, 0, 0}, {0, 1, 0}};
  assert_refused(made_up_measurements(directions, 2, 7999, 1), USAT_ERROR_LIMIT, "7999 Hz");
  assert_refused(made_up_measurements(directions, 2, NAN, 1), USAT_ERROR_LIMIT, "sample rate");
  assert_refused(made_up_measurements(directions, 2, 48000, 0), USAT_ERROR_INVALID, "silent");
  assert_refused(made_up_measurements(directions, 2, 48000, NAN), USAT_ERROR_INVALID, "not finite");
  UsatMeasurements measured = made_up_measurements(directions, 2, 48000, 1);
  measured.measurements[1].position = (UsatVector){0};
  assert_refused(measured, USAT_ERROR_INVALID, "measurement 2 has no direction");
  measured = made_up_measurements(directions, 2, 48000, 1);
  measured.n_measurements = USAT_MEASURED_MAX_DIRECTIONS + 1;
  assert_refused(measured, USAT_ERROR_LIMIT, "65537 directions");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_built_in_hrtf_set_is_flat_in_a_diffuse_field),
      cmocka_unit_test(the_built_in_hrtf_set_hears_left_as_left_and_at_once),
      cmocka_unit_test(the_far_ear_is_not_the_louder_in_the_bass),
      cmocka_unit_test(the_equaliser_flattens_a_coloured_set_and_keeps_its_cues),
      cmocka_unit_test(any_direction_is_near_its_neighbours_and_at_a_sane_level),
      cmocka_unit_test(measurements_at_any_rate_make_the_same_hrtf_set),
      cmocka_unit_test(a_sparse_flat_hrtf_set_has_no_comb_and_keeps_the_side_of_high_sources),
      cmocka_unit_test(only_a_symmetric_hrtf_set_is_kept_as_one_ear),
      cmocka_unit_test(a_dense_hrtf_set_is_thinned_evenly_and_keeps_the_speakers_directions),
      cmocka_unit_test(silent_and_nearer_measurements_are_left_out),
      cmocka_unit_test(unfit_measurements_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
