// SPDX-License-Identifier: ISC

/* Filters for each kind of format. */

#include "core/binaural/filters.h"
#include "core/binaural/fit/cost.h"
#include "core/binaural/interpolation.h"
#include "core/format/encoder.h"
#include "core/model/settings.h"
#include "tests/binaural/listening.h"

static UsatFormat format_named(const char* name) {
  UsatSettings settings;
  UsatFormat format;
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_settings_set(&settings, "in_format", name, &error), error);
  assert_ok(usat_settings_format(&settings, USAT_INPUT, &format, &error), error);
  return format;
}

static UsatBinauralFilters filters_of(const UsatFormat* format, const UsatHrtf* head) {
  UsatBinauralFilters filters;
  UsatError error;
  assert_ok(usat_binaural_filters_design(format, head, NULL, &filters, &error), error);
  assert_true(usat_binaural_filters_suit(&filters, format, head));
  return filters;
}

/** A source, as the format carries it and the filters play it. */
static Pair pair_through(const UsatFormat* format, const UsatMatrix* taps, UsatVector direction) {
  UsatEncoder* const encoder = usat_encoder_new(format);
  float gains[USAT_MAX_CHANNELS];
  usat_encoder_gains(encoder, direction, gains);
  usat_encoder_free(encoder);
  Pair pair = {{{0}}};
  for (uint32_t row = 0; row < taps->n_rows; ++row) {
    usat_add_scaled(pair.ears[row % 2], usat_matrix_row(taps, row), gains[row / 2],
                    USAT_HRIR_N_TAPS);
  }
  return pair;
}

/** Few directions, and not symmetric, so that a fit is quick and takes the general path. */
static const UsatHrtf* small_hrtf(void) {
  UsatVector directions[150];
  usat_fibonacci_sphere(directions, USAT_COUNT(directions));
  return hrtf_of(made_up_measurements(directions, USAT_COUNT(directions), 48000, 1));
}

static double band_db(const float* taps, double start_hz) {
  double power = 0.0;
  for (int i = 0; i < 8; ++i) {
    power += pow(10, level_db(taps, start_hz * exp2((i + 0.5) / 24)) / 10);
  }
  return 10 * log10(power);
}

/** Measured here in the plainest way, on every 23rd of the HRTF set's directions. */
static double level_difference_error_db(const UsatFormat* format, const UsatMatrix* taps) {
  double sum_db = 0.0;
  uint32_t n_sums = 0;
  for (uint32_t i = 0; i < usat_built_in_hrtf.n_points; i += 23) {
    const UsatVector direction = usat_hrtf_direction(&usat_built_in_hrtf.points[i]);
    const Pair ours = pair_through(format, taps, direction);
    const Pair head = pair_from(NULL, usat_azimuth_deg(direction), usat_elevation_deg(direction));
    for (int band = 7; band < 19; ++band, ++n_sums) {
      const double start_hz = 200 * exp2(band / 3.0);
      sum_db += fabs(band_db(ours.ears[0], start_hz) - band_db(ours.ears[1], start_hz) -
                     band_db(head.ears[0], start_hz) + band_db(head.ears[1], start_hz));
    }
  }
  return sum_db / n_sums;
}

static void ambisonics_beats_magnitude_least_squares(void** state) {
  (void)state;
  // The errors of the textbook method on KEMAR, with no limit on the filters' length.
  static const struct {
    const char* name;
    UsatBinauralErrors errors;
  } textbook[] = {{"ambix1", {1.885f, 3.128f, 85.1f}},
                  {"ambix3", {0.908f, 1.705f, 13.4f}},
                  {"ambix5", {0.727f, 1.307f, 9.5f}}};
  for (size_t i = 0; i < USAT_COUNT(textbook); ++i) {
    const UsatFormat format = format_named(textbook[i].name);
    UsatBinauralFilters filters = filters_of(&format, NULL);
    const UsatBinauralErrors* const ours = &filters.optimised_errors;
    const UsatBinauralErrors* const bounds[] = {&textbook[i].errors, &filters.reference_errors};
    for (size_t j = 0; j < USAT_COUNT(bounds); ++j) {
      assert_between(ours->colouration_db / bounds[j]->colouration_db, 0.4, 1);
      assert_between(ours->ild_db / bounds[j]->ild_db, 0.3, 0.8);
      assert_between(ours->itd_us / bounds[j]->itd_us, 0.3, 1);
    }
    assert_near(level_difference_error_db(&format, &filters.optimised) / ours->ild_db, 1, 0.2);
    // The HRTF set was not measured below -40 degrees.
    for (int azimuth_deg = 0; azimuth_deg < 360; azimuth_deg += 45) {
      const Pair low = pair_through(&format, &filters.optimised, usat_direction(azimuth_deg, -75));
      assert_between(band_db(low.ears[0], 3000) - 10 * log10(8), -14, 3);
      assert_between(level_db(low.ears[0], 100), -5, -1);
    }
    usat_binaural_filters_clear(&filters);
  }
}

