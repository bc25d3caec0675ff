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

/**
 * Write each speaker's gain for a source at a unit vector; their squares sum to one. Returns the
 * share of the signal that went through virtual speakers: 0 where real ones surround the source.
 */
double usat_vbap_pan(const UsatVbap* vbap, UsatVector direction, float* gains);

#endif
