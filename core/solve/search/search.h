// SPDX-License-Identifier: ISC

/** The two searches for the matrix of least cost: the paper's free one, and the bounded one. */

#ifndef USAT_CORE_SOLVE_SEARCH_SEARCH_H
#define USAT_CORE_SOLVE_SEARCH_SEARCH_H

#include "core/solve/cost/cost.h"
#include "core/solve/search/bounds.h"

typedef struct {
  UsatCost* cost;
  const UsatSymmetry* symmetry;

  /**
   * About the cost's second derivative by each entry, or 0 to hold the entry as it is. Unknowns are
   * scaled by it, so that all are alike to the search and its first step has the right length.
   */
  const UsatMatrix* curvature;

  /**
   * The bass term curves steeply where all rows of a column move together, and nowhere else. A free
   * search takes this share off such moves: from 0 to below 1. Above 0, whole columns must be free.
   */
  float common_damping;

  const UsatObjective* objective; ///< For when to stop
} UsatSearch;

static inline bool usat_search_is_cancelled(const UsatSearch* search) {
  const atomic_bool* const cancel = search->objective->cancel;
  return cancel && atomic_load_explicit(cancel, memory_order_relaxed);
}

/**
 * Improve `matrix`, which has the search's symmetry, in place, with NLopt's L-BFGS. It becomes the
 * best matrix seen whose gains stay moderate. Fails if NLopt cannot run.
 */
UsatStatus usat_search_freely(const UsatSearch* search, UsatMatrix* matrix, double* cost,
                              UsatError* error);

/**
 * Find the best matrix within `bounds`, from their start, by projected gradients. Unless
 * `keeps_level`, a column may fall below its range.
 */
UsatStatus usat_search_within(const UsatSearch* search, const UsatBounds* bounds, bool keeps_level,
                              UsatMatrix* matrix, double* cost, UsatError* error);

#endif