static void all_conventions_sound_alike(void** state) {
  (void)state;
  const UsatHrtf* const head = small_hrtf();
  const UsatFormat formats[] = {format_named("ambix1"), format_named("fuma1")};
  Pair pairs[USAT_COUNT(formats)];
  for (size_t i = 0; i < USAT_COUNT(formats); ++i) {
    UsatBinauralFilters filters = filters_of(&formats[i], head);
    pairs[i] = pair_through(&formats[i], &filters.optimised, usat_direction(60, 20));
    assert_false(usat_binaural_filters_suit(&filters, &formats[i], NULL));
    usat_binaural_filters_clear(&filters);
  }
  assert_between(itd_us(&pairs[0]) / MADE_UP_ITD_US, 0.7, 0.9);
  for (uint32_t i = 0; i < 2 * USAT_HRIR_N_TAPS; ++i) {
    assert_near(pairs[0].ears[i % 2][i / 2], pairs[1].ears[i % 2][i / 2], 1e-6);
  }
  usat_hrtf_release(head);
}

static void mixed_order_is_fitted_with_what_it_has(void** state) {
  (void)state;
  UsatFormat format = format_named("ambix1");
  usat_component_set_add(&format.absent, 2);
  UsatBinauralFilters filters = filters_of(&format, NULL);
  const float silence[2 * USAT_HRIR_N_TAPS] = {0};
  assert_memory_equal(usat_matrix_row(&filters.optimised, 4), silence, sizeof silence);
  assert_between(filters.optimised_errors.colouration_db, 1.5, 2.4);
  usat_binaural_filters_clear(&filters);
}

static void a_linear_format_is_fitted_as_an_input_and_decoded_as_an_output(void** state) {
  (void)state;
  // Two cardioids, to the left and to the right, and a channel that carries nothing.
  UsatLinearFormat linear;
  assert_int_equal(usat_matrix_init(&linear.directions, 12, 2, NULL), USAT_OK);
  assert_int_equal(usat_matrix_init(&linear.gains, 12, 3, NULL), USAT_OK);
  for (uint32_t row = 0; row < 12; ++row) {
    usat_matrix_row(&linear.directions, row)[0] = 30.0f * (float)row;
    usat_matrix_row(&linear.gains, row)[0] = (float)(1 + usat_direction(30 * row, 0).y) / 2;
    usat_matrix_row(&linear.gains, row)[1] = (float)(1 - usat_direction(30 * row, 0).y) / 2;
  }
  const UsatFormat format = {.kind = USAT_KIND_LINEAR, .n_channels = 3, .linear = &linear};
  UsatBinauralFilters filters = filters_of(&format, NULL);
  const Pair left = pair_through(&format, &filters.optimised, usat_direction(90, 0));
  assert_between(band_db(left.ears[0], 5000) - band_db(left.ears[1], 5000), 10, 30);
  assert_between(itd_us(&left), 400, 900);
  assert_near(level_db(usat_matrix_row(&filters.optimised, 4), 1000), -240, 0);
  usat_binaural_filters_clear(&filters);

  memset(linear.gains.values, 0, usat_matrix_size(&linear.gains) * sizeof(float));
  usat_matrix_row(&linear.gains, 2)[1] = 1.0f;
  assert_int_equal(usat_binaural_filters_of_output(&format, NULL, NULL, &filters, NULL), USAT_OK);
  const Pair fed = pair_from(NULL, 60, 0);
  assert_memory_equal(usat_matrix_row(&filters.optimised, 2), &fed, sizeof fed);
  usat_binaural_filters_clear(&filters);
  usat_matrix_clear(&linear.directions);
  usat_matrix_clear(&linear.gains);
}

