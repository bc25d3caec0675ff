// SPDX-License-Identifier: ISC

/** Auto-tune: the emphasis under which the default coefficients suit a pair of formats. */

#ifndef USAT_CORE_SOLVE_TUNING_H
#define USAT_CORE_SOLVE_TUNING_H

#include "core/solve/problem.h"

/** Apply the factors that follow from the kinds of format alone, with no search. */
void usat_tune_for_kinds(const UsatProblem* problem, UsatEmphasis* emphasis);

/**
 * Search on from an even `emphasis` and from `matrix`, the reference at unit level. Both become the
 * best that was found, and `outcome` that matrix's.
 */
UsatStatus usat_tune(UsatProblem* problem, const atomic_bool* cancel, UsatEmphasis* emphasis,
                     UsatMatrix* matrix, UsatOutcome* outcome, UsatError* error);

#endif
