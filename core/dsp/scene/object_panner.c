// SPDX-License-Identifier: ISC

#include "core/dsp/scene/object_panner.h"

#include "core/base/grid.h"

void usat_object_panner_set_target(UsatObjectPanner* panner, float azimuth_deg, float elevation_deg,
                                   uint32_t n_frames) {
  if (panner->has_target && azimuth_deg == panner->azimuth_deg &&
      elevation_deg == panner->elevation_deg) {
    return;
  }
  const UsatGridCell cell = usat_grid_cell(azimuth_deg, elevation_deg);
  const float remaining = panner->has_target ? usat_ramp_remaining(&panner->ramp) : 0.0f;
  for (uint32_t row = 0; row < panner->grid_gains.n_rows; ++row) {
    panner->from[row] = usat_ramp_value(panner->from[row], panner->to[row], remaining);
    panner->to[row] = usat_grid_value(&cell, usat_matrix_row(&panner->grid_gains, row));
  }
  panner->ramp = (UsatRamp){n_frames, panner->has_target ? n_frames : 0};
  panner->has_target = true;
  panner->azimuth_deg = azimuth_deg;
  panner->elevation_deg = elevation_deg;
}

void usat_object_panner_add(UsatObjectPanner* panner, const UsatKernels* kernels,
                            const float* signal, UsatChannel* bus, uint32_t n_frames) {
  float remainders[USAT_CHUNK_FRAMES] = {0};
  if (panner->ramp.n_frames_left) {
    usat_ramp_advance(&panner->ramp, remainders, n_frames);
  }
  kernels->add_ramped(bus, panner->grid_gains.n_rows, signal, panner->to, panner->from, remainders,
                      n_frames);
}
