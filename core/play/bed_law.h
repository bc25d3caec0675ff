// SPDX-License-Identifier: ISC

/**
 * The gains of a bed's channels, or of fixed objects, once they are rotated.
 *
 * A channel that lands where one of the input's channels was plays as the matrix plays that one. So
 * a small rotation is a small change, and a mirror exchanges channels exactly. Away from them all
 * it is panned by VBAP. It keeps its own level throughout, and LFE channels stay as they are.
 */

#ifndef USAT_CORE_PLAY_BED_LAW_H
#define USAT_CORE_PLAY_BED_LAW_H

#include "core/dsp/scene/bed_panner.h"
#include "core/model/heard.h"

/** Keeps no pointer to its arguments. `*law` is {0} on failure. [not the audio thread] */
UsatStatus usat_bed_law_new(const UsatLayout* input, const UsatLayout* output,
                            const UsatHeardMatrices* heard, UsatBedLaw* law, UsatError* error);

#endif
