// SPDX-License-Identifier: ISC

/** What a listener at the centre hears of a source, and the figures that sum up many sources. */

#ifndef USAT_CORE_SOLVE_FIGURES_H
#define USAT_CORE_SOLVE_FIGURES_H

#include "core/format/direction.h"

#include <stdint.h>

/** A source in one direction, as the output plays it. */
typedef struct {
  float level_db;
  float width_deg;
  float error_deg;
} UsatQuality;

/** A summary over a dense grid of the directions that the input can hold and the output covers. */
typedef struct {
  float level_median_db;
  float level_spread_db; ///< From the 5th to the 95th percentile
  float width_median_deg;
  float error_median_deg;
  float error_p95_deg;
} UsatFigures;

/** A quality in measures that sort as its own do, but take no logarithm and no angle to find. */
typedef struct {
  float power;
  float blur; ///< One less the length of the energy vector
  float miss; ///< The tangent of half the angular error
} UsatImage;

/** The image of a source at a unit vector, from its power and its energy (or velocity) vector. */
static inline UsatImage usat_image(double power, UsatVector vector, UsatVector source) {
  const double length = usat_length(vector);
  const double transverse = usat_length(usat_cross(vector, source));
  const double miss = (transverse + 1e-9) / fmax(length + usat_dot(vector, source), 1e-12);
  return (UsatImage){(float)power, (float)(1 - length), (float)miss};
}

UsatQuality usat_image_quality(UsatImage image);

/** Sum up `n` images, at least one. `scratch` has room for `n` floats. */
UsatFigures usat_figures(const UsatImage* images, uint32_t n, float* scratch);

#endif
