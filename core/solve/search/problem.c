// SPDX-License-Identifier: ISC

#include "core/solve/search/problem.h"

#include "core/solve/reference/remapping.h"

#include <stdlib.h>
#include <string.h>

static bool is_bounded(const UsatProblem* problem) {
  return usat_transcoding_is_bounded(problem->transcoding);
}

static bool is_held(const UsatProblem* problem, size_t column) {
  return column < problem->sources.n && problem->sources.own_speakers[column] != USAT_NO_SPEAKER;
}

/** NULL if memory runs out. */
static UsatCost* new_cost(const UsatProblem* problem) {
  const UsatTranscoding* const transcoding = problem->transcoding;
  const UsatCloud* const cloud = &problem->cloud;
  UsatVector* const targets = calloc(cloud->n, sizeof(UsatVector));
  if (!targets) {
    return NULL;
  }
  for (uint32_t l = 0; l < cloud->n; ++l) {
    targets[l] = is_bounded(problem) ? usat_transcoding_target(transcoding, cloud->directions[l])
                                     : cloud->directions[l];
  }
  // Imposed symmetry leaves nothing to penalise, and virtual speakers have no left and right. In a
  // bounded search the penalty would jump as a dragged speaker passed another's mirror image.
  const bool compares_mirrors = !problem->symmetry.has[USAT_MIRROR_LEFT_RIGHT] &&
                                transcoding->output->format->kind != USAT_KIND_AMBISONICS &&
                                !is_bounded(problem);
  const UsatMirrors mirrors =
      usat_transcoding_is_tuned_decoder(transcoding) ? USAT_MIRRORS_FADED : USAT_MIRRORS_PAIRED;
  UsatCost* const cost =
      usat_cost_new(&(UsatCostSpec){.directions = targets,
                                    .encoding = &cloud->encoding,
                                    .n_speakers = transcoding->n_speakers,
                                    .speakers = transcoding->speakers,
                                    .decoding = &transcoding->decoding,
                                    .support = is_bounded(problem) ? &problem->bounds.upper : NULL,
                                    .mirrors = compares_mirrors ? mirrors : USAT_MIRRORS_IGNORED,
                                    .simd_level = problem->simd_level});
  free(targets);
  return cost;
}

UsatStatus usat_problem_prepare(UsatProblem* problem, UsatError* error) {
  const UsatCloud* const cloud = &problem->cloud;
  const UsatStatus status = is_bounded(problem)
                                ? usat_bounds_init(&problem->bounds, problem->transcoding,
                                                   &problem->sources, &problem->symmetry, error)
                                : USAT_OK;
  if (status) {
    return status;
  }
  problem->cost = new_cost(problem);
  problem->responses = calloc(cloud->n, sizeof(UsatResponse));
  for (uint32_t l = 0; l < cloud->n; ++l) {
    const float* const gains = usat_matrix_row(&cloud->encoding, l);
    const float weight = cloud->weights[l];
    for (uint32_t m = 0; m < cloud->encoding.n_columns; ++m) {
      problem->powers[m] += weight * gains[m] * gains[m];
    }
  }
  if (!problem->cost || !problem->responses) {
    return USAT_FAIL_MEMORY(error);
  }
  return usat_matrix_init(&problem->curvature, problem->transcoding->output->n_signals,
                          cloud->encoding.n_columns, error);
}

void usat_problem_clear(UsatProblem* problem) {
  free(problem->responses);
  usat_matrix_clear(&problem->curvature);
  usat_cost_free(problem->cost);
  usat_bounds_clear(&problem->bounds);
  usat_cloud_clear(&problem->cloud);
  *problem = (UsatProblem){0};
}

