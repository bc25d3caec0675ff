// SPDX-License-Identifier: ISC

/** Minimises the cost, starting from magnitude least squares, with NLopt's L-BFGS. */

#ifndef USAT_CORE_BINAURAL_FIT_OPTIMISER_H
#define USAT_CORE_BINAURAL_FIT_OPTIMISER_H

#include "core/binaural/fit/problem.h"

/** Replace `spectra` by the truncated ones of least cost that a fixed number of steps finds. */
UsatStatus usat_fit_optimise(const UsatFitProblem* problem, double cutoff_hz,
                             const atomic_bool* cancel, UsatMatrix* spectra, UsatError* error);

#endif
