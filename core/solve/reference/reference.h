// SPDX-License-Identifier: ISC

/**
 * The classic answer for a pair of formats, from which a free search starts: AllRAD (Zotter and
 * Frank, 2012) from Ambisonics, VBAP or direct encoding from speakers and objects, and least
 * squares from any other linear format.
 */

#ifndef USAT_CORE_SOLVE_REFERENCE_REFERENCE_H
#define USAT_CORE_SOLVE_REFERENCE_REFERENCE_H

#include "core/solve/reference/matching.h"
#include "core/solve/signals/symmetry.h"

/**
 * Make the matrix from input signals to output signals, as the textbooks have it. Its level is only
 * roughly right. A decoding has no `sources`.
 */
UsatStatus usat_reference(UsatMatrix* reference, const UsatTranscoding* transcoding,
                          const UsatSources* sources, const UsatSymmetry* symmetry,
                          UsatError* error);

const char* usat_reference_name(const UsatTranscoding* transcoding);

#endif
