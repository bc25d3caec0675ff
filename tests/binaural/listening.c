// SPDX-License-Identifier: ISC

#include "tests/binaural/listening.h"

#include "core/base/number.h"
#include "core/binaural/interpolation.h"

enum { N_MADE_UP_TAPS = 8 };

Pair pair_from(const UsatHrtf* head, double azimuth_deg, double elevation_deg) {
  Pair pair;
  usat_hrtf_interpolate(head, usat_direction(azimuth_deg, elevation_deg), (float*)pair.ears);
  return pair;
}

double complex response_at(const float* taps, uint32_t n_taps, double rate_hz,
                           double frequency_hz) {
  const double complex step = cexp(-2 * I * USAT_PI * frequency_hz / rate_hz);
  double complex sum = 0;
  for (uint32_t i = n_taps; i--;) {
    sum = sum * step + taps[i];
  }
  return sum;
}

double level_db(const float* taps, double frequency_hz) {
  return usat_db_of_gain(
      cabs(response_at(taps, USAT_HRIR_N_TAPS, USAT_HRIR_RATE_HZ, frequency_hz)));
}

double itd_us(const Pair* pair) {
  const double complex left = response_at(pair->ears[0], USAT_HRIR_N_TAPS, USAT_HRIR_RATE_HZ, 500);
  const double complex right = response_at(pair->ears[1], USAT_HRIR_N_TAPS, USAT_HRIR_RATE_HZ, 500);
  return 1e6 * carg(left / right) / (2 * USAT_PI * 500);
}

UsatMeasurements made_up_measurements(const UsatVector* directions, uint32_t n_directions,
                                      double rate_hz, double left_gain) {
  UsatMeasurement* const measurements = calloc(n_directions, sizeof *measurements);
  float* const taps = calloc((size_t)n_directions * USAT_N_EARS, N_MADE_UP_TAPS * sizeof(float));
  if (!measurements || !taps) {
    fail_with("out of memory");
  }
  measurements->taps[0] = taps;
  for (uint32_t i = 0; i < n_directions * USAT_N_EARS; ++i) {
    UsatMeasurement* const measurement = &measurements[i / USAT_N_EARS];
    const UsatEar ear = i % USAT_N_EARS;
    measurement->position = directions[i / USAT_N_EARS];
    const double side = (ear == USAT_LEFT_EAR ? 0.5 : -0.5) * usat_unit(measurement->position).y;
    measurement->delays[ear] = (float)((4000 - side * MADE_UP_ITD_US) * 1e-6 * rate_hz);
    measurement->taps[ear] = taps + i * N_MADE_UP_TAPS;
    measurement->taps[ear][2] = (float)((ear == USAT_LEFT_EAR ? left_gain : 1.0) *
                                        usat_gain_of_db(side * MADE_UP_ILD_DB - 50));
  }
  return (UsatMeasurements){rate_hz, N_MADE_UP_TAPS, n_directions, measurements};
}

void free_measurements(UsatMeasurements* measured) {
  free(measured->measurements->taps[0]);
  free(measured->measurements);
}

const UsatHrtf* hrtf_of(UsatMeasurements measured) {
  static const char name[USAT_HRTF_NAME_SIZE] = "A \"made-up\" head";
  const UsatHrtf* head = NULL;
  UsatError error;
  assert_ok(usat_hrtf_of_measurements(&measured, name, &head, &error), error);
  free_measurements(&measured);
  return head;
}
