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

/** The objective of these parameter values (NULL for the defaults), with auto-tune's own share. */
UsatObjective usat_tuned_objective(const UsatTranscoding* transcoding, const float* values,
                                   const atomic_bool* cancel);

/** Complete `tuning`, which has even weights and no matrix. `start` is at unit level. */
UsatStatus usat_tune(UsatProblem* problem, const UsatMatrix* start, const atomic_bool* cancel,
                     UsatTuning* tuning, UsatError* error);

/** Apply the fixed factors of the low band, which has them with or without auto_tune. */
void usat_weigh_low_band(const UsatProblem* problem, UsatWeights* weights);

void usat_tuning_clear(UsatTuning* tuning);

#endif
