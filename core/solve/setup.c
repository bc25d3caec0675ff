// SPDX-License-Identifier: ISC

#include "core/solve/setup.h"

#include "core/solve/reference/matching.h"
#include "core/solve/reference/reference.h"
#include "core/solve/sampling/focus.h"
#include "core/solve/tuning/guard.h"

#include <string.h>

static const UsatLevel unit_level = {1.0, 1.0};

static UsatStatus set_up(UsatSetup* setup, UsatSimdLevel simd_level, const atomic_bool* cancel,
                         UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  const UsatTranscoding* const transcoding = problem->transcoding;
  usat_symmetry_find(&problem->symmetry, transcoding);
  UsatStatus status = usat_reference(&setup->reference, transcoding, &problem->symmetry, error);
  if (status) {
    return status;
  }
  setup->is_exact = usat_keep_matched(transcoding, &setup->reference, problem->is_held);
  if (setup->is_exact ||
      (status = usat_cloud_for_fitting(&problem->cloud, transcoding, &problem->symmetry, error)) ||
      (status = usat_problem_prepare(problem, simd_level, error)) ||
      (status = usat_problem_even_weights(problem, &setup->tuning.weights, error))) {
    return status;
  }
  usat_problem_set_level(problem, &setup->reference, unit_level, false);
  return usat_settings_is_on(&transcoding->settings, USAT_AUTO_TUNE)
             ? usat_tune(problem, &setup->reference, cancel, &setup->tuning, error)
             : USAT_OK;
}

UsatStatus usat_setup_init(UsatSetup* setup, const UsatTranscoding* transcoding,
                           UsatSimdLevel simd_level, const atomic_bool* cancel, UsatError* error) {
  *setup = (UsatSetup){.problem.transcoding = transcoding};
  const UsatStatus status = set_up(setup, simd_level, cancel, error);
  if (status) {
    usat_setup_clear(setup);
  }
  return status;
}

void usat_setup_clear(UsatSetup* setup) {
  usat_tuning_clear(&setup->tuning);
  usat_matrix_clear(&setup->reference);
  usat_problem_clear(&setup->problem);
  *setup = (UsatSetup){0};
}

/** Ambisonic output leaves bands to its decoder. */
static bool wants_low_band(const UsatTranscoding* transcoding, const UsatSettings* settings) {
  return usat_settings_is_on(settings, USAT_DUAL_BAND) &&
         transcoding->output->format->kind != USAT_KIND_AMBISONICS;
}

static bool asks_for_defaults(const UsatObjective* objective, const UsatSettings* settings) {
  const UsatObjective defaults = usat_objective_of(NULL, NULL);
  bool is_same = usat_focus_is_even(settings);
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    is_same &= objective->coefficients[term] == defaults.coefficients[term];
  }
  return is_same;
}

static UsatStatus solve_main_band(UsatSetup* setup, const UsatSettings* settings,
                                  const UsatObjective* objective, UsatSolution* solution,
                                  UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  UsatMatrix* const matrix = &solution->optimised;
  const bool is_coherent = usat_objective_is_coherent(objective);
  double cost = setup->tuning.cost;
  if (!setup->tuning.matrix.values || !asks_for_defaults(objective, settings)) {
    if (is_coherent) {
      usat_problem_set_level(problem, matrix, unit_level, true);
    }
    const UsatStatus status = usat_problem_solve(problem, objective, matrix, &cost, error);
    if (status) {
      return status;
    }
  }
  if (usat_objective_ignores_level(objective)) {
    usat_problem_set_level(problem, matrix, unit_level, false);
  }
  const bool is_guarded =
      setup->tuning.matrix.values && !is_coherent && !usat_objective_limits_gains(objective);
  const UsatStatus status =
      is_guarded ? usat_guard_channels(problem, &setup->reference, matrix, error) : USAT_OK;
  usat_problem_set_level(problem, &solution->reference, usat_problem_level(problem, matrix),
                         is_coherent);
  solution->cost = (float)cost;
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    solution->coefficients[term] = (float)usat_objective_strength(objective, term);
  }
  return status;
}

static UsatStatus solve_low_band(UsatSetup* setup, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatMatrix* matrix, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  UsatWeights weights = {0};
  UsatStatus status = usat_problem_even_weights(problem, &weights, error);
  if (!status && !(status = usat_focus_apply(settings, &problem->cloud, &weights, error)) &&
      !(status = usat_matrix_copy(matrix, &setup->reference, error))) {
    // Speakers cannot make the velocity of a source that they do not cover, and must not try.
    for (uint32_t l = 0; l < problem->cloud.n; ++l) {
      const float factor = problem->cloud.roles[l] == USAT_ROLE_UNCOVERED ? 0.05f : 1.0f;
      usat_matrix_row(&weights, USAT_TERM_RADIAL_VELOCITY)[l] *= factor;
      usat_matrix_row(&weights, USAT_TERM_TRANSVERSE_VELOCITY)[l] *= factor;
    }
    UsatObjective objective = usat_objective_coherent(cancel);
    objective.weights = &weights;
    double cost = 0.0;
    usat_problem_set_level(problem, matrix, unit_level, true);
    status = usat_problem_solve(problem, &objective, matrix, &cost, error);
  }
  usat_matrix_clear(&weights);
  return status;
}

UsatStatus usat_setup_solve(UsatSetup* setup, const UsatSettings* settings,
                            const atomic_bool* cancel, UsatSolution* solution, UsatError* error) {
  UsatObjective objective = usat_objective_of(settings->values, cancel);
  memcpy(solution->coefficients, objective.coefficients, sizeof objective.coefficients);
  solution->is_exact = setup->is_exact;
  const UsatMatrix* const start =
      setup->tuning.matrix.values ? &setup->tuning.matrix : &setup->reference;
  UsatStatus status = usat_matrix_copy(&solution->optimised, start, error);
  if (status || (status = usat_matrix_copy(&solution->reference, &setup->reference, error)) ||
      setup->is_exact) {
    return status;
  }

  UsatWeights weights = {0};
  objective.weights = &weights;
  if (!(status = usat_matrix_copy(&weights, &setup->tuning.weights, error)) &&
      !(status = usat_focus_apply(settings, &setup->problem.cloud, &weights, error))) {
    status = solve_main_band(setup, settings, &objective, solution, error);
  }
  usat_matrix_clear(&weights);
  if (!status && wants_low_band(setup->problem.transcoding, settings)) {
    status = solve_low_band(setup, settings, cancel, &solution->low_band, error);
  }
  return status;
}
