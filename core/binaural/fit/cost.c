// SPDX-License-Identifier: ISC

#include "core/binaural/fit/cost.h"

#include "core/binaural/fit/mixing.h"

#include <stdlib.h>
#include <string.h>

/** The weights of the terms, beside a weight of 1 for the level of each ear in each band. */
#define LEVEL_DIFFERENCE_WEIGHT 2.5f ///< Between the ears, in each band above 1 kHz
#define PHASE_DIFFERENCE_WEIGHT 5.0f ///< Between the ears, in each bin below 1.2 kHz
#define MAGNITUDE_WEIGHT 1.0f        ///< Of each bin, which keeps the pinna's narrow notches
#define SPECTRUM_WEIGHT 3.0f         ///< Of each bin with its phase, below the cut-off

/** About what the terms of level add to the stiffness, as a weight of the spectrum. */
#define LEVEL_STIFFNESS 25.0f

/** Errors of log power count by their square up to about this, and by their size beyond it. */
#define KNEE 0.3f

/** A level this far below its band's mean is as good as silence. */
#define SILENCE 1e-4f

/** Bins are worked on in runs of this many, so that the compiler may use vectors. */
enum { RUN = 4 };

typedef float Bands[USAT_N_EARS][USAT_N_BANDS];

struct UsatEarCost {
  const UsatFitProblem* problem;
  uint32_t starts[USAT_N_BANDS + 1]; ///< The first bin of each band. A low band may have none
  float floors[USAT_N_BANDS];
  float scales[USAT_N_BINS + RUN]; ///< One over the mean power of each bin's band
  uint32_t n_spectrum_bins;
  float spectrum_weights[USAT_N_BINS];
  UsatBatch batch;
  Bands wanted[]; ///< One over the power in each band, for each target
};

static void sum_bands(const UsatEarCost* cost, const float* powers, float* bands) {
  for (size_t band = 0; band < USAT_N_BANDS; ++band) {
    float sums[RUN] = {cost->floors[band]};
    size_t bin = cost->starts[band];
    for (; bin + RUN <= cost->starts[band + 1]; bin += RUN) {
      for (size_t i = 0; i < RUN; ++i) {
        sums[i] += powers[bin + i];
      }
    }
    for (; bin < cost->starts[band + 1]; ++bin) {
      sums[0] += powers[bin];
    }
    bands[band] = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }
}

/** `bins` has room for a run more, since each band may spill into the next. */
static void spread_bands(const UsatEarCost* cost, const float* bands, float* restrict bins) {
  for (size_t band = 0; band < USAT_N_BANDS; ++band) {
    for (size_t bin = cost->starts[band]; bin < cost->starts[band + 1]; bin += RUN) {
      for (size_t i = 0; i < RUN; ++i) {
        bins[bin + i] = bands[band];
      }
    }
  }
}

static void weigh_bins(UsatEarCost* cost, double cutoff_hz) {
  const UsatFitProblem* const problem = cost->problem;
  float powers[USAT_N_BINS] = {0};
  for (uint32_t i = 0; i < problem->n_targets * USAT_N_EARS; ++i) {
    const UsatTarget* const target = &problem->targets[i / USAT_N_EARS];
    usat_spectrum_add_powers(target->spectra[i % USAT_N_EARS], target->weight / USAT_N_EARS, powers,
                             USAT_N_BINS);
  }
  float bands[USAT_N_BANDS];
  sum_bands(cost, powers, bands);
  for (uint32_t band = 0; band < USAT_N_BANDS; ++band) {
    // A head's level is about one, and a band that it lacks altogether needs no fitting.
    cost->floors[band] = SILENCE * (bands[band] + 1.0f);
    bands[band] = 1.0f / (bands[band] + cost->floors[band]);
  }
  spread_bands(cost, bands, cost->scales);
  for (uint32_t bin = 0; (bin + 0.5) * USAT_BIN_HZ < 1.2 * cutoff_hz; ++bin) {
    const double share = fmin((1.2 - (bin + 0.5) * USAT_BIN_HZ / cutoff_hz) / 0.4, 1.0);
    cost->spectrum_weights[bin] = SPECTRUM_WEIGHT * (float)share * cost->scales[bin];
    cost->n_spectrum_bins = bin + 1;
  }
}

