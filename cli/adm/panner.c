// SPDX-License-Identifier: ISC

#include "cli/adm/panner.h"

#include "core/base/grid.h"
#include "core/base/number.h"

#include <string.h>

/** The mixing room has a speaker on some nodes of a 3 by 3 by 3 lattice, from -1 to 1. */
enum { N_NODES = 27, N_SPREAD_COLUMNS = 18, N_SPREAD_ROWS = 8 };

/** The heights of 7.1.4, which are mirrored for the floor. */
#define LAYER_ELEVATION_DEG 30.0

/** The azimuth of its rear corners. */
#define REAR_DEG 135.0

/** This near a wall, a Cartesian object begins to draw together into a point. */
#define WALL_REACH 0.25

/** Directions that add up to an object. */
typedef struct {
  const AdmPanner* panner;
  float* gains;
  double amplitude;
  double power;
  double energy; ///< Of their gains, each by itself
} Sum;

/** The direction of a node's speaker, or zero if it has none. X runs fastest, then Y, then Z. */
static UsatVector node_direction(uint32_t node, double rear_deg) {
  const double ear_level_deg[9] = {rear_deg, NAN, -rear_deg, 90, NAN, -90, 30, 0, -30};
  const double corners_deg[9] = {REAR_DEG, NAN, -REAR_DEG, NAN, NAN, NAN, 45, NAN, -45};
  const int layer = (int)node / 9 - 1;
  const double azimuth_deg = (layer ? corners_deg : ear_level_deg)[node % 9];
  return isnan(azimuth_deg) ? (UsatVector){0}
                            : usat_direction(azimuth_deg, layer * LAYER_ELEVATION_DEG);
}

/** The gains of the three nodes on one axis, in rows without a middle speaker and with one. */
typedef struct {
  double gains[2][3];
} Axis;

/** The sine law of BS.2127's allocentric panner. */
static Axis pan_axis(double place) {
  const double wide = 0.25 * USAT_PI * (place + 1.0);
  const double side = sin(0.5 * USAT_PI * place);
  const double middle = fabs(place) < 1.0 ? cos(0.5 * USAT_PI * place) : 0.0;
  return (Axis){{{place < 1.0 ? cos(wide) : 0.0, 0.0, sin(wide)},
                 {fmax(-side, 0.0), middle, fmax(side, 0.0)}}};
}

static double node_gain(const Axis* x, const Axis* y, const Axis* z, uint32_t node) {
  const uint32_t row = node / 3 % 3;
  const bool is_ear_level = node / 9 == 1;
  return x->gains[is_ear_level && row == 2][node % 3] * y->gains[is_ear_level][row] *
         z->gains[1][node / 9];
}

static void normalise(double gains[N_NODES]) {
  double energy = 1e-300;
  for (uint32_t node = 0; node < N_NODES; ++node) {
    energy += gains[node] * gains[node];
  }
  for (uint32_t node = 0; node < N_NODES; ++node) {
    gains[node] /= sqrt(energy);
  }
}

/** Sum the weighted gains, to the power `p`, of virtual sources along an axis and at its ends. */
static void sum_axis(double place, double radius, bool is_vertical, double lowest, double p,
                     Axis* inside, Axis* ends) {
  const uint32_t n = lowest < 0.0 ? 40 : 20;
  *inside = *ends = (Axis){0};
  for (uint32_t i = 0; i < n; ++i) {
    const double source = lowest + (1.0 - lowest) * i / (n - 1);
    const double distance = (is_vertical ? 1.5 : 0.75) * (source - place) / radius;
    const double weight = pow(10.0, -fmin(pow(distance, 4), 6.5)) *
                          (is_vertical ? cos(source * USAT_PI * 3.0 / 7.0) : 1.0);
    const Axis axis = pan_axis(source);
    for (uint32_t k = 0; k < 6; ++k) {
      const double term = pow(weight * axis.gains[k / 3][k % 3], p);
      inside->gains[k / 3][k % 3] += term;
      ends->gains[k / 3][k % 3] += i == 0 || i == n - 1 ? term : 0.0;
    }
  }
}

