// SPDX-License-Identifier: ISC

/**
 * The terms that keep a decoder's median width, median error and worst error below the reference's.
 * Private to the cost.
 *
 * A percentile lies below a threshold just when no more than its share of the directions lie above.
 * Counted with a sigmoid in place of a step, that share has a gradient. It costs nothing up to what
 * the percentile allows, and then rises as the square of its logarithm.
 */

#ifndef USAT_CORE_SOLVE_COST_LIMITS_H
#define USAT_CORE_SOLVE_COST_LIMITS_H

#include "core/solve/cost/blocks.h"

/** Three figures in each of two regions. */
enum { USAT_MAX_LIMITS = 6 };

typedef struct {
  const struct UsatLimitedFigure* figure;
  uint32_t term; ///< Whose weights are the region
  double total;  ///< Of those weights
  float threshold;
} UsatLimit;

typedef struct {
  uint32_t n;
  UsatLimit limits[USAT_MAX_LIMITS];
} UsatLimits;

/** The blocks hold their weights, and the reference's measures. */
void usat_limits_init(UsatLimits* limits, UsatBlocks* blocks);

/** The cost of the blocks' present measures. Fills in its derivatives by them. */
double usat_limits_evaluate(const UsatLimits* limits, UsatBlocks* blocks);

#endif
