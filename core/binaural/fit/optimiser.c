// SPDX-License-Identifier: ISC

#include "core/binaural/fit/optimiser.h"

#include "core/binaural/fit/cost.h"

#include <nlopt.h>
#include <stdlib.h>
#include <string.h>

enum { N_EVALUATIONS = 40, N_STORED_STEPS = 4 };

/** The unknowns are spectra of any length, preconditioned by the curvature in each bin. */
typedef struct {
  const UsatFitProblem* problem;
  const atomic_bool* cancel;
  UsatFitCost* cost;
  nlopt_opt optimiser;
  float scales[USAT_N_BINS];
  double* unknowns;
  UsatMatrix trial;
  UsatMatrix gradient;
  UsatMatrix* best;
  double best_cost;
  uint32_t n_evaluations;
} Optimisation;

static bool is_cancelled(const Optimisation* run) {
  return run->cancel && atomic_load_explicit(run->cancel, memory_order_relaxed);
}

static double evaluate(unsigned n_unknowns, const double* unknowns, double* gradient, void* data) {
  Optimisation* const run = data;
  for (size_t i = 0; i < n_unknowns; ++i) {
    run->trial.values[i] = (float)unknowns[i] * run->scales[i % USAT_N_BINS];
  }
  usat_fit_truncate(run->problem, &run->trial);
  const double cost = usat_fit_cost(run->cost, &run->trial, &run->gradient);
  if (cost < run->best_cost) {
    run->best_cost = cost;
    memcpy(run->best->values, run->trial.values, n_unknowns * sizeof(float));
  }
  // Truncation is its own transpose.
  usat_fit_truncate(run->problem, &run->gradient);
  for (size_t i = 0; gradient && i < n_unknowns; ++i) {
    gradient[i] = run->gradient.values[i] * run->scales[i % USAT_N_BINS];
  }
  if (++run->n_evaluations >= N_EVALUATIONS || is_cancelled(run)) {
    nlopt_force_stop(run->optimiser);
  }
  return cost;
}

static UsatStatus minimise(Optimisation* run, UsatError* error) {
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    run->scales[bin] = 1.0f / sqrtf(usat_fit_cost_curvature(run->cost, bin));
  }
  for (size_t i = 0; i < usat_matrix_size(run->best); ++i) {
    run->unknowns[i] = run->best->values[i] / run->scales[i % USAT_N_BINS];
  }
  nlopt_set_min_objective(run->optimiser, evaluate, run);
  nlopt_set_vector_storage(run->optimiser, N_STORED_STEPS);
  double cost = 0.0;
  const nlopt_result result = nlopt_optimize(run->optimiser, run->unknowns, &cost);
  if (result == NLOPT_OUT_OF_MEMORY) {
    return USAT_FAIL_MEMORY(error);
  }
  if (is_cancelled(run)) {
    return USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled");
  }
  if (!run->n_evaluations) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "this NLopt has no L-BFGS; install one that was built with it");
  }
  return isfinite(run->best_cost)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID, "no filters fit this format to this HRTF set");
}

UsatStatus usat_fit_optimise(const UsatFitProblem* problem, double cutoff_hz,
                             const atomic_bool* cancel, UsatMatrix* spectra, UsatError* error) {
  const size_t n_unknowns = usat_matrix_size(spectra);
  Optimisation run = {
      .problem = problem,
      .cancel = cancel,
      .cost = usat_fit_cost_new(problem, cutoff_hz),
      .optimiser = nlopt_create(nlopt_algorithm_from_string("LD_LBFGS"), (unsigned)n_unknowns),
      .unknowns = malloc(n_unknowns * sizeof(double)),
      .best = spectra,
      .best_cost = INFINITY};
  const bool has_memory = run.cost && run.optimiser && run.unknowns &&
                          !usat_matrix_copy(&run.trial, spectra, error) &&
                          !usat_matrix_copy(&run.gradient, spectra, error);
  const UsatStatus status = has_memory ? minimise(&run, error) : USAT_FAIL_MEMORY(error);
  usat_matrix_clear(&run.gradient);
  usat_matrix_clear(&run.trial);
  free(run.unknowns);
  nlopt_destroy(run.optimiser);
  usat_fit_cost_free(run.cost);
  return status;
}
