// SPDX-License-Identifier: ISC

/**
 * The map of the sphere: Hammer's equal-area projection, as the listener sees it. The front is in
 * the middle, the left is on the left, and the back runs round the rim.
 */

#ifndef USAT_CORE_PICTURE_PROJECTION_H
#define USAT_CORE_PICTURE_PROJECTION_H

#include "core/format/direction.h"

#include <stdbool.h>

/** A point of the unit disc. Draw the disc twice as wide as it is high. */
typedef struct {
  double x; ///< To the right
  double y; ///< Upward
} UsatMapPoint;

/** An azimuth of 180 lies on the left rim and one of -180 on the right. */
UsatMapPoint usat_map_point(double azimuth_deg, double elevation_deg);

/**
 * The unit vector at a point, and whether the point is on the map. A point beyond the rim gives the
 * direction at the rim, which suits both a drag and the cells that the rim cuts through.
 */
bool usat_map_direction(UsatMapPoint point, UsatVector* direction);

#endif
