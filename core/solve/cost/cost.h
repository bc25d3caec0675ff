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
#include "core/format/direction.h"
#include "core/solve/cost/objective.h"

typedef struct UsatCost UsatCost;

/** Which speakers the symmetry terms compare. */
typedef enum {
  USAT_MIRRORS_IGNORED, ///< None, which saves their set-up
  USAT_MIRRORS_PAIRED,  ///< Those that are all but mirror images
  USAT_MIRRORS_FADED,   ///< Less and less as they part, so that the cost is continuous in a drag
} UsatMirrors;

typedef struct {
  const UsatVector* directions; ///< L unit vectors
  const UsatMatrix* encoding;   ///< G: L by M. Borrowed by the cost
  uint32_t n_speakers;
  const UsatVector* speakers; ///< P unit vectors
  const UsatMatrix* decoding; ///< Dspk: P by N, or empty for the identity. Borrowed by the cost

  /**
   * NULL, or N by M and zero wherever every matrix will be. That is much faster for local gains,
   * but the gradient there means nothing. It allows no decoding and no comparison of mirrors.
   */
  const UsatMatrix* support;

  UsatMirrors mirrors;
  UsatSimdLevel simd_level;
} UsatCostSpec;

/** A cost with no terms yet. NULL if memory runs out. */
UsatCost* usat_cost_new(const UsatCostSpec* spec);

void usat_cost_free(UsatCost* cost);

/** Choose the terms. The cost borrows the objective's baseline until the next call. */
void usat_cost_set(UsatCost* cost, const UsatObjective* objective);

/** The cost of `matrix` (N by M). Its gradient goes to `gradient`, in the same shape. */
double usat_cost_evaluate(UsatCost* cost, const float* matrix, float* gradient);

/** What the speakers make of a source in one direction. */
typedef struct {
  float energy;
  float pressure;
  float length; ///< Of the energy vector
} UsatResponse;

/** The response to each of the L directions. */
void usat_cost_responses(UsatCost* cost, const float* matrix, UsatResponse* responses);

#endif
