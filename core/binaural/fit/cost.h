// SPDX-License-Identifier: ISC

/** How unlike the head a set of filters sounds, as one number with its gradient. */

#ifndef USAT_CORE_BINAURAL_FIT_COST_H
#define USAT_CORE_BINAURAL_FIT_COST_H

#include "core/binaural/fit/problem.h"

typedef struct UsatEarCost UsatEarCost;

/** Below `cutoff_hz`, phases count too. Borrows `problem`. NULL if memory runs out. */
UsatEarCost* usat_ear_cost_new(const UsatFitProblem* problem, double cutoff_hz);

void usat_ear_cost_free(UsatEarCost* cost);

/** About the cost's second derivative by either part of a bin of any row. */
float usat_ear_cost_stiffness(const UsatEarCost* cost, uint32_t bin);

/** Both matrices have a spectrum for each row of the basis. */
double usat_ear_cost(UsatEarCost* cost, const UsatMatrix* spectra, UsatMatrix* gradient);

#endif
