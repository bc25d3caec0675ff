// SPDX-License-Identifier: ISC

/**
 * All of a solve that no coefficient and no focus changes: the problem, its reference and its
 * auto-tuning. A solver keeps the setup while those controls move.
 */

#ifndef USAT_CORE_SOLVE_SETUP_H
#define USAT_CORE_SOLVE_SETUP_H

#include "core/model/solution.h"
#include "core/solve/tuning/auto_tune.h"

/** {0} is empty. The matrices are between signals. */
typedef struct {
  UsatProblem problem;
  bool is_exact;        ///< The reference is the answer, and nothing below it is made
  UsatMatrix reference; ///< At unit energy
  UsatTuning tuning;    ///< Without auto_tune, an even weights and no matrix
} UsatSetup;

/** Borrows `pair`. Empty on failure. */
UsatStatus usat_setup_init(UsatSetup* setup, const UsatTranscoding* transcoding,
                           UsatSimdLevel simd_level, const atomic_bool* cancel, UsatError* error);

void usat_setup_clear(UsatSetup* setup);

/**
 * Fill in an empty `solution` with matrices between signals, for settings that differ from the
 * pair's in coefficients, focus and dual_band at most. The caller clears it, even on failure.
 */
UsatStatus usat_setup_solve(UsatSetup* setup, const UsatSettings* settings,
                            const atomic_bool* cancel, UsatSolution* solution, UsatError* error);

#endif
