// SPDX-License-Identifier: ISC

#include "core/format/direction.h"

UsatVector usat_direction(double azimuth_deg, double elevation_deg) {
  const double azimuth_rad = usat_radians(azimuth_deg);
  const double elevation_rad = usat_radians(elevation_deg);
  const double radius = cos(elevation_rad);
  return (UsatVector){radius * cos(azimuth_rad), radius * sin(azimuth_rad), sin(elevation_rad)};
}

void usat_directions_of_rows(const UsatMatrix* angles, UsatVector* directions) {
  for (uint32_t i = 0; i < angles->n_rows; ++i) {
    const float* const row = usat_matrix_row(angles, i);
    directions[i] = usat_direction(row[0], row[1]);
  }
}

double usat_azimuth_deg(UsatVector vector) {
  return usat_degrees(atan2(vector.y, vector.x));
}

double usat_elevation_deg(UsatVector vector) {
  return usat_degrees(atan2(vector.z, hypot(vector.x, vector.y)));
}

double usat_angle_deg(UsatVector a, UsatVector b) {
  return usat_degrees(atan2(usat_length(usat_cross(a, b)), usat_dot(a, b)));
}

UsatVector usat_mirrored(UsatVector vector, UsatMirror mirror) {
  return (UsatVector){mirror == USAT_MIRROR_FRONT_BACK ? -vector.x : vector.x,
                      mirror == USAT_MIRROR_LEFT_RIGHT ? -vector.y : vector.y,
                      mirror == USAT_MIRROR_UP_DOWN ? -vector.z : vector.z};
}

uint32_t usat_nearest(const UsatVector* directions, uint32_t n, UsatVector target) {
  uint32_t nearest = 0;
  double highest = -INFINITY;
  for (uint32_t i = 0; i < n; ++i) {
    const double closeness = usat_dot(directions[i], target);
    if (closeness > highest) {
      highest = closeness;
      nearest = i;
    }
  }
  return nearest;
}

void usat_fibonacci_sphere(UsatVector* directions, uint32_t n) {
  const UsatVector golden_angle = usat_direction(180.0 * (3.0 - sqrt(5.0)), 0.0);
  UsatVector spoke = {1.0, 0.0, 0.0};
  for (uint32_t i = 0; i < n; ++i, spoke = usat_rotated_about_z(spoke, golden_angle)) {
    const double z = 1.0 - (2.0 * i + 1.0) / n;
    const double radius = sqrt(1.0 - z * z);
    directions[i] = (UsatVector){radius * spoke.x, radius * spoke.y, z};
  }
}