/** Blend the gains of a point with those of the allocentric extent panner of BS.2127. */
static void spread_in_cube(const double place[3], const float size[3], bool has_floor,
                           double gains[N_NODES]) {
  double radii[3];
  double to_wall = 1.0;
  for (uint32_t axis = 0; axis < 3; ++axis) {
    radii[axis] = 0.3 * usat_ramp(size[axis], 0, 0.2) + 0.7 * usat_ramp(size[axis], 0.2, 0.5) +
                  0.8 * usat_ramp(size[axis], 0.5, 0.75) + usat_ramp(size[axis], 0.75, 1);
    to_wall = fmin(to_wall, 1.0 - fabs(place[axis]));
  }
  const double radius =
      (2.0 * (radii[0] + radii[1] + radii[2]) + 4.0 * fmax(radii[0], fmax(radii[1], radii[2])) -
       fmin(radii[0], fmin(radii[1], radii[2]))) /
      9.0;
  const double p = 6.0 - 4.0 * usat_ramp(radius, 0.5, 2.8);
  Axis in[3];
  Axis ends[3];
  double inside_share = 1.0; // It fades towards the walls, where the sources on them take over
  for (uint32_t axis = 0; axis < 3; ++axis) {
    const double lowest = axis == 2 && !has_floor ? 0.0 : -1.0;
    const double own = fmax(radii[axis], lowest < 0.0 ? 2.0 / 39 : 2.0 / 19);
    const double reach = fmax(2.0 * own, 0.4);
    sum_axis(place[axis], own, axis == 2, lowest, p, &in[axis], &ends[axis]);
    inside_share *= to_wall >= reach ? reach / cbrt(0.32 * own) : to_wall / cbrt(0.32);
  }
  double spread[N_NODES];
  for (uint32_t node = 0; node < N_NODES; ++node) {
    spread[node] = node_gain(&in[0], &in[1], &in[2], node);
  }
  normalise(spread);
  for (uint32_t node = 0; node < N_NODES; ++node) {
    const double walls = node_gain(&ends[0], &in[1], &in[2], node) +
                         node_gain(&in[0], &ends[1], &in[2], node) +
                         node_gain(&in[0], &in[1], &ends[2], node);
    spread[node] = pow(walls + inside_share * spread[node], 1.0 / p);
  }
  normalise(spread);
  const double fade = 0.5 * USAT_PI * usat_ramp(radius, 0.0, 0.2);
  for (uint32_t node = 0; node < N_NODES; ++node) {
    gains[node] = cos(fade) * gains[node] + sin(fade) * spread[node];
  }
  normalise(gains);
}

/** The gain of each node's speaker; their squares sum to one. Returns their energy vector. */
static UsatVector pan_in_cube(const float position[3], const float size[3], bool has_floor,
                              double rear_deg, double gains[N_NODES]) {
  double place[3];
  Axis axes[3];
  for (uint32_t axis = 0; axis < 3; ++axis) {
    place[axis] = usat_clamp(position[axis], axis == 2 && !has_floor ? 0.0 : -1.0, 1.0);
    axes[axis] = pan_axis(place[axis]);
  }
  for (uint32_t node = 0; node < N_NODES; ++node) {
    gains[node] = node_gain(&axes[0], &axes[1], &axes[2], node);
  }
  if (size[0] + size[1] + size[2] > 0.0f) {
    spread_in_cube(place, size, has_floor, gains);
  }
  UsatVector vector = {0};
  for (uint32_t node = 0; node < N_NODES; ++node) {
    if (gains[node] > 0.0) {
      vector = usat_plus_scaled(vector, node_direction(node, rear_deg), gains[node] * gains[node]);
    }
  }
  return vector;
}

UsatVector adm_cube_direction(const float position[3]) {
  double gains[N_NODES];
  return pan_in_cube(position, adm_default_block.size, true, REAR_DEG, gains);
}

