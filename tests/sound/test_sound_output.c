// SPDX-License-Identifier: ISC

// What is too large or too fine to test through the command: the turn to RF64, and dither.

#include "cli/sound/out/container.h"
#include "cli/sound/out/samples.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

/** The type of file that this much third-order float audio gets. */
static int type_for(double n_bytes) {
  UsatFormat format;
  usat_standard_format(USAT_FORMAT_AMBIX3, USAT_ORDER_ITU, &format);
  const SF_INFO source = {
      .frames = (sf_count_t)(n_bytes / (16 * 4)), .samplerate = 48000, .format = SF_FORMAT_FLOAT};
  Container container;
  UsatText notes = {0};
  UsatError error;
  assert_ok(container_choose(&container, "out.wav", NULL, &source, &format, &notes, &error), error);
  assert_int_equal(container.info.format & SF_FORMAT_SUBMASK, SF_FORMAT_FLOAT);
  return container_type(&container);
}

static void a_wave_file_turns_to_rf64_before_its_sizes_overflow(void** state) {
  (void)state;
  assert_int_equal(type_for(4.29e9), SF_FORMAT_WAVEX);
  assert_int_equal(type_for(UINT32_MAX - 64.0), SF_FORMAT_RF64);
  assert_int_equal(type_for(1e12), SF_FORMAT_RF64);
}

/** Triangular dither leaves an error with no mean and a power of a quarter step, at any level. */
static void the_error_of_dither_does_not_depend_on_the_signal(void** state) {
  (void)state;
  enum { N_SAMPLES = 20000 };
  static float samples[N_SAMPLES];
  static int integers[N_SAMPLES];
  Quantiser quantiser = {.n_bits = 16, .dithers = true};
  for (int eighths = 1; eighths < 8; ++eighths) {
    const double level = -100 + eighths / 8.0;
    for (int i = 0; i < N_SAMPLES; ++i) {
      samples[i] = (float)(level / 32768);
    }
    quantise(&quantiser, samples, N_SAMPLES, integers, 1);
    double sum = 0.0;
    double power = 0.0;
    double correlation = 0.0;
    for (int i = 1; i < N_SAMPLES; ++i) {
      const double error = integers[i] / 65536.0 - level;
      sum += error;
      power += error * error;
      correlation += error * (integers[i - 1] / 65536.0 - level);
    }
    assert_near(sum / N_SAMPLES, 0.0, 0.015);
    assert_near(power / N_SAMPLES, 0.25, 0.015);
    assert_near(correlation / N_SAMPLES, 0.0, 0.01);
  }
}

static void samples_that_fit_get_no_dither_and_overs_do_not_wrap(void** state) {
  (void)state;
  const float samples[] = {0.0f, 0.25f, -1.0f, 1.0f, 7.0f, -7.0f};
  const int wanted[] = {0, 8192, -32768, 32767, 32767, -32768};
  int integers[USAT_COUNT(samples)];
  Quantiser quantiser = {.n_bits = 16, .dithers = true};
  quantise(&quantiser, samples, USAT_COUNT(samples), integers, 1);
  for (size_t i = 0; i < USAT_COUNT(samples); ++i) {
    assert_int_equal(integers[i], wanted[i] * 65536);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_wave_file_turns_to_rf64_before_its_sizes_overflow),
      cmocka_unit_test(the_error_of_dither_does_not_depend_on_the_signal),
      cmocka_unit_test(samples_that_fit_get_no_dither_and_overs_do_not_wrap),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
