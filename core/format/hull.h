// SPDX-License-Identifier: ISC

/**
 * The convex hull of points on the unit sphere, with flat faces kept whole.
 *
 * Qhull would do this, but it calls exit() and its symbols clash, so it is unfit for a plugin.
 */

#ifndef USAT_CORE_FORMAT_HULL_H
#define USAT_CORE_FORMAT_HULL_H

#include "core/format/direction.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_HULL_MAX_POINTS = USAT_MAX_CHANNELS + 32,
  // Euler's formula allows 2 faces and 6 corners for each point. Points that are all but coplanar
  // can give faces that overlap, hence the room to spare.
  USAT_HULL_MAX_FACES = 3 * USAT_HULL_MAX_POINTS,
  USAT_HULL_MAX_CORNERS = 12 * USAT_HULL_MAX_POINTS,
};

typedef struct {
  UsatVector normal; ///< Outward, of length one
  double distance;   ///< Of its plane from the origin; negative if the origin is outside
  uint32_t first_corner;
  uint32_t n_corners;
} UsatFace;

typedef struct {
  uint32_t n_faces;
  uint32_t n_corners;
  UsatFace faces[USAT_HULL_MAX_FACES];
  uint16_t corners[USAT_HULL_MAX_CORNERS]; ///< Point indices, anticlockwise as seen from outside
} UsatHull;

/** Wrap 3 to USAT_HULL_MAX_POINTS distinct points. Points in one plane give a face on each side. */
void usat_hull_wrap(UsatHull* hull, const UsatVector* points, uint32_t n_points);

#endif
