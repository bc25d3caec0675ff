// SPDX-License-Identifier: ISC

#include "core/format/panning/hull.h"

/** Coordinates are rounded to multiples of one over this, so that determinants are integers. */
#define GRID 0x1p34

/** A determinant in doubles is well within this of the true one. */
#define DETERMINANT_ERROR 0x1p61

/**
 * Faces are joined if their normals differ by less than this across a diameter of their circle,
 * which allows for coordinates with four decimals. Rounding tilts the thin faces beyond shorter
 * edges further, so these may differ by more, up to MAX_FOLD_RAD.
 */
#define FOLD_RAD 5e-4
#define MAX_FOLD_RAD 0.02

enum { NO_EDGE = USAT_HULL_MAX_CORNERS };

/** One side of an edge: it runs anticlockwise round its face. */
typedef struct {
  uint16_t from;
  uint16_t face;
  uint16_t next;    ///< Round the face
  uint16_t twin;    ///< The other side, or NO_EDGE until that is found
  uint16_t sibling; ///< The next that starts at the same point, or NO_EDGE
} HalfEdge;

/** The exact hull of the points on the grid. */
typedef struct {
  uint32_t n_points;
  uint32_t n_faces;
  uint32_t n_edges;
  UsatVector points[USAT_HULL_MAX_POINTS];
  uint16_t first_edges[USAT_HULL_MAX_POINTS]; ///< Of those that start at each point
  UsatVector normals[USAT_HULL_MAX_FACES];
  HalfEdge edges[USAT_HULL_MAX_CORNERS];
} Polyhedron;

static UsatVector difference(UsatVector a, UsatVector b) {
  return usat_plus_scaled(a, b, -1);
}

static uint64_t wrapped(double integer) {
  return (uint64_t)(int64_t)integer;
}

static uint64_t wrapped_minor(double a, double b, double c, double d) {
  return wrapped(a) * wrapped(d) - wrapped(b) * wrapped(c);
}

/** The sign of a determinant of integers that is known to be below 2^63: overflows cancel. */
static int exact_sign(UsatVector a, UsatVector b, UsatVector c) {
  const uint64_t determinant = wrapped(a.x) * wrapped_minor(b.y, b.z, c.y, c.z) +
                               wrapped(a.y) * wrapped_minor(b.z, b.x, c.z, c.x) +
                               wrapped(a.z) * wrapped_minor(b.x, b.y, c.x, c.y);
  return determinant >> 63U ? -1 : determinant != 0;
}

/**
 * Gift wrapping: turn a plane about an edge until no point is outside it. Lists the other points
 * that are then on it, and returns how many they are.
 */
static uint32_t pivot(const Polyhedron* exact, uint32_t from, uint32_t to, uint16_t* corners) {
  const UsatVector origin = exact->points[from];
  const UsatVector edge = difference(exact->points[to], origin);
  UsatVector spoke = {0};
  UsatVector normal = {0};
  uint32_t n_corners = 0;
  for (uint32_t i = 0; i < exact->n_points; ++i) {
    const UsatVector offset = difference(exact->points[i], origin);
    const double height = usat_dot(normal, offset);
    if (height < -DETERMINANT_ERROR || i == from || i == to) {
      continue;
    }
    const int side = !n_corners || height > DETERMINANT_ERROR ? 1 : exact_sign(edge, spoke, offset);
    if (side > 0) {
      spoke = offset;
      normal = usat_cross(edge, spoke);
      n_corners = 0;
    }
    if (side >= 0) {
      corners[n_corners++] = (uint16_t)i;
    }
  }
  return n_corners;
}

static uint32_t end_of(const Polyhedron* exact, const HalfEdge* edge) {
  return exact->edges[edge->next].from;
}

/** Pair an edge with the one that runs the other way, if that is there yet. */
static void find_twin(Polyhedron* exact, uint16_t index) {
  HalfEdge* const edge = &exact->edges[index];
  edge->twin = exact->first_edges[end_of(exact, edge)];
  while (edge->twin != NO_EDGE && end_of(exact, &exact->edges[edge->twin]) != edge->from) {
    edge->twin = exact->edges[edge->twin].sibling;
  }
  if (edge->twin != NO_EDGE) {
    exact->edges[edge->twin].twin = index;
  }
}

