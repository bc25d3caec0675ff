// SPDX-License-Identifier: ISC

/** The errors of binaural filters in colour, ILD and ITD. */

#ifndef USAT_CORE_BINAURAL_FIT_ERRORS_H
#define USAT_CORE_BINAURAL_FIT_ERRORS_H

#include "core/binaural/filters.h"
#include "core/binaural/fit/problem.h"

/** Of truncated `spectra`, over the targets that were measured. */
UsatStatus usat_fit_errors(const UsatFitProblem* problem, const UsatMatrix* spectra,
                           UsatBinauralErrors* errors, UsatError* error);

#endif