UsatEarCost* usat_ear_cost_new(const UsatFitProblem* problem, double cutoff_hz) {
  UsatEarCost* const cost = calloc(1, sizeof *cost + problem->n_targets * sizeof(Bands));
  if (!cost) {
    return NULL;
  }
  cost->problem = problem;
  for (uint32_t band = 0; band <= USAT_N_BANDS; ++band) {
    cost->starts[band] = (uint32_t)round(usat_band_start(band));
  }
  weigh_bins(cost, cutoff_hz);
  for (uint32_t i = 0; i < problem->n_targets; ++i) {
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      float powers[USAT_N_BINS] = {0};
      float* const bands = cost->wanted[i][ear];
      usat_spectrum_add_powers(problem->targets[i].spectra[ear], 1.0f, powers, USAT_N_BINS);
      sum_bands(cost, powers, bands);
      for (uint32_t band = 0; band < USAT_N_BANDS; ++band) {
        bands[band] = 1.0f / bands[band];
      }
    }
  }
  return cost;
}

void usat_ear_cost_free(UsatEarCost* cost) {
  free(cost);
}

float usat_ear_cost_stiffness(const UsatEarCost* cost, uint32_t bin) {
  return 4.0f * (cost->spectrum_weights[bin] + LEVEL_STIFFNESS * cost->scales[bin]);
}

/** The terms of the bands. Their powers become the derivatives by them. */
static float compare_bands(const Bands* wanted, Bands* powers) {
  float sum = 0.0f;
  for (uint32_t band = 0; band < USAT_N_BANDS; ++band) {
    float* const left = &(*powers)[USAT_LEFT_EAR][band];
    float* const right = &(*powers)[USAT_RIGHT_EAR][band];
    const float left_error = logf(*left * (*wanted)[USAT_LEFT_EAR][band]);
    const float right_error = logf(*right * (*wanted)[USAT_RIGHT_EAR][band]);
    const float difference = left_error - right_error;
    const float left_size = sqrtf(left_error * left_error + KNEE * KNEE);
    const float right_size = sqrtf(right_error * right_error + KNEE * KNEE);
    const float difference_size = sqrtf(difference * difference + KNEE * KNEE);
    const float weight = band < USAT_FIRST_DIFFERENCE_BAND ? 0.0f : LEVEL_DIFFERENCE_WEIGHT;
    const float slope = weight * difference / difference_size;
    sum += left_size + right_size + weight * difference_size;
    *left = (left_error / left_size + slope) / *left;
    *right = (right_error / right_size - slope) / *right;
  }
  return sum;
}

/** The term of the phase difference: one less the cosine of its error. */
static float compare_phases(const UsatEarCost* cost, const UsatTarget* target,
                            const float* const heard[USAT_N_EARS],
                            float slopes[USAT_N_EARS][USAT_N_PHASE_BINS]) {
  float sum = 0.0f;
  for (uint32_t bin = 0; bin < USAT_N_PHASE_BINS; ++bin) {
    // Each ear's spectrum times the conjugate of the head's, whose phase is that ear's error.
    float real[USAT_N_EARS];
    float imaginary[USAT_N_EARS];
    float powers[USAT_N_EARS];
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      const float* const ours = heard[ear] + bin;
      const float* const theirs = target->spectra[ear] + bin;
      real[ear] = ours[0] * theirs[0] + ours[USAT_N_BINS] * theirs[USAT_N_BINS];
      imaginary[ear] = ours[USAT_N_BINS] * theirs[0] - ours[0] * theirs[USAT_N_BINS];
      powers[ear] = ours[0] * ours[0] + ours[USAT_N_BINS] * ours[USAT_N_BINS];
    }
    const float cosine = real[0] * real[1] + imaginary[0] * imaginary[1];
    const float sine = imaginary[0] * real[1] - real[0] * imaginary[1];
    const float scale = PHASE_DIFFERENCE_WEIGHT / sqrtf(cosine * cosine + sine * sine + 1e-30f);
    sum += PHASE_DIFFERENCE_WEIGHT - scale * cosine;
    const float least = SILENCE / cost->scales[bin];
    slopes[USAT_LEFT_EAR][bin] = scale * sine / (powers[USAT_LEFT_EAR] + least);
    slopes[USAT_RIGHT_EAR][bin] = -scale * sine / (powers[USAT_RIGHT_EAR] + least);
  }
  return sum;
}

