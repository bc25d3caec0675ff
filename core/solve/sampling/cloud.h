// SPDX-License-Identifier: ISC

/** The directions on which a matrix is fitted, and the denser ones on which it is judged. */

#ifndef USAT_CORE_SOLVE_SAMPLING_CLOUD_H
#define USAT_CORE_SOLVE_SAMPLING_CLOUD_H

#include "core/solve/signals/symmetry.h"

typedef enum {
  USAT_ROLE_COVERED,   ///< The output can place a source there
  USAT_ROLE_UNCOVERED, ///< It cannot, but the input can hold one, whose level must not run wild
  USAT_ROLE_CHANNEL,   ///< An input speaker's own direction
} UsatRole;

/** {0} is empty. A cloud leaves out the mirror images that its symmetry implies. */
typedef struct {
  uint32_t n;
  uint32_t n_sampled; ///< The directions after these are the input's own
  UsatVector* directions;
  float* weights; ///< They sum to one
  UsatRole* roles;
  UsatMatrix encoding; ///< G, a row of input signals for each direction
} UsatCloud;

/** Everything that the input can hold, weighted by how much it matters. Empty on failure. */
UsatStatus usat_cloud_for_fitting(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  const UsatSymmetry* symmetry, UsatError* error);

/**
 * All that the input holds, or `band` if that is every direction: evenly, and as dense as
 * `n_on_sphere` would be over the whole sphere. Call usat_cloud_encode() if G is needed.
 */
UsatStatus usat_cloud_for_judging(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  const UsatSymmetry* symmetry, UsatBand band, uint32_t n_on_sphere,
                                  UsatError* error);

/** `n` objects of equal weight, each with an input signal of its own. */
UsatStatus usat_cloud_of_objects(UsatCloud* cloud, const UsatVector* directions, uint32_t n,
                                 UsatError* error);

/** Fill in G for the sampled directions. The input is no moving object. */
void usat_cloud_encode(UsatCloud* cloud, const UsatEncoder* input);

void usat_cloud_clear(UsatCloud* cloud);

#endif