static void a_bed_gets_the_measured_responses_and_its_lfe_both_ears(void** state) {
  (void)state;
  const UsatFormat format = format_named("5.1");
  UsatBinauralFilters filters = filters_of(&format, NULL);
  const Pair surround = pair_from(NULL, 110, 0);
  assert_true(usat_binaural_filters_are_measured(&filters));
  assert_memory_equal(usat_matrix_row(&filters.optimised, 8), &surround, sizeof surround);
  for (uint32_t ear = 0; ear < USAT_N_EARS; ++ear) {
    const float* const centre = usat_matrix_row(&filters.optimised, 4 + ear);
    const float* const lfe = usat_matrix_row(&filters.optimised, 6 + ear);
    assert_near(level_db(lfe, 60), 0, 1e-6);
    assert_near(carg(response_at(lfe, USAT_HRIR_N_TAPS, 48000, 80) /
                     response_at(centre, USAT_HRIR_N_TAPS, 48000, 80)),
                0, 0.2);
  }
  UsatMatrix gains;
  assert_int_equal(usat_binaural_filters_gains(&filters, true, &format, NULL, &gains, NULL),
                   USAT_OK);
  assert_between(gains.values[4] / gains.values[6 + 4], 3, 10);
  assert_near(gains.values[3], 1, 0);
  usat_matrix_clear(&gains);
  usat_binaural_filters_clear(&filters);
}

static void a_fit_can_be_cancelled(void** state) {
  (void)state;
  const UsatFormat format = format_named("ambix1");
  const atomic_bool cancel = true;
  UsatBinauralFilters filters;
  assert_int_equal(usat_binaural_filters_design(&format, NULL, &cancel, &filters, NULL),
                   USAT_ERROR_CANCELLED);
  assert_null(filters.optimised.values);
}

/** Step uphill in the bins between two edges. Returns the rise that the gradient promises. */
static double move(UsatMatrix* spectra, const UsatMatrix* gradient, const uint32_t edges[2],
                   float step) {
  double rise = 0.0;
  for (size_t i = 0; i < usat_matrix_size(spectra); ++i) {
    if (i % USAT_N_BINS >= edges[0] && i % USAT_N_BINS < edges[1]) {
      spectra->values[i] += gradient->values[i] > 0.0f ? step : -step;
      rise += step * fabsf(gradient->values[i]);
    }
  }
  return rise;
}

static void the_gradient_is_that_of_the_cost(void** state) {
  (void)state;
  const UsatFormat format = format_named("ambix1");
  UsatFitProblem problem;
  UsatMatrix spectra;
  UsatMatrix gradient;
  UsatMatrix ignored;
  assert_int_equal(usat_fit_problem_init(&problem, &format, NULL, NULL), USAT_OK);
  assert_int_equal(usat_matrix_init(&spectra, 4, USAT_SPECTRUM_SIZE, NULL), USAT_OK);
  assert_int_equal(usat_matrix_copy(&gradient, &spectra, NULL), USAT_OK);
  assert_int_equal(usat_matrix_copy(&ignored, &spectra, NULL), USAT_OK);
  uint64_t seed = 1;
  for (size_t i = 0; i < usat_matrix_size(&spectra); ++i) {
    spectra.values[i] = (float)random_between(&seed, -0.1, 0.1) + (i < USAT_N_BINS ? 0.7f : 0.0f);
  }
  UsatFitCost* const cost = usat_fit_cost_new(&problem, 1500);
  usat_fit_cost(cost, &spectra, &gradient);
  // Where phase differences count, where the spectrum still does, and the rest.
  static const uint32_t edges[] = {0, USAT_N_IPD_BINS, 19, USAT_N_BINS};
  for (size_t i = 0; i + 1 < USAT_COUNT(edges); ++i) {
    const double rise = move(&spectra, &gradient, edges + i, 1e-3f);
    const double above = usat_fit_cost(cost, &spectra, &ignored);
    move(&spectra, &gradient, edges + i, -2e-3f);
    assert_near((above - usat_fit_cost(cost, &spectra, &ignored)) / (2 * rise), 1, 0.01);
    move(&spectra, &gradient, edges + i, 1e-3f);
  }
  usat_fit_cost_free(cost);
  usat_matrix_clear(&ignored);
  usat_matrix_clear(&gradient);
  usat_matrix_clear(&spectra);
  usat_fit_problem_clear(&problem);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ambisonics_beats_magnitude_least_squares),
      cmocka_unit_test(all_conventions_sound_alike),
      cmocka_unit_test(mixed_order_is_fitted_with_what_it_has),
      cmocka_unit_test(a_linear_format_is_fitted_as_an_input_and_decoded_as_an_output),
      cmocka_unit_test(a_bed_gets_the_measured_responses_and_its_lfe_both_ears),
      cmocka_unit_test(a_fit_can_be_cancelled),
      cmocka_unit_test(the_gradient_is_that_of_the_cost),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
