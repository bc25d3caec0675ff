// SPDX-License-Identifier: ISC

/** What a listener at the centre hears of a source, and the figures that sum up many sources. */

#ifndef USAT_CORE_SOLVE_FIGURES_H
#define USAT_CORE_SOLVE_FIGURES_H

#include "core/format/direction.h"

/** A source in one direction, as the output plays it. */
typedef struct {
  float level_db;
  float width_deg;
  float error_deg;
  float bass_db; ///< The pressure, which is the level where the speakers add in phase
} UsatQuality;

/** A summary of the judged region. Spreads run from the 5th to the 95th percentile. */
typedef struct {
  float level_median_db;
  float level_spread_db;
  float width_median_deg;
  float error_median_deg;
  float error_p95_deg;
  float bass_spread_db;
} UsatFigures;

/** The quality of a source at a unit vector. `vector` is its energy or velocity vector. */
UsatQuality usat_quality(double power, double pressure, UsatVector vector, UsatVector source);

/** Sum up `n` qualities, at least one. `scratch` has room for 4 `n` floats. */
UsatFigures usat_figures(const UsatQuality* qualities, uint32_t n, float* scratch);

#endif
