// SPDX-License-Identifier: ISC

#include "core/binaural/fit/problem.h"

#include "core/binaural/interpolation.h"

#include <stdlib.h>

/** Where no measurement lies within HOLE_DEG, a spiral of directions keeps the level in bounds. */
enum { N_SPIRAL_DIRECTIONS = 600, MAX_TARGETS = USAT_HRTF_MAX_DIRECTIONS + N_SPIRAL_DIRECTIONS };
#define HOLE_DEG 10.0

/** What a hole weighs, beside as large a part of the sphere that was measured. */
#define HOLE_WEIGHT 0.15f

/** Tikhonov regularisation: the cost of a filter's own power, over the mean power of the signals.
 */
#define REGULARISATION 1e-4

/** A direction with no more of a y than this is its own mirror image. */
#define MEDIAN_Y 1e-5

typedef struct {
  UsatVector direction;
  float weight;
  bool is_measured;
  uint32_t row; ///< Of a linear format
} Sample;

typedef struct {
  const UsatFormat* format;
  bool is_symmetric;
  uint32_t n_samples;
  Sample samples[MAX_TARGETS];
} Sampling;

static void add_sample(Sampling* sampling, Sample sample) {
  if (sampling->is_symmetric && sample.direction.y < MEDIAN_Y) {
    sample.weight *= sample.direction.y < -MEDIAN_Y ? 0.0f : 0.5f;
  }
  if (sample.weight > 0.0f) {
    sampling->samples[sampling->n_samples++] = sample;
  }
}

static bool is_in_hole(const UsatHrtf* hrtf, UsatVector direction) {
  const double least = cos(usat_radians(HOLE_DEG));
  for (uint32_t i = 0; i < hrtf->n_points; ++i) {
    if (usat_dot(usat_hrtf_direction(&hrtf->points[i]), direction) > least) {
      return false;
    }
  }
  return true;
}

static void sample_hrtf(Sampling* sampling, const UsatHrtf* hrtf) {
  sampling->is_symmetric = hrtf->n_ears == 1;
  for (uint32_t i = 0; i < hrtf->n_points; ++i) {
    add_sample(sampling, (Sample){usat_hrtf_direction(&hrtf->points[i]), 1.0f, true, 0});
  }
  UsatVector spiral[N_SPIRAL_DIRECTIONS];
  usat_fibonacci_sphere(spiral, N_SPIRAL_DIRECTIONS);
  uint32_t n_holes = 0;
  for (uint32_t i = 0; i < N_SPIRAL_DIRECTIONS; ++i) {
    if (is_in_hole(hrtf, spiral[i])) {
      spiral[n_holes++] = spiral[i];
    }
  }
  const float density = (float)hrtf->n_points / (float)(N_SPIRAL_DIRECTIONS + 1 - n_holes);
  for (uint32_t i = 0; i < n_holes; ++i) {
    add_sample(sampling, (Sample){spiral[i], HOLE_WEIGHT * density, false, 0});
  }
}

/** A linear format is known in its own directions alone. */
static void sample_rows(Sampling* sampling, const UsatMatrix* angles) {
  const uint32_t n_samples = angles->n_rows < MAX_TARGETS ? angles->n_rows : MAX_TARGETS;
  for (uint32_t i = 0; i < n_samples; ++i) {
    const uint32_t row = i * angles->n_rows / n_samples;
    const float* const angle = usat_matrix_row(angles, row);
    add_sample(sampling, (Sample){usat_direction(angle[0], angle[1]), 1.0f, true, row});
  }
}

static void set_targets(UsatFitProblem* problem, const Sampling* sampling, const UsatHrtf* hrtf) {
  float total = 0.0f;
  for (uint32_t i = 0; i < sampling->n_samples; ++i) {
    total += sampling->samples[i].weight;
  }
  for (uint32_t i = 0; i < sampling->n_samples; ++i) {
    UsatFitTarget* const target = &problem->targets[i];
    target->weight = sampling->samples[i].weight / total;
    target->is_measured = sampling->samples[i].is_measured;
    float taps[USAT_N_EARS * USAT_HRIR_N_TAPS];
    usat_hrtf_interpolate(hrtf, sampling->samples[i].direction, taps);
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      float* const magnitudes = target->magnitudes[ear];
      usat_fft_forward(&problem->fft, taps + ear * USAT_HRIR_N_TAPS, target->spectra[ear]);
      usat_spectrum_add_powers(target->spectra[ear], 1.0f, magnitudes);
      for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
        magnitudes[bin] = sqrtf(magnitudes[bin]);
      }
    }
  }
}

/** List the signals of each row. Ambisonics is fitted as AmbiX, so all conventions sound alike. */
static void list_rows(UsatFitProblem* problem, const Sampling* sampling, uint32_t* signals) {
  const UsatFormat* const format = sampling->format;
  uint32_t n_rows = 0;
  for (uint32_t part = 0; part < USAT_N_PARTS; ++part) {
    for (uint32_t i = 0; i < format->n_channels; ++i) {
      const bool is_absent = !format->linear && usat_component_set_has(format->absent, i);
      if (!is_absent && (!sampling->is_symmetric ||
                         usat_harmonic_is_odd(i, USAT_MIRROR_LEFT_RIGHT) == (part == USAT_SIDE))) {
        signals[n_rows++] = i;
      }
    }
    problem->first_rows[part + 1] = n_rows;
  }
}

