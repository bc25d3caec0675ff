// SPDX-License-Identifier: ISC

#include "core/solve/search/search.h"

#include <nlopt.h>

#include <stdlib.h>
#include <string.h>

enum {
  N_STORED_STEPS = 4, ///< NLopt's default fills 10 MB, and takes longer than the cost itself
  MAX_EVALUATIONS = 400,
  WINDOW = 4, ///< The evaluations over which progress is judged
};

/** No gain may grow beyond this, or beyond twice the largest at the start. */
#define MAX_GAIN 8.0

/** A cost below this is as good as zero. */
#define NEGLIGIBLE_COST 1e-9

typedef struct {
  const UsatSearch* search;
  nlopt_opt optimiser;
  UsatMatrix* best;
  double best_cost;
  uint32_t n_evaluations;
  size_t size;
  uint32_t n_unknowns;
  UsatTie* ties; ///< Here a sign carries its unknown's scale too
  float* start;
  float* trial;
  float* gradient;
  double* steps;                     ///< The unknowns: how far the matrix has moved from its start
  float dampings[USAT_MAX_CHANNELS]; ///< The share of each column's sum that comes off its entries
  float max_gain;
  double recent_costs[WINDOW];
} Descent;

static bool is_within(const float* values, size_t n, float limit) {
  unsigned n_within = 0;
  for (size_t i = 0; i < n; ++i) {
    n_within += fabsf(values[i]) <= limit;
  }
  return n_within == n;
}

static bool has_converged(Descent* descent) {
  const UsatObjective* const objective = descent->search->objective;
  double* const earlier = &descent->recent_costs[descent->n_evaluations % WINDOW];
  const double gain = *earlier - descent->best_cost;
  *earlier = descent->best_cost;
  // No gain at all means a line search that has yet to succeed, and NLopt ends those itself.
  return descent->best_cost < NEGLIGIBLE_COST ||
         (gain > 0 && gain < objective->relative_tolerance * descent->best_cost +
                                 objective->absolute_tolerance) ||
         descent->n_evaluations >= MAX_EVALUATIONS;
}

/** Takes part of each column's mean off its entries. It is its own transpose. */
static void damp_common_part(const Descent* descent, UsatMatrix matrix) {
  float sums[USAT_MAX_CHANNELS] = {0};
  for (uint32_t n = 0; n < matrix.n_rows; ++n) {
    usat_add_scaled(sums, usat_matrix_row(&matrix, n), 1.0f, matrix.n_columns);
  }
  for (uint32_t m = 0; m < matrix.n_columns; ++m) {
    sums[m] *= descent->dampings[m];
  }
  for (uint32_t n = 0; n < matrix.n_rows; ++n) {
    usat_add_scaled(usat_matrix_row(&matrix, n), sums, -1.0f, matrix.n_columns);
  }
}

static double evaluate(unsigned n_unknowns, const double* steps, double* by_steps, void* data) {
  Descent* const descent = data;
  const UsatTie* const ties = descent->ties;
  const UsatMatrix* const shape = descent->best;
  const bool is_damped = descent->search->common_damping > 0;
  for (size_t i = 0; i < descent->size; ++i) {
    descent->trial[i] = ties[i].sign * (float)steps[ties[i].index];
  }
  if (is_damped) {
    damp_common_part(descent, (UsatMatrix){shape->n_rows, shape->n_columns, descent->trial});
  }
  usat_add_scaled(descent->trial, descent->start, 1.0f, descent->size);
  const double cost = usat_cost_evaluate(descent->search->cost, descent->trial, descent->gradient);
  if (is_damped) {
    damp_common_part(descent, (UsatMatrix){shape->n_rows, shape->n_columns, descent->gradient});
  }
  if (by_steps) {
    memset(by_steps, 0, n_unknowns * sizeof(double));
    for (size_t i = 0; i < descent->size; ++i) {
      by_steps[ties[i].index] += ties[i].sign * descent->gradient[i];
    }
  }

  if (cost < descent->best_cost && is_within(descent->trial, descent->size, descent->max_gain)) {
    descent->best_cost = cost;
    memcpy(descent->best->values, descent->trial, descent->size * sizeof(float));
  }
  ++descent->n_evaluations;
  if (has_converged(descent) || !isfinite(cost) || usat_search_is_cancelled(descent->search)) {
    nlopt_force_stop(descent->optimiser);
  }
  return cost;
}

