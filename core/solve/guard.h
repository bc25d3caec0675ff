// SPDX-License-Identifier: ISC

/**
 * What a mixer takes for granted of each input channel, which a mean over all directions cannot
 * promise: it keeps its level, and its side.
 */

#ifndef USAT_CORE_SOLVE_GUARD_H
#define USAT_CORE_SOLVE_GUARD_H

#include "core/solve/problem.h"

/**
 * Mend the columns of `matrix` that play too softly or too loudly, or further over to the wrong
 * side than those of `reference`. It does nothing unless both sides are speakers or fixed objects.
 */
UsatStatus usat_guard_channels(const UsatProblem* problem, const UsatMatrix* reference,
                               UsatMatrix* matrix, UsatError* error);

#endif
