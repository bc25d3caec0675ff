// SPDX-License-Identifier: ISC

#include "core/format/vbap.h"

#include "core/format/hull.h"

#include <stdlib.h>
#include <string.h>

/** Speakers nearer to each other than this count as one point of the hull. */
#define SAME_DIRECTION_DEG 0.5

/** A pole gets a virtual speaker if no speaker lies further towards it than this. */
#define POLE_REACH 0.2

/** A face nearer to the listener than this spans too much of the sphere to pan across. */
#define MIN_FACE_DISTANCE 0.05

enum { MAX_VIRTUAL = USAT_HULL_MAX_POINTS - USAT_MAX_CHANNELS };

struct UsatVbap {
  uint32_t n_speakers;
  uint16_t point_of_speaker[USAT_MAX_CHANNELS];
  uint32_t n_real; ///< The points after these are virtual
  uint32_t n_points;
  UsatVector points[USAT_HULL_MAX_POINTS];
  double shares[USAT_MAX_CHANNELS]; ///< Of a real point's signal, for each of its speakers
  float hand_overs[MAX_VIRTUAL][USAT_MAX_CHANNELS]; ///< From each virtual point to each real one
  UsatVector reaches[USAT_HULL_MAX_FACES]; ///< A ray leaves by the face where this dots highest
  UsatHull hull;
};

static void merge_speakers(UsatVbap* vbap, const UsatVector* speakers) {
  const double same = cos(usat_radians(SAME_DIRECTION_DEG));
  UsatVector sums[USAT_MAX_CHANNELS];
  for (uint32_t s = 0; s < vbap->n_speakers; ++s) {
    uint32_t point = usat_nearest(vbap->points, vbap->n_real, speakers[s]);
    if (!vbap->n_real || usat_dot(vbap->points[point], speakers[s]) < same) {
      point = vbap->n_real++;
      sums[point] = (UsatVector){0};
    }
    sums[point] = usat_moved(sums[point], speakers[s], 1);
    vbap->points[point] = usat_unit(sums[point]);
    vbap->point_of_speaker[s] = (uint16_t)point;
    vbap->shares[point] += 1;
  }
  for (uint32_t point = 0; point < vbap->n_real; ++point) {
    vbap->shares[point] = 1 / sqrt(vbap->shares[point]);
  }
  vbap->n_points = vbap->n_real;
}

static bool add_virtual(UsatVbap* vbap, UsatVector direction, double min_reach) {
  const UsatVector nearest = vbap->points[usat_nearest(vbap->points, vbap->n_points, direction)];
  if (usat_dot(nearest, direction) >= min_reach || vbap->n_points - vbap->n_real == MAX_VIRTUAL) {
    return false;
  }
  vbap->points[vbap->n_points++] = direction;
  return true;
}

/** Adds virtual speakers until the hull holds the listener well inside. */
static void close_hull(UsatVbap* vbap) {
  static const UsatVector poles[] = {{0, 0, -1}, {0, 0, 1},  {-1, 0, 0},
                                     {1, 0, 0},  {0, -1, 0}, {0, 1, 0}};
  for (size_t i = 0; i < USAT_COUNT(poles); ++i) {
    add_virtual(vbap, poles[i], POLE_REACH);
  }
  // The poles miss a hole that faces none of them.
  for (bool has_grown = true; has_grown;) {
    usat_hull_wrap(&vbap->hull, vbap->points, vbap->n_points);
    has_grown = false;
    for (uint32_t f = 0; f < vbap->hull.n_faces; ++f) {
      const UsatFace* const face = &vbap->hull.faces[f];
      has_grown |= face->distance < MIN_FACE_DISTANCE && add_virtual(vbap, face->normal, 0.99);
      vbap->reaches[f] = usat_scaled(face->normal, 1 / fmax(face->distance, 1e-9));
    }
  }
}

/** Marks the real points that share a face with `point`, and counts them. */
static uint32_t mark_neighbours(const UsatVbap* vbap, uint32_t point, float* marks) {
  uint32_t n_marked = 0;
  for (uint32_t f = 0; f < vbap->hull.n_faces; ++f) {
    const UsatFace* const face = &vbap->hull.faces[f];
    const uint16_t* const corners = vbap->hull.corners + face->first_corner;
    bool has_point = false;
    for (uint32_t i = 0; i < face->n_corners; ++i) {
      has_point |= corners[i] == point;
    }
    for (uint32_t i = 0; has_point && i < face->n_corners; ++i) {
      if (corners[i] < vbap->n_real && marks[corners[i]] == 0) {
        marks[corners[i]] = 1;
        ++n_marked;
      }
    }
  }
  return n_marked;
}

