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
  float cosines[N_LAGS][USAT_N_PHASE_BINS];
  float sines[N_LAGS][USAT_N_PHASE_BINS];
  UsatBatch batch;
  double weight;
  double level_difference_db;
  double time_difference_us;
  uint32_t n_colours;
  Colour colours[]; ///< Of each ear of each target so far
} Tally;

static double lag_us(double index) {
  return (index - (N_LAGS - 1) / 2.0) * LAG_STEP_US;
}

static void prepare(Tally* tally) {
  for (uint32_t band = 0; band <= END_BAND; ++band) {
    tally->starts[band] = usat_band_start(band);
  }
  for (uint32_t lag = 0; lag < N_LAGS; ++lag) {
    for (uint32_t bin = 0; bin < USAT_N_PHASE_BINS; ++bin) {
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

static float level_db(const Tally* tally, const float* heard, const float* wanted, uint32_t band) {
  return 10 * log10f((float)(band_power(tally, heard, band) / band_power(tally, wanted, band)));
}

/** Where the ears' cross-correlation peaks. */
static double time_difference_us(const Tally* tally, const float* left, const float* right) {
  float likeness[N_LAGS] = {0};
  for (uint32_t bin = 0; bin < USAT_N_PHASE_BINS; ++bin) {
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
  Colour* const colours = &tally->colours[tally->n_colours];
  tally->n_colours += USAT_N_EARS;
  tally->weight += target->weight;
  colours[USAT_LEFT_EAR].weight = colours[USAT_RIGHT_EAR].weight = target->weight / USAT_N_EARS;
  for (uint32_t band = FIRST_BAND; band < END_BAND; ++band) {
    const float left_db = level_db(tally, left, head_left, band);
    const float right_db = level_db(tally, right, head_right, band);
    colours[USAT_LEFT_EAR].errors_db[band] = left_db;
    colours[USAT_RIGHT_EAR].errors_db[band] = right_db;
    if (band >= USAT_FIRST_DIFFERENCE_BAND) {
      tally->level_difference_db += target->weight * fabsf(left_db - right_db);
    }
  }
  tally->time_difference_us +=
      target->weight * fabs(time_difference_us(tally, left, right) -
                            time_difference_us(tally, head_left, head_right));
}

static double spread_db(const Tally* tally, uint32_t band, float centre_db) {
  double sum = 0.0;
  for (uint32_t i = 0; i < tally->n_colours; ++i) {
    sum += tally->colours[i].weight * fabsf(tally->colours[i].errors_db[band] - centre_db);
  }
  return sum;
}

/** What is common to all directions is only an equaliser. So this is the spread round the median.
 */
static double colour_db(const Tally* tally, uint32_t band) {
  float low_db = -40.0f;
  float high_db = 40.0f;
  while (high_db - low_db > 0.005f) {
    const float middle_db = (low_db + high_db) / 2;
    float balance = 0.0f;
    for (uint32_t i = 0; i < tally->n_colours; ++i) {
      balance += copysignf(tally->colours[i].weight, tally->colours[i].errors_db[band] - middle_db);
    }
    *(balance > 0.0f ? &low_db : &high_db) = middle_db;
  }
  return spread_db(tally, band, low_db);
}

UsatStatus usat_ear_errors(const UsatFitProblem* problem, const UsatMatrix* spectra,
                           UsatEarErrors* errors, UsatError* error) {
  Tally* const tally = calloc(1, sizeof *tally + sizeof(Colour) * USAT_N_EARS * problem->n_targets);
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
  double colour_sum_db = 0.0;
  for (uint32_t band = FIRST_BAND; band < END_BAND; ++band) {
    colour_sum_db += colour_db(tally, band);
  }
  const double weight = fmax(tally->weight, 1e-9);
  *errors = (UsatEarErrors){
      (float)(colour_sum_db / weight / (END_BAND - FIRST_BAND)),
      (float)(tally->level_difference_db / weight / (END_BAND - USAT_FIRST_DIFFERENCE_BAND)),
      (float)(tally->time_difference_us / weight)};
  free(tally);
  return USAT_OK;
}
