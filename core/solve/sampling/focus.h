// SPDX-License-Identifier: ISC

/** The user's weighting of directions: the three focus controls, and weights from a preset. */

#ifndef USAT_CORE_SOLVE_SAMPLING_FOCUS_H
#define USAT_CORE_SOLVE_SAMPLING_FOCUS_H

#include "core/solve/cost/objective.h"
#include "core/solve/sampling/cloud.h"

/** Multiply every row of `weights` by the focus. The mean weight stays what it was. */
UsatStatus usat_focus_apply(const UsatSettings* settings, const UsatCloud* cloud,
                            UsatWeights* weights, UsatError* error);

#endif
