// SPDX-License-Identifier: ISC

#include "core/solve/minimise.h"

#include <nlopt.h>

#include <stdlib.h>
#include <string.h>

enum {
  N_STORED_STEPS = 6, ///< NLopt's default fills 10 MB, and takes longer than the cost itself
  WINDOW = 4,         ///< The evaluations over which progress is judged
};

/** No gain may grow beyond this, or beyond twice the largest at the start. */
#define MAX_GAIN 8.0

/** A cost below this is as good as zero. */
#define NEGLIGIBLE_COST 1e-9

typedef struct {
  const UsatSearch* search;
  nlopt_opt optimiser;
  UsatMatrix* best;
  UsatOutcome* outcome;
  size_t size;
  uint32_t n_unknowns;
  UsatTie* ties; ///< Here a sign carries its unknown's scale too
  float* start;
  float* trial;
  float* gradient;
  double* steps; ///< The unknowns: how far the matrix has moved from its start
  float max_gain;
  double recent_costs[WINDOW];
} Descent;

static bool is_cancelled(const UsatSearch* search) {
  return search->cancel && atomic_load_explicit(search->cancel, memory_order_relaxed);
}

static bool is_within(const float* values, size_t n, float limit) {
  unsigned n_within = 0;
  for (size_t i = 0; i < n; ++i) {
    n_within += fabsf(values[i]) <= limit;
  }
  return n_within == n;
}

static bool has_settled(Descent* descent) {
  const UsatOutcome* const outcome = descent->outcome;
  double* const earlier = &descent->recent_costs[outcome->n_evaluations % WINDOW];
  const double gain = *earlier - outcome->cost;
  *earlier = outcome->cost;
  // No gain at all means a line search that has yet to succeed, and NLopt ends those itself.
  return outcome->cost < NEGLIGIBLE_COST ||
         (gain > 0 && gain < descent->search->tolerance * outcome->cost) ||
         outcome->n_evaluations >= descent->search->max_evaluations;
}

static double evaluate(unsigned n_unknowns, const double* steps, double* slopes, void* data) {
  Descent* const descent = data;
  const UsatTie* const ties = descent->ties;
  for (size_t i = 0; i < descent->size; ++i) {
    descent->trial[i] = descent->start[i] + ties[i].sign * (float)steps[ties[i].index];
  }
  const double cost = usat_cost_evaluate(descent->search->cost, descent->trial, descent->gradient);
  if (slopes) {
    memset(slopes, 0, n_unknowns * sizeof(double));
    for (size_t i = 0; i < descent->size; ++i) {
      slopes[ties[i].index] += ties[i].sign * descent->gradient[i];
    }
  }

  if (cost < descent->outcome->cost && is_within(descent->trial, descent->size, descent->max_gain)) {
    descent->outcome->cost = cost;
    memcpy(descent->best->values, descent->trial, descent->size * sizeof(float));
  }
  ++descent->outcome->n_evaluations;
  if (has_settled(descent) || !isfinite(cost) || is_cancelled(descent->search)) {
    nlopt_force_stop(descent->optimiser);
  }
  return cost;
}

static void scale_unknowns(Descent* descent) {
  // The steps serve to sum each unknown's stiffness, and are zeroed again for the search.
  const float* const stiffness = descent->search->stiffness->values;
  UsatTie* const ties = descent->ties;
  for (size_t i = 0; i < descent->size; ++i) {
    descent->steps[ties[i].index] += fabsf(ties[i].sign) * stiffness[i];
  }
  for (size_t i = 0; i < descent->size; ++i) {
    const double sum = descent->steps[ties[i].index];
    ties[i].sign *= sum > 0 ? 1 / sqrtf((float)sum) : 0.0f;
    descent->max_gain = fmaxf(descent->max_gain, 2 * fabsf(descent->start[i]));
  }
  memset(descent->steps, 0, descent->size * sizeof(double));
}

static UsatStatus descend(Descent* descent, UsatError* error) {
  memcpy(descent->start, descent->best->values, descent->size * sizeof(float));
  descent->n_unknowns = usat_symmetry_tie(descent->search->symmetry, descent->best, descent->ties);
  scale_unknowns(descent);
  for (size_t i = 0; i < WINDOW; ++i) {
    descent->recent_costs[i] = INFINITY;
  }

  descent->optimiser = nlopt_create(NLOPT_LD_LBFGS, descent->n_unknowns);
  if (!descent->optimiser) {
    return USAT_FAIL_MEMORY(error);
  }
  nlopt_set_min_objective(descent->optimiser, evaluate, descent);
  nlopt_set_vector_storage(descent->optimiser, N_STORED_STEPS);
  double cost = 0.0;
  const nlopt_result result = nlopt_optimize(descent->optimiser, descent->steps, &cost);
  nlopt_destroy(descent->optimiser);
  if (result == NLOPT_OUT_OF_MEMORY) {
    return USAT_FAIL_MEMORY(error);
  }
  return is_cancelled(descent->search) ? USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled")
                                       : USAT_OK;
}

UsatStatus usat_minimise(const UsatSearch* search, UsatMatrix* matrix, UsatOutcome* outcome,
                         UsatError* error) {
  const size_t size = usat_matrix_size(matrix);
  *outcome = (UsatOutcome){INFINITY, 0};
  Descent descent = {.search = search,
                     .best = matrix,
                     .outcome = outcome,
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
  free(descent.steps);
  free(descent.gradient);
  free(descent.trial);
  free(descent.start);
  free(descent.ties);
  return status;
}
