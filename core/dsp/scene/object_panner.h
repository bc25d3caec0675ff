// SPDX-License-Identifier: ISC

/**
 * A moving object, whose gains are interpolated on the grid of core/base/grid.h.
 *
 * It is the gains that are ramped, not the angles. So nothing special happens at 180 degrees or at
 * a pole, and a jump does not sound in the speakers on the way.
 */

#ifndef USAT_CORE_DSP_SCENE_OBJECT_PANNER_H
#define USAT_CORE_DSP_SCENE_OBJECT_PANNER_H

#include "core/dsp/kernels/kernels.h"
#include "core/dsp/ramp.h"

#include <stdbool.h>

/** {0} has no gains. */
typedef struct {
  UsatMatrix grid_gains; ///< A row for each output, a column for each point
  bool has_target;       ///< If false, the next direction is taken at once
  float azimuth_deg;
  float elevation_deg;
  UsatRamp ramp;
  float from[USAT_MAX_CHANNELS];
  float to[USAT_MAX_CHANNELS];
} UsatObjectPanner;

/** Start a ramp of `n_frames` towards a direction, unless it is the last one again. */
USAT_REALTIME void usat_object_panner_set_target(UsatObjectPanner* panner, float azimuth_deg,
                                                 float elevation_deg, uint32_t n_frames);

/** Add the signal to a channel of `bus` for each row. */
USAT_REALTIME void usat_object_panner_add(UsatObjectPanner* panner, const UsatKernels* kernels,
                                          const float* signal, UsatChannel* bus, uint32_t n_frames);

#endif