static void plan_hand_overs(UsatVbap* vbap) {
  for (uint32_t point = vbap->n_real; point < vbap->n_points; ++point) {
    float* const gains = vbap->hand_overs[point - vbap->n_real];
    const uint32_t n_neighbours = mark_neighbours(vbap, point, gains);
    for (uint32_t real = 0; real < vbap->n_real; ++real) {
      gains[real] =
          n_neighbours ? gains[real] / sqrtf((float)n_neighbours) : 1 / sqrtf((float)vbap->n_real);
    }
  }
}

UsatVbap* usat_vbap_new(const UsatVector* speakers, uint32_t n_speakers) {
  UsatVbap* const vbap = calloc(1, sizeof *vbap);
  if (vbap) {
    vbap->n_speakers = n_speakers;
    merge_speakers(vbap, speakers);
    close_hull(vbap);
    plan_hand_overs(vbap);
  }
  return vbap;
}

void usat_vbap_free(UsatVbap* vbap) {
  free(vbap);
}

/** The point at a face's corner, counting on into a second lap. */
static uint32_t corner(const UsatVbap* vbap, const UsatFace* face, uint32_t index) {
  const uint32_t wrapped = index < face->n_corners ? index : index - face->n_corners;
  return vbap->hull.corners[face->first_corner + wrapped];
}

/** Adds the gains of the triangle that holds `direction`, in the fan from a face's corner `hub`. */
static void pan_in_fan(const UsatVbap* vbap, const UsatFace* face, uint32_t hub,
                       UsatVector direction, double* gains) {
  const UsatVector a = vbap->points[corner(vbap, face, hub)];

  // Walk round the fan to the first spoke that has the source on its right.
  const UsatVector across = usat_cross(direction, a);
  uint32_t spoke = hub + 2;
  while (spoke + 1 < hub + face->n_corners &&
         usat_dot(across, vbap->points[corner(vbap, face, spoke)]) > 0) {
    ++spoke;
  }
  const uint32_t triangle[] = {corner(vbap, face, hub), corner(vbap, face, spoke - 1),
                               corner(vbap, face, spoke)};
  const UsatVector b = vbap->points[triangle[1]];
  const UsatVector c = vbap->points[triangle[2]];
  const UsatVector opposite = usat_cross(b, c);
  const double volumes[] = {usat_dot(direction, opposite), -usat_dot(across, c),
                            usat_dot(across, b)};
  const double scale = 1 / usat_dot(a, opposite);
  for (unsigned i = 0; i < 3; ++i) {
    // Rounding must not leave a trace in speakers that a source on an edge does not touch.
    const double gain = volumes[i] * scale;
    gains[triangle[i]] += gain > 1e-7 ? gain : 0;
  }
}

static void pan_to_points(const UsatVbap* vbap, UsatVector direction, double* point_gains) {
  const UsatFace* const face =
      &vbap->hull.faces[usat_nearest(vbap->reaches, vbap->hull.n_faces, direction)];
  memset(point_gains, 0, vbap->n_points * sizeof(double));
  const uint32_t n_fans = face->n_corners > 3 ? face->n_corners : 1;
  for (uint32_t hub = 0; hub < n_fans; ++hub) {
    pan_in_fan(vbap, face, hub, direction, point_gains);
  }
}

UsatVector usat_vbap_reach(const UsatVbap* vbap, UsatVector direction) {
  double point_gains[USAT_HULL_MAX_POINTS];
  pan_to_points(vbap, direction, point_gains);
  UsatVector sum = {0};
  for (uint32_t real = 0; real < vbap->n_real; ++real) {
    sum = usat_moved(sum, vbap->points[real], point_gains[real]);
  }
  return usat_length(sum) > 0 ? usat_unit(sum)
                              : vbap->points[usat_nearest(vbap->points, vbap->n_real, direction)];
}

void usat_vbap_pan(const UsatVbap* vbap, UsatVector direction, float* gains) {
  double point_gains[USAT_HULL_MAX_POINTS];
  pan_to_points(vbap, direction, point_gains);

  for (uint32_t point = vbap->n_real; point < vbap->n_points; ++point) {
    for (uint32_t real = 0; point_gains[point] > 0 && real < vbap->n_real; ++real) {
      point_gains[real] += point_gains[point] * vbap->hand_overs[point - vbap->n_real][real];
    }
  }

  double energy = 1e-30;
  for (uint32_t real = 0; real < vbap->n_real; ++real) {
    energy += point_gains[real] * point_gains[real];
  }
  const double scale = 1 / sqrt(energy);
  for (uint32_t s = 0; s < vbap->n_speakers; ++s) {
    const uint32_t point = vbap->point_of_speaker[s];
    gains[s] = (float)(point_gains[point] * vbap->shares[point] * scale);
  }
}
