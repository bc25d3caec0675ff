// SPDX-License-Identifier: ISC

/**
 * Auto-tune from a sound field to speakers: one cost, whose terms docs/method.md lists. Every
 * weight is continuous in the speakers' directions, so that the minimum follows a drag.
 */

#ifndef USAT_CORE_SOLVE_TUNING_DECODER_H
#define USAT_CORE_SOLVE_TUNING_DECODER_H

#include "core/solve/search/problem.h"

/** Apply a decoder's factors to the problem's even `weights`. */
void usat_weigh_decoder(const UsatProblem* problem, UsatWeights* weights);

/** Fill in the coupling and the powers of a baseline that has none. */
UsatStatus usat_couple_speakers(const UsatProblem* problem, UsatBaseline* baseline,
                                UsatError* error);

/** Add a decoder's own terms to the user's. `objective` borrows `baseline`. */
void usat_add_decoder_terms(const UsatBaseline* baseline, UsatObjective* objective);

#endif
