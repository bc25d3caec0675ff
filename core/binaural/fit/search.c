// SPDX-License-Identifier: ISC

#include "core/binaural/fit/search.h"

#include "core/binaural/fit/cost.h"

#include <nlopt.h>
#include <stdlib.h>
#include <string.h>

enum { N_EVALUATIONS = 40, N_STORED_STEPS = 4 };

/** The unknowns are spectra of any length, scaled so that all bins are alike to L-BFGS. */
typedef struct {
  const UsatFitProblem* problem;
  const atomic_bool* cancel;
  UsatEarCost* cost;
  nlopt_opt optimiser;
  float scales[USAT_N_BINS];
  double* unknowns;
  UsatMatrix trial;
  UsatMatrix gradient;
  UsatMatrix* best;
  double best_cost;
  uint32_t n_evaluations;
} Search;

static bool is_cancelled(const Search* search) {
  return search->cancel && atomic_load_explicit(search->cancel, memory_order_relaxed);
}

static double evaluate(unsigned n_unknowns, const double* unknowns, double* gradient, void* data) {
  Search* const search = data;
  for (size_t i = 0; i < n_unknowns; ++i) {
    search->trial.values[i] = (float)unknowns[i] * search->scales[i % USAT_N_BINS];
  }
  usat_fit_shorten(search->problem, &search->trial);
  const double cost = usat_ear_cost(search->cost, &search->trial, &search->gradient);
  if (cost < search->best_cost) {
    search->best_cost = cost;
    memcpy(search->best->values, search->trial.values, n_unknowns * sizeof(float));
  }
  // Shortening is its own transpose.
  usat_fit_shorten(search->problem, &search->gradient);
  for (size_t i = 0; gradient && i < n_unknowns; ++i) {
    gradient[i] = search->gradient.values[i] * search->scales[i % USAT_N_BINS];
  }
  if (++search->n_evaluations >= N_EVALUATIONS || is_cancelled(search)) {
    nlopt_force_stop(search->optimiser);
  }
  return cost;
}

static UsatStatus descend(Search* search, UsatError* error) {
  for (uint32_t bin = 0; bin < USAT_N_BINS; ++bin) {
    search->scales[bin] = 1.0f / sqrtf(usat_ear_cost_stiffness(search->cost, bin));
  }
  for (size_t i = 0; i < usat_matrix_size(search->best); ++i) {
    search->unknowns[i] = search->best->values[i] / search->scales[i % USAT_N_BINS];
  }
  nlopt_set_min_objective(search->optimiser, evaluate, search);
  nlopt_set_vector_storage(search->optimiser, N_STORED_STEPS);
  double cost = 0.0;
  const nlopt_result result = nlopt_optimize(search->optimiser, search->unknowns, &cost);
  if (result == NLOPT_OUT_OF_MEMORY) {
    return USAT_FAIL_MEMORY(error);
  }
  if (is_cancelled(search)) {
    return USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled");
  }
  if (!search->n_evaluations) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "this NLopt has no L-BFGS; install one that was built with it");
  }
  return isfinite(search->best_cost)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID, "no filters fit this format to this head");
}

UsatStatus usat_ear_search(const UsatFitProblem* problem, double cutoff_hz,
                           const atomic_bool* cancel, UsatMatrix* spectra, UsatError* error) {
  const size_t n_unknowns = usat_matrix_size(spectra);
  Search search = {.problem = problem,
                   .cancel = cancel,
                   .cost = usat_ear_cost_new(problem, cutoff_hz),
                   .optimiser =
                       nlopt_create(nlopt_algorithm_from_string("LD_LBFGS"), (unsigned)n_unknowns),
                   .unknowns = malloc(n_unknowns * sizeof(double)),
                   .best = spectra,
                   .best_cost = INFINITY};
  const bool has_memory = search.cost && search.optimiser && search.unknowns &&
                          !usat_matrix_copy(&search.trial, spectra, error) &&
                          !usat_matrix_copy(&search.gradient, spectra, error);
  const UsatStatus status = has_memory ? descend(&search, error) : USAT_FAIL_MEMORY(error);
  usat_matrix_clear(&search.gradient);
  usat_matrix_clear(&search.trial);
  free(search.unknowns);
  nlopt_destroy(search.optimiser);
  usat_ear_cost_free(search.cost);
  return status;
}
