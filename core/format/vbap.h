// SPDX-License-Identifier: ISC

/**
 * Vector-base amplitude panning (Pulkki, 1997) for any layout at all.
 *
 * A face with more than three corners averages all its fan triangulations, so a symmetric layout
 * pans symmetrically. Virtual speakers close the holes of flat and open layouts, and hand their
 * signal to their neighbours. Speakers in one direction share a signal.
 */

#ifndef USAT_CORE_FORMAT_VBAP_H
#define USAT_CORE_FORMAT_VBAP_H

#include "core/format/direction.h"

#include <stdint.h>

typedef struct UsatVbap UsatVbap;

/** For 1 to USAT_MAX_CHANNELS unit vectors. NULL if memory runs out. */
UsatVbap* usat_vbap_new(const UsatVector* speakers, uint32_t n_speakers);

void usat_vbap_free(UsatVbap* vbap);

/** Write each speaker's gain for a source at a unit vector. Their squares sum to one. */
void usat_vbap_pan(const UsatVbap* vbap, UsatVector direction, float* gains);

/**
 * Where the real speakers alone put a source at a unit vector: just there if they surround it, and
 * otherwise on the rim of what they cover.
 */
UsatVector usat_vbap_reach(const UsatVbap* vbap, UsatVector direction);

#endif
