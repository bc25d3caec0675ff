// SPDX-License-Identifier: ISC

/** From a matrix between signals to one between channels. LFE channels join it only here. */

#ifndef USAT_CORE_SOLVE_WIRING_H
#define USAT_CORE_SOLVE_WIRING_H

#include "core/solve/pair.h"

/** Make the matrix between channels. */
UsatStatus usat_wire(UsatMatrix* channels, const UsatPair* pair, const UsatMatrix* signals,
                     UsatError* error);

#endif
