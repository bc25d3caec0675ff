// SPDX-License-Identifier: ISC

/**
 * The classic matrix for a pair of formats: AllRAD (Zotter and
 * Frank, 2012) from Ambisonics, VBAP or direct encoding from speakers and objects, and least
 * squares from any other linear format.
 */

#ifndef USAT_CORE_SOLVE_REFERENCE_REFERENCE_H
#define USAT_CORE_SOLVE_REFERENCE_REFERENCE_H

#include "core/solve/reference/matching.h"
#include "core/solve/signals/symmetry.h"

/**
 * Make the matrix from input signals to output signals, as the textbooks have it. Its level is only
 * roughly right. A decoding has no `sources`. The caller clears it, even on failure.
 */
UsatStatus usat_reference(UsatMatrix* reference, const UsatTranscoding* transcoding,
                          const UsatSources* sources, const UsatSymmetry* symmetry,
                          UsatError* error);

/**
 * The same for a decoding to speakers, with inverse-distance panning in place of VBAP. That has no
 * triangulation to flip, so the matrix is continuous in the speakers' directions.
 */
UsatStatus usat_smooth_decoder(UsatMatrix* decoder, const UsatTranscoding* transcoding,
                               const UsatSymmetry* symmetry, UsatError* error);

const char* usat_reference_name(const UsatTranscoding* transcoding);

#endif
