// SPDX-License-Identifier: ISC

#include "core/format/panning/coverage.h"

/** The judged band opens as the speakers' heights come to span from about 10 to 28 degrees. */
#define FLAT_SPAN 0.17
#define DOME_SPAN 0.47

/** A layout down to -40 degrees covers the whole sphere. From -30, the judged band sinks to it. */
#define FLOOR_Z (-0.5)
#define SPHERE_Z (-0.64)

/** The dome fades out over this height on either side of its floor. */
#define EDGE_Z 0.04

/** Between these elevations, a raised ear-level speaker becomes a height speaker. */
#define RAISED_DEG 18.0
#define HEIGHT_DEG 26.0

/** Above this elevation, a target leaves the horizon for the pole. */
#define POLAR_DEG 65.0

UsatCoverage usat_coverage_of(const UsatVector* speakers, uint32_t n_speakers) {
  double lowest = 1.0;
  double highest = -1.0;
  for (uint32_t p = 0; p < n_speakers; ++p) {
    lowest = fmin(lowest, speakers[p].z);
    highest = fmax(highest, speakers[p].z);
  }
  const double openness = usat_ramp(highest - lowest, FLAT_SPAN, DOME_SPAN);
  const double floor_z = lowest - (1 + lowest) * usat_ramp(lowest, FLOOR_Z, SPHERE_Z);
  const UsatSphereZone dome = {lowest > SPHERE_Z ? lowest : -1.0, 1.0};
  return (UsatCoverage){.covered = openness > 0 ? dome : (UsatSphereZone){0},
                        .judged = {openness * floor_z, openness},
                        .openness = openness,
                        .flatness = (1 - openness) * (1 - openness),
                        .dome = usat_ramp(highest - lowest, 0.0, FLAT_SPAN),
                        .floor_z = floor_z,
                        .above = usat_ramp(usat_degrees(asin(highest)), RAISED_DEG, HEIGHT_DEG),
                        .below = usat_ramp(usat_degrees(asin(-lowest)), RAISED_DEG, HEIGHT_DEG)};
}

double usat_coverage_share(const UsatCoverage* coverage, UsatVector direction) {
  return coverage->dome * usat_ramp(direction.z - coverage->floor_z, -EDGE_Z, EDGE_Z);
}

UsatVector usat_coverage_target(const UsatCoverage* coverage, UsatVector source) {
  const double reach = source.z > 0 ? coverage->above : coverage->below;
  if (reach == 1 || source.z == 0) {
    return source;
  }
  const double elevation_deg = usat_elevation_deg(source);
  const double kept = fmax(reach, usat_ramp(fabs(elevation_deg), POLAR_DEG, 90.0));
  return kept == 1 ? source : usat_direction(usat_azimuth_deg(source), kept * elevation_deg);
}
