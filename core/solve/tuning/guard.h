// SPDX-License-Identifier: ISC

/**
 * What a mixer takes for granted of each input channel, which a mean over all directions cannot
 * promise: it keeps its level, and its place.
 */

#ifndef USAT_CORE_SOLVE_TUNING_GUARD_H
#define USAT_CORE_SOLVE_TUNING_GUARD_H

#include "core/solve/search/problem.h"

/**
 * Mend the columns of `matrix` that play too softly or too loudly, or further out of place than
 * those of `reference`. It does nothing unless the input is speakers or fixed objects.
 */
UsatStatus usat_guard_channels(const UsatProblem* problem, const UsatMatrix* reference,
                               UsatMatrix* matrix, UsatError* error);

#endif
