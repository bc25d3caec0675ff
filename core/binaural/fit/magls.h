// SPDX-License-Identifier: ISC

/** Magnitude least squares (Schörkhuber, Zaunschirm and Höldrich, 2018). */

#ifndef USAT_CORE_BINAURAL_FIT_MAGLS_H
#define USAT_CORE_BINAURAL_FIT_MAGLS_H

#include "core/binaural/fit/problem.h"

/**
 * Write a spectrum for each row of the basis, not yet truncated. Below the cut-off it fits the
 * HRTFs, and above it their magnitudes, with the phases carried on from the bin before.
 */
UsatStatus usat_magls(const UsatFitProblem* problem, double cutoff_hz, UsatMatrix* spectra,
                      UsatError* error);

#endif
