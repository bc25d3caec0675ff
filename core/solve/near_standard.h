// SPDX-License-Identifier: ISC

/**
 * A room that is nearly a standard layout gets that layout's matrix, blended with its own as its
 * speakers leave their places. So no distance, subwoofer or first step of a drag changes a downmix.
 */

#ifndef USAT_CORE_SOLVE_NEAR_STANDARD_H
#define USAT_CORE_SOLVE_NEAR_STANDARD_H

#include "core/model/solution.h"

/**
 * The share, from 0 to 1, that the standard layouts' solution has in that of `settings`. Unless it
 * is 0, `nominal` asks for that solution. It borrows from `settings`, and is never cleared.
 */
double usat_nominal_settings(const UsatSettings* settings, UsatSettings* nominal);

/** Give `nominal` its share in a room's `solution`. */
void usat_blend_nominal(UsatSolution* solution, const UsatSolution* nominal, double share);

#endif
