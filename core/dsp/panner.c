// SPDX-License-Identifier: ISC

#include "core/dsp/panner.h"

#include "core/base/grid.h"

void usat_panner_aim(UsatPanner* panner, float azimuth_deg, float elevation_deg,
                     uint32_t n_frames) {
  if (panner->is_aimed && azimuth_deg == panner->azimuth_deg &&
      elevation_deg == panner->elevation_deg) {
    return;
  }
  const UsatGridCell cell = usat_grid_cell(azimuth_deg, elevation_deg);
  const float rest = panner->is_aimed ? usat_ramp_rest(&panner->ramp) : 0.0f;
  for (uint32_t row = 0; row < panner->grid_gains.n_rows; ++row) {
    panner->from[row] = usat_ramp_value(panner->from[row], panner->to[row], rest);
    panner->to[row] = usat_grid_value(&cell, usat_matrix_row(&panner->grid_gains, row));
  }
  panner->ramp = (UsatRamp){n_frames, panner->is_aimed ? n_frames : 0};
  panner->is_aimed = true;
  panner->azimuth_deg = azimuth_deg;
  panner->elevation_deg = elevation_deg;
}

void usat_panner_add(UsatPanner* panner, const UsatKernels* kernels, const float* signal,
                     UsatChannel* bus, uint32_t n_frames) {
  float rests[USAT_CHUNK_FRAMES] = {0};
  if (panner->ramp.n_frames_left) {
    usat_ramp_advance(&panner->ramp, rests, n_frames);
  }
  kernels->spread(bus, panner->grid_gains.n_rows, signal, panner->to, panner->from, rests,
                  n_frames);
}
