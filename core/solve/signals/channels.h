// SPDX-License-Identifier: ISC

/** From a matrix between signals to one between channels. LFE channels join it only here. */

#ifndef USAT_CORE_SOLVE_SIGNALS_CHANNELS_H
#define USAT_CORE_SOLVE_SIGNALS_CHANNELS_H

#include "core/solve/signals/transcoding.h"

/** Make the matrix between channels. */
UsatStatus usat_matrix_of_channels(UsatMatrix* channels, const UsatTranscoding* transcoding,
                                   const UsatMatrix* signals, UsatError* error);

#endif