/** Add the face on the left of an edge. False if there is no room for it. */
static bool add_face(Polyhedron* exact, uint32_t from, uint32_t to) {
  uint16_t corners[USAT_HULL_MAX_POINTS] = {(uint16_t)from, (uint16_t)to};
  const uint32_t n_corners = 2 + pivot(exact, from, to, corners + 2);
  if (exact->n_faces == USAT_HULL_MAX_FACES || exact->n_edges + n_corners > NO_EDGE) {
    return false;
  }
  const UsatVector* const points = exact->points;
  const UsatVector origin = points[from];
  const UsatVector normal =
      usat_unit(usat_cross(difference(points[to], origin), difference(points[corners[2]], origin)));
  // The corners lie on a circle, so their order is that in which the first sees them.
  for (uint32_t n_sorted = 3; n_sorted < n_corners; ++n_sorted) {
    const uint16_t corner = corners[n_sorted];
    const UsatVector left = usat_cross(normal, difference(points[corner], origin));
    uint32_t i = n_sorted;
    for (; i > 2 && usat_dot(left, difference(points[corners[i - 1]], origin)) > 0; --i) {
      corners[i] = corners[i - 1];
    }
    corners[i] = corner;
  }
  const uint32_t first = exact->n_edges;
  for (uint32_t i = 0; i < n_corners; ++i) {
    exact->edges[first + i] = (HalfEdge){.from = corners[i],
                                         .face = (uint16_t)exact->n_faces,
                                         .next = (uint16_t)(first + (i + 1) % n_corners),
                                         .sibling = exact->first_edges[corners[i]]};
    exact->first_edges[corners[i]] = (uint16_t)(first + i);
  }
  for (; exact->n_edges < first + n_corners; ++exact->n_edges) {
    find_twin(exact, (uint16_t)exact->n_edges);
  }
  exact->normals[exact->n_faces++] = normal;
  return true;
}

/** Returns whether each edge has come to lie between just two faces. */
static bool wrap_exactly(Polyhedron* exact, const UsatVector* points, uint32_t n_points) {
  *exact = (Polyhedron){.n_points = n_points};
  for (uint32_t i = 0; i < n_points; ++i) {
    const UsatVector point = usat_scaled(points[i], GRID);
    exact->points[i] = (UsatVector){round(point.x), round(point.y), round(point.z)};
    exact->first_edges[i] = NO_EDGE;
  }
  // On a sphere, a point and its nearest neighbour always make an edge of the hull.
  bool is_closed = add_face(exact, 0, 1 + usat_nearest(points + 1, n_points - 1, points[0]));
  for (uint32_t i = 0; is_closed && i < exact->n_edges; ++i) {
    const HalfEdge* const edge = &exact->edges[i];
    is_closed = edge->twin != NO_EDGE || add_face(exact, end_of(exact, edge), edge->from);
  }
  for (uint32_t i = 0; is_closed && i < exact->n_edges; ++i) {
    is_closed = exact->edges[exact->edges[i].twin].twin == i;
  }
  return is_closed;
}

/** Whether the faces on either side of an edge are one, at a share of the usual tolerance. */
static bool is_flat(const Polyhedron* exact, const HalfEdge* edge, double tolerance) {
  const HalfEdge* const twin = &exact->edges[edge->twin];
  const UsatVector own = exact->normals[edge->face];
  const UsatVector other = exact->normals[twin->face];
  const double fold_rad = usat_length(difference(own, other));
  if (!(fold_rad < tolerance * MAX_FOLD_RAD)) {
    return false;
  }
  const UsatVector chord = difference(exact->points[edge->from], exact->points[twin->from]);
  const UsatVector radius = usat_cross(usat_plus_scaled(own, other, 1), exact->points[edge->from]);
  return fold_rad * usat_dot(chord, chord) < tolerance * FOLD_RAD * usat_dot(radius, radius);
}

/** Give a face the plane that fits its corners. Returns whether it is convex and all but flat. */
static bool fit_plane(UsatFace* face, const uint16_t* corners, const UsatVector* points) {
  const uint32_t n = face->n_corners;
  UsatVector area = {0};
  UsatVector sum = {0};
  for (uint32_t i = 0; i < n; ++i) {
    area = usat_plus_scaled(area, usat_cross(points[corners[i]], points[corners[(i + 1) % n]]), 1);
    sum = usat_plus_scaled(sum, points[corners[i]], 1);
  }
  face->normal = usat_unit(area);
  face->distance = usat_dot(face->normal, sum) / n;
  bool is_valid = n >= 3;
  for (uint32_t i = 0; n > 3 && i < n; ++i) {
    const UsatVector corner = points[corners[(i + 1) % n]];
    const UsatVector turn = usat_cross(difference(corner, points[corners[i]]),
                                       difference(points[corners[(i + 2) % n]], corner));
    is_valid &= usat_dot(turn, face->normal) > cos(2 * MAX_FOLD_RAD) * usat_length(turn);
  }
  return is_valid;
}

