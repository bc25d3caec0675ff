// SPDX-License-Identifier: ISC

/**
 * The cost of a matrix T, with its gradient. docs/method.md gives the terms.
 *
 * With L directions, M input signals, N output signals and P speakers, the speakers' gains are
 * S = G T' Dspk', and the cost is a weighted sum of terms of S and T.
 */

#ifndef USAT_CORE_SOLVE_COST_COST_H
#define USAT_CORE_SOLVE_COST_COST_H

#include "core/base/cpu.h"
#include "core/base/matrix.h"
#include "core/model/parameters.h"
#include "core/solve/quality/summary.h"

typedef struct UsatCost UsatCost;

typedef struct {
  const UsatVector* directions; ///< L unit vectors
  const UsatMatrix* encoding;   ///< G: L by M
  uint32_t n_speakers;
  const UsatVector* speakers; ///< P unit vectors
  const UsatMatrix* decoding; ///< Dspk: P by N, or empty for the identity. Borrowed by the cost

  /**
   * NULL, or N by M and zero wherever every matrix will be. That is much faster for local gains,
   * but the gradient there means nothing. It allows no decoding and no comparison of mirrors.
   */
  const UsatMatrix* support;

  bool compares_mirrors; ///< If false, the symmetry terms are zero, which saves their set-up
  UsatSimdLevel simd_level;
} UsatCostSpec;

/** A cost with no terms yet. NULL if memory runs out. */
UsatCost* usat_cost_new(const UsatCostSpec* spec);

void usat_cost_free(UsatCost* cost);

/**
 * Make a term count `coefficient` times. It is the sum over the directions with L `weights`, which
 * the two gain limit terms ignore.
 */
void usat_cost_set_term(UsatCost* cost, UsatTerm term, double coefficient, const float* weights);

void usat_cost_set_gain_limit(UsatCost* cost, double max_boost_db);

/** The cost of `matrix` (N by M). Its gradient goes to `gradient`, in the same shape. */
double usat_cost_evaluate(UsatCost* cost, const float* matrix, float* gradient);

/** The image of each of the L directions, by energy. */
void usat_cost_images(UsatCost* cost, const float* matrix, UsatImage* images);

#endif
