// SPDX-License-Identifier: ISC

#include "core/format/hull.h"

/** Points this near a face's plane are corners of it. It is above the rounding of float angles. */
#define FLATNESS 1e-6

typedef struct {
  const UsatVector* points;
  uint32_t n_points;
  /** A bit for each directed edge that some face already has. */
  uint8_t edges[USAT_HULL_MAX_POINTS][USAT_HULL_MAX_POINTS / 8];
} Wrapping;

static bool has_edge(const Wrapping* wrapping, uint32_t from, uint32_t to) {
  return wrapping->edges[from][to / 8] & 1U << to % 8;
}

/** The normal of the face left of a hull edge: turn a plane about it until no point is outside. */
static UsatVector pivot(const Wrapping* wrapping, uint32_t from, uint32_t to) {
  const UsatVector origin = wrapping->points[from];
  const UsatVector edge = usat_moved(wrapping->points[to], origin, -1);
  UsatVector normal = {0};
  bool is_first = true;
  for (uint32_t i = 0; i < wrapping->n_points; ++i) {
    const UsatVector spoke = usat_moved(wrapping->points[i], origin, -1);
    if (i != from && i != to && (is_first || usat_dot(normal, spoke) > 1e-12)) {
      normal = usat_unit(usat_cross(edge, spoke));
      is_first = false;
    }
  }
  return normal;
}

/** Lists the points on a face's plane, anticlockwise from `from`. They lie on one circle. */
static uint32_t list_corners(const Wrapping* wrapping, const UsatFace* face, uint32_t from,
                             uint16_t* corners) {
  const UsatVector start = usat_moved(wrapping->points[from], face->normal, -face->distance);
  const UsatVector ahead = usat_cross(face->normal, start);
  double turns_rad[USAT_HULL_MAX_POINTS];
  uint32_t n_corners = 0;
  for (uint32_t i = 0; i < wrapping->n_points; ++i) {
    const UsatVector point = wrapping->points[i];
    if (fabs(usat_dot(point, face->normal) - face->distance) > FLATNESS) {
      continue;
    }
    double turn_rad = i == from ? 0.0 : atan2(usat_dot(point, ahead), usat_dot(point, start));
    turn_rad += turn_rad < 0 ? 2 * USAT_PI : 0;
    uint32_t slot = n_corners++;
    for (; slot && turns_rad[slot - 1] > turn_rad; --slot) {
      turns_rad[slot] = turns_rad[slot - 1];
      corners[slot] = corners[slot - 1];
    }
    turns_rad[slot] = turn_rad;
    corners[slot] = (uint16_t)i;
  }
  return n_corners;
}

static void add_face(UsatHull* hull, Wrapping* wrapping, uint32_t from, uint32_t to) {
  if (hull->n_faces == USAT_HULL_MAX_FACES ||
      hull->n_corners + wrapping->n_points > USAT_HULL_MAX_CORNERS) {
    return;
  }
  UsatFace* const face = &hull->faces[hull->n_faces++];
  uint16_t* const corners = hull->corners + hull->n_corners;
  face->normal = pivot(wrapping, from, to);
  face->distance = usat_dot(face->normal, wrapping->points[from]);
  face->first_corner = hull->n_corners;
  face->n_corners = list_corners(wrapping, face, from, corners);
  hull->n_corners += face->n_corners;
  wrapping->edges[from][to / 8] |= (uint8_t)(1U << to % 8);
  for (uint32_t i = 0; i < face->n_corners; ++i) {
    const uint32_t next = corners[(i + 1) % face->n_corners];
    wrapping->edges[corners[i]][next / 8] |= (uint8_t)(1U << next % 8);
  }
}

void usat_hull_wrap(UsatHull* hull, const UsatVector* points, uint32_t n_points) {
  Wrapping wrapping = {points, n_points, {{0}}};
  hull->n_faces = 0;
  hull->n_corners = 0;

  // On a sphere, a point and its nearest neighbour always make an edge of the hull.
  add_face(hull, &wrapping, 0, 1 + usat_nearest(points + 1, n_points - 1, points[0]));
  for (uint32_t f = 0; f < hull->n_faces; ++f) {
    const uint16_t* const corners = hull->corners + hull->faces[f].first_corner;
    const uint32_t n_corners = hull->faces[f].n_corners;
    for (uint32_t i = 0; i < n_corners; ++i) {
      const uint32_t next = corners[(i + 1) % n_corners];
      if (!has_edge(&wrapping, next, corners[i])) {
        add_face(hull, &wrapping, next, corners[i]);
      }
    }
  }
}
