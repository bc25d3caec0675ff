// SPDX-License-Identifier: ISC

#include "core/solve/setup.h"

#include "core/solve/reference/reference.h"
#include "core/solve/reference/remapping.h"
#include "core/solve/sampling/focus.h"
#include "core/solve/tuning/weights.h"

#include <string.h>

static const UsatLevel unit_level = {1.0, 1.0};

static bool is_moving(const UsatTranscoding* transcoding) {
  return transcoding->input->format->kind == USAT_KIND_OBJECT;
}

static UsatStatus find_reference(UsatSetup* setup, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  const UsatTranscoding* const transcoding = problem->transcoding;
  UsatSources* const sources = &problem->sources;
  const bool is_routed = usat_match_sources(sources, transcoding);
  UsatStatus status =
      usat_reference(&setup->start, transcoding, sources, &problem->symmetry, error);
  if (status) {
    return status;
  }
  if (!usat_transcoding_is_remapping(transcoding)) {
    setup->is_exact = usat_is_lossless(transcoding, &setup->start);
    return usat_matrix_copy(&setup->reference, &setup->start, error);
  }
  setup->is_exact = is_routed && !is_moving(transcoding);
  if (!(status = usat_remapping_reference(&setup->reference, transcoding, sources, error)) &&
      !(status = usat_symmetry_impose(&problem->symmetry, &setup->reference, error))) {
    usat_route_matched(sources, &setup->reference);
    usat_route_matched(sources, &setup->start);
  }
  return status;
}

static UsatStatus sample(UsatProblem* problem, UsatError* error) {
  const UsatSources* const sources = &problem->sources;
  return is_moving(problem->transcoding)
             ? usat_cloud_of_objects(&problem->cloud, sources->directions, sources->n, error)
             : usat_cloud_for_fitting(&problem->cloud, problem->transcoding, &problem->symmetry,
                                      error);
}

/** AllRAD jumps where a drag flips its triangulation, so a tuned decoder has a start of its own. */
static UsatStatus tune_decoder(UsatSetup* setup, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  usat_matrix_clear(&setup->start);
  const UsatStatus status =
      usat_smooth_decoder(&setup->start, problem->transcoding, &problem->symmetry, error);
  if (status) {
    return status;
  }
  usat_problem_set_level(problem, &setup->start, unit_level, false);
  usat_weigh_decoder(problem, &setup->weights);
  setup->baseline = (UsatBaseline){.reference = &setup->reference, .start = &setup->start};
  return usat_couple_speakers(problem, &setup->baseline, error);
}

static UsatStatus prepare(UsatSetup* setup, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  const UsatTranscoding* const transcoding = problem->transcoding;
  UsatStatus status = find_reference(setup, error);
  if (status || setup->is_exact || (status = sample(problem, error)) ||
      (status = usat_problem_prepare(problem, error)) ||
      (status = usat_problem_even_weights(problem, &setup->weights, error))) {
    return status;
  }
  if (usat_transcoding_is_tuned_decoder(transcoding)) {
    return tune_decoder(setup, error);
  }
  if (!usat_transcoding_is_bounded(transcoding) && !is_moving(transcoding)) {
    usat_problem_set_level(problem, &setup->start, unit_level, false);
  }
  if (usat_settings_is_on(&transcoding->settings, USAT_AUTO_TUNE)) {
    usat_tune_weights(problem, &setup->weights);
  }
  return USAT_OK;
}

UsatStatus usat_setup_prepare(UsatSetup* setup, UsatError* error) {
  const UsatStatus status = prepare(setup, error);
  if (status) {
    usat_setup_clear(setup);
  }
  return status;
}

void usat_setup_clear(UsatSetup* setup) {
  usat_matrix_clear(&setup->weights);
  usat_matrix_clear(&setup->baseline.coupling);
  usat_matrix_clear(&setup->start);
  usat_matrix_clear(&setup->reference);
  usat_problem_clear(&setup->problem);
  *setup = (UsatSetup){0};
}

/** Brings the level of a free search to one if nothing else set it, and the reference's to it. */
static void match_levels(UsatProblem* problem, const UsatObjective* objective,
                         UsatSolution* solution) {
  if (usat_objective_ignores_level(objective)) {
    usat_problem_set_level(problem, &solution->optimised, unit_level, false);
  }
  if (!is_moving(problem->transcoding)) {
    usat_problem_set_level(problem, &solution->reference,
                           usat_problem_level(problem, &solution->optimised),
                           usat_objective_is_coherent(objective));
  }
}

static UsatStatus solve_main_band(UsatSetup* setup, const UsatObjective* objective,
                                  UsatSolution* solution, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  const bool is_free = !usat_transcoding_is_bounded(problem->transcoding);
  if (is_free && usat_objective_is_coherent(objective)) {
    usat_problem_set_level(problem, &solution->optimised, unit_level, true);
  }
  double cost = 0.0;
  const UsatStatus status =
      usat_problem_solve(problem, objective, &solution->optimised, &cost, error);
  if (status) {
    return status;
  }
  if (is_free) {
    match_levels(problem, objective, solution);
  }
  solution->cost = (float)cost;
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    solution->coefficients[term] = (float)usat_objective_strength(objective, term);
  }
  return USAT_OK;
}

/** Ambisonic output leaves bands to its decoder. */
static bool wants_low_band(const UsatTranscoding* transcoding, const UsatSettings* settings) {
  return usat_settings_is_on(settings, USAT_DUAL_BAND) &&
         transcoding->output->format->kind != USAT_KIND_AMBISONICS;
}

static UsatStatus solve_low_band(UsatSetup* setup, const UsatSettings* settings,
                                 const atomic_bool* cancel, UsatMatrix* matrix, UsatError* error) {
  UsatProblem* const problem = &setup->problem;
  UsatWeights weights = {0};
  UsatStatus status = usat_problem_even_weights(problem, &weights, error);
  if (!status && !(status = usat_focus_apply(settings, &problem->cloud, &weights, error)) &&
      !(status = usat_matrix_copy(matrix, &setup->start, error))) {
    usat_weigh_low_band(problem, &weights);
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
  const UsatTranscoding* const transcoding = setup->problem.transcoding;
  UsatObjective objective = usat_objective_of(settings->values, cancel);
  if (usat_transcoding_is_tuned_decoder(transcoding)) {
    usat_add_decoder_terms(&setup->baseline, &objective);
  }
  memcpy(solution->coefficients, objective.coefficients, sizeof solution->coefficients);
  solution->is_exact = setup->is_exact;
  UsatStatus status = usat_matrix_copy(&solution->optimised,
                                       setup->is_exact ? &setup->reference : &setup->start, error);
  if (status || (status = usat_matrix_copy(&solution->reference, &setup->reference, error)) ||
      setup->is_exact) {
    return status;
  }

  UsatWeights weights = {0};
  objective.weights = &weights;
  if (!(status = usat_matrix_copy(&weights, &setup->weights, error)) &&
      !(status = usat_focus_apply(settings, &setup->problem.cloud, &weights, error))) {
    status = solve_main_band(setup, &objective, solution, error);
  }
  usat_matrix_clear(&weights);
  if (!status && wants_low_band(transcoding, settings)) {
    status = solve_low_band(setup, settings, cancel, &solution->low_band, error);
  }
  return status;
}
