// SPDX-License-Identifier: ISC

/** Which of a file's measurements an HRTF set keeps. */

#ifndef USAT_CORE_BINAURAL_THINNING_H
#define USAT_CORE_BINAURAL_THINNING_H

#include "core/binaural/measurements.h"

/**
 * List up to USAT_HRTF_MAX_DIRECTIONS measurements that are not silent: first those nearest to
 * where speakers usually stand, then by farthest-point sampling. Of several distances
 * in one direction, the largest is taken.
 */
UsatStatus usat_thin_measurements(const UsatMeasurements* measured, const UsatMeasurement** kept,
                                  uint32_t* n_kept, UsatError* error);

#endif
