// SPDX-License-Identifier: ISC

#include "core/dsp/scene/rotation.h"

#include <math.h>
#include <string.h>

#define RADIANS_PER_DEGREE (USAT_PI / 180.0)

enum { W, X, Y, Z };

static const UsatPose unrotated = {{1.0f, 0.0f, 0.0f, 0.0f}, {1.0f, 1.0f, 1.0f}};

static UsatPose pose_of(const UsatOrientation* orientation) {
  // Lifting the front is a rotation about y by a negative angle.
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
  if (orientation->is_head_tracked) {
    pose.quaternion[W] = -pose.quaternion[W]; // The conjugate, but for a sign that means nothing
  }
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

void usat_rotation_init(UsatRotation* rotation, uint32_t n_ramp_frames) {
  *rotation = (UsatRotation){.from = unrotated, .to = unrotated, .ramp = {n_ramp_frames, 0}};
  find_matrix(&unrotated, rotation->matrix);
}

static bool is_same(const UsatOrientation* a, const UsatOrientation* b) {
  return a->yaw_deg == b->yaw_deg && a->pitch_deg == b->pitch_deg && a->roll_deg == b->roll_deg &&
         a->is_head_tracked == b->is_head_tracked &&
         !memcmp(a->reverses, b->reverses, sizeof a->reverses);
}

static bool is_identity(const UsatRotation* rotation) {
  return is_same(&rotation->target,
                 &(UsatOrientation){.is_head_tracked = rotation->target.is_head_tracked});
}

/** Start from where the ramp is now. Of a rotation's two quaternions, take the one nearer `to`. */
static void restart(UsatRotation* rotation, const UsatPose* to) {
  const float remaining = usat_ramp_remaining(&rotation->ramp);
  float* const from = rotation->from.quaternion;
  float square = 0.0f;
  float dot_product = 0.0f;
  for (unsigned i = W; i <= Z; ++i) {
    from[i] = usat_ramp_value(from[i], rotation->to.quaternion[i], remaining);
    square += from[i] * from[i];
    dot_product += from[i] * to->quaternion[i];
  }
  for (unsigned i = W; i <= Z; ++i) {
    from[i] /= copysignf(sqrtf(square), dot_product);
  }
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    rotation->from.signs[axis] =
        usat_ramp_value(rotation->from.signs[axis], rotation->to.signs[axis], remaining);
  }
  rotation->to = *to;
  rotation->remaining_at_restart = remaining;
  rotation->ramp.n_frames_left = rotation->ramp.n_frames;
  rotation->is_settled = false;
}

bool usat_rotation_set_target(UsatRotation* rotation, const UsatOrientation* orientation,
                              bool is_instant) {
  const bool is_new = !is_same(orientation, &rotation->target);
  if (is_new) {
    const UsatPose pose = pose_of(orientation);
    rotation->target = *orientation;
    restart(rotation, &pose);
    find_matrix(&pose, rotation->matrix);
  }
  if (is_instant) {
    rotation->ramp.n_frames_left = 0;
  }
  return is_new;
}

/*
 * The quaternion of the Euler angles gamma, beta and alpha is
 *
 *   w + iz = cos(beta / 2) exp(i (alpha + gamma) / 2)
 *   y - ix = -sin(beta / 2) exp(i (alpha - gamma) / 2)
 *
 * so all three come without trigonometry. Where one of the two is zero, any phase of it gives the
 * same rotation, and a tiny offset picks one.
 */
