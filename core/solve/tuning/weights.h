// SPDX-License-Identifier: ISC

/** Auto-tune: the weights that suit a pair of formats, for all but a tuned decoder. */

#ifndef USAT_CORE_SOLVE_TUNING_WEIGHTS_H
#define USAT_CORE_SOLVE_TUNING_WEIGHTS_H

#include "core/solve/search/problem.h"

/** Apply the factors for the problem's kinds of format to its even `weights`. */
void usat_tune_weights(UsatProblem* problem, UsatWeights* weights);

/** Apply the fixed factors of the low band, which has them with or without auto_tune. */
void usat_weigh_low_band(const UsatProblem* problem, UsatWeights* weights);

#endif
