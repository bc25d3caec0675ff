// SPDX-License-Identifier: ISC

/** How loud a matrix is, so that methods can be compared fairly. [not the audio thread] */

#ifndef USAT_CORE_MODEL_MEAN_LEVEL_H
#define USAT_CORE_MODEL_MEAN_LEVEL_H

#include "core/model/settings.h"

/**
 * The mean energy that a source of 0 dB has at the output, LFE aside. The mean is over a bed's
 * channels, and for other inputs over the directions that the speakers cover.
 */
UsatStatus usat_mean_level_db(const UsatMatrix* matrix, const UsatFormat formats[USAT_N_SIDES],
                              double* level_db, UsatError* error);

#endif
