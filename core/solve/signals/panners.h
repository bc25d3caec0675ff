// SPDX-License-Identifier: ISC

/**
 * VBAP over a room as a mixer sees it. With no height speakers the room is flat on top: a slightly
 * raised speaker does not tilt the panning, and a high source comes from its own azimuth. The floor
 * is alike. A room with low heights is a blend of one with heights and one without.
 */

#ifndef USAT_CORE_SOLVE_SIGNALS_PANNERS_H
#define USAT_CORE_SOLVE_SIGNALS_PANNERS_H

#include "core/format/panning/coverage.h"
#include "core/format/panning/vbap.h"

/** One way to see the room. */
typedef struct {
  double share;
  UsatCoverage coverage; ///< Its `above` and `below` are 0 or 1
  UsatVbap* vbap;        ///< To pan to that coverage's targets
} UsatVbapLayer;

/** {0} is empty. */
typedef struct {
  uint32_t n;
  UsatVbapLayer panners[4]; ///< Their shares sum to one
} UsatVbapBlend;

/** False if memory runs out. The caller clears them either way. */
bool usat_vbap_blend_init(UsatVbapBlend* panners, const UsatCoverage* coverage,
                          const UsatVector* speakers, uint32_t n_speakers);

void usat_vbap_blend_clear(UsatVbapBlend* panners);

#endif
