// SPDX-License-Identifier: ISC

#include "core/solve/plan.h"

#include "core/solve/focus.h"
#include "core/solve/guard.h"
#include "core/solve/matching.h"
#include "core/solve/reference.h"

#include <string.h>

static const UsatLevel unit_level = {1.0, 1.0};

static UsatStatus set_up(UsatPlan* plan, UsatSimdLevel simd_level, const atomic_bool* cancel,
                         UsatError* error) {
  UsatProblem* const problem = &plan->problem;
  const UsatPair* const pair = problem->pair;
  usat_symmetry_find(&problem->symmetry, pair);
  UsatStatus status = usat_reference(&plan->reference, pair, &problem->symmetry, error);
  if (status) {
    return status;
  }
  plan->is_exact = usat_keep_matched(pair, &plan->reference, problem->is_held);
  if (plan->is_exact ||
      (status = usat_cloud_for_fitting(&problem->cloud, pair, &problem->symmetry, error)) ||
      (status = usat_problem_prepare(problem, simd_level, error)) ||
      (status = usat_problem_even_emphasis(problem, &plan->tuning.emphasis, error))) {
    return status;
  }
  usat_problem_set_level(problem, &plan->reference, unit_level, false);
  return usat_settings_is_on(&pair->settings, USAT_AUTO_TUNE)
             ? usat_tune(problem, &plan->reference, cancel, &plan->tuning, error)
             : USAT_OK;
}

UsatStatus usat_plan_init(UsatPlan* plan, const UsatPair* pair, UsatSimdLevel simd_level,
                          const atomic_bool* cancel, UsatError* error) {
  *plan = (UsatPlan){.problem.pair = pair};
  const UsatStatus status = set_up(plan, simd_level, cancel, error);
  if (status) {
    usat_plan_clear(plan);
  }
  return status;
}

void usat_plan_clear(UsatPlan* plan) {
  usat_tuning_clear(&plan->tuning);
  usat_matrix_clear(&plan->reference);
  usat_problem_clear(&plan->problem);
  *plan = (UsatPlan){0};
}

/** Ambisonic output leaves bands to its decoder. */
static bool wants_low_band(const UsatPair* pair, const UsatSettings* settings) {
  return usat_settings_is_on(settings, USAT_DUAL_BAND) &&
         pair->output->format->kind != USAT_KIND_AMBISONICS;
}

static bool asks_for_defaults(const UsatAim* aim, const UsatSettings* settings) {
  const UsatAim defaults = usat_aim_of(NULL, NULL);
  bool is_same = usat_focus_is_even(settings);
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    is_same &= aim->coefficients[term] == defaults.coefficients[term];
  }
  return is_same;
}

static UsatStatus solve_main_band(UsatPlan* plan, const UsatSettings* settings, const UsatAim* aim,
                                  UsatSolution* solution, UsatError* error) {
  UsatProblem* const problem = &plan->problem;
  UsatMatrix* const matrix = &solution->optimised;
  const bool is_coherent = usat_aim_is_coherent(aim);
  double cost = plan->tuning.cost;
  if (!plan->tuning.matrix.values || !asks_for_defaults(aim, settings)) {
    if (is_coherent) {
      usat_problem_set_level(problem, matrix, unit_level, true);
    }
    const UsatStatus status = usat_problem_solve(problem, aim, matrix, &cost, error);
    if (status) {
      return status;
    }
  }
  if (usat_aim_ignores_level(aim)) {
    usat_problem_set_level(problem, matrix, unit_level, false);
  }
  const bool is_guarded = plan->tuning.matrix.values && !is_coherent && !usat_aim_limits_gains(aim);
  const UsatStatus status =
      is_guarded ? usat_guard_channels(problem, &plan->reference, matrix, error) : USAT_OK;
  usat_problem_set_level(problem, &solution->reference, usat_problem_level(problem, matrix),
                         is_coherent);
  solution->cost = (float)cost;
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    solution->coefficients[term] = (float)usat_aim_strength(aim, term);
  }
  return status;
}

static UsatStatus solve_low_band(UsatPlan* plan, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatMatrix* matrix, UsatError* error) {
  UsatProblem* const problem = &plan->problem;
  UsatEmphasis emphasis = {0};
  UsatStatus status = usat_problem_even_emphasis(problem, &emphasis, error);
  if (!status && !(status = usat_focus_apply(settings, &problem->cloud, &emphasis, error)) &&
      !(status = usat_matrix_copy(matrix, &plan->reference, error))) {
    // Speakers cannot make the velocity of a source that they do not cover, and must not try.
    for (uint32_t l = 0; l < problem->cloud.n; ++l) {
      const float factor = problem->cloud.roles[l] == USAT_ROLE_UNCOVERED ? 0.05f : 1.0f;
      usat_matrix_row(&emphasis, USAT_TERM_RADIAL_VELOCITY)[l] *= factor;
      usat_matrix_row(&emphasis, USAT_TERM_TRANSVERSE_VELOCITY)[l] *= factor;
    }
    UsatAim aim = usat_aim_coherent(cancel);
    aim.emphasis = &emphasis;
    double cost = 0.0;
    usat_problem_set_level(problem, matrix, unit_level, true);
    status = usat_problem_solve(problem, &aim, matrix, &cost, error);
  }
  usat_matrix_clear(&emphasis);
  return status;
}

UsatStatus usat_plan_solve(UsatPlan* plan, const UsatSettings* settings, const atomic_bool* cancel,
                           UsatSolution* solution, UsatError* error) {
  UsatAim aim = usat_aim_of(settings->values, cancel);
  memcpy(solution->coefficients, aim.coefficients, sizeof aim.coefficients);
  solution->is_exact = plan->is_exact;
  const UsatMatrix* const start =
      plan->tuning.matrix.values ? &plan->tuning.matrix : &plan->reference;
  UsatStatus status = usat_matrix_copy(&solution->optimised, start, error);
  if (status || (status = usat_matrix_copy(&solution->reference, &plan->reference, error)) ||
      plan->is_exact) {
    return status;
  }

  UsatEmphasis emphasis = {0};
  aim.emphasis = &emphasis;
  if (!(status = usat_matrix_copy(&emphasis, &plan->tuning.emphasis, error)) &&
      !(status = usat_focus_apply(settings, &plan->problem.cloud, &emphasis, error))) {
    status = solve_main_band(plan, settings, &aim, solution, error);
  }
  usat_matrix_clear(&emphasis);
  if (!status && wants_low_band(plan->problem.pair, settings)) {
    status = solve_low_band(plan, settings, cancel, &solution->low_band, error);
  }
  return status;
}
