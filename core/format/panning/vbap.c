// SPDX-License-Identifier: ISC

#include "core/format/panning/vbap.h"

#include "core/base/number.h"
#include "core/format/panning/hull.h"

#include <stdlib.h>
#include <string.h>

/** Speakers nearer to each other than this count as one point of the hull. */
#define SAME_DIRECTION_DEG 0.5

/** A pole gets a virtual speaker if no speaker lies further towards it than this. */
#define POLE_REACH 0.2

/** No pole is added this near to a speaker. */
#define SAME_POINT_DOT 0.99

/** Holes that face this much alike are one, as those above and below a gap in a ring are. */
#define SAME_HOLE_DOT 0.7

/** A face nearer to the listener than this spans too much of the sphere to pan across. */
#define MIN_FACE_DISTANCE 0.05

/**
 * A local pan leaves out the virtual speakers while the real ones have this share of the gains. On
 * a ring, that is up to an elevation of about 65 degrees.
 */
#define MIN_REAL_SHARE 0.3

/** A speaker this far outside a face's circle, or this share of its radius, flips nothing. */
#define FACE_MARGIN_DEG 16.0
#define FACE_MARGIN_SHARE 0.35

/** A flip fades out as either end of its edge has less than this part in the point beyond. */
#define MIN_FLIP_PART 0.1

/** A soft pan crosses from face to face within this of their edge, as a sine: 2 degrees. */
#define EDGE_MARGIN 0.035

enum { MAX_VIRTUAL = USAT_HULL_MAX_POINTS - USAT_MAX_CHANNELS };

