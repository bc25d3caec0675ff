// SPDX-License-Identifier: ISC

/** Auto-tune: the weights under which the default coefficients suit a pair of formats. */

#ifndef USAT_CORE_SOLVE_TUNING_AUTO_TUNE_H
#define USAT_CORE_SOLVE_TUNING_AUTO_TUNE_H

#include "core/solve/search/problem.h"

/** {0} is empty. */
typedef struct {
  UsatWeights weights;
  UsatMatrix matrix; ///< The answer for the default coefficients; empty if there was no search
  double cost;       ///< Of that matrix
} UsatTuning;

/** Apply the factors that follow from the kinds of format alone, with no search. */
void usat_tune_for_kinds(const UsatProblem* problem, UsatWeights* weights);

/** Complete `tuning`, which has an even weights and no matrix. `reference` is at unit level. */
UsatStatus usat_tune(UsatProblem* problem, const UsatMatrix* reference, const atomic_bool* cancel,
                     UsatTuning* tuning, UsatError* error);

void usat_tuning_clear(UsatTuning* tuning);

#endif
