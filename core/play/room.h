// SPDX-License-Identifier: ISC

/** What the room stage does for a speaker layout. Arrays and matrices go by channel, from 0. */

#ifndef USAT_CORE_PLAY_ROOM_H
#define USAT_CORE_PLAY_ROOM_H

#include "core/base/matrix.h"
#include "core/format/layout.h"

/** Delay each speaker, and scale its gain, until it sounds as far away as the farthest. */
void usat_align_speakers(const UsatLayout* layout, double sample_rate_hz, uint32_t* delay_frames,
                         float* gains);

/** The one distance whose near field is the mean of the main speakers'. */
double usat_near_field_distance_m(const UsatLayout* layout);

/** How bass management treats the bass that it moves. */
typedef struct {
  double trim_db;
  bool follows; ///< Subwoofers take more from the speakers near them
} UsatBassRule;

/**
 * Make the matrices for above and below the bass crossover, for a layout that has a subwoofer.
 * `transcoder` is the matrix that feeds them. The caller clears both, also after a failure.
 */
UsatStatus usat_bass_matrices(const UsatLayout* layout, const UsatMatrix* transcoder,
                              UsatBassRule rule, UsatMatrix* high, UsatMatrix* low,
                              UsatError* error);

#endif
