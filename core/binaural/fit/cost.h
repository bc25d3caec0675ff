// SPDX-License-Identifier: ISC

/** The cost of binaural filters: how far they sound from the HRTFs, with its gradient. */

#ifndef USAT_CORE_BINAURAL_FIT_COST_H
#define USAT_CORE_BINAURAL_FIT_COST_H

#include "core/binaural/fit/problem.h"

typedef struct UsatFitCost UsatFitCost;

/** Below `cutoff_hz`, phases count too. Borrows `problem`. NULL if memory runs out. */
UsatFitCost* usat_fit_cost_new(const UsatFitProblem* problem, double cutoff_hz);

void usat_fit_cost_free(UsatFitCost* cost);

/** About the cost's second derivative with respect to either part of a bin of any row. */
float usat_fit_cost_curvature(const UsatFitCost* cost, uint32_t bin);

/** Both matrices have a spectrum for each row of the basis. */
double usat_fit_cost(UsatFitCost* cost, const UsatMatrix* spectra, UsatMatrix* gradient);

#endif
