// SPDX-License-Identifier: ISC

/** From the phantom image of each source to the figures. */

#ifndef USAT_CORE_SOLVE_QUALITY_SUMMARY_H
#define USAT_CORE_SOLVE_QUALITY_SUMMARY_H

#include "core/format/direction.h"
#include "core/solve/figures.h"

#include <stdint.h>

/** A quality in measures that sort as its own do, but take no logarithm and no angle to find. */
typedef struct {
  float power;
  float pressure;
  float width; ///< One less the length of the energy vector
  float error; ///< The tangent of half the angular error
} UsatImage;

/** The image of a source at a unit vector. `vector` is its energy or velocity vector. */
static inline UsatImage usat_image(double power, double pressure, UsatVector vector,
                                   UsatVector source) {
  const double length = usat_length(vector);
  const double transverse = usat_length(usat_cross(vector, source));
  const double error = (transverse + 1e-9) / fmax(length + usat_dot(vector, source), 1e-12);
  return (UsatImage){(float)power, (float)pressure, (float)(1 - length), (float)error};
}

UsatQuality usat_image_quality(UsatImage image);

/** Sum up `n` images, at least one. `scratch` has room for `n` floats. */
UsatFigures usat_figures(const UsatImage* images, uint32_t n, float* scratch);

#endif