UsatStatus usat_problem_even_weights(const UsatProblem* problem, UsatWeights* weights,
                                     UsatError* error) {
  const UsatCloud* const cloud = &problem->cloud;
  const UsatStatus status = usat_matrix_init(weights, USAT_N_COST_TERMS, cloud->n, error);
  for (uint32_t term = 0; term < weights->n_rows; ++term) {
    memcpy(usat_matrix_row(weights, term), cloud->weights, cloud->n * sizeof(float));
  }
  // A moving object's points are solved apart, so they have no mean to be even about.
  const bool is_moving = problem->transcoding->input->format->kind == USAT_KIND_OBJECT;
  for (uint32_t l = 0; !status && l < cloud->n; ++l) {
    usat_matrix_row(weights, USAT_TERM_EVEN_BASS)[l] *= is_moving ? 0.0f : cloud->covered[l];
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
  // A tuned decoder's limits curve steeply, and so may its in-phase term. A first step that ignored
  // them could carry it to another minimum.
  const double tuned = objective->baseline
                           ? 700 * objective->coefficients[USAT_TERM_REGULARISATION] +
                                 0.01 * strengths[USAT_TERM_IN_PHASE_QUAD]
                           : 0.0;
  // The energy is shared out among the speakers, while each of them makes pressure in full.
  const double n_speakers = problem->transcoding->n_speakers;
  return (8 * strengths[USAT_TERM_ENERGY] + 2 * vectors) / n_speakers + 0.3 * vectors +
         coherent_strength(objective) * n_speakers + 1e-5 * total + 1e-9 + tuned;
}

/** The same where a source has only the few speakers near it, however many there are in all. */
static double local_curvature(const UsatObjective* objective) {
  return usat_objective_strength(objective, USAT_TERM_ENERGY) +
         usat_objective_strength(objective, USAT_TERM_RADIAL_INTENSITY) +
         usat_objective_strength(objective, USAT_TERM_TRANSVERSE_INTENSITY) +
         coherent_strength(objective) + 1e-3;
}

/** For a lone source only the coherent terms can wake a silent speaker, so it needs no unknown. */
static bool has_dead_zeros(const UsatProblem* problem, const UsatObjective* objective) {
  const UsatFormatKind kind = problem->transcoding->input->format->kind;
  return (kind == USAT_KIND_OBJECT || kind == USAT_KIND_OBJECTS) &&
         !problem->transcoding->decoding.values && coherent_strength(objective) == 0;
}

static void estimate_curvature(UsatProblem* problem, const UsatObjective* objective,
                               const UsatMatrix* start) {
  const UsatMatrix* const decoding = &problem->transcoding->decoding;
  const UsatMatrix* const curvature = &problem->curvature;
  const bool holds_zeros = !is_bounded(problem) && has_dead_zeros(problem, objective);
  const double per_speaker =
      is_bounded(problem) ? local_curvature(objective) : speaker_curvature(problem, objective);
  for (uint32_t n = 0; n < curvature->n_rows; ++n) {
    double reach = !decoding->values;
    for (uint32_t p = 0; p < decoding->n_rows; ++p) {
      reach += usat_matrix_row(decoding, p)[n] * usat_matrix_row(decoding, p)[n];
    }
    for (uint32_t m = 0; m < curvature->n_columns; ++m) {
      // A bounded search sums the curvature over mirror images, so those of no power count too.
      const double power = reach * problem->powers[m] + (is_bounded(problem) ? 1e-9 : 0.0);
      const bool is_free = !is_held(problem, m) && power > 1e-12 &&
                           !(holds_zeros && usat_matrix_row(start, n)[m] == 0);
      usat_matrix_row(curvature, n)[m] = is_free ? (float)(per_speaker * power) : 0.0f;
    }
  }
}

/** Brings the curvature of a decoder's bass term down to that of the other terms. */
static float common_damping(const UsatProblem* problem, const UsatObjective* objective,
                            const UsatMatrix* start) {
  const double strength = usat_objective_strength(objective, USAT_TERM_EVEN_BASS);
  if (strength == 0 || problem->sources.n || problem->transcoding->decoding.values) {
    return 0.0f;
  }
  float sums[USAT_MAX_CHANNELS] = {0};
  for (uint32_t n = 0; n < start->n_rows; ++n) {
    usat_add_scaled(sums, usat_matrix_row(start, n), 1.0f, start->n_columns);
  }
  double squared_pressure = 1e-6;
  for (uint32_t m = 0; m < start->n_columns; ++m) {
    squared_pressure += problem->powers[m] * sums[m] * sums[m];
  }
  const double curvature = 2 * strength * start->n_rows / squared_pressure;
  return (float)(1 - 1 / sqrt(1 + curvature / speaker_curvature(problem, objective)));
}

static void lower_folded_sources(const UsatProblem* problem, UsatMatrix* matrix) {
  for (uint32_t m = 0; m < problem->sources.n; ++m) {
    const float gain = usat_folding_gain(problem->transcoding, problem->sources.directions[m]);
    for (uint32_t n = 0; gain < 1 && n < matrix->n_rows; ++n) {
      usat_matrix_row(matrix, n)[m] *= gain;
    }
  }
}

UsatStatus usat_problem_solve(UsatProblem* problem, const UsatObjective* objective,
                              UsatMatrix* matrix, double* cost, UsatError* error) {
  usat_cost_set(problem->cost, objective);
  estimate_curvature(problem, objective, matrix);
  const UsatSearch search = {.cost = problem->cost,
                             .symmetry = &problem->symmetry,
                             .curvature = &problem->curvature,
                             .common_damping = common_damping(problem, objective, matrix),
                             .objective = objective};
  if (!is_bounded(problem)) {
    return usat_search_freely(&search, matrix, cost, error);
  }
  const bool keeps_level =
      !usat_objective_is_coherent(objective) && !usat_objective_limits_gains(objective);
  UsatStatus status =
      usat_search_within(&search, &problem->bounds, keeps_level, matrix, cost, error);
  if (!status) {
    lower_folded_sources(problem, matrix);
    // Mirrored columns sum their gains in different orders, and so round differently.
    status = usat_symmetry_impose(&problem->symmetry, matrix, error);
    usat_route_matched(&problem->sources, matrix);
  }
  return status;
}

UsatLevel usat_problem_level(UsatProblem* problem, const UsatMatrix* matrix) {
  const UsatCloud* const cloud = &problem->cloud;
  usat_cost_responses(problem->cost, matrix->values, problem->responses);

  UsatLevel sums = {0};
  double total = 0.0;
  for (uint32_t l = 0; l < cloud->n; ++l) {
    // A trace of weight elsewhere keeps the mean defined if nothing is covered.
    const double weight = cloud->weights[l] * fmax(cloud->covered[l], 1e-9);
    total += weight;
    sums.energy += weight * problem->responses[l].energy;
    sums.pressure += weight * problem->responses[l].pressure;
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
    matrix->values[i] *= is_held(problem, i % matrix->n_columns) ? 1.0f : (float)factor;
  }
}
