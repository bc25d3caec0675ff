// SPDX-License-Identifier: ISC

/**
 * The gains of an ADM object. Each block becomes a few weighted directions, which USAT's object
 * panner plays on any output, at the level of one.
 */

#ifndef USAT_CLI_ADM_PANNER_H
#define USAT_CLI_ADM_PANNER_H

#include "cli/adm/document.h"

/** {0} is empty. */
typedef struct {
  UsatMatrix gains; ///< A row for each point of core/base/grid.h, a column for each output
  float energy_weights[USAT_MAX_CHANNELS];
  float rotation[9];
  UsatLayout layout; ///< It has no speakers if the output has none
  bool is_coherent;  ///< Amplitudes sum to one, as suits a low band, and not energies
  bool has_floor;
  double rear_deg; ///< The azimuth at which the rear corners play
  double
      novelty; ///< 0 if each speaker is one of the mixing room's, up to 1 if any is far from them
} AdmPanner;

/**
 * `grid` is a moving object's matrix for `output`, and `rotation` is as usat_rotation_of_controls()
 * gives it. `is_for_headphones` tells that Ambisonics goes on to headphones. Clear it, whatever the
 * result.
 */
UsatStatus adm_panner_init(AdmPanner* panner, const UsatMatrix* grid, const UsatFormat* output,
                           const float rotation[9], bool is_for_headphones, UsatError* error);

void adm_panner_clear(AdmPanner* panner);

/** Write each output's gain for the position, size and channel lock of a block. */
void adm_pan(const AdmPanner* panner, const AdmBlock* block, float* gains);

/** Whence a Cartesian position is heard in the mixing room, as a vector of up to unit length. */
UsatVector adm_cube_direction(const float position[3]);

#endif
