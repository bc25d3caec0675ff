// SPDX-License-Identifier: ISC

/**
 * A decoder is tuned in rounds. Each runs a short search, compares the result's figures with the
 * reference's, and adds weight to just those directions that decide a figure which falls short.
 */

#ifndef USAT_CORE_SOLVE_TUNING_ROUNDS_H
#define USAT_CORE_SOLVE_TUNING_ROUNDS_H

#include "core/solve/tuning/auto_tune.h"

/** Improve `tuning`, whose matrix is a copy of `reference`. `objective` has no weights. */
UsatStatus usat_tune_in_rounds(UsatProblem* problem, const UsatObjective* objective,
                               const UsatMatrix* reference, UsatTuning* tuning, UsatError* error);

#endif
