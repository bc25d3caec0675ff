// SPDX-License-Identifier: ISC

/**
 * Mirrors and turns spherical harmonics, exactly, at each frame.
 *
 * A turn about z only mixes each cosine channel with its sine. One about y is the same between two
 * exchanges of y and z, which is a fixed and sparse matrix. Any rotation is made of three such
 * turns, so no matrix is ever computed while it plays.
 */

#ifndef USAT_CORE_DSP_ROTATOR_H
#define USAT_CORE_DSP_ROTATOR_H

#include "core/dsp/kernels.h"
#include "core/dsp/turn.h"

/** What the rotator must know of its channels. */
typedef struct {
  uint32_t n_channels; ///< 0 for a rotator that does nothing
  uint32_t n_pairs;
  UsatHarmonicPair pairs[USAT_MAX_CHANNELS / 2]; ///< In order of rising `m`
  uint8_t odd_axes[USAT_MAX_CHANNELS]; ///< A bit for each axis whose mirror inverts the channel
} UsatHarmonicChannels;

/** {0} does nothing. */
typedef struct {
  UsatHarmonicChannels channels;
  UsatMix exchange; ///< Of y and z
} UsatRotator;

/** Turn the samples of `bus` in place, as `turn` says for this chunk. `scratch` is spoilt. */
USAT_REALTIME void usat_rotator_run(const UsatRotator* rotator, const UsatKernels* kernels,
                                    const UsatTurn* turn, UsatChannel* bus, UsatChannel* scratch,
                                    uint32_t n_frames);

#endif
