// SPDX-License-Identifier: ISC

/** The user's weighting of directions: the three focus controls, and weights from a preset. */

#ifndef USAT_CORE_SOLVE_SAMPLING_FOCUS_H
#define USAT_CORE_SOLVE_SAMPLING_FOCUS_H

#include "core/solve/cost/objective.h"
#include "core/solve/sampling/cloud.h"

/** Whether the focus of `settings` leaves all directions alike. */
bool usat_focus_is_even(const UsatSettings* settings);

/** Multiply every row of `weights` by the focus. The mean weight stays what it was. */
UsatStatus usat_focus_apply(const UsatSettings* settings, const UsatCloud* cloud,
                            UsatWeights* weights, UsatError* error);

#endif
