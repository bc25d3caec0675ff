// SPDX-License-Identifier: ISC

/**
 * How the scene is mirrored and turned. Every frame on the way from one orientation to the next is
 * a true rotation, by the shortest way, so neither level nor sharpness dips.
 */

#ifndef USAT_CORE_DSP_TURN_H
#define USAT_CORE_DSP_TURN_H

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
  float interrupted_rest; ///< Of the ramp that the last new target cut short

  // These describe the present chunk.
  bool is_active;                ///< If false, the scene is as it came, and all below is stale
  bool is_mirrored[USAT_N_AXES]; ///< If false, that axis has no `signs`
  bool is_tilted;                ///< If false, `spin` is all of the rotation
  bool is_settled;               ///< The arrays below hold the target, for a chunk of any length
  float rests[USAT_CHUNK_FRAMES];
  float signs[USAT_N_AXES][USAT_CHUNK_FRAMES];
  UsatChunkAngles spin;  ///< About z, first
  UsatChunkAngles tilt;  ///< From x towards z, second
  UsatChunkAngles swing; ///< About z, last
} UsatTurn;

/** The matrix, row after row, that takes a direction to where an orientation puts it. */
USAT_REALTIME void usat_orientation_matrix(const UsatOrientation* orientation, float matrix[9]);

/** Starts unturned. */
void usat_turn_init(UsatTurn* turn, uint32_t n_ramp_frames);

/** Ramp towards an orientation, or jump to it. Returns whether it is a new one. */
USAT_REALTIME bool usat_turn_aim(UsatTurn* turn, const UsatOrientation* orientation, bool jumps);

/** Begin a chunk, which does not go past the end of the ramp. */
USAT_REALTIME void usat_turn_advance(UsatTurn* turn, uint32_t n_frames);

/** Take a direction to where the target puts it. Unturned, it keeps every bit. */
USAT_REALTIME void usat_turn_direction(const UsatTurn* turn, float* azimuth_deg,
                                       float* elevation_deg);

#endif
