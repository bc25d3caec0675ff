// SPDX-License-Identifier: ISC

/** The three figures that judge binaural filters. */

#ifndef USAT_CORE_BINAURAL_FIT_ERRORS_H
#define USAT_CORE_BINAURAL_FIT_ERRORS_H

#include "core/binaural/ear_filters.h"
#include "core/binaural/fit/problem.h"

/** Of truncated `spectra`, over the targets that were measured. */
UsatStatus usat_fit_errors(const UsatFitProblem* problem, const UsatMatrix* spectra,
                           UsatEarErrors* errors, UsatError* error);

#endif
