// SPDX-License-Identifier: ISC

/** Keeps virtual speakers as loud as real ones. */

#ifndef USAT_CORE_PLAY_HEADPHONES_LEVEL_H
#define USAT_CORE_PLAY_HEADPHONES_LEVEL_H

#include "core/binaural/fft.h"
#include "core/model/heard.h"

/** {0} is flat. */
typedef struct {
  bool is_needed;
  UsatFft fft;
  float spectrum[USAT_SPECTRUM_SIZE];
} UsatLevelEqualiser;

/**
 * A room adds the powers of speakers that share a source, but two ears in free field add their
 * waves, which makes the bass up to 12 dB too loud. Design one smooth equaliser that undoes this on
 * average over the input's sources, and apply it to the filters' `taps` for the main speakers of
 * `output`. It is flat where the matrix shares no source out, and in a low band.
 */
UsatStatus usat_level_virtual_speakers(const UsatFormat* input, const UsatFormat* output,
                                       const UsatHeardMatrices* heard, UsatMatrix* taps,
                                       UsatLevelEqualiser* equaliser, UsatError* error);

/** Apply it to the two HRIRs of a direction, in place. */
USAT_REALTIME void usat_level_equaliser_apply(const UsatLevelEqualiser* equaliser, float* pair);

#endif
