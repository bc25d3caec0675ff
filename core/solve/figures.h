// SPDX-License-Identifier: ISC

/** What a listener at the centre hears of a source, and the figures that sum up many sources. */

#ifndef USAT_CORE_SOLVE_FIGURES_H
#define USAT_CORE_SOLVE_FIGURES_H

/** A source in one direction, as the output plays it. */
typedef struct {
  float level_db;
  float width_deg;
  float error_deg;
} UsatQuality;

/** A summary of the judged region. Spreads run from the 5th to the 95th percentile. */
typedef struct {
  float level_median_db;
  float level_spread_db;
  float width_median_deg;
  float error_median_deg;
  float error_p95_deg;
  float bass_spread_db; ///< Of the pressure, which is the level where the speakers add in phase
} UsatFigures;

#endif