static double energy_of(const AdmPanner* panner, const float* gains) {
  float energy = 0.0f;
  for (uint32_t i = 0; i < panner->gains.n_columns; ++i) {
    energy += panner->energy_weights[i] * gains[i] * gains[i];
  }
  return energy;
}

/** `direction` has been rotated. */
static void add_direction(Sum* sum, UsatVector direction, double amplitude) {
  const UsatMatrix* const grid = &sum->panner->gains;
  const UsatGridCell cell =
      usat_grid_cell((float)usat_azimuth_deg(direction), (float)usat_elevation_deg(direction));
  float gains[USAT_MAX_CHANNELS];
  memset(gains, 0, grid->n_columns * sizeof(float));
  for (size_t i = 0; i < USAT_COUNT(cell.points); ++i) {
    usat_add_scaled(gains, usat_matrix_row(grid, cell.points[i]), cell.shares[i], grid->n_columns);
  }
  usat_add_scaled(sum->gains, gains, (float)amplitude, grid->n_columns);
  sum->amplitude += amplitude;
  sum->power += amplitude * amplitude;
  sum->energy += amplitude * amplitude * energy_of(sum->panner, gains);
}

/** The main speaker within `distance` of a rotated position, or NULL. Ties go to the front. */
static const UsatSpeaker* nearest_speaker(const AdmPanner* panner, UsatVector position,
                                          double distance) {
  const UsatSpeaker* nearest = NULL;
  double least = INFINITY;
  for (uint32_t i = 0; distance >= 0.0 && i < panner->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &panner->layout.speakers[i];
    const UsatVector direction = usat_speaker_direction(speaker);
    const double gap = usat_length(usat_plus_scaled(position, direction, -1.0));
    const double rank = gap + 1e-4 * (10.0 * fabs(direction.z) - direction.x + 0.1 * direction.y);
    if (!speaker->is_lfe && gap < distance + 1e-5 && rank < least) {
      nearest = speaker;
      least = rank;
    }
  }
  return nearest;
}

/** Move to the mixing room's nearest speaker, by the weighted distance of BS.2127. */
static bool lock_in_cube(const AdmPanner* panner, AdmBlock* block) {
  const UsatVector from = {block->position[0], block->position[1], block->position[2]};
  double least = INFINITY;
  for (int node = N_NODES - 1; node >= (panner->has_floor ? 0 : 9); --node) {
    const int place[3] = {node % 3 - 1, node / 3 % 3 - 1, node / 9 - 1};
    const UsatVector gap = usat_plus_scaled(from, (UsatVector){place[0], place[1], place[2]}, -1.0);
    const double rank = gap.x * gap.x / 16.0 + 4.0 * gap.y * gap.y + 32.0 * gap.z * gap.z +
                        1e-6 * (2 * place[2] * place[2] + place[0] * place[0]);
    if (usat_length(gap) < block->lock_distance + 1e-5 && rank < least &&
        usat_length(node_direction((uint32_t)node, REAR_DEG)) > 0.0) {
      least = rank;
      for (uint32_t axis = 0; axis < 3; ++axis) {
        block->position[axis] = (float)place[axis];
      }
    }
  }
  return isfinite(least);
}

/**
 * An object plays from where the mixing room's speakers would play it. Other outputs may have
 * speakers between those, so there an object on a wall is a point at its energy vector.
 */