static void find_euler_angles(UsatRotation* restrict rotation) {
  const float offset = 1e-12f;
  const UsatPose from = rotation->from;
  const UsatPose to = rotation->to;
  for (uint32_t i = 0; i < USAT_CHUNK_FRAMES; ++i) {
    const float remaining = rotation->remainders[i];
    const float w = usat_ramp_value(from.quaternion[W], to.quaternion[W], remaining) + offset;
    const float x = usat_ramp_value(from.quaternion[X], to.quaternion[X], remaining);
    const float y = usat_ramp_value(from.quaternion[Y], to.quaternion[Y], remaining) + offset;
    const float z = usat_ramp_value(from.quaternion[Z], to.quaternion[Z], remaining);
    const float cosine_squared = w * w + z * z;
    const float sine_squared = x * x + y * y;
    const float product = sqrtf(cosine_squared * sine_squared + 1e-36f);
    const float per_product = 1.0f / product;
    const float per_sum = 1.0f / (cosine_squared + sine_squared);
    rotation->gamma.cosines[i] = (w * y - z * x) * per_product;
    rotation->gamma.sines[i] = (z * y + w * x) * per_product;
    rotation->beta.cosines[i] = (cosine_squared - sine_squared) * per_sum;
    rotation->beta.sines[i] = -2.0f * product * per_sum;
    rotation->alpha.cosines[i] = (w * y + z * x) * per_product;
    rotation->alpha.sines[i] = (z * y - w * x) * per_product;
  }
}

static void find_yaw(UsatRotation* restrict rotation) {
  const UsatPose from = rotation->from;
  const UsatPose to = rotation->to;
  for (uint32_t i = 0; i < USAT_CHUNK_FRAMES; ++i) {
    const float w = usat_ramp_value(from.quaternion[W], to.quaternion[W], rotation->remainders[i]);
    const float z = usat_ramp_value(from.quaternion[Z], to.quaternion[Z], rotation->remainders[i]);
    const float per_square = 1.0f / (w * w + z * z);
    rotation->gamma.cosines[i] = (w * w - z * z) * per_square;
    rotation->gamma.sines[i] = 2.0f * w * z * per_square;
  }
}

static void find_signs(UsatRotation* restrict rotation) {
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    const float from = rotation->from.signs[axis];
    const float to = rotation->to.signs[axis];
    rotation->is_mirrored[axis] = from != 1.0f || to != 1.0f;
    for (uint32_t i = 0; rotation->is_mirrored[axis] && i < USAT_CHUNK_FRAMES; ++i) {
      rotation->signs[axis][i] = usat_ramp_value(from, to, rotation->remainders[i]);
    }
  }
}

static bool is_off_axis(const UsatPose* pose) {
  return pose->quaternion[X] != 0.0f || pose->quaternion[Y] != 0.0f;
}

void usat_rotation_advance(UsatRotation* rotation, uint32_t n_frames) {
  if (rotation->is_settled) {
    return;
  }
  if (rotation->ramp.n_frames_left) {
    usat_ramp_advance(&rotation->ramp, rotation->remainders, n_frames);
  } else {
    memset(rotation->remainders, 0, sizeof rotation->remainders);
    rotation->from = rotation->to;
    rotation->is_settled = true;
  }
  rotation->is_active = !rotation->is_settled || !is_identity(rotation);
  rotation->is_off_axis = is_off_axis(&rotation->from) || is_off_axis(&rotation->to);
  find_signs(rotation);
  if (rotation->is_off_axis) {
    find_euler_angles(rotation);
  } else {
    find_yaw(rotation);
  }
}

void usat_rotation_apply(const UsatRotation* rotation, float* azimuth_deg, float* elevation_deg) {
  if (is_identity(rotation)) {
    return;
  }
  const double azimuth = RADIANS_PER_DEGREE * *azimuth_deg;
  const double elevation = RADIANS_PER_DEGREE * *elevation_deg;
  const double from[] = {cos(azimuth) * cos(elevation), sin(azimuth) * cos(elevation),
                         sin(elevation)};
  double to[USAT_N_AXES] = {0};
  for (size_t i = 0; i < USAT_COUNT(rotation->matrix); ++i) {
    to[i / USAT_N_AXES] += rotation->matrix[i] * from[i % USAT_N_AXES];
  }
  *azimuth_deg = (float)(atan2(to[1], to[0]) / RADIANS_PER_DEGREE);
  *elevation_deg = (float)(atan2(to[2], hypot(to[0], to[1])) / RADIANS_PER_DEGREE);
}
