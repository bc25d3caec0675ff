// SPDX-License-Identifier: ISC

#include "core/picture/projection.h"

#include "core/base/number.h"

UsatMapPoint usat_map_point(double azimuth_deg, double elevation_deg) {
  // Halve the azimuth, and project the front half of the sphere as Lambert does.
  const UsatVector halved = usat_direction(azimuth_deg / 2.0, elevation_deg);
  const double scale = 1.0 / sqrt(1.0 + halved.x);
  return (UsatMapPoint){-halved.y * scale, halved.z * scale};
}

bool usat_map_direction(UsatMapPoint point, UsatVector* direction) {
  const double radius = hypot(point.x, point.y);
  const double held = fmin(radius, 1.0);
  const double forward = 1.0 - held * held;
  const double scale = sqrt(1.0 + forward) / fmax(radius, 1.0);
  const double azimuth_rad = 2.0 * atan2(-point.x * scale, forward);
  const double elevation_rad = asin(usat_clamp(point.y * scale, -1.0, 1.0));
  *direction = usat_direction(usat_degrees(azimuth_rad), usat_degrees(elevation_rad));
  return radius <= 1.0;
}