static const UsatSpeaker* pan_cartesian(Sum* sum, AdmBlock block) {
  const AdmPanner* const panner = sum->panner;
  const AdmBlock unlocked = block;
  const bool is_locked = block.lock_distance >= 0.0f && lock_in_cube(panner, &block);
  double gains[N_NODES];
  const UsatVector vector =
      pan_in_cube(block.position, block.size, panner->has_floor, panner->rear_deg, gains);
  const double size = fmaxf(block.size[0], fmaxf(block.size[1], block.size[2]));
  const double reach = fmaxf(fmaxf(fabsf(block.position[0]), fabsf(block.position[1])),
                             fmaxf(block.position[2], panner->has_floor ? -block.position[2] : 0));
  const double focus =
      panner->novelty * usat_ramp(reach, 1.0 - WALL_REACH, 1.0) * usat_ramp(size, WALL_REACH, 0.0);
  for (uint32_t node = 0; node < N_NODES; ++node) {
    if (gains[node] > 1e-6 && focus < 1.0) {
      add_direction(sum, usat_rotated(panner->rotation, node_direction(node, panner->rear_deg)),
                    (1.0 - focus) * gains[node]);
    }
  }
  if (focus > 0.0) {
    add_direction(sum, usat_rotated(panner->rotation, vector), focus);
  }
  const UsatVector wanted =
      panner->novelty > 0.5 && is_locked ? adm_cube_direction(unlocked.position) : vector;
  return is_locked && size == 0.0
             ? nearest_speaker(panner, usat_rotated(panner->rotation, wanted), INFINITY)
             : NULL;
}

/** An object grows as it comes nearer, until it surrounds the listener (BS.2127). */
static double extent_at(double extent_deg, double distance) {
  const double radius = 0.2 + 0.8 * fmin(extent_deg, 360.0) / 360.0;
  const double usual_deg = 4.0 * usat_degrees(atan2(radius, 1.0));
  const double seen_deg = 4.0 * usat_degrees(atan2(radius, fmax(distance, 0.0)));
  return fmin(extent_deg, 360.0) * usat_ramp(seen_deg, 0.0, usual_deg) +
         fmax(360.0 - extent_deg, 0.0) * usat_ramp(seen_deg, usual_deg, 360.0);
}

/** Sample a patch of the sphere, whose longer side runs along a great circle. */
static void spread_on_sphere(Sum* sum, UsatVector ahead, UsatVector left,
                             const double extents_deg[2]) {
  const UsatVector axes[2] = {left, usat_cross(ahead, left)};
  const bool is_tall = extents_deg[1] > extents_deg[0];
  for (uint32_t row = 0; row < N_SPREAD_ROWS; ++row) {
    const double across_deg =
        fmin(extents_deg[!is_tall], 180) * ((row + 0.5) / N_SPREAD_ROWS - 0.5);
    for (uint32_t column = 0; column < N_SPREAD_COLUMNS; ++column) {
      const UsatVector local = usat_direction(
          extents_deg[is_tall] * ((column + 0.5) / N_SPREAD_COLUMNS - 0.5), across_deg);
      const UsatVector on_circle =
          usat_plus_scaled(usat_scaled(ahead, local.x), axes[is_tall], local.y);
      add_direction(sum, usat_plus_scaled(on_circle, axes[!is_tall], local.z),
                    sqrt(1.0 - local.z * local.z));
    }
  }
}

static const UsatSpeaker* pan_polar(Sum* sum, const AdmBlock* block) {
  const UsatVector direction =
      usat_rotated(sum->panner->rotation, usat_direction(block->position[0], block->position[1]));
  const UsatSpeaker* const speaker = nearest_speaker(
      sum->panner, usat_scaled(direction, block->position[2]), block->lock_distance);
  const double distance = speaker ? 1.0 : block->position[2];
  double extents_deg[2];
  for (uint32_t i = 0; i < 2; ++i) {
    extents_deg[i] = 0.5 * (extent_at(block->size[2 * i], distance - 0.5 * block->size[1]) +
                            extent_at(block->size[2 * i], distance + 0.5 * block->size[1]));
  }
  if (extents_deg[0] + extents_deg[1] < 1e-3) {
    add_direction(sum, direction, 1.0);
    return speaker;
  }
  if (speaker) {
    spread_on_sphere(sum, usat_speaker_direction(speaker),
                     usat_direction(speaker->azimuth_deg + 90.0, 0.0), extents_deg);
  } else {
    spread_on_sphere(
        sum, direction,
        usat_rotated(sum->panner->rotation, usat_direction(block->position[0] + 90.0, 0.0)),
        extents_deg);
  }
  return NULL;
}

