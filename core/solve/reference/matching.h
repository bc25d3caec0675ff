// SPDX-License-Identifier: ISC

/** Where formats match, users expect plain routing, which no optimiser would quite reach. */

#ifndef USAT_CORE_SOLVE_REFERENCE_MATCHING_H
#define USAT_CORE_SOLVE_REFERENCE_MATCHING_H

#include "core/format/match.h"
#include "core/solve/signals/transcoding.h"

/** A speaker this near to a channel is that channel's own. */
#define USAT_MATCH_DEG USAT_SAME_DIRECTION_DEG

#define USAT_NO_SPEAKER UINT32_MAX

/** The channels or objects of a remapping: each one's direction, and where it is held. */
typedef struct {
  uint32_t n;
  const UsatVector* directions;
  uint32_t own_speakers[USAT_MAX_CHANNELS]; ///< An output signal, or USAT_NO_SPEAKER
} UsatSources;

/**
 * Give each source its own speaker, if it has one and `keep_matched` wants it held there. Returns
 * whether all are.
 */
bool usat_match_sources(UsatSources* sources, const UsatTranscoding* transcoding);

/** Make the column of each source that has its own speaker pass at exactly 1, to it alone. */
void usat_route_matched(const UsatSources* sources, UsatMatrix* matrix);

/**
 * Whether the reference already carries all that the input holds, as Ambisonic output can, and
 * `keep_matched` leaves it so.
 */
bool usat_is_lossless(const UsatTranscoding* transcoding, const UsatMatrix* reference);

#endif
