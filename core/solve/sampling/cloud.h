// SPDX-License-Identifier: ISC

/** The directions on which a matrix is fitted, and the denser ones on which it is judged. */

#ifndef USAT_CORE_SOLVE_SAMPLING_CLOUD_H
#define USAT_CORE_SOLVE_SAMPLING_CLOUD_H

#include "core/solve/signals/symmetry.h"

/** {0} is empty. A cloud leaves out the mirror images that its symmetry implies. */
typedef struct {
  uint32_t n;
  uint32_t n_on_sphere; ///< The directions after these are on the horizon
  uint32_t n_sampled;   ///< And those after these are the input's own
  bool has_channels;    ///< Those are its speakers
  UsatVector* directions;
  float* weights;      ///< They sum to one
  float* covered;      ///< From 0 to 1: how far the output can place a source there
  UsatMatrix encoding; ///< G, a row of input signals for each direction
} UsatCloud;

/** Whether a direction is an input speaker's own. */
static inline bool usat_cloud_is_channel(const UsatCloud* cloud, uint32_t direction) {
  return cloud->has_channels && direction >= cloud->n_sampled;
}

/** Everything that the input can hold, weighted by how much it matters. Empty on failure. */
UsatStatus usat_cloud_for_fitting(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  const UsatSymmetry* symmetry, UsatError* error);

/** The judged region, evenly and densely. G is left empty. */
UsatStatus usat_cloud_for_judging(UsatCloud* cloud, const UsatTranscoding* transcoding,
                                  UsatError* error);

/** `n` objects of equal weight, each with an input signal of its own. */
UsatStatus usat_cloud_of_objects(UsatCloud* cloud, const UsatVector* directions, uint32_t n,
                                 UsatError* error);

void usat_cloud_clear(UsatCloud* cloud);

#endif
