// SPDX-License-Identifier: ISC

/**
 * Many channels to two ears, each through a pair of filters, with no latency. The result does not
 * depend on how the frames are split into calls.
 *
 * A convolver belongs to one program, and holds its own history. To change programs, run both, and
 * keep the new one's weight at 0 for usat_convolver_tail_frames(): by then it has all of its
 * history. It is made and freed off the audio thread. Between those, one thread at a time calls it.
 */

#ifndef USAT_CORE_DSP_CONVOLUTION_CONVOLVER_H
#define USAT_CORE_DSP_CONVOLUTION_CONVOLVER_H

#include "core/base/cpu.h"
#include "core/base/matrix.h"
#include "core/dsp/bus.h"

typedef struct UsatConvolver UsatConvolver;

/** Where channels that move get their HRIRs from. */
typedef struct {
  /** Write the taps of the left ear, then those of the right, for a unit vector. [audio thread] */
  void (*respond)(const void* context, const float direction[3], float* taps);

  void (*release)(void* context);
  void* context;
} UsatHrirSource;

/** Arrays have an entry for each channel. */
typedef struct {
  double sample_rate_hz;
  UsatSimdLevel simd_level; ///< Not above usat_simd_level()
  UsatMatrix taps;          ///< Borrowed. Two rows for each channel: its left ear, then its right
  float gains[USAT_MAX_CHANNELS];

  UsatHrirSource responder;               ///< {0} if no channel moves
  float directions[USAT_MAX_CHANNELS][3]; ///< For which `taps` hold; zeros never move
  bool
      is_object; ///< Its one channel is at the azimuth and elevation of usat_convolver_set_target()
} UsatConvolverDesign;

/** It takes over the responder, even on failure, when `*convolver` is NULL. */
UsatStatus usat_convolver_new(const UsatConvolverDesign* design, UsatConvolver** convolver,
                              UsatError* error);

/** Accepts NULL. */
void usat_convolver_free(UsatConvolver* convolver);

/** How long the output goes on after the input's last frame. 0 for NULL. */
USAT_REALTIME uint32_t usat_convolver_tail_frames(const UsatConvolver* convolver);

/** Forget all past audio. The next run starts at its targets. Accepts NULL. */
USAT_REALTIME void usat_convolver_reset(UsatConvolver* convolver);

/** Whether it has channels that follow usat_convolver_set_target(). False for NULL. */
USAT_REALTIME bool usat_convolver_can_move(const UsatConvolver* convolver);

/**
 * Say where the channels are to be heard; their HRIRs crossfade there. `rotation` is a 3 by 3
 * matrix, row after row, that takes each direction to its new one. The angles are those of a moving
 * object before it is rotated. It does nothing if no channel can move, and is cheap enough for each
 * block.
 */
USAT_REALTIME void usat_convolver_set_target(UsatConvolver* convolver, const float rotation[9],
                                             float azimuth_deg, float elevation_deg);

/**
 * Read the `samples` of a channel of `sources` for each of its own, and write those of `ears[0]`
 * and `ears[1]`, which may be among them. It takes up to USAT_CHUNK_FRAMES frames, all finite.
 */
USAT_REALTIME void usat_convolver_run(UsatConvolver* convolver, const UsatChannel* sources,
                                      UsatChannel* ears, uint32_t n_frames);

#endif
