// SPDX-License-Identifier: ISC

#include "core/dsp/turn.h"

#include <math.h>
#include <string.h>

#define RADIANS_PER_DEGREE (USAT_PI / 180.0)

enum { W, X, Y, Z };

static const UsatPose unturned = {{1.0f, 0.0f, 0.0f, 0.0f}, {1.0f, 1.0f, 1.0f}};

static UsatPose pose_of(const UsatOrientation* orientation) {
  // Lifting the front is a turn about y by a negative angle.
  const double half = RADIANS_PER_DEGREE / 2.0;
  const double cy = cos(half * orientation->yaw_deg);
  const double sy = sin(half * orientation->yaw_deg);
  const double cp = cos(half * orientation->pitch_deg);
  const double sp = -sin(half * orientation->pitch_deg);
  const double cr = cos(half * orientation->roll_deg);
  const double sr = sin(half * orientation->roll_deg);
  UsatPose pose = {{(float)(cy * cp * cr + sy * sp * sr), (float)(cy * cp * sr - sy * sp * cr),
                    (float)(cy * sp * cr + sy * cp * sr), (float)(sy * cp * cr - cy * sp * sr)},
                   {0}};
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    pose.signs[axis] = orientation->reverses[axis] ? -1.0f : 1.0f;
  }
  return pose;
}

static void find_matrix(const UsatPose* pose, float* matrix) {
  const double w = pose->quaternion[W];
  const double x = pose->quaternion[X];
  const double y = pose->quaternion[Y];
  const double z = pose->quaternion[Z];
  const double rotation[] = {
      1 - 2 * (y * y + z * z), 2 * (x * y - w * z),     2 * (x * z + w * y),
      2 * (x * y + w * z),     1 - 2 * (x * x + z * z), 2 * (y * z - w * x),
      2 * (x * z - w * y),     2 * (y * z + w * x),     1 - 2 * (x * x + y * y)};
  for (size_t i = 0; i < USAT_COUNT(rotation); ++i) {
    matrix[i] = (float)rotation[i] * pose->signs[i % USAT_N_AXES];
  }
}

void usat_orientation_matrix(const UsatOrientation* orientation, float matrix[9]) {
  const UsatPose pose = pose_of(orientation);
  find_matrix(&pose, matrix);
}

void usat_turn_init(UsatTurn* turn, uint32_t n_ramp_frames) {
  *turn = (UsatTurn){.from = unturned, .to = unturned, .ramp = {n_ramp_frames, 0}};
  find_matrix(&unturned, turn->matrix);
}

static bool is_same(const UsatOrientation* a, const UsatOrientation* b) {
  return a->yaw_deg == b->yaw_deg && a->pitch_deg == b->pitch_deg && a->roll_deg == b->roll_deg &&
         !memcmp(a->reverses, b->reverses, sizeof a->reverses);
}

static bool is_unturned(const UsatTurn* turn) {
  return is_same(&turn->target, &(UsatOrientation){0});
}

/** Start from where the ramp is now. Of a rotation's two quaternions, take the one nearer `to`. */
static void restart(UsatTurn* turn, const UsatPose* to) {
  const float rest = usat_ramp_rest(&turn->ramp);
  float* const from = turn->from.quaternion;
  float square = 0.0f;
  float agreement = 0.0f;
  for (unsigned i = W; i <= Z; ++i) {
    from[i] = usat_ramp_value(from[i], turn->to.quaternion[i], rest);
    square += from[i] * from[i];
    agreement += from[i] * to->quaternion[i];
  }
  for (unsigned i = W; i <= Z; ++i) {
    from[i] /= copysignf(sqrtf(square), agreement);
  }
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    turn->from.signs[axis] = usat_ramp_value(turn->from.signs[axis], turn->to.signs[axis], rest);
  }
  turn->to = *to;
  turn->interrupted_rest = rest;
  turn->ramp.n_frames_left = turn->ramp.n_frames;
  turn->is_settled = false;
}

bool usat_turn_aim(UsatTurn* turn, const UsatOrientation* orientation, bool jumps) {
  const bool is_new = !is_same(orientation, &turn->target);
  if (is_new) {
    const UsatPose pose = pose_of(orientation);
    turn->target = *orientation;
    restart(turn, &pose);
    find_matrix(&pose, turn->matrix);
  }
  if (jumps) {
    turn->ramp.n_frames_left = 0;
  }
  return is_new;
}

