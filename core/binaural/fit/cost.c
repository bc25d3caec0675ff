// SPDX-License-Identifier: ISC

#include "core/binaural/fit/cost.h"

#include "core/binaural/fit/mixing.h"

#include <stdlib.h>
#include <string.h>

/** The weights of the terms, beside a weight of 1 for the level of each ear in each band. */
#define ILD_WEIGHT 2.5f       ///< In each band above 1 kHz
#define IPD_WEIGHT 5.0f       ///< Of the interaural phase difference, in each bin below 1.2 kHz
#define MAGNITUDE_WEIGHT 1.0f ///< Of each bin, which keeps the pinna's narrow notches
#define SPECTRUM_WEIGHT 3.0f  ///< Of each bin with its phase, below the cut-off

/** About what the terms of level add to the curvature, as a weight of the spectrum. */
#define LEVEL_CURVATURE 25.0f

/** The pseudo-Huber loss of a log power is quadratic up to about this error, and linear beyond. */
#define KNEE 0.3f

/** A level this far below its band's mean is as good as silence. */
#define SILENCE 1e-4f

/** Bins are worked on in runs of this many, so that the compiler may use vectors. */
enum { RUN = 4 };

typedef float Bands[USAT_N_EARS][USAT_N_FIT_BANDS];

struct UsatFitCost {
  const UsatFitProblem* problem;
  uint32_t starts[USAT_N_FIT_BANDS + 1]; ///< The first bin of each band. A low band may have none
  float floors[USAT_N_FIT_BANDS];
  float scales[USAT_N_BINS + RUN]; ///< One over the mean power of each bin's band
  uint32_t n_spectrum_bins;
  float spectrum_weights[USAT_N_BINS];
  UsatFitBatch batch;
  Bands wanted[]; ///< One over the power in each band, for each target
};

