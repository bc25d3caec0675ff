// SPDX-License-Identifier: ISC

/**
 * Mirrors and rotates spherical harmonics, exactly, at each frame. kernels.h runs it.
 *
 * A rotation about z only mixes each cos(m azimuth) harmonic with its sine. One about y is the same
 * between two exchanges of y and z, which is a fixed matrix with three quarters of its gains zero.
 * Any rotation is three of these, by its Euler angles, so no matrix is ever computed while it
 * plays.
 */

#ifndef USAT_CORE_DSP_SCENE_ROTATOR_H
#define USAT_CORE_DSP_SCENE_ROTATOR_H

#include "core/dsp/scene/rotation.h"

enum {
  USAT_ROTATOR_MAX_ORDER = 10,
  USAT_ROTATOR_WIDTH = 2 * USAT_ROTATOR_MAX_ORDER + 1, ///< The harmonics of the highest degree
  USAT_ROTATOR_MAX_HARMONICS = (USAT_ROTATOR_MAX_ORDER + 1) * (USAT_ROTATOR_MAX_ORDER + 1),
};

/** Arrays go by ACN, and gains hold the channels' own scaling. {0} does nothing. */
typedef struct {
  uint32_t order;
  uint32_t offsets[USAT_ROTATOR_MAX_HARMONICS]; ///< Of its channel, in bytes from the bus's start
  uint8_t odd_axes[USAT_ROTATOR_MAX_HARMONICS]; ///< A bit for each axis whose mirror inverts it

  /** What each harmonic takes from those of its degree, when y and z are exchanged. */
  float exchange[USAT_ROTATOR_MAX_HARMONICS][USAT_ROTATOR_WIDTH];
} UsatRotator;

USAT_REALTIME static inline float* usat_harmonic_samples(const UsatRotator* rotator,
                                                         UsatChannel* bus, uint32_t acn) {
  return bus[rotator->offsets[acn] / sizeof *bus].samples;
}

/** Apply the mirrors of this chunk to the samples of `bus`. */
USAT_REALTIME void usat_rotator_mirror(const UsatRotator* rotator, const UsatRotation* rotation,
                                       UsatChannel* bus, uint32_t n_frames);

#endif
