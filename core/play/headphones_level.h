// SPDX-License-Identifier: ISC

/** Keeps virtual speakers as loud as real ones. */

#ifndef USAT_CORE_PLAY_HEADPHONES_LEVEL_H
#define USAT_CORE_PLAY_HEADPHONES_LEVEL_H

#include "core/model/heard.h"

/**
 * A room adds the powers of speakers that share a source, but two ears in free field add their
 * waves, which makes the bass up to 12 dB too loud. Undo that, on average over the input's sources,
 * with one smooth equaliser on all of the ear filters' `taps` for the speakers of `output`. Where
 * the matrix shares no source out, they stay as they are, and so does a low band.
 */
UsatStatus usat_level_virtual_speakers(const UsatFormat* input, const UsatFormat* output,
                                       const UsatHeardMatrices* heard, UsatMatrix* taps,
                                       UsatError* error);

#endif
