// SPDX-License-Identifier: ISC

#include "core/base/grid.h"

#include "core/base/number.h"

#include <math.h>

UsatGridCell usat_grid_cell(float azimuth_deg, float elevation_deg) {
  const double wrapped_deg = azimuth_deg - 360.0 * floor(azimuth_deg / 360.0);
  const double across = usat_clamp(wrapped_deg, 0.0, 360.0) / USAT_GRID_STEP_DEG;
  const double up = (usat_clamp(elevation_deg, -90.0, 90.0) + 90.0) / USAT_GRID_STEP_DEG;
  const uint32_t ring = (uint32_t)fmin(up, USAT_GRID_N_RINGS - 2);
  const uint32_t right = (uint32_t)across % USAT_GRID_N_AZIMUTHS;
  const uint32_t left = (right + 1) % USAT_GRID_N_AZIMUTHS;
  const uint32_t below = ring * USAT_GRID_N_AZIMUTHS;
  const uint32_t above = below + USAT_GRID_N_AZIMUTHS;
  const float u = (float)(across - floor(across));
  const float v = (float)(up - ring);
  return (UsatGridCell){{below + right, below + left, above + right, above + left},
                        {(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v}};
}

float usat_grid_value(const UsatGridCell* cell, const float* values) {
  float sum = 0.0f;
  for (unsigned corner = 0; corner < 4; ++corner) {
    sum += cell->shares[corner] * values[cell->points[corner]];
  }
  return sum;
}

float usat_grid_azimuth_deg(uint32_t point) {
  return (float)(point % USAT_GRID_N_AZIMUTHS * USAT_GRID_STEP_DEG);
}

float usat_grid_elevation_deg(uint32_t point) {
  const uint32_t ring = point / USAT_GRID_N_AZIMUTHS;
  return (float)(ring * USAT_GRID_STEP_DEG) - 90.0f;
}