/*
 * The quaternion of a spin g, a tilt t and a swing a is
 *
 *   w + iz = cos(t / 2) exp(i (a + g) / 2)      y - ix = -sin(t / 2) exp(i (a - g) / 2)
 *
 * so all three come without trigonometry. Where one of the two is zero, any phase of it gives the
 * same rotation, and a tiny offset picks one.
 */
static void find_angles(UsatTurn* restrict turn) {
  const float offset = 1e-12f;
  const UsatPose from = turn->from;
  const UsatPose to = turn->to;
  for (uint32_t i = 0; i < USAT_CHUNK_FRAMES; ++i) {
    const float rest = turn->rests[i];
    const float w = usat_ramp_value(from.quaternion[W], to.quaternion[W], rest) + offset;
    const float x = usat_ramp_value(from.quaternion[X], to.quaternion[X], rest);
    const float y = usat_ramp_value(from.quaternion[Y], to.quaternion[Y], rest) + offset;
    const float z = usat_ramp_value(from.quaternion[Z], to.quaternion[Z], rest);
    const float level = w * w + z * z;
    const float tilted = x * x + y * y;
    const float product = sqrtf(level * tilted + 1e-36f);
    const float per_product = 1.0f / product;
    const float per_sum = 1.0f / (level + tilted);
    turn->spin.cosines[i] = (w * y - z * x) * per_product;
    turn->spin.sines[i] = (z * y + w * x) * per_product;
    turn->tilt.cosines[i] = (level - tilted) * per_sum;
    turn->tilt.sines[i] = -2.0f * product * per_sum;
    turn->swing.cosines[i] = (w * y + z * x) * per_product;
    turn->swing.sines[i] = (z * y - w * x) * per_product;
  }
}

static void find_spin(UsatTurn* restrict turn) {
  const UsatPose from = turn->from;
  const UsatPose to = turn->to;
  for (uint32_t i = 0; i < USAT_CHUNK_FRAMES; ++i) {
    const float w = usat_ramp_value(from.quaternion[W], to.quaternion[W], turn->rests[i]);
    const float z = usat_ramp_value(from.quaternion[Z], to.quaternion[Z], turn->rests[i]);
    const float per_square = 1.0f / (w * w + z * z);
    turn->spin.cosines[i] = (w * w - z * z) * per_square;
    turn->spin.sines[i] = 2.0f * w * z * per_square;
  }
}

static void find_signs(UsatTurn* restrict turn) {
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    const float from = turn->from.signs[axis];
    const float to = turn->to.signs[axis];
    turn->is_mirrored[axis] = from != 1.0f || to != 1.0f;
    for (uint32_t i = 0; turn->is_mirrored[axis] && i < USAT_CHUNK_FRAMES; ++i) {
      turn->signs[axis][i] = usat_ramp_value(from, to, turn->rests[i]);
    }
  }
}

static bool tilts(const UsatPose* pose) {
  return pose->quaternion[X] != 0.0f || pose->quaternion[Y] != 0.0f;
}

void usat_turn_advance(UsatTurn* turn, uint32_t n_frames) {
  if (turn->is_settled) {
    return;
  }
  if (turn->ramp.n_frames_left) {
    usat_ramp_advance(&turn->ramp, turn->rests, n_frames);
  } else {
    memset(turn->rests, 0, sizeof turn->rests);
    turn->from = turn->to;
    turn->is_settled = true;
  }
  turn->is_active = !turn->is_settled || !is_unturned(turn);
  turn->is_tilted = tilts(&turn->from) || tilts(&turn->to);
  find_signs(turn);
  if (turn->is_tilted) {
    find_angles(turn);
  } else {
    find_spin(turn);
  }
}

void usat_turn_direction(const UsatTurn* turn, float* azimuth_deg, float* elevation_deg) {
  if (is_unturned(turn)) {
    return;
  }
  const double azimuth = RADIANS_PER_DEGREE * *azimuth_deg;
  const double elevation = RADIANS_PER_DEGREE * *elevation_deg;
  const double from[] = {cos(azimuth) * cos(elevation), sin(azimuth) * cos(elevation),
                         sin(elevation)};
  double to[USAT_N_AXES] = {0};
  for (size_t i = 0; i < USAT_COUNT(turn->matrix); ++i) {
    to[i / USAT_N_AXES] += turn->matrix[i] * from[i % USAT_N_AXES];
  }
  *azimuth_deg = (float)(atan2(to[1], to[0]) / RADIANS_PER_DEGREE);
  *elevation_deg = (float)(atan2(to[2], hypot(to[0], to[1])) / RADIANS_PER_DEGREE);
}
