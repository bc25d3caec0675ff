// SPDX-License-Identifier: ISC

/**
 * Where the output's speakers can place a source.
 */

#ifndef USAT_CORE_FORMAT_PANNING_COVERAGE_H
#define USAT_CORE_FORMAT_PANNING_COVERAGE_H

#include "core/base/number.h"
#include "core/format/direction.h"

/** The part of the sphere between two heights. {0} is the horizon alone. */
typedef struct {
  double low_z;
  double high_z;
} UsatSphereZone;

typedef struct {
  UsatSphereZone
      covered; ///< The horizon for a flat layout, and otherwise all above the lowest speaker
  UsatSphereZone judged; ///< The same, but it opens gradually, so that no figure leaps in a drag
  double openness;       ///< From 0 for a flat layout to 1 for a dome or a sphere
  double flatness;       ///< From 0 to 1: how much the horizon counts beside the rest
  double dome;    ///< From 0 to 1: how far `covered` is more than the horizon, without its step
  double floor_z; ///< Where that dome begins
  double above;   ///< From 0 to 1: how far there are height speakers
  double below;   ///< The same for floor speakers
} UsatCoverage;

UsatCoverage usat_coverage_of(const UsatVector* speakers, uint32_t n_speakers);

/** How far the dome holds a direction, from 0 to 1. It is continuous in a drag. */
double usat_coverage_share(const UsatCoverage* coverage, UsatVector direction);

/**
 * Where a channel or an object is meant to be heard: in its own direction, or at its azimuth on the
 * horizon if no speakers are on its side of that. Next to a pole it has no azimuth to keep.
 */
UsatVector usat_coverage_target(const UsatCoverage* coverage, UsatVector source);

#endif