/** Scales each unknown by its curvature, and drops those that are held. */
static void choose_unknowns(Descent* descent) {
  // The steps serve first to sum each unknown's curvature, then to hold its new number.
  const float* const curvature = descent->search->curvature->values;
  UsatTie* const ties = descent->ties;
  double* const scratch = descent->steps;
  const uint32_t n_tied = usat_symmetry_tie(descent->search->symmetry, descent->best, ties);
  for (size_t i = 0; i < descent->size; ++i) {
    scratch[ties[i].index] += fabsf(ties[i].sign) * curvature[i];
  }
  for (size_t i = 0; i < descent->size; ++i) {
    const double sum = scratch[ties[i].index];
    ties[i].sign *= sum > 0 ? 1 / sqrtf((float)sum) : 0.0f;
  }
  for (uint32_t k = 0; k < n_tied; ++k) {
    scratch[k] = scratch[k] > 0 ? descent->n_unknowns++ : 0;
  }
  for (size_t i = 0; i < descent->size; ++i) {
    ties[i].index = (uint32_t)scratch[ties[i].index];
  }
  memset(scratch, 0, descent->size * sizeof(double));
  // With all entries held, one idle unknown still lets the cost be found.
  descent->n_unknowns += !descent->n_unknowns;
}

/** NLopt 2.9 renumbered its algorithms, so the header's number may not be the library's. */
static nlopt_result run_nlopt(Descent* descent) {
  const nlopt_algorithm algorithm = nlopt_algorithm_from_string("LD_LBFGS");
  if ((int)algorithm < 0) {
    return NLOPT_INVALID_ARGS;
  }
  descent->optimiser = nlopt_create(algorithm, descent->n_unknowns);
  if (!descent->optimiser) {
    return NLOPT_OUT_OF_MEMORY;
  }
  nlopt_set_min_objective(descent->optimiser, evaluate, descent);
  nlopt_set_vector_storage(descent->optimiser, N_STORED_STEPS);
  double cost = 0.0;
  const nlopt_result result = nlopt_optimize(descent->optimiser, descent->steps, &cost);
  nlopt_destroy(descent->optimiser);
  return result;
}

static UsatStatus descend(Descent* descent, UsatError* error) {
  choose_unknowns(descent);
  // A column that changes its sign in a mirror has no common part.
  const uint32_t n_columns = descent->best->n_columns;
  for (uint32_t m = 0; m < n_columns; ++m) {
    descent->dampings[m] = descent->search->common_damping / (float)descent->best->n_rows;
    for (size_t i = m; i < descent->size; i += n_columns) {
      descent->dampings[m] *= (float)(descent->ties[i].sign > 0);
    }
  }
  for (size_t i = 0; i < descent->size; ++i) {
    descent->start[i] = descent->best->values[i];
    const float doubled = 2 * fabsf(descent->start[i]);
    descent->max_gain = doubled > descent->max_gain ? doubled : descent->max_gain;
  }
  for (size_t i = 0; i < WINDOW; ++i) {
    descent->recent_costs[i] = INFINITY;
  }

  const nlopt_result result = run_nlopt(descent);
  if (result == NLOPT_OUT_OF_MEMORY) {
    return USAT_FAIL_MEMORY(error);
  }
  if (usat_search_is_cancelled(descent->search)) {
    return USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled");
  }
  // A line search that gives up is a failure to NLopt too, but leaves a good matrix.
  if (result == NLOPT_INVALID_ARGS || !descent->n_evaluations) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "NLopt could not run L-BFGS (its code %d); install an NLopt that was built "
                     "with NLOPT_LUKSAN",
                     (int)result);
  }
  return isfinite(descent->best_cost)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID,
                         "the cost is not a finite number; check the formats and the weights");
}

UsatStatus usat_search_freely(const UsatSearch* search, UsatMatrix* matrix, double* cost,
                              UsatError* error) {
  const size_t size = usat_matrix_size(matrix);
  Descent descent = {.search = search,
                     .best = matrix,
                     .best_cost = INFINITY,
                     .size = size,
                     .ties = calloc(size, sizeof(UsatTie)),
                     .start = calloc(size, sizeof(float)),
                     .trial = calloc(size, sizeof(float)),
                     .gradient = calloc(size, sizeof(float)),
                     .steps = calloc(size, sizeof(double)),
                     .max_gain = (float)MAX_GAIN};
  const bool has_memory =
      descent.ties && descent.start && descent.trial && descent.gradient && descent.steps;
  const UsatStatus status = has_memory ? descend(&descent, error) : USAT_FAIL_MEMORY(error);
  *cost = descent.best_cost;
  free(descent.steps);
  free(descent.gradient);
  free(descent.trial);
  free(descent.start);
  free(descent.ties);
  return status;
}
