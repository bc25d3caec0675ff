// SPDX-License-Identifier: ISC

/**
 * The grid over the sphere on which an object's gains are solved, to be interpolated as it moves.
 *
 * Points lie 5 degrees apart, which puts one on every standard speaker. They run ring by ring from
 * the nadir up, and round each ring from the front to the left. Stored state relies on this order.
 */

#ifndef USAT_CORE_BASE_GRID_H
#define USAT_CORE_BASE_GRID_H

#include "core/base/attributes.h"

#include <stdint.h>

enum {
  USAT_GRID_STEP_DEG = 5,
  USAT_GRID_N_AZIMUTHS = 360 / USAT_GRID_STEP_DEG,
  USAT_GRID_N_RINGS = 180 / USAT_GRID_STEP_DEG + 1,
  USAT_GRID_N_POINTS = USAT_GRID_N_AZIMUTHS * USAT_GRID_N_RINGS,
};

/** The four points round a direction, with shares that sum to one. */
typedef struct {
  uint32_t points[4];
  float shares[4];
} UsatGridCell;

/** Any azimuth wraps; the elevation is clamped. */
USAT_REALTIME UsatGridCell usat_grid_cell(float azimuth_deg, float elevation_deg);

/** Interpolate `values`, which has one entry for each point. */
USAT_REALTIME float usat_grid_value(const UsatGridCell* cell, const float* values);

float usat_grid_azimuth_deg(uint32_t point);
float usat_grid_elevation_deg(uint32_t point);

#endif