/** Start each row as its signal alone. Returns their mean power. */
static double encode(UsatFitProblem* problem, const Sampling* sampling, const uint32_t* signals) {
  const UsatLinearFormat* const linear = sampling->format->linear;
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, linear ? 0 : sampling->format->order);
  double power = 0.0;
  for (uint32_t i = 0; i < sampling->n_samples; ++i) {
    float values[USAT_MAX_HARMONICS];
    usat_harmonics_at(&harmonics, sampling->samples[i].direction, values);
    const float* const gains =
        linear ? usat_matrix_row(&linear->gains, sampling->samples[i].row) : values;
    for (uint32_t row = 0; row < problem->basis.n_rows; ++row) {
      const double gain = gains[signals[row]];
      usat_matrix_row(&problem->basis, row)[i] = (float)gain;
      power += problem->targets[i].weight * gain * gain;
    }
  }
  for (uint32_t row = 0; row < problem->basis.n_rows; ++row) {
    usat_matrix_row(&problem->basis, row)[problem->n_targets + signals[row]] = 1.0f;
  }
  return power / problem->basis.n_rows;
}

static double weighted_dot(const float* a, const float* b, const double* weights, uint32_t n) {
  double sum = 0.0;
  for (uint32_t i = 0; i < n; ++i) {
    sum += weights[i] * a[i] * b[i];
  }
  return sum;
}

/** Gram-Schmidt. The shares of the signals count too, which is what regularises the fit. */
static void orthonormalise(UsatFitProblem* problem, double regularisation) {
  const uint32_t n = problem->basis.n_columns;
  double weights[MAX_TARGETS + USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < n; ++i) {
    weights[i] = i < problem->n_targets ? problem->targets[i].weight : regularisation;
  }
  for (uint32_t i = 0; i < problem->basis.n_rows; ++i) {
    float* const row = usat_matrix_row(&problem->basis, i);
    const uint32_t part = i < problem->first_rows[USAT_SIDE] ? USAT_MID : USAT_SIDE;
    for (uint32_t j = problem->first_rows[part]; j < i; ++j) {
      const float* const earlier = usat_matrix_row(&problem->basis, j);
      usat_add_scaled(row, earlier, (float)-weighted_dot(row, earlier, weights, n), n);
    }
    const float scale = (float)(1.0 / sqrt(weighted_dot(row, row, weights, n)));
    for (uint32_t column = 0; column < n; ++column) {
      row[column] *= scale;
    }
  }
}

static UsatStatus build_problem(UsatFitProblem* problem, const Sampling* sampling,
                                const UsatHrtf* hrtf, UsatError* error) {
  uint32_t signals[USAT_N_PARTS * USAT_MAX_CHANNELS] = {0};
  list_rows(problem, sampling, signals);
  problem->n_targets = sampling->n_samples;
  problem->targets = calloc(problem->n_targets + 1, sizeof(UsatFitTarget));
  if (!problem->targets ||
      usat_matrix_init(&problem->basis, problem->first_rows[USAT_N_PARTS],
                       problem->n_targets + sampling->format->n_channels, error)) {
    return USAT_FAIL_MEMORY(error);
  }
  set_targets(problem, sampling, hrtf);
  orthonormalise(problem, REGULARISATION * fmax(encode(problem, sampling, signals), 1e-20));
  return USAT_OK;
}

UsatStatus usat_fit_problem_init(UsatFitProblem* problem, const UsatFormat* format,
                                 const UsatHrtf* hrtf, UsatError* error) {
  *problem = (UsatFitProblem){.order = (uint32_t)sqrt(format->n_channels) - 1,
                              .mean_delay = usat_hrtf_mean_delay(hrtf)};
  usat_fft_init(&problem->fft);
  Sampling* const sampling = calloc(1, sizeof *sampling);
  if (!sampling) {
    return USAT_FAIL_MEMORY(error);
  }
  sampling->format = format;
  if (format->linear) {
    sample_rows(sampling, &format->linear->directions);
  } else {
    sample_hrtf(sampling, usat_hrtf_or_built_in(hrtf));
  }
  const UsatStatus status = build_problem(problem, sampling, hrtf, error);
  free(sampling);
  return status;
}

void usat_fit_problem_clear(UsatFitProblem* problem) {
  free(problem->targets);
  problem->targets = NULL;
  usat_matrix_clear(&problem->basis);
}

void usat_fit_truncate(const UsatFitProblem* problem, UsatMatrix* spectra) {
  for (uint32_t row = 0; row < spectra->n_rows; ++row) {
    float* const spectrum = usat_matrix_row(spectra, row);
    usat_truncated_hrir(&problem->fft, spectrum, spectrum);
    usat_fft_forward(&problem->fft, spectrum, spectrum);
  }
}

void usat_fit_add_taps(const UsatFitProblem* problem, const UsatFormat* format,
                       const UsatMatrix* spectra, UsatMatrix* taps) {
  for (uint32_t row = 0; row < spectra->n_rows; ++row) {
    const float* const shares = usat_matrix_row(&problem->basis, row) + problem->n_targets;
    const float right_sign = row < problem->first_rows[USAT_SIDE] ? 1.0f : -1.0f;
    float response[USAT_HRIR_N_TAPS];
    usat_fft_inverse(&problem->fft, usat_matrix_row(spectra, row), response);
    for (uint32_t i = 0; i < format->n_channels; ++i) {
      const UsatComponent component =
          format->linear ? (UsatComponent){i, 1.0} : usat_component(format->convention, i);
      const float gain = (float)(shares[component.acn] / component.scale);
      usat_add_scaled(usat_matrix_row(taps, USAT_N_EARS * i), response, gain, USAT_HRIR_N_TAPS);
      usat_add_scaled(usat_matrix_row(taps, USAT_N_EARS * i + 1), response, right_sign * gain,
                      USAT_HRIR_N_TAPS);
    }
  }
}

double usat_fit_band_start(uint32_t band) {
  return band ? fmin(200.0 * exp2((band - 1) / 3.0) / USAT_BIN_HZ, USAT_N_BINS) : 0.0;
}
