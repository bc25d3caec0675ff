// SPDX-License-Identifier: ISC

#include "core/binaural/fit/errors.h"

#include "core/binaural/fit/mixing.h"

#include <stdlib.h>

enum {
  FIRST_BAND = 1,            ///< From 200 Hz
  FIRST_DIFFERENCE_BAND = 8, ///< From 1 kHz
  END_BAND = 20,             ///< To 16 kHz
  N_TIME_BINS = 13,          ///< To 1.2 kHz
  LAG_STEP_US = 50,
  N_LAGS = 2 * 1000 / LAG_STEP_US + 1,
};

typedef struct {
  double starts[END_BAND + 1];
  float cosines[N_LAGS][N_TIME_BINS];
  float sines[N_LAGS][N_TIME_BINS];
  UsatBatch batch;
  double weight;
  double colour_db;
  double level_difference_db;
  double time_difference_us;
} Tally;

static double lag_us(double index) {
  return (index - (N_LAGS - 1) / 2.0) * LAG_STEP_US;
}

static void prepare(Tally* tally) {
  for (uint32_t band = 0; band <= END_BAND; ++band) {
    tally->starts[band] = usat_band_start(band);
  }
  for (uint32_t lag = 0; lag < N_LAGS; ++lag) {
    for (uint32_t bin = 0; bin < N_TIME_BINS; ++bin) {
      const double angle_rad = 2e-6 * USAT_PI * (bin + 0.5) * USAT_BIN_HZ * lag_us(lag);
      tally->cosines[lag][bin] = (float)cos(angle_rad);
      tally->sines[lag][bin] = (float)sin(angle_rad);
    }
  }
}

/** A bin on the edge counts by how much of it is within. */
static double band_power(const Tally* tally, const float* spectrum, uint32_t band) {
  const double start = tally->starts[band];
  const double end = tally->starts[band + 1];
  double sum = 1e-20;
  for (uint32_t bin = (uint32_t)start; bin < end; ++bin) {
    const double share = (bin + 1 < end ? bin + 1 : end) - (bin > start ? bin : start);
    const float* const value = spectrum + bin;
    sum += share * (value[0] * value[0] + value[USAT_N_BINS] * value[USAT_N_BINS]);
  }
  return sum;
}

/** Where the ears' cross-correlation peaks. */
static double time_difference_us(const Tally* tally, const float* left, const float* right) {
  float likeness[N_LAGS] = {0};
  for (uint32_t bin = 0; bin < N_TIME_BINS; ++bin) {
    const uint32_t upper = USAT_N_BINS + bin;
    const float real = left[bin] * right[bin] + left[upper] * right[upper];
    const float imaginary = left[upper] * right[bin] - left[bin] * right[upper];
    for (uint32_t lag = 0; lag < N_LAGS; ++lag) {
      likeness[lag] += real * tally->cosines[lag][bin] - imaginary * tally->sines[lag][bin];
    }
  }
  return lag_us(usat_peak_position(likeness, N_LAGS));
}

static void add_target(Tally* tally, const UsatTarget* target, const float* left,
                       const float* right) {
  const float* const head_left = target->spectra[USAT_LEFT_EAR];
  const float* const head_right = target->spectra[USAT_RIGHT_EAR];
  tally->weight += target->weight;
  for (uint32_t band = FIRST_BAND; band < END_BAND; ++band) {
    const double left_db =
        10 * log10(band_power(tally, left, band) / band_power(tally, head_left, band));
    const double right_db =
        10 * log10(band_power(tally, right, band) / band_power(tally, head_right, band));
    tally->colour_db += target->weight * (fabs(left_db) + fabs(right_db)) / USAT_N_EARS;
    if (band >= FIRST_DIFFERENCE_BAND) {
      tally->level_difference_db += target->weight * fabs(left_db - right_db);
    }
  }
  tally->time_difference_us +=
      target->weight * fabs(time_difference_us(tally, left, right) -
                            time_difference_us(tally, head_left, head_right));
}

UsatStatus usat_ear_errors(const UsatFitProblem* problem, const UsatMatrix* spectra,
                           UsatEarErrors* errors, UsatError* error) {
  Tally* const tally = calloc(1, sizeof *tally);
  if (!tally) {
    return USAT_FAIL_MEMORY(error);
  }
  prepare(tally);
  UsatBatch* const batch = &tally->batch;
  for (uint32_t first = 0; first < problem->n_targets; first += USAT_BATCH_TARGETS) {
    usat_batch_decode(batch, problem, spectra, first);
    for (uint32_t i = 0; i < batch->n_targets; ++i) {
      if (problem->targets[first + i].is_measured) {
        add_target(tally, &problem->targets[first + i], batch->ears[USAT_LEFT_EAR][i],
                   batch->ears[USAT_RIGHT_EAR][i]);
      }
    }
  }
  const double weight = fmax(tally->weight, 1e-9);
  *errors = (UsatEarErrors){
      (float)(tally->colour_db / weight / (END_BAND - FIRST_BAND)),
      (float)(tally->level_difference_db / weight / (END_BAND - FIRST_DIFFERENCE_BAND)),
      (float)(tally->time_difference_us / weight)};
  free(tally);
  return USAT_OK;
}
