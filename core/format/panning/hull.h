// SPDX-License-Identifier: ISC

/**
 * The convex hull of points on the unit sphere, with flat faces kept whole.
 *
 * It is found with exact arithmetic, so it has no gaps or overlaps. Faces that only the rounding of
 * a file's coordinates keeps apart are then joined. Neither step depends on the order of the
 * points, so a symmetric layout has a symmetric hull.
 *
 * Qhull would do this, but it calls exit() and its symbols clash, so it is unfit for a plugin.
 */

#ifndef USAT_CORE_FORMAT_PANNING_HULL_H
#define USAT_CORE_FORMAT_PANNING_HULL_H

#include "core/format/direction.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_HULL_MAX_POINTS = USAT_MAX_CHANNELS + 32,
  USAT_HULL_MAX_FACES = 2 * USAT_HULL_MAX_POINTS, ///< By Euler's formula
  USAT_HULL_MAX_CORNERS = 3 * USAT_HULL_MAX_FACES,
};

/** A convex polygon. Its corners lie on its plane, or all but. */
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
  uint16_t corners[USAT_HULL_MAX_CORNERS];    ///< Point indices, anticlockwise as seen from outside
  uint16_t neighbours[USAT_HULL_MAX_CORNERS]; ///< The face across the edge that a corner starts
} UsatHull;

/**
 * Wrap 3 to USAT_HULL_MAX_POINTS points. Points in one plane give a face on each side. Returns
 * whether the hull is closed and has every point, as it does if they are 0.01 degrees apart or
 * more; otherwise it has no faces.
 */
bool usat_hull_wrap(UsatHull* hull, const UsatVector* points, uint32_t n_points);

/** The face by which a ray from the origin leaves a hull that has the origin inside. */
const UsatFace* usat_hull_face_towards(const UsatHull* hull, const UsatVector* points,
                                       UsatVector direction);

#endif
