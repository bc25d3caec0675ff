// SPDX-License-Identifier: ISC

/** Linear least squares, for references and decoders. */

#ifndef USAT_CORE_SOLVE_SIGNALS_LEAST_SQUARES_H
#define USAT_CORE_SOLVE_SIGNALS_LEAST_SQUARES_H

#include "core/base/matrix.h"

/**
 * Make the transpose of the pseudo-inverse of `a`, which has its shape: A (A'A + ridge)^-1. The
 * ridge is `damping` times the mean of the diagonal of A'A; it keeps a deficient A from blowing up.
 */
UsatStatus usat_dual_basis(UsatMatrix* dual, const UsatMatrix* a, double damping, UsatError* error);

/** Make A' B. The two have equally many rows. */
UsatStatus usat_transposed_product(UsatMatrix* product, const UsatMatrix* a, const UsatMatrix* b,
                                   UsatError* error);

#endif