/** One ear's derivatives by the power of each bin, and by the phase of the lowest. */
typedef struct {
  float powers[USAT_N_BINS + RUN];
  const float* phases;
} Slopes;

/** The term of the magnitudes, which adds to `slopes`. */
static float compare_magnitudes(const float* powers, const float* magnitudes, const float* weights,
                                float* restrict slopes) {
  enum { N_SUMS = 8 };
  float sums[N_SUMS] = {0};
  for (size_t first = 0; first < USAT_N_BINS; first += N_SUMS) {
    for (size_t i = 0; i < N_SUMS; ++i) {
      const float magnitude = sqrtf(powers[first + i] + 1e-12f);
      const float error = magnitude - magnitudes[first + i];
      const float weighted = MAGNITUDE_WEIGHT * weights[first + i] * error;
      sums[i] += weighted * error;
      slopes[first + i] += weighted / magnitude;
    }
  }
  return sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7];
}

/** The term of the spectrum itself. That becomes the weighted derivative of all terms by it. */
static float differentiate(const UsatEarCost* cost, const float* wanted, float weight,
                           const Slopes* slopes, float* restrict spectrum) {
  float* const imaginary = spectrum + USAT_N_BINS;
  float sum = 0.0f;
  for (uint32_t bin = 0; bin < cost->n_spectrum_bins; ++bin) {
    const float x = spectrum[bin];
    const float y = imaginary[bin];
    const float x_error = x - wanted[bin];
    const float y_error = y - wanted[USAT_N_BINS + bin];
    const float pull = cost->spectrum_weights[bin];
    const float twist = bin < USAT_N_PHASE_BINS ? slopes->phases[bin] : 0.0f;
    sum += pull * (x_error * x_error + y_error * y_error);
    spectrum[bin] = weight * (2 * (slopes->powers[bin] * x + pull * x_error) - twist * y);
    imaginary[bin] = weight * (2 * (slopes->powers[bin] * y + pull * y_error) + twist * x);
  }
  for (size_t bin = cost->n_spectrum_bins; bin < USAT_N_BINS; ++bin) {
    spectrum[bin] *= 2 * weight * slopes->powers[bin];
    imaginary[bin] *= 2 * weight * slopes->powers[bin];
  }
  return sum;
}

/** The weighted cost of one target of the batch, whose spectra become the derivatives by them. */
static float compare(UsatEarCost* cost, uint32_t index) {
  const UsatTarget* const target = &cost->problem->targets[cost->batch.first + index];
  const Bands* const wanted = (const Bands*)&cost->wanted[cost->batch.first + index];
  float* const heard[] = {cost->batch.ears[USAT_LEFT_EAR][index],
                          cost->batch.ears[USAT_RIGHT_EAR][index]};
  float powers[USAT_N_EARS][USAT_N_BINS] = {{0}};
  Bands bands;
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    usat_spectrum_add_powers(heard[ear], 1.0f, powers[ear], USAT_N_BINS);
    sum_bands(cost, powers[ear], bands[ear]);
  }
  float phase_slopes[USAT_N_EARS][USAT_N_PHASE_BINS];
  float sum = compare_bands(wanted, &bands) +
              compare_phases(cost, target, (const float* const*)heard, phase_slopes);
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    Slopes slopes = {.phases = phase_slopes[ear]};
    float weights[USAT_N_BINS + RUN] = {0};
    spread_bands(cost, bands[ear], slopes.powers);
    spread_bands(cost, (*wanted)[ear], weights);
    sum += compare_magnitudes(powers[ear], target->magnitudes[ear], weights, slopes.powers);
    sum += differentiate(cost, target->spectra[ear], target->weight, &slopes, heard[ear]);
  }
  return target->weight * sum;
}

double usat_ear_cost(UsatEarCost* cost, const UsatMatrix* spectra, UsatMatrix* gradient) {
  memset(gradient->values, 0, usat_matrix_size(gradient) * sizeof(float));
  double sum = 0.0;
  for (uint32_t first = 0; first < cost->problem->n_targets; first += USAT_BATCH_TARGETS) {
    usat_batch_decode(&cost->batch, cost->problem, spectra, first);
    for (uint32_t i = 0; i < cost->batch.n_targets; ++i) {
      sum += compare(cost, i);
    }
    usat_batch_add_gradient(&cost->batch, cost->problem, gradient);
  }
  return sum;
}
