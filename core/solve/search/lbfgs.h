// SPDX-License-Identifier: ISC

/** The search for the cheapest matrix, with NLopt's L-BFGS. */

#ifndef USAT_CORE_SOLVE_SEARCH_LBFGS_H
#define USAT_CORE_SOLVE_SEARCH_LBFGS_H

#include "core/solve/cost/cost.h"
#include "core/solve/signals/symmetry.h"

#include <stdatomic.h>

typedef struct {
  UsatCost* cost;
  const UsatSymmetry* symmetry;

  /**
   * About the cost's second derivative by each entry, or 0 to hold the entry as it is. Unknowns are
   * scaled by it, so that all are alike to L-BFGS and its first step has the right length.
   */
  const UsatMatrix* curvature;

  double tolerance; ///< Stop when a few steps together gain less than this share of the cost
  uint32_t max_evaluations;
  const atomic_bool* cancel; ///< May be NULL
} UsatSearch;

/**
 * Improve `matrix`, which has the search's symmetry, in place. It becomes the best finite and
 * bounded matrix seen, whatever NLopt makes of the cost.
 */
UsatStatus usat_minimise(const UsatSearch* search, UsatMatrix* matrix, double* cost,
                         UsatError* error);

#endif
