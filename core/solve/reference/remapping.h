// SPDX-License-Identifier: ISC

/** VBAP as a mixer would have it, for the reference from speakers or objects to speakers. */

#ifndef USAT_CORE_SOLVE_REFERENCE_REMAPPING_H
#define USAT_CORE_SOLVE_REFERENCE_REMAPPING_H

#include "core/solve/reference/matching.h"

/** How far a source is a surround with no speaker behind the front to play it: from 0 to 1. */
double usat_folding(const UsatTranscoding* transcoding, UsatVector source);

/** How far the output is frontal: the folding of a source straight behind. */
static inline double usat_frontality(const UsatTranscoding* transcoding) {
  return usat_folding(transcoding, (UsatVector){-1, 0, 0});
}

/**
 * The gain of a source, as in ITU-R BS.775. It falls by 3 dB for each dimension that the output
 * lacks: as a surround folds to the front, and as a source at one side folds to the middle.
 */
float usat_folding_gain(const UsatTranscoding* transcoding, UsatVector source);

/**
 * Make the matrix that pans each source locally to its target, and lowers what folds.
 * It knows nothing of own speakers, and its symmetry is only as good as rounding leaves it.
 */
UsatStatus usat_remapping_reference(UsatMatrix* reference, const UsatTranscoding* transcoding,
                                    const UsatSources* sources, UsatError* error);

#endif