/** List the faces that are left without the flat edges. Returns whether they make a hull. */
static bool join_faces(UsatHull* hull, const Polyhedron* exact, const UsatVector* points,
                       double tolerance) {
  const HalfEdge* const edges = exact->edges;
  bool is_gone[USAT_HULL_MAX_CORNERS] = {false};
  bool is_listed[USAT_HULL_MAX_CORNERS] = {false};
  uint16_t faces[USAT_HULL_MAX_CORNERS] = {0};
  for (uint32_t i = 0; i < exact->n_edges; ++i) {
    is_gone[i] = edges[i].twin < i ? is_gone[edges[i].twin] : is_flat(exact, &edges[i], tolerance);
  }
  bool is_valid = true;
  hull->n_faces = hull->n_corners = 0;
  for (uint32_t first = 0; is_valid && first < exact->n_edges; ++first) {
    UsatFace face = {.first_corner = hull->n_corners};
    for (uint32_t i = first; !is_gone[i] && !is_listed[i]; ++face.n_corners) {
      is_listed[i] = true;
      faces[i] = (uint16_t)hull->n_faces;
      hull->corners[hull->n_corners] = edges[i].from;
      hull->neighbours[hull->n_corners++] = edges[i].twin;
      for (i = edges[i].next; is_gone[i];) {
        i = edges[edges[i].twin].next;
      }
    }
    if (face.n_corners) {
      is_valid = fit_plane(&face, hull->corners + face.first_corner, points);
      hull->faces[hull->n_faces++] = face;
    }
  }
  for (uint32_t i = 0; i < hull->n_corners; ++i) {
    hull->neighbours[i] = faces[hull->neighbours[i]];
  }
  // By Euler's formula, no point is lost and no face has a hole.
  return is_valid && exact->n_points + hull->n_faces == hull->n_corners / 2 + 2;
}

bool usat_hull_wrap(UsatHull* hull, const UsatVector* points, uint32_t n_points) {
  // Among very close points, many slight folds can add up to a face that is not flat.
  static const double tolerances[] = {1, 1e-1, 1e-2, 1e-3, 0};
  Polyhedron exact;
  const bool is_closed = wrap_exactly(&exact, points, n_points);
  for (size_t i = 0; is_closed && i < USAT_COUNT(tolerances); ++i) {
    if (join_faces(hull, &exact, points, tolerances[i])) {
      return true;
    }
  }
  hull->n_faces = hull->n_corners = 0;
  return false;
}

/** The face across the edge that has `direction` furthest outside, or `face` if none has. */
static const UsatFace* step_towards(const UsatHull* hull, const UsatVector* points,
                                    const UsatFace* face, UsatVector direction) {
  const UsatFace* next = face;
  double least = -1e-14;
  const uint32_t end = face->first_corner + face->n_corners;
  for (uint32_t from = end - 1, to = face->first_corner; to < end; from = to++) {
    const double side =
        usat_dot(usat_cross(points[hull->corners[from]], points[hull->corners[to]]), direction);
    if (side < least) {
      least = side;
      next = &hull->faces[hull->neighbours[from]];
    }
  }
  return next;
}

const UsatFace* usat_hull_face_towards(const UsatHull* hull, const UsatVector* points,
                                       UsatVector direction) {
  enum { SAMPLING_STEP = 16 };
  const UsatFace* face = hull->faces;
  for (uint32_t i = SAMPLING_STEP; i < hull->n_faces; i += SAMPLING_STEP) {
    const UsatFace* const other = &hull->faces[i];
    face = usat_dot(other->normal, direction) > usat_dot(face->normal, direction) ? other : face;
  }
  // The faces are a Delaunay tessellation of the sphere, in which this walk has no cycles.
  const UsatFace* previous = NULL;
  for (uint32_t n_steps = 0; face != previous && n_steps < hull->n_faces; ++n_steps) {
    previous = face;
    face = step_towards(hull, points, face, direction);
  }
  return face;
}