static void sum_bands(const UsatFitCost* cost, const float* powers, float* bands) {
  for (size_t band = 0; band < USAT_N_FIT_BANDS; ++band) {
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
static void spread_bands(const UsatFitCost* cost, const float* bands, float* restrict bins) {
  for (size_t band = 0; band < USAT_N_FIT_BANDS; ++band) {
    for (size_t bin = cost->starts[band]; bin < cost->starts[band + 1]; bin += RUN) {
      for (size_t i = 0; i < RUN; ++i) {
        bins[bin + i] = bands[band];
      }
    }
  }
}

static void weigh_bins(UsatFitCost* cost, double cutoff_hz) {
  const UsatFitProblem* const problem = cost->problem;
  float powers[USAT_N_BINS] = {0};
  for (uint32_t i = 0; i < problem->n_targets * USAT_N_EARS; ++i) {
    const UsatFitTarget* const target = &problem->targets[i / USAT_N_EARS];
    usat_spectrum_add_powers(target->spectra[i % USAT_N_EARS], target->weight / USAT_N_EARS,
                             powers);
  }
  float bands[USAT_N_FIT_BANDS];
  sum_bands(cost, powers, bands);
  for (uint32_t band = 0; band < USAT_N_FIT_BANDS; ++band) {
    // An HRTF set's level is about one, and a band that it lacks altogether needs no fitting.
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

UsatFitCost* usat_fit_cost_new(const UsatFitProblem* problem, double cutoff_hz) {
  UsatFitCost* const cost = calloc(1, sizeof *cost + problem->n_targets * sizeof(Bands));
  if (!cost) {
    return NULL;
  }
  cost->problem = problem;
  for (uint32_t band = 0; band <= USAT_N_FIT_BANDS; ++band) {
    cost->starts[band] = (uint32_t)round(usat_fit_band_start(band));
  }
  weigh_bins(cost, cutoff_hz);
  for (uint32_t i = 0; i < problem->n_targets; ++i) {
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      float powers[USAT_N_BINS] = {0};
      float* const bands = cost->wanted[i][ear];
      usat_spectrum_add_powers(problem->targets[i].spectra[ear], 1.0f, powers);
      sum_bands(cost, powers, bands);
      for (uint32_t band = 0; band < USAT_N_FIT_BANDS; ++band) {
        bands[band] = 1.0f / bands[band];
      }
    }
  }
  return cost;
}

void usat_fit_cost_free(UsatFitCost* cost) {
  free(cost);
}

float usat_fit_cost_curvature(const UsatFitCost* cost, uint32_t bin) {
  return 4.0f * (cost->spectrum_weights[bin] + LEVEL_CURVATURE * cost->scales[bin]);
}

/** The level and ILD terms. `powers` are replaced by the gradient with respect to them. */
static float compare_bands(const Bands* wanted, Bands* powers) {
  float sum = 0.0f;
  for (uint32_t band = 0; band < USAT_N_FIT_BANDS; ++band) {
    float* const left = &(*powers)[USAT_LEFT_EAR][band];
    float* const right = &(*powers)[USAT_RIGHT_EAR][band];
    const float left_error = logf(*left * (*wanted)[USAT_LEFT_EAR][band]);
    const float right_error = logf(*right * (*wanted)[USAT_RIGHT_EAR][band]);
    const float ild_error = left_error - right_error;
    const float left_size = sqrtf(left_error * left_error + KNEE * KNEE);
    const float right_size = sqrtf(right_error * right_error + KNEE * KNEE);
    const float ild_size = sqrtf(ild_error * ild_error + KNEE * KNEE);
    const float weight = band < USAT_FIRST_ILD_BAND ? 0.0f : ILD_WEIGHT;
    const float ild_derivative = weight * ild_error / ild_size;
    sum += left_size + right_size + weight * ild_size;
    *left = (left_error / left_size + ild_derivative) / *left;
    *right = (right_error / right_size - ild_derivative) / *right;
  }
  return sum;
}

/** The IPD term: one less the cosine of its error. */
static float compare_phases(const UsatFitCost* cost, const UsatFitTarget* target,
                            const float* const heard[USAT_N_EARS],
                            float gradient[USAT_N_EARS][USAT_N_IPD_BINS]) {
  float sum = 0.0f;
  for (uint32_t bin = 0; bin < USAT_N_IPD_BINS; ++bin) {
    // Each ear's spectrum times the conjugate of its HRTF, whose phase is that ear's error.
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
    const float scale = IPD_WEIGHT / sqrtf(cosine * cosine + sine * sine + 1e-30f);
    sum += IPD_WEIGHT - scale * cosine;
    const float least = SILENCE / cost->scales[bin];
    gradient[USAT_LEFT_EAR][bin] = scale * sine / (powers[USAT_LEFT_EAR] + least);
    gradient[USAT_RIGHT_EAR][bin] = -scale * sine / (powers[USAT_RIGHT_EAR] + least);
  }
  return sum;
}

/** One ear's gradient with respect to the power of each bin, and to the phases of the lowest. */
typedef struct {
  float powers[USAT_N_BINS + RUN];
  const float* phases;
} HrtfGradient;

/** The term of the magnitudes, which adds to `gradient`. */
static float compare_magnitudes(const float* powers, const float* magnitudes, const float* weights,
                                float* restrict gradient) {
  enum { N_SUMS = 8 };
  float sums[N_SUMS] = {0};
  for (size_t first = 0; first < USAT_N_BINS; first += N_SUMS) {
    for (size_t i = 0; i < N_SUMS; ++i) {
      const float magnitude = sqrtf(powers[first + i] + 1e-12f);
      const float error = magnitude - magnitudes[first + i];
      const float weighted = MAGNITUDE_WEIGHT * weights[first + i] * error;
      sums[i] += weighted * error;
      gradient[first + i] += weighted / magnitude;
    }
  }
  return sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7];
}

/** The complex term. `spectrum` is replaced by the weighted gradient of all terms. */
static float differentiate(const UsatFitCost* cost, const float* wanted, float weight,
                           const HrtfGradient* gradient, float* restrict spectrum) {
  float* const imaginary = spectrum + USAT_N_BINS;
  float sum = 0.0f;
  for (uint32_t bin = 0; bin < cost->n_spectrum_bins; ++bin) {
    const float x = spectrum[bin];
    const float y = imaginary[bin];
    const float x_error = x - wanted[bin];
    const float y_error = y - wanted[USAT_N_BINS + bin];
    const float spectrum_weight = cost->spectrum_weights[bin];
    const float phase_derivative = bin < USAT_N_IPD_BINS ? gradient->phases[bin] : 0.0f;
    sum += spectrum_weight * (x_error * x_error + y_error * y_error);
    spectrum[bin] = weight * (2 * (gradient->powers[bin] * x + spectrum_weight * x_error) -
                              phase_derivative * y);
    imaginary[bin] = weight * (2 * (gradient->powers[bin] * y + spectrum_weight * y_error) +
                               phase_derivative * x);
  }
  for (size_t bin = cost->n_spectrum_bins; bin < USAT_N_BINS; ++bin) {
    spectrum[bin] *= 2 * weight * gradient->powers[bin];
    imaginary[bin] *= 2 * weight * gradient->powers[bin];
  }
  return sum;
}

/** The weighted cost of one target of the batch, whose spectra are replaced by its gradient. */
static float compare(UsatFitCost* cost, uint32_t index) {
  const UsatFitTarget* const target = &cost->problem->targets[cost->batch.first + index];
  const Bands* const wanted = (const Bands*)&cost->wanted[cost->batch.first + index];
  float* const heard[] = {cost->batch.ears[USAT_LEFT_EAR][index],
                          cost->batch.ears[USAT_RIGHT_EAR][index]};
  float powers[USAT_N_EARS][USAT_N_BINS] = {{0}};
  Bands bands;
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    usat_spectrum_add_powers(heard[ear], 1.0f, powers[ear]);
    sum_bands(cost, powers[ear], bands[ear]);
  }
  float phase_gradient[USAT_N_EARS][USAT_N_IPD_BINS];
  float sum = compare_bands(wanted, &bands) +
              compare_phases(cost, target, (const float* const*)heard, phase_gradient);
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    HrtfGradient gradient = {.phases = phase_gradient[ear]};
    float weights[USAT_N_BINS + RUN] = {0};
    spread_bands(cost, bands[ear], gradient.powers);
    spread_bands(cost, (*wanted)[ear], weights);
    sum += compare_magnitudes(powers[ear], target->magnitudes[ear], weights, gradient.powers);
    sum += differentiate(cost, target->spectra[ear], target->weight, &gradient, heard[ear]);
  }
  return target->weight * sum;
}

double usat_fit_cost(UsatFitCost* cost, const UsatMatrix* spectra, UsatMatrix* gradient) {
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
