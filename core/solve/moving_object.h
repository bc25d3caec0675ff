// SPDX-License-Identifier: ISC

/** The gains of a moving object, on every point of the grid. */

#ifndef USAT_CORE_SOLVE_MOVING_OBJECT_H
#define USAT_CORE_SOLVE_MOVING_OBJECT_H

#include "core/base/cpu.h"
#include "core/model/solution.h"
#include "core/solve/signals/transcoding.h"

#include <stdatomic.h>

/**
 * Fill in an empty `solution` with a row for each output signal and a column for each point. The
 * caller clears it, even on failure.
 */
UsatStatus usat_solve_moving_object(const UsatTranscoding* transcoding, UsatSimdLevel simd_level,
                                    const atomic_bool* cancel, UsatSolution* solution,
                                    UsatError* error);

#endif
