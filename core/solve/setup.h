// SPDX-License-Identifier: ISC

/**
 * The steps of a solve, in order. A setup holds all that no coefficient and no focus changes: the
 * problem, its reference, its start and its weights. A solver keeps it while those controls move.
 */

#ifndef USAT_CORE_SOLVE_SETUP_H
#define USAT_CORE_SOLVE_SETUP_H

#include "core/model/solution.h"
#include "core/solve/tuning/decoder.h"

/** {0} is empty. The matrices are between signals. */
typedef struct {
  UsatProblem problem;
  UsatMatrix reference;  ///< For the listener to compare with
  bool is_exact;         ///< The reference is the result, and nothing below it is made
  UsatMatrix start;      ///< The classic matrix at unit energy, where a free search starts
  UsatBaseline baseline; ///< Of a tuned decoder
  UsatWeights weights;   ///< Before the focus
} UsatSetup;

/**
 * Finish a setup whose problem has its transcoding, symmetry, SIMD level and sources' directions,
 * and nothing else. For a moving object, the sources are some of its points. Empty on failure.
 */
UsatStatus usat_setup_prepare(UsatSetup* setup, UsatError* error);

void usat_setup_clear(UsatSetup* setup);

/**
 * Fill in an empty `solution` with matrices between signals, for settings that differ from the
 * setup's in coefficients, focus and dual_band at most. The caller clears it, even on failure.
 */
UsatStatus usat_setup_solve(UsatSetup* setup, const UsatSettings* settings,
                            const atomic_bool* cancel, UsatSolution* solution, UsatError* error);

#endif