struct UsatVbap {
  uint32_t n_speakers;
  uint16_t point_of_speaker[USAT_MAX_CHANNELS];
  uint32_t n_real; ///< The points after these are virtual
  uint32_t n_points;
  UsatVector points[USAT_HULL_MAX_POINTS];
  double shares[USAT_MAX_CHANNELS]; ///< Of a real point's signal, for each of its speakers
  float downmixes[MAX_VIRTUAL][USAT_MAX_CHANNELS]; ///< From each virtual point to each real one
  double depths[MAX_VIRTUAL]; ///< 1 where a hole is about to close, and 0 once it is wide open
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
    sums[point] = usat_plus_scaled(sums[point], speakers[s], 1);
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

/** The middle of the hole that a face covers, with any others that face nearly the same way. */
static UsatVector middle_of_hole(const UsatHull* hull, const UsatFace* face) {
  UsatVector sum = {0};
  for (const UsatFace* other = hull->faces; other < hull->faces + hull->n_faces; ++other) {
    if (other->distance < MIN_FACE_DISTANCE &&
        usat_dot(other->normal, face->normal) > SAME_HOLE_DOT) {
      sum = usat_plus_scaled(sum, other->normal, 1);
    }
  }
  return usat_unit(sum);
}

/** Adds virtual speakers until the hull holds the listener well inside. False if it has no hull. */
static bool close_hull(UsatVbap* vbap) {
  static const UsatVector poles[] = {{0, 0, -1}, {0, 0, 1},  {-1, 0, 0},
                                     {1, 0, 0},  {0, -1, 0}, {0, 1, 0}};
  for (size_t i = 0; i < USAT_COUNT(poles); ++i) {
    add_virtual(vbap, poles[i], POLE_REACH);
  }
  if (vbap->n_points == 2) { // Two speakers at opposite corners of a room reach all the poles
    add_virtual(vbap, usat_unit(usat_cross(vbap->points[0], poles[0])), SAME_POINT_DOT);
  }
  // The poles miss a hole that faces none of them.
  for (bool has_grown = true; has_grown;) {
    if (!usat_hull_wrap(&vbap->hull, vbap->points, vbap->n_points)) {
      return false;
    }
    has_grown = false;
    for (uint32_t f = 0; f < vbap->hull.n_faces; ++f) {
      const UsatFace* const face = &vbap->hull.faces[f];
      if (face->distance < MIN_FACE_DISTANCE &&
          add_virtual(vbap, middle_of_hole(&vbap->hull, face),
                      cos(usat_radians(SAME_DIRECTION_DEG)))) {
        vbap->depths[vbap->n_points - 1 - vbap->n_real] =
            usat_ramp(face->distance, 0.0, MIN_FACE_DISTANCE);
        has_grown = true;
      }
    }
  }
  return true;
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

static void plan_downmixes(UsatVbap* vbap) {
  for (uint32_t point = vbap->n_real; point < vbap->n_points; ++point) {
    float* const gains = vbap->downmixes[point - vbap->n_real];
    const uint32_t n_neighbours = mark_neighbours(vbap, point, gains);
    for (uint32_t real = 0; real < vbap->n_real; ++real) {
      gains[real] =
          n_neighbours ? gains[real] / sqrtf((float)n_neighbours) : 1 / sqrtf((float)vbap->n_real);
    }
  }
}

UsatVbap* usat_vbap_new(const UsatVector* speakers, uint32_t n_speakers) {
  return usat_vbap_new_with_poles(speakers, n_speakers, false, false);
}

UsatVbap* usat_vbap_new_with_poles(const UsatVector* speakers, uint32_t n_speakers, bool has_zenith,
                                   bool has_nadir) {
  UsatVbap* const vbap = calloc(1, sizeof *vbap);
  if (!vbap) {
    return NULL;
  }
  vbap->n_speakers = n_speakers;
  merge_speakers(vbap, speakers);
  if (has_nadir) {
    add_virtual(vbap, (UsatVector){0, 0, -1}, SAME_POINT_DOT);
  }
  if (has_zenith) {
    add_virtual(vbap, (UsatVector){0, 0, 1}, SAME_POINT_DOT);
  }
  if (!close_hull(vbap)) {
    free(vbap);
    return NULL;
  }
  plan_downmixes(vbap);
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

/** Three points of the hull, with the gains at which they add up to a source's direction. */
typedef struct {
  uint32_t points[3];
  double gains[3];
} Triplet;

static void solve_triplet(const UsatVbap* vbap, UsatVector direction, Triplet* triplet) {
  const UsatVector a = vbap->points[triplet->points[0]];
  const UsatVector b = vbap->points[triplet->points[1]];
  const UsatVector c = vbap->points[triplet->points[2]];
  const UsatVector across = usat_cross(direction, a);
  const UsatVector opposite = usat_cross(b, c);
  const double scale = 1 / usat_dot(a, opposite);
  triplet->gains[0] = scale * usat_dot(direction, opposite);
  triplet->gains[1] = scale * -usat_dot(across, c);
  triplet->gains[2] = scale * usat_dot(across, b);
}

/** Rounding must not leave a trace in speakers that a source on an edge does not touch. */
static double above_rounding(double gain) {
  return gain > 1e-7 ? gain : 0;
}

/** The triangle that holds `direction`, in the fan from a face's corner `hub`. */
static Triplet pan_in_fan(const UsatVbap* vbap, const UsatFace* face, uint32_t hub,
                          UsatVector direction) {
  // Walk round the fan to the first spoke that has the source on its right.
  const UsatVector across = usat_cross(direction, vbap->points[corner(vbap, face, hub)]);
  uint32_t spoke = hub + 2;
  while (spoke + 1 < hub + face->n_corners &&
         usat_dot(across, vbap->points[corner(vbap, face, spoke)]) > 0) {
    ++spoke;
  }
  Triplet triplet = {.points = {corner(vbap, face, hub), corner(vbap, face, spoke - 1),
                                corner(vbap, face, spoke)}};
  solve_triplet(vbap, direction, &triplet);
  for (unsigned i = 0; i < 3; ++i) {
    triplet.gains[i] = above_rounding(triplet.gains[i]);
  }
  return triplet;
}

static const UsatFace* face_towards(const UsatVbap* vbap, UsatVector direction) {
  return usat_hull_face_towards(&vbap->hull, vbap->points, direction);
}

static uint32_t n_fans(const UsatFace* face) {
  return face->n_corners > 3 ? face->n_corners : 1;
}

static void add_triplet(double* point_gains, const Triplet* triplet, double weight) {
  for (unsigned i = 0; i < 3; ++i) {
    point_gains[triplet->points[i]] += weight * triplet->gains[i];
  }
}

static void pan_to_points(const UsatVbap* vbap, UsatVector direction, double* point_gains) {
  const UsatFace* const face = face_towards(vbap, direction);
  memset(point_gains, 0, vbap->n_points * sizeof(double));
  for (uint32_t hub = 0; hub < n_fans(face); ++hub) {
    const Triplet triplet = pan_in_fan(vbap, face, hub, direction);
    add_triplet(point_gains, &triplet, 1.0);
  }
}

UsatVector usat_vbap_reach(const UsatVbap* vbap, UsatVector direction) {
  double point_gains[USAT_HULL_MAX_POINTS];
  pan_to_points(vbap, direction, point_gains);
  UsatVector sum = {0};
  for (uint32_t real = 0; real < vbap->n_real; ++real) {
    sum = usat_plus_scaled(sum, vbap->points[real], point_gains[real]);
  }
  return usat_length(sum) > 0 ? usat_unit(sum)
                              : vbap->points[usat_nearest(vbap->points, vbap->n_real, direction)];
}

/** Passes `share` of the virtual points' gains to the real ones, whose amplitude it returns. */
static double downmix_virtual(const UsatVbap* vbap, double share, double* point_gains) {
  for (uint32_t point = vbap->n_real; point < vbap->n_points; ++point) {
    const double gain = share * point_gains[point];
    for (uint32_t real = 0; gain > 0 && real < vbap->n_real; ++real) {
      point_gains[real] += gain * vbap->downmixes[point - vbap->n_real][real];
    }
  }
  double energy = 1e-30;
  for (uint32_t real = 0; real < vbap->n_real; ++real) {
    energy += point_gains[real] * point_gains[real];
  }
  return sqrt(energy);
}

static void feed_speakers(const UsatVbap* vbap, const double* point_gains, double scale,
                          float* gains) {
  for (uint32_t s = 0; s < vbap->n_speakers; ++s) {
    const uint32_t point = vbap->point_of_speaker[s];
    gains[s] = (float)(point_gains[point] * vbap->shares[point] * scale);
  }
}

void usat_vbap_pan(const UsatVbap* vbap, UsatVector direction, float* gains) {
  double point_gains[USAT_HULL_MAX_POINTS];
  pan_to_points(vbap, direction, point_gains);
  // As a hole closes, its virtual speaker sinks to the face that will replace it, so nothing jumps.
  for (uint32_t point = vbap->n_real; point < vbap->n_points; ++point) {
    const double depth = vbap->depths[point - vbap->n_real];
    point_gains[point] *= depth > 0 ? pow(sqrt(2.0) * MIN_FACE_DISTANCE, -depth) : 1.0;
  }
  feed_speakers(vbap, point_gains, 1 / downmix_virtual(vbap, 1.0, point_gains), gains);
}

/** The share of the virtual speakers' gains that a local pan downmixes. */
static double local_share(const UsatVbap* vbap, const double* point_gains) {
  double real = 0.0;
  double total = 1e-30;
  for (uint32_t point = 0; point < vbap->n_points; ++point) {
    real += point < vbap->n_real ? point_gains[point] : 0.0;
    total += point_gains[point];
  }
  return fmax(1 - real / total / MIN_REAL_SHARE, 0.0);
}

void usat_vbap_pan_locally(const UsatVbap* vbap, UsatVector direction, float* gains) {
  double point_gains[USAT_HULL_MAX_POINTS];
  pan_to_points(vbap, direction, point_gains);
  const double amplitude = downmix_virtual(vbap, local_share(vbap, point_gains), point_gains);
  feed_speakers(vbap, point_gains, 1 / amplitude, gains);
}

/**
 * Gives a fourth point all the gain that the triplet can spare for it, which is how the source
 * would be panned if the hull's edge between them flipped. `parts` pans that point. Returns that
 * gain.
 */
static double flip(const Triplet* parts, Triplet* triplet) {
  double gain = INFINITY;
  for (unsigned i = 0; i < 3; ++i) {
    gain = parts->gains[i] > 1e-6 ? fmin(gain, triplet->gains[i] / parts->gains[i]) : gain;
  }
  gain = isfinite(gain) ? gain : 0.0;
  for (unsigned i = 0; i < 3; ++i) {
    triplet->gains[i] = above_rounding(triplet->gains[i] - gain * parts->gains[i]);
  }
  return gain;
}

/**
 * Adds a triplet to `sum`, and each flip of it by how near that is. Lowers the triplet's gains to
 * the least that those flips leave, and returns the total weight.
 */
static double add_flips(const UsatVbap* vbap, const UsatFace* face, Triplet* least, double* sum) {
  const double radius_rad = acos(face->distance);
  const double margin_rad = fmin(usat_radians(FACE_MARGIN_DEG), FACE_MARGIN_SHARE * radius_rad);
  const double outer = cos(radius_rad + margin_rad);
  const Triplet triplet = *least;
  add_triplet(sum, &triplet, 1.0);
  double total = 1.0;
  for (uint32_t point = 0; point < vbap->n_points; ++point) {
    double weight =
        (usat_dot(face->normal, vbap->points[point]) - outer) / (face->distance - outer);
    if (weight <= 0 || point == triplet.points[0] || point == triplet.points[1] ||
        point == triplet.points[2]) {
      continue;
    }
    Triplet parts = triplet;
    solve_triplet(vbap, vbap->points[point], &parts);
    // A point beyond an edge is made of both its ends. One that hides behind a corner flips
    // nothing.
    const double* const g = parts.gains;
    const double median = fmax(fmin(g[0], g[1]), fmin(fmax(g[0], g[1]), g[2]));
    weight *= usat_ramp(median, 0.0, MIN_FLIP_PART);
    Triplet flipped = triplet;
    sum[point] += weight * flip(&parts, &flipped);
    add_triplet(sum, &flipped, weight);
    total += weight;
    for (unsigned i = 0; i < 3; ++i) {
      const double left = triplet.gains[i] + weight * (flipped.gains[i] - triplet.gains[i]);
      least->gains[i] = fmin(least->gains[i], above_rounding(left));
    }
  }
  return total;
}

/** Adds the mean and the least gains of a face's fans and their flips. */
static void add_face(const UsatVbap* vbap, const UsatFace* face, UsatVector direction,
                     double weight, double* means, double* leasts) {
  double sums[USAT_HULL_MAX_POINTS] = {0};
  double total = 0.0;
  for (uint32_t hub = 0; hub < n_fans(face); ++hub) {
    Triplet triplet = pan_in_fan(vbap, face, hub, direction);
    total += add_flips(vbap, face, &triplet, sums);
    add_triplet(leasts, &triplet, weight / n_fans(face));
  }
  for (uint32_t point = 0; point < vbap->n_points; ++point) {
    means[point] += weight / total * sums[point];
  }
}

void usat_vbap_pan_softly(const UsatVbap* vbap, UsatVector direction, float* mean, float* least) {
  const UsatFace* const face = face_towards(vbap, direction);
  double sums[USAT_HULL_MAX_POINTS] = {0};
  double leasts[USAT_HULL_MAX_POINTS] = {0};
  add_face(vbap, face, direction, 1.0, sums, leasts);
  // Each face has its own flips, and rounding must not choose for a source on an edge.
  for (uint32_t i = 0; i < face->n_corners; ++i) {
    const UsatVector inward = usat_unit(
        usat_cross(vbap->points[corner(vbap, face, i)], vbap->points[corner(vbap, face, i + 1)]));
    const double weight = 1 - usat_dot(inward, direction) / EDGE_MARGIN;
    if (weight > 0) {
      const UsatFace* const other =
          &vbap->hull.faces[vbap->hull.neighbours[face->first_corner + i]];
      add_face(vbap, other, direction, weight, sums, leasts);
    }
  }
  const double amplitude = downmix_virtual(vbap, local_share(vbap, sums), sums);
  if (mean) {
    feed_speakers(vbap, sums, 1 / amplitude, mean);
  }
  if (least) {
    feed_speakers(vbap, leasts, 1 / amplitude, least);
  }
}
