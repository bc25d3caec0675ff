// SPDX-License-Identifier: ISC

/** The user's weighting of directions: the three focus controls, and weights from a preset. */

#ifndef USAT_CORE_SOLVE_FOCUS_H
#define USAT_CORE_SOLVE_FOCUS_H

#include "core/solve/aim.h"
#include "core/solve/cloud.h"

/** Whether the focus of `settings` leaves all directions alike. */
bool usat_focus_is_even(const UsatSettings* settings);

/** Multiply every row of `emphasis` by the focus. The mean weight stays what it was. */
UsatStatus usat_focus_apply(const UsatSettings* settings, const UsatCloud* cloud,
                            UsatEmphasis* emphasis, UsatError* error);

#endif
