// SPDX-License-Identifier: ISC

#include "core/solve/search/problem.h"

#include <stdlib.h>
#include <string.h>

UsatStatus usat_problem_prepare(UsatProblem* problem, UsatSimdLevel simd_level, UsatError* error) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  const UsatCloud* const cloud = &problem->cloud;
  // Imposed symmetry leaves nothing to penalise, and virtual speakers have no left and right.
  const bool compares_mirrors = !problem->symmetry.has[USAT_MIRROR_LEFT_RIGHT] &&
                                transcoding->output->format->kind != USAT_KIND_AMBISONICS;
  problem->cost = usat_cost_new(
      &(UsatCostSpec){cloud->directions, &cloud->encoding, transcoding->n_speakers,
                      transcoding->speakers, &transcoding->decoding, compares_mirrors, simd_level});
  problem->simd_level = simd_level;
  problem->images = calloc(cloud->n, sizeof(UsatImage));
  if (!problem->cost || !problem->images) {
    return USAT_FAIL_MEMORY(error);
  }
  return usat_matrix_init(&problem->curvature, transcoding->output->n_signals,
                          cloud->encoding.n_columns, error);
}

void usat_problem_clear(UsatProblem* problem) {
  free(problem->images);
  usat_matrix_clear(&problem->curvature);
  usat_cost_free(problem->cost);
  usat_cloud_clear(&problem->cloud);
  *problem = (UsatProblem){0};
}

UsatStatus usat_problem_even_weights(const UsatProblem* problem, UsatWeights* weights,
                                     UsatError* error) {
  const UsatStatus status = usat_matrix_init(weights, USAT_N_TERMS, problem->cloud.n, error);
  for (uint32_t term = 0; term < weights->n_rows; ++term) {
    memcpy(usat_matrix_row(weights, term), problem->cloud.weights,
           problem->cloud.n * sizeof(float));
  }
  return status;
}

static double coherent_strength(const UsatObjective* objective) {
  return usat_objective_strength(objective, USAT_TERM_PRESSURE) +
         usat_objective_strength(objective, USAT_TERM_RADIAL_VELOCITY) +
         usat_objective_strength(objective, USAT_TERM_TRANSVERSE_VELOCITY);
}

/** The cost's second derivative by one speaker's gain, roughly, over all directions. */
static double speaker_curvature(const UsatProblem* problem, const UsatObjective* objective) {
  double strengths[USAT_N_TERMS];
  double total = 0.0;
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    strengths[term] = usat_objective_strength(objective, term);
    total += strengths[term];
  }
  const double vectors =
      strengths[USAT_TERM_RADIAL_INTENSITY] + strengths[USAT_TERM_TRANSVERSE_INTENSITY];
  // The energy is shared out among the speakers, while each of them makes pressure in full.
  const double n_speakers = problem->transcoding->n_speakers;
  return (8 * strengths[USAT_TERM_ENERGY] + 2 * vectors) / n_speakers + 0.3 * vectors +
         coherent_strength(objective) * n_speakers + 1e-5 * total + 1e-9;
}

/** For a lone source only the coherent terms can wake a silent speaker, so it needs no unknown. */
static bool has_dead_zeros(const UsatProblem* problem, const UsatObjective* objective) {
  const UsatFormatKind kind = problem->transcoding->input->format->kind;
  return (kind == USAT_KIND_OBJECT || kind == USAT_KIND_OBJECTS) &&
         !problem->transcoding->decoding.values && coherent_strength(objective) == 0;
}

static void estimate_curvature(UsatProblem* problem, const UsatObjective* objective,
                               const UsatMatrix* start) {
  const UsatCloud* const cloud = &problem->cloud;
  const UsatMatrix* const decoding = &problem->transcoding->decoding;
  const UsatMatrix* const curvature = &problem->curvature;
  float powers[USAT_MAX_CHANNELS] = {0};
  for (uint32_t l = 0; l < cloud->n; ++l) {
    const float* const gains = usat_matrix_row(&cloud->encoding, l);
    for (uint32_t m = 0; m < curvature->n_columns; ++m) {
      powers[m] += cloud->weights[l] * gains[m] * gains[m];
    }
  }
  const bool holds_zeros = has_dead_zeros(problem, objective);
  const double per_speaker = speaker_curvature(problem, objective);
  for (uint32_t n = 0; n < curvature->n_rows; ++n) {
    double reach = !decoding->values;
    for (uint32_t p = 0; p < decoding->n_rows; ++p) {
      reach += usat_matrix_row(decoding, p)[n] * usat_matrix_row(decoding, p)[n];
    }
    for (uint32_t m = 0; m < curvature->n_columns; ++m) {
      const bool is_free = !problem->is_held[m] && powers[m] * reach > 1e-12 &&
                           !(holds_zeros && usat_matrix_row(start, n)[m] == 0);
      usat_matrix_row(curvature, n)[m] = is_free ? (float)(per_speaker * reach * powers[m]) : 0.0f;
    }
  }
}

UsatStatus usat_problem_solve(UsatProblem* problem, const UsatObjective* objective,
                              UsatMatrix* matrix, double* cost, UsatError* error) {
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    usat_cost_set_term(problem->cost, term, objective->coefficients[term],
                       usat_matrix_row(objective->weights, term));
  }
  usat_cost_set_gain_limit(problem->cost, objective->max_boost_db);
  estimate_curvature(problem, objective, matrix);
  const UsatSearch search = {problem->cost,        &problem->symmetry,         &problem->curvature,
                             objective->tolerance, objective->max_evaluations, objective->cancel};
  return usat_minimise(&search, matrix, cost, error);
}

UsatLevel usat_problem_level(UsatProblem* problem, const UsatMatrix* matrix) {
  const UsatCloud* const cloud = &problem->cloud;
  float pressures[USAT_MAX_CHANNELS] = {0};
  for (uint32_t n = 0; n < matrix->n_rows; ++n) {
    usat_add_scaled(pressures, usat_matrix_row(matrix, n),
                    usat_transcoding_pressure(problem->transcoding, n), matrix->n_columns);
  }
  usat_cost_images(problem->cost, matrix->values, problem->images);

  UsatLevel sums = {0};
  double total = 0.0;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    // A trace of weight elsewhere keeps the mean defined if nothing is covered.
    const double weight = cloud->weights[l] * (cloud->roles[l] == USAT_ROLE_UNCOVERED ? 1e-9 : 1);
    total += weight;
    sums.energy += weight * problem->images[l].power;
    for (uint32_t m = 0; m < matrix->n_columns; ++m) {
      sums.pressure += weight * pressures[m] * usat_matrix_row(&cloud->encoding, l)[m];
    }
  }
  return (UsatLevel){sums.energy / total, sums.pressure / total};
}

void usat_problem_set_level(UsatProblem* problem, UsatMatrix* matrix, UsatLevel level,
                            bool is_coherent) {
  const UsatLevel present = usat_problem_level(problem, matrix);
  // A matrix that makes next to no pressure cannot be brought to any; its energy has to do.
  const double factor = is_coherent && present.pressure > 0.1 * sqrt(present.energy)
                            ? fabs(level.pressure) / present.pressure
                            : sqrt(level.energy / (present.energy + 1e-12));
  for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
    matrix->values[i] *= problem->is_held[i % matrix->n_columns] ? 1.0f : (float)factor;
  }
}
