// SPDX-License-Identifier: ISC

/**
 * How the scene is mirrored and rotated. Every frame on the way from one orientation to the next is
 * a true rotation, by the shortest way, so neither level nor sharpness dips.
 */

#ifndef USAT_CORE_DSP_SCENE_ROTATION_H
#define USAT_CORE_DSP_SCENE_ROTATION_H

#include "core/dsp/bus.h"
#include "core/dsp/ramp.h"

#include <stdbool.h>

/** x points to the front, y to the left and z up. */
enum { USAT_N_AXES = 3 };

/** {0} changes nothing. The mirrors come first, then roll, pitch and yaw. */
typedef struct {
  float yaw_deg;              ///< To the left
  float pitch_deg;            ///< Lifts the front
  float roll_deg;             ///< Lifts the left
  bool reverses[USAT_N_AXES]; ///< The mirror across each axis
  bool is_head_tracked;       ///< The angles are those of the listener's head: the scene gets their
                              ///< inverse
} UsatOrientation;

/** An angle at each frame of a chunk. */
typedef struct {
  float cosines[USAT_CHUNK_FRAMES];
  float sines[USAT_CHUNK_FRAMES];
} UsatChunkAngles;

typedef struct {
  float quaternion[4];      ///< w, x, y, z
  float signs[USAT_N_AXES]; ///< -1 where an axis is reversed
} UsatPose;

typedef struct {
  UsatOrientation target;
  float matrix[USAT_N_AXES * USAT_N_AXES]; ///< Takes a direction to its target; row after row
  UsatPose from;
  UsatPose to;
  UsatRamp ramp;
  float remaining_at_restart; ///< Of the ramp that the last new target cut short

  // These describe the present chunk.
  bool is_active;                ///< If false, the scene is as it came, and all below is stale
  bool is_mirrored[USAT_N_AXES]; ///< If false, that axis has no `signs`
  bool is_off_axis;              ///< If false, `gamma` is all of the rotation
  bool is_settled;               ///< The arrays below hold the target, for a chunk of any length
  float remainders[USAT_CHUNK_FRAMES]; ///< Of the ramp, at each frame
  float signs[USAT_N_AXES][USAT_CHUNK_FRAMES];
  UsatChunkAngles gamma; ///< The z-y-z Euler angles: about z, first
  UsatChunkAngles beta;  ///< About y, from x towards z, second
  UsatChunkAngles alpha; ///< About z, last
} UsatRotation;

/** The matrix, row after row, that takes a direction to where an orientation puts it. */
USAT_REALTIME void usat_orientation_matrix(const UsatOrientation* orientation, float matrix[9]);

/** Starts as the identity. */
void usat_rotation_init(UsatRotation* rotation, uint32_t n_ramp_frames);

/** Ramp towards an orientation, or jump to it. Returns whether it is a new one. */
USAT_REALTIME bool usat_rotation_set_target(UsatRotation* rotation,
                                            const UsatOrientation* orientation, bool is_instant);

/** Begin a chunk, which does not go past the end of the ramp. */
USAT_REALTIME void usat_rotation_advance(UsatRotation* rotation, uint32_t n_frames);

/** Take a direction to where the target puts it. The identity keeps every bit. */
USAT_REALTIME void usat_rotation_apply(const UsatRotation* rotation, float* azimuth_deg,
                                       float* elevation_deg);

#endif
