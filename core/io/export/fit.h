// SPDX-License-Identifier: ISC

/** Fitting a matrix to what another tool takes. */

#ifndef USAT_CORE_IO_EXPORT_FIT_H
#define USAT_CORE_IO_EXPORT_FIT_H

#include "core/io/export/writers.h"

/** Refuse more than `max_channels` on either side, in the name of `tool`. */
UsatStatus usat_fit_channels(const UsatExported* exported, const char* tool, uint32_t max_channels,
                             UsatError* error);

/** Refuse any input but Ambisonics up to `max_order`. */
UsatStatus usat_fit_order(const UsatExported* exported, const char* tool, uint32_t max_order,
                          UsatError* error);

/** A row of a matrix for Ambisonic `input`, as the gains that do the same to ACN and SN3D. */
void usat_fit_ambix(const UsatFormat* input, const float* row, float* gains);

#endif
