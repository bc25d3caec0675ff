// SPDX-License-Identifier: ISC

/**
 * Vector-base amplitude panning (Pulkki, 1997) for any layout at all.
 *
 * A face with more than three corners averages all its fan triangulations, so a symmetric layout
 * pans symmetrically. Virtual ("imaginary") speakers close the holes of flat and open layouts, and
 * are downmixed to their neighbours. Speakers in one direction share a signal.
 */

#ifndef USAT_CORE_FORMAT_PANNING_VBAP_H
#define USAT_CORE_FORMAT_PANNING_VBAP_H

#include "core/format/direction.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct UsatVbap UsatVbap;

/** For 1 to USAT_MAX_CHANNELS unit vectors. NULL if memory runs out. */
UsatVbap* usat_vbap_new(const UsatVector* speakers, uint32_t n_speakers);

/** The same with a virtual speaker at either pole, even if the hull would close without. */
UsatVbap* usat_vbap_new_with_poles(const UsatVector* speakers, uint32_t n_speakers, bool has_zenith,
                                   bool has_nadir);

void usat_vbap_free(UsatVbap* vbap);

/** Write each speaker's gain for a source at a unit vector. Their squares sum to one. */
void usat_vbap_pan(const UsatVbap* vbap, UsatVector direction, float* gains);

/**
 * The same, but a source in a hole is played from the nearest part of its rim, and not from all
 * round it. Only towards the middle of the hole does it spread, so that it can pass through.
 */
void usat_vbap_pan_locally(const UsatVbap* vbap, UsatVector direction, float* gains);

/**
 * Local panning that does not jump where a moving speaker makes an edge of the hull flip. `mean`
 * blends the ways to pan on either side of any flip that is near. `least`, on the same scale, is
 * what each speaker keeps in all of them, with nothing from a hole. Either may be NULL.
 */
void usat_vbap_pan_softly(const UsatVbap* vbap, UsatVector direction, float* mean, float* least);

/**
 * Where the real speakers alone put a source at a unit vector: just there if they surround it, and
 * otherwise on the rim of what they cover.
 */
UsatVector usat_vbap_reach(const UsatVbap* vbap, UsatVector direction);

#endif
