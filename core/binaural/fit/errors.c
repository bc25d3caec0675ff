// SPDX-License-Identifier: ISC

#include "core/binaural/fit/errors.h"

#include "core/binaural/fit/mixing.h"

#include <stdlib.h>

enum {
  FIRST_BAND = 1, ///< From 200 Hz
  END_BAND = 20,  ///< To 16 kHz
  LAG_STEP_US = 50,
  N_LAGS = 2 * 1000 / LAG_STEP_US + 1,
};

typedef struct {
  float errors_db[END_BAND];
  float weight;
} Colour;

typedef struct {
  double starts[END_BAND + 1];
  float cosines[N_LAGS][USAT_N_IPD_BINS];
  float sines[N_LAGS][USAT_N_IPD_BINS];
  UsatFitBatch batch;
  double weight;
  double ild_db;
  double itd_us;
  uint32_t n_colours;
  Colour colours[]; ///< Of each ear of each target so far
} ErrorSums;

static double lag_us(double index) {
  return (index - (N_LAGS - 1) / 2.0) * LAG_STEP_US;
}

static void prepare(ErrorSums* sums) {
  for (uint32_t band = 0; band <= END_BAND; ++band) {
    sums->starts[band] = usat_fit_band_start(band);
  }
  for (uint32_t lag = 0; lag < N_LAGS; ++lag) {
    for (uint32_t bin = 0; bin < USAT_N_IPD_BINS; ++bin) {
      const double angle_rad = 2e-6 * USAT_PI * (bin + 0.5) * USAT_BIN_HZ * lag_us(lag);
      sums->cosines[lag][bin] = (float)cos(angle_rad);
      sums->sines[lag][bin] = (float)sin(angle_rad);
    }
  }
}

/** A bin on the edge counts by how much of it is within. */
static double band_power(const ErrorSums* sums, const float* spectrum, uint32_t band) {
  const double start = sums->starts[band];
  const double end = sums->starts[band + 1];
  double sum = 1e-20;
  for (uint32_t bin = (uint32_t)start; bin < end; ++bin) {
    const double share = (bin + 1 < end ? bin + 1 : end) - (bin > start ? bin : start);
    const float* const value = spectrum + bin;
    sum += share * (value[0] * value[0] + value[USAT_N_BINS] * value[USAT_N_BINS]);
  }
  return sum;
}

static float level_db(const ErrorSums* sums, const float* heard, const float* wanted,
                      uint32_t band) {
  return 10 * log10f((float)(band_power(sums, heard, band) / band_power(sums, wanted, band)));
}

/** Where the interaural cross-correlation peaks. */
static double itd_us(const ErrorSums* sums, const float* left, const float* right) {
  float correlation[N_LAGS] = {0};
  for (uint32_t bin = 0; bin < USAT_N_IPD_BINS; ++bin) {
    const uint32_t upper = USAT_N_BINS + bin;
    const float real = left[bin] * right[bin] + left[upper] * right[upper];
    const float imaginary = left[upper] * right[bin] - left[bin] * right[upper];
    for (uint32_t lag = 0; lag < N_LAGS; ++lag) {
      correlation[lag] += real * sums->cosines[lag][bin] - imaginary * sums->sines[lag][bin];
    }
  }
  return lag_us(usat_peak_position(correlation, N_LAGS));
}

static void add_target(ErrorSums* sums, const UsatFitTarget* target, const float* left,
                       const float* right) {
  const float* const wanted_left = target->spectra[USAT_LEFT_EAR];
  const float* const wanted_right = target->spectra[USAT_RIGHT_EAR];
  Colour* const colours = &sums->colours[sums->n_colours];
  sums->n_colours += USAT_N_EARS;
  sums->weight += target->weight;
  colours[USAT_LEFT_EAR].weight = colours[USAT_RIGHT_EAR].weight = target->weight / USAT_N_EARS;
  for (uint32_t band = FIRST_BAND; band < END_BAND; ++band) {
    const float left_db = level_db(sums, left, wanted_left, band);
    const float right_db = level_db(sums, right, wanted_right, band);
    colours[USAT_LEFT_EAR].errors_db[band] = left_db;
    colours[USAT_RIGHT_EAR].errors_db[band] = right_db;
    if (band >= USAT_FIRST_ILD_BAND) {
      sums->ild_db += target->weight * fabsf(left_db - right_db);
    }
  }
  sums->itd_us +=
      target->weight * fabs(itd_us(sums, left, right) - itd_us(sums, wanted_left, wanted_right));
}

static double spread_db(const ErrorSums* sums, uint32_t band, float centre_db) {
  double sum = 0.0;
  for (uint32_t i = 0; i < sums->n_colours; ++i) {
    sum += sums->colours[i].weight * fabsf(sums->colours[i].errors_db[band] - centre_db);
  }
  return sum;
}

/** The spread round the median, since what all directions share is only an equaliser. */
static double colour_db(const ErrorSums* sums, uint32_t band) {
  float low_db = -40.0f;
  float high_db = 40.0f;
  while (high_db - low_db > 0.005f) {
    const float middle_db = (low_db + high_db) / 2;
    float balance = 0.0f;
    for (uint32_t i = 0; i < sums->n_colours; ++i) {
      balance += copysignf(sums->colours[i].weight, sums->colours[i].errors_db[band] - middle_db);
    }
    *(balance > 0.0f ? &low_db : &high_db) = middle_db;
  }
  return spread_db(sums, band, low_db);
}

UsatStatus usat_fit_errors(const UsatFitProblem* problem, const UsatMatrix* spectra,
                           UsatBinauralErrors* errors, UsatError* error) {
  ErrorSums* const sums =
      calloc(1, sizeof *sums + sizeof(Colour) * USAT_N_EARS * problem->n_targets);
  if (!sums) {
    return USAT_FAIL_MEMORY(error);
  }
  prepare(sums);
  UsatFitBatch* const batch = &sums->batch;
  for (uint32_t first = 0; first < problem->n_targets; first += USAT_BATCH_TARGETS) {
    usat_batch_decode(batch, problem, spectra, first);
    for (uint32_t i = 0; i < batch->n_targets; ++i) {
      if (problem->targets[first + i].is_measured) {
        add_target(sums, &problem->targets[first + i], batch->ears[USAT_LEFT_EAR][i],
                   batch->ears[USAT_RIGHT_EAR][i]);
      }
    }
  }
  double colour_sum_db = 0.0;
  for (uint32_t band = FIRST_BAND; band < END_BAND; ++band) {
    colour_sum_db += colour_db(sums, band);
  }
  const double weight = fmax(sums->weight, 1e-9);
  *errors = (UsatBinauralErrors){(float)(colour_sum_db / weight / (END_BAND - FIRST_BAND)),
                                 (float)(sums->ild_db / weight / (END_BAND - USAT_FIRST_ILD_BAND)),
                                 (float)(sums->itd_us / weight)};
  free(sums);
  return USAT_OK;
}
