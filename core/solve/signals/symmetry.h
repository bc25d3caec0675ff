// SPDX-License-Identifier: ISC

/**
 * The mirrors that a problem shares between its two sides. Imposing them is exact where a penalty
 * is not, and each one halves both the unknowns and the directions.
 */

#ifndef USAT_CORE_SOLVE_SIGNALS_SYMMETRY_H
#define USAT_CORE_SOLVE_SIGNALS_SYMMETRY_H

#include "core/solve/signals/transcoding.h"

/** What a mirror does to the signals of one side: signal i becomes signs[i] times images[i]. */
typedef struct {
  uint16_t images[USAT_MAX_CHANNELS];
  int8_t signs[USAT_MAX_CHANNELS]; ///< 0 where the image is no part of the problem
} UsatReflection;

typedef struct {
  bool has[USAT_N_MIRRORS];
  UsatReflection reflections[USAT_N_MIRRORS][USAT_N_SIDES];
} UsatSymmetry;

/** A matrix entry's place among the unknowns: it is `sign` times the unknown numbered `index`. */
typedef struct {
  uint32_t index;
  float sign; ///< 0 for an entry that symmetry holds at zero
} UsatTie;

/** Find the mirrors of both formats and the weights. A moving object has all, unreflected. */
void usat_symmetry_find(UsatSymmetry* symmetry, const UsatTranscoding* transcoding);

/**
 * How much a direction counts if only the left, upper, front part of the sphere is sampled, as far
 * as there are such mirrors: 1 inside that part, 0 outside, and half for each mirror that it is on.
 */
double usat_symmetry_share(const UsatSymmetry* symmetry, UsatVector direction);

/** How many such parts make the sphere. */
static inline uint32_t usat_symmetry_n_copies(const UsatSymmetry* symmetry) {
  return 1U << (symmetry->has[0] + symmetry->has[1] + symmetry->has[2]);
}

/** Tie the entries of a matrix of this shape to unknowns, which are counted. */
uint32_t usat_symmetry_tie(const UsatSymmetry* symmetry, const UsatMatrix* shape, UsatTie* ties);

/** Replace each entry by the mean of its mirror images. */
UsatStatus usat_symmetry_impose(const UsatSymmetry* symmetry, UsatMatrix* matrix, UsatError* error);

#endif
