// SPDX-License-Identifier: ISC

#include "core/binaural/fit/magls.h"

#include <string.h>

/** The change at the cut-off rings before the sound, so the treble waits this many taps for it. */
#define TREBLE_LAG 8.0

/** The rows of a matrix that holds one bin, with a column for each target. */
enum { MID_REAL, MID_IMAGINARY, SIDE_REAL, SIDE_IMAGINARY, N_BIN_ROWS };

typedef struct {
  float real;
  float imaginary;
} Complex;

static void decode(const UsatFitProblem* problem, const UsatMatrix* spectra, uint32_t bin,
                   UsatMatrix* heard) {
  memset(heard->values, 0, usat_matrix_size(heard) * sizeof(float));
  for (uint32_t row = 0; row < spectra->n_rows; ++row) {
    const uint32_t first = row < problem->first_rows[USAT_SIDE] ? MID_REAL : SIDE_REAL;
    for (uint32_t half = 0; half < 2; ++half) {
      usat_add_scaled(usat_matrix_row(heard, first + half), usat_matrix_row(&problem->basis, row),
                      usat_matrix_row(spectra, row)[half * USAT_N_BINS + bin], problem->n_targets);
    }
  }
}

/** In parts, so that the compiler may use vectors. */
static float dot(const float* a, const float* b, size_t n) {
  float sums[4] = {0};
  size_t i = 0;
  for (; i + 4 <= n; i += 4) {
    for (size_t part = 0; part < 4; ++part) {
      sums[part] += a[i + part] * b[i + part];
    }
  }
  for (; i < n; ++i) {
    sums[0] += a[i] * b[i];
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

static void project(const UsatFitProblem* problem, const UsatMatrix* wanted, uint32_t bin,
                    UsatMatrix* spectra) {
  for (uint32_t row = 0; row < spectra->n_rows; ++row) {
    const uint32_t first = row < problem->first_rows[USAT_SIDE] ? MID_REAL : SIDE_REAL;
    for (uint32_t half = 0; half < 2; ++half) {
      usat_matrix_row(spectra, row)[half * USAT_N_BINS + bin] =
          dot(usat_matrix_row(&problem->basis, row), usat_matrix_row(wanted, first + half),
              problem->n_targets);
    }
  }
}

/** `value` times the unit `phase_step`, at a new magnitude. */
static Complex with_magnitude(Complex value, Complex phase_step, float magnitude) {
  const float scale =
      magnitude / sqrtf(value.real * value.real + value.imaginary * value.imaginary + 1e-30f);
  return (Complex){scale * (value.real * phase_step.real - value.imaginary * phase_step.imaginary),
                   scale * (value.real * phase_step.imaginary + value.imaginary * phase_step.real)};
}

/** Replace what was heard in the bin before by what is wanted in this one, times its weight. */
static void set_wanted(const UsatFitProblem* problem, uint32_t bin, const Complex* phase_step,
                       UsatMatrix* parts) {
  const size_t n = problem->n_targets;
  for (uint32_t i = 0; i < n; ++i) {
    const UsatFitTarget* const target = &problem->targets[i];
    float* const column = parts->values + i;
    Complex ears[USAT_N_EARS];
    for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
      const float sign = ear == USAT_LEFT_EAR ? 1.0f : -1.0f;
      const Complex before = {column[MID_REAL * n] + sign * column[SIDE_REAL * n],
                              column[MID_IMAGINARY * n] + sign * column[SIDE_IMAGINARY * n]};
      const float* const spectrum = target->spectra[ear];
      ears[ear] = phase_step ? with_magnitude(before, *phase_step, target->magnitudes[ear][bin])
                             : (Complex){spectrum[bin], spectrum[USAT_N_BINS + bin]};
    }
    const float weight = 0.5f * target->weight;
    column[MID_REAL * n] = weight * (ears[0].real + ears[1].real);
    column[MID_IMAGINARY * n] = weight * (ears[0].imaginary + ears[1].imaginary);
    column[SIDE_REAL * n] = weight * (ears[0].real - ears[1].real);
    column[SIDE_IMAGINARY * n] = weight * (ears[0].imaginary - ears[1].imaginary);
  }
}

UsatStatus usat_magls(const UsatFitProblem* problem, double cutoff_hz, UsatMatrix* spectra,
                      UsatError* error) {
  const double step_rad = -USAT_PI * (problem->mean_delay + TREBLE_LAG) / USAT_N_BINS;
  const Complex phase_step = {(float)cos(step_rad), (float)sin(step_rad)};
  UsatMatrix parts;
  const UsatStatus status = usat_matrix_init(&parts, N_BIN_ROWS, problem->n_targets, error);
  for (uint32_t bin = 0; !status && bin < USAT_N_BINS; ++bin) {
    const bool is_above = (bin + 0.5) * USAT_BIN_HZ > cutoff_hz;
    if (is_above) {
      decode(problem, spectra, bin - 1, &parts);
    }
    set_wanted(problem, bin, is_above ? &phase_step : NULL, &parts);
    project(problem, &parts, bin, spectra);
  }
  usat_matrix_clear(&parts);
  return status;
}
