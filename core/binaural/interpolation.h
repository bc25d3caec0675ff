// SPDX-License-Identifier: ISC

/** The HRIRs of any direction, interpolated between the measured ones. */

#ifndef USAT_CORE_BINAURAL_INTERPOLATION_H
#define USAT_CORE_BINAURAL_INTERPOLATION_H

#include "core/binaural/hrtf.h"
#include "core/format/direction.h"

/**
 * Write USAT_HRIR_N_TAPS for the left ear, and then for the right, for a unit vector. They are the
 * measured ones in a measured direction, and change smoothly between those.
 */
USAT_REALTIME void usat_hrtf_interpolate(const UsatHrtf* hrtf, UsatVector direction, float* taps);

/** The mean time of arrival over directions and ears, in taps. */
float usat_hrtf_mean_delay(const UsatHrtf* hrtf);

static inline UsatVector usat_hrtf_direction(const UsatHrtfPoint* point) {
  return (UsatVector){point->x, point->y, point->z};
}

#endif