void adm_pan(const AdmPanner* panner, const AdmBlock* block, float* gains) {
  const uint32_t n_outputs = panner->gains.n_columns;
  memset(gains, 0, n_outputs * sizeof(float));
  Sum sum = {.panner = panner, .gains = gains};
  const UsatSpeaker* const locked =
      adm_has(block, ADM_CARTESIAN) ? pan_cartesian(&sum, *block) : pan_polar(&sum, block);
  const double scale = panner->is_coherent
                           ? 1.0 / sum.amplitude
                           : sqrt(sum.energy / (sum.power * energy_of(panner, gains) + 1e-30));
  for (uint32_t i = 0; i < n_outputs; ++i) {
    gains[i] = locked ? (float)(i == locked->channel - 1) : (float)scale * gains[i];
  }
}

/** How far a speaker stands from the nearest of the mixing room's, once that is rotated. */
static double angle_to_nodes_deg(const AdmPanner* panner, const UsatSpeaker* speaker) {
  double least_deg = 180.0;
  for (uint32_t node = 0; node < N_NODES; ++node) {
    const UsatVector direction =
        usat_rotated(panner->rotation, node_direction(node, panner->rear_deg));
    if (usat_length(direction) > 0.0) {
      least_deg = fmin(least_deg, usat_angle_deg(direction, usat_speaker_direction(speaker)));
    }
  }
  return least_deg;
}

/** Where the hindmost speakers stand short of the rear corners, as in 5.1, they take their place.
 */
static double rear_of(const UsatLayout* layout) {
  double rear_deg = 0.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    if (!speaker->is_lfe && fabsf(speaker->elevation_deg) < 0.5 * LAYER_ELEVATION_DEG) {
      rear_deg = fmax(rear_deg, fabsf(speaker->azimuth_deg));
    }
  }
  return rear_deg > 90.0 ? fmin(rear_deg, REAR_DEG) : REAR_DEG;
}

UsatStatus adm_panner_init(AdmPanner* panner, const UsatMatrix* grid, const UsatFormat* output,
                           const float rotation[9], bool is_for_headphones, UsatError* error) {
  const bool has_speakers = output->layout.n_speakers;
  *panner =
      (AdmPanner){.layout = output->layout, .has_floor = !has_speakers, .novelty = !has_speakers};
  panner->rear_deg = rear_of(&output->layout);
  memcpy(panner->rotation, rotation, sizeof panner->rotation);
  for (uint32_t i = 0; i < output->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &output->layout.speakers[i];
    if (!speaker->is_lfe) {
      panner->has_floor |= speaker->elevation_deg < -0.5 * LAYER_ELEVATION_DEG;
      panner->novelty =
          fmax(panner->novelty, usat_ramp(angle_to_nodes_deg(panner, speaker), 5.0, 15.0));
    }
  }
  const UsatStatus status = usat_matrix_init(&panner->gains, grid->n_columns, grid->n_rows, error);
  for (uint32_t i = 0; !status && i < grid->n_rows; ++i) {
    panner->energy_weights[i] = 1.0f;
    if (output->kind == USAT_KIND_AMBISONICS) {
      // Most of what reaches the ears is in the lowest orders.
      const UsatComponent component = usat_component(output->convention, i);
      const double weight = is_for_headphones ? pow(0.5, usat_harmonic_degree(component.acn)) : 1.0;
      panner->energy_weights[i] = (float)(weight / (component.scale * component.scale));
    }
    for (uint32_t point = 0; point < grid->n_columns; ++point) {
      usat_matrix_row(&panner->gains, point)[i] = usat_matrix_row(grid, i)[point];
    }
  }
  return status;
}

void adm_panner_clear(AdmPanner* panner) {
  usat_matrix_clear(&panner->gains);
}
