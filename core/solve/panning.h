// SPDX-License-Identifier: ISC

/** The gains of a moving object, on every point of the grid. */

#ifndef USAT_CORE_SOLVE_PANNING_H
#define USAT_CORE_SOLVE_PANNING_H

#include "core/base/cpu.h"
#include "core/model/solution.h"
#include "core/solve/pair.h"

#include <stdatomic.h>

/**
 * Fill in an empty `solution` with a row for each output signal and a column for each point. The
 * caller clears it, even on failure.
 */
UsatStatus usat_solve_panning(const UsatPair* pair, UsatSimdLevel simd_level,
                              const atomic_bool* cancel, UsatSolution* solution, UsatError* error);

#endif
