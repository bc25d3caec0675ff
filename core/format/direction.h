// SPDX-License-Identifier: ISC

/**
 * Directions. Azimuth is positive to the left and elevation positive up, both in degrees;
 * x points to the front, y to the left and z up.
 */

#ifndef USAT_CORE_FORMAT_DIRECTION_H
#define USAT_CORE_FORMAT_DIRECTION_H

#include "core/base/matrix.h"

#include <math.h>
#include <stdint.h>

typedef struct {
  double x;
  double y;
  double z;
} UsatVector;

/** The three mirrors, each named for what it exchanges. */
typedef enum {
  USAT_MIRROR_LEFT_RIGHT,
  USAT_MIRROR_UP_DOWN,
  USAT_MIRROR_FRONT_BACK,
  USAT_N_MIRRORS,
} UsatMirror;

/** The unit vector of a direction. */
UsatVector usat_direction(double azimuth_deg, double elevation_deg);

/** The unit vectors of a matrix whose rows start with an azimuth and an elevation. */
void usat_directions_of_rows(const UsatMatrix* angles, UsatVector* directions);

/** The angles of a vector of any length: azimuth from -180 to 180, elevation from -90 to 90. */
double usat_azimuth_deg(UsatVector vector);
double usat_elevation_deg(UsatVector vector);

/** The angle between two vectors of any length. */
double usat_angle_deg(UsatVector a, UsatVector b);

UsatVector usat_mirrored(UsatVector vector, UsatMirror mirror);

/** The index of the unit vector, of `n` (at least one), that lies nearest to `target`. */
uint32_t usat_nearest(const UsatVector* directions, uint32_t n, UsatVector target);

/** Spread `n` unit vectors evenly over the sphere, along a Fibonacci spiral from the top down. */
void usat_fibonacci_sphere(UsatVector* directions, uint32_t n);

static inline double usat_radians(double angle_deg) {
  return angle_deg * (USAT_PI / 180.0);
}

static inline double usat_degrees(double angle_rad) {
  return angle_rad * (180.0 / USAT_PI);
}

static inline double usat_dot(UsatVector a, UsatVector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline UsatVector usat_cross(UsatVector a, UsatVector b) {
  return (UsatVector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double usat_length(UsatVector vector) {
  return sqrt(usat_dot(vector, vector));
}

static inline UsatVector usat_scaled(UsatVector vector, double factor) {
  return (UsatVector){vector.x * factor, vector.y * factor, vector.z * factor};
}

/** a + factor * b */
static inline UsatVector usat_plus_scaled(UsatVector a, UsatVector b, double factor) {
  return (UsatVector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

/** `vector` rotated about the z axis by the azimuth of `rotor`, a unit vector on the horizon. */
static inline UsatVector usat_rotated_about_z(UsatVector vector, UsatVector rotor) {
  return (UsatVector){vector.x * rotor.x - vector.y * rotor.y,
                      vector.x * rotor.y + vector.y * rotor.x, vector.z};
}

/** `vector` times a 3 by 3 matrix, which is given row after row. */
static inline UsatVector usat_rotated(const float m[9], UsatVector vector) {
  return (UsatVector){usat_dot((UsatVector){m[0], m[1], m[2]}, vector),
                      usat_dot((UsatVector){m[3], m[4], m[5]}, vector),
                      usat_dot((UsatVector){m[6], m[7], m[8]}, vector)};
}

/** `vector` at length one. It must not be zero. */
static inline UsatVector usat_unit(UsatVector vector) {
  return usat_scaled(vector, 1.0 / usat_length(vector));
}

#endif
