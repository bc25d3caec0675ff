// SPDX-License-Identifier: ISC

#include "tests/solve/plain_cost.h"

static double square(double x) {
  return x * x;
}

static void find_gains(const PlainProblem* problem, uint32_t direction, double* gains) {
  for (uint32_t n = 0; n < problem->n_outputs; ++n) {
    double signal = 0;
    for (uint32_t m = 0; m < problem->n_inputs; ++m) {
      signal += problem->matrix[n][m] * problem->encoding[direction][m];
    }
    for (uint32_t p = 0; p < problem->n_speakers; ++p) {
      gains[p] += signal * (problem->has_decoding ? problem->decoding[p][n] : p == n);
    }
  }
}

/** The left-right image of a direction, or `n` if there is none within 2 degrees. */
static uint32_t image_of(const UsatVector* directions, uint32_t n, uint32_t index) {
  const UsatVector target = usat_mirrored(directions[index], USAT_MIRROR_LEFT_RIGHT);
  const uint32_t nearest = usat_nearest(directions, n, target);
  return usat_dot(directions[nearest], target) > cos(usat_radians(2)) ? nearest : n;
}

static void add_direction(const PlainProblem* problem, uint32_t l, const double* gains,
                          const double* mirrored_gains, double* terms) {
  double pressure = 0;
  double energy = 0;
  double l1 = 0;
  double antiphase[2] = {0};
  double asymmetry[2] = {0};
  UsatVector velocity = {0};
  UsatVector intensity = {0};
  for (uint32_t p = 0; p < problem->n_speakers; ++p) {
    const double s = gains[p];
    const uint32_t image = image_of(problem->speakers, problem->n_speakers, p);
    const double gap =
        mirrored_gains && image < problem->n_speakers ? s - mirrored_gains[image] : 0;
    pressure += s;
    energy += s * s;
    l1 += fabs(s);
    antiphase[0] += fmax(-s, 0);
    antiphase[1] += square(fmax(-s, 0));
    asymmetry[0] += fabs(gap);
    asymmetry[1] += gap * gap;
    velocity = usat_plus_scaled(velocity, problem->speakers[p], s);
    intensity = usat_plus_scaled(intensity, problem->speakers[p], s * s);
  }
  const UsatVector source = problem->directions[l];
  const double roots[USAT_N_TERMS] = {
      [USAT_TERM_ENERGY] = 1 - energy,
      [USAT_TERM_RADIAL_INTENSITY] = 1 - usat_dot(intensity, source) / energy,
      [USAT_TERM_TRANSVERSE_INTENSITY] = usat_length(usat_cross(intensity, source)) / energy,
      [USAT_TERM_PRESSURE] = 1 - pressure,
      [USAT_TERM_RADIAL_VELOCITY] = 1 - usat_dot(velocity, source) / pressure,
      [USAT_TERM_TRANSVERSE_VELOCITY] = usat_length(usat_cross(velocity, source)) / pressure,
      [USAT_TERM_IN_PHASE_LIN] = antiphase[0] / pressure,
      [USAT_TERM_IN_PHASE_QUAD] = antiphase[1] / energy,
      [USAT_TERM_SYMMETRY_LIN] = asymmetry[0] / pressure,
      [USAT_TERM_SYMMETRY_QUAD] = asymmetry[1] / energy,
      [USAT_TERM_SPARSITY_LIN] = (l1 - sqrt(energy)) / pressure,
      [USAT_TERM_SPARSITY_QUAD] = (l1 * l1 - energy) / energy,
  };
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    terms[term] += problem->weights[l] * square(roots[term]);
  }
}

static double even_bass(const PlainProblem* problem, double gains[][PLAIN_MAX_SIZE]) {
  double pressures[PLAIN_MAX_DIRECTIONS] = {0};
  double weighted = 0;
  double total = 0;
  for (uint32_t l = 0; l < problem->n_directions; ++l) {
    for (uint32_t p = 0; p < problem->n_speakers; ++p) {
      pressures[l] += gains[l][p];
    }
    weighted += problem->weights[l] * pressures[l];
    total += problem->weights[l];
  }
  double term = 0;
  for (uint32_t l = 0; l < problem->n_directions; ++l) {
    term += problem->weights[l] * square(pressures[l] / (weighted / total) - 1);
  }
  return term;
}

void plain_terms(const PlainProblem* problem, double terms[USAT_N_TERMS]) {
  double gains[PLAIN_MAX_DIRECTIONS][PLAIN_MAX_SIZE] = {{0}};
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    terms[term] = 0;
  }
  for (uint32_t l = 0; l < problem->n_directions; ++l) {
    find_gains(problem, l, gains[l]);
  }
  for (uint32_t l = 0; l < problem->n_directions; ++l) {
    const uint32_t image = image_of(problem->directions, problem->n_directions, l);
    add_direction(problem, l, gains[l], image < problem->n_directions ? gains[image] : NULL, terms);
  }
  terms[USAT_TERM_EVEN_BASS] = even_bass(problem, gains);
  const double limit = pow(10, problem->max_boost_db / 20);
  const uint32_t size = problem->n_outputs * problem->n_inputs;
  for (uint32_t i = 0; i < size; ++i) {
    const double gain = problem->matrix[i / problem->n_inputs][i % problem->n_inputs];
    terms[USAT_TERM_TOTAL_GAINS_LIN] += square(fmax(fabs(gain) - limit, 0)) / size;
    terms[USAT_TERM_TOTAL_GAINS_QUAD] += square(fmax(gain * gain - limit * limit, 0)) / size;
  }
}
