// SPDX-License-Identifier: ISC

/** The HRIRs of any direction, interpolated between the measured ones. */

#ifndef USAT_CORE_BINAURAL_RESPONSE_H
#define USAT_CORE_BINAURAL_RESPONSE_H

#include "core/binaural/head.h"
#include "core/format/direction.h"

/**
 * Write USAT_HEAD_N_TAPS for the left ear, and then for the right, for a unit vector. They are the
 * measured ones in a measured direction, and change smoothly between those.
 */
USAT_REALTIME void usat_head_response(const UsatHead* hrtf, UsatVector direction, float* taps);

/** The mean time of arrival over directions and ears, in taps. */
float usat_head_mean_delay(const UsatHead* hrtf);

static inline UsatVector usat_head_direction(const UsatHeadPoint* point) {
  return (UsatVector){point->x, point->y, point->z};
}

#endif
