// SPDX-License-Identifier: ISC

/**
 * What a mixer takes for granted of each channel, which a mean over all directions cannot promise:
 * it plays in phase, from the speakers near it, at its own level. Every bound is a continuous
 * function of the speakers' directions, so that the matrix moves smoothly in a drag.
 */

#ifndef USAT_CORE_SOLVE_SEARCH_BOUNDS_H
#define USAT_CORE_SOLVE_SEARCH_BOUNDS_H

#include "core/solve/reference/matching.h"
#include "core/solve/signals/symmetry.h"

/** The range of a column's amplitude, the root of its summed squares. */
typedef struct {
  float low;
  float high;
} UsatLevelRange;

/** {0} is empty. The matrices have a column for each source, before any fold lowers it. */
typedef struct {
  UsatMatrix upper; ///< Each gain lies from 0 to this
  UsatMatrix start; ///< Near to VBAP, and within the bounds
  UsatLevelRange levels[USAT_MAX_CHANNELS];
  const UsatTranscoding* transcoding; ///< Borrowed, as are the sources
  const UsatSources* sources;
} UsatBounds;

/** For a remapping. The caller clears the bounds, even on failure. */
UsatStatus usat_bounds_init(UsatBounds* bounds, const UsatTranscoding* transcoding,
                            const UsatSources* sources, const UsatSymmetry* symmetry,
                            UsatError* error);

void usat_bounds_clear(UsatBounds* bounds);

/** Move `n` gains of one column to the nearest that their bounds and its level allow. */
void usat_bounds_project(float* gains, const float* upper, uint32_t n, UsatLevelRange level);

/**
 * Move a bed's channel back towards its start, at its present level, until the search has pushed
 * its own image aside by no more than is allowed. `gains` are for the `n` listed speakers.
 */
void usat_bounds_keep_place(const UsatBounds* bounds, uint32_t column, const uint32_t* speakers,
                            uint32_t n, float* gains);

#endif
