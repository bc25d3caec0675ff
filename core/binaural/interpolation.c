// SPDX-License-Identifier: ISC

/*
 * The nearest HRIRs are aligned in time, so that they add without comb filtering. Their
 * weights (Franke and Little's) fall to nothing at the next nearest, which needs no triangles and
 * so suits any grid, with any holes.
 */

#include "core/binaural/interpolation.h"

#include "core/binaural/resampler.h"

#include <string.h>

enum { N_NEIGHBOURS = 4 };

/**
 * How much more a step to the side counts than one along a cone of confusion. A direction
 * that was not measured thus borrows from those with its own ITD and ILD.
 */
#define SIDEWAYS_STRETCH 3.0f

/** A direction this near to a measured one is that one. It is above the rounding of floats. */
#define SAME_DISTANCE 1e-4f

typedef struct {
  uint32_t points[N_NEIGHBOURS + 1];
  float weights[N_NEIGHBOURS];
} Neighbours;

/** List the nearest points in order, with their squared distances. */
static void find_nearest(const UsatHrtf* hrtf, UsatVector direction, uint32_t* points,
                         float* squares) {
  for (uint32_t i = 0; i <= N_NEIGHBOURS; ++i) {
    points[i] = 0;
    squares[i] = 100.0f;
  }
  for (uint32_t i = 0; i < hrtf->n_points; ++i) {
    const float x = hrtf->points[i].x - (float)direction.x;
    const float y = (hrtf->points[i].y - (float)direction.y) * SIDEWAYS_STRETCH;
    const float z = hrtf->points[i].z - (float)direction.z;
    const float square = x * x + y * y + z * z;
    if (square < squares[N_NEIGHBOURS]) {
      uint32_t slot = N_NEIGHBOURS;
      for (; slot && squares[slot - 1] > square; --slot) {
        squares[slot] = squares[slot - 1];
        points[slot] = points[slot - 1];
      }
      squares[slot] = square;
      points[slot] = i;
    }
  }
}

static Neighbours find_neighbours(const UsatHrtf* hrtf, UsatVector direction) {
  Neighbours neighbours = {.weights = {1.0f}};
  float squares[N_NEIGHBOURS + 1];
  find_nearest(hrtf, direction, neighbours.points, squares);
  if (squares[0] < SAME_DISTANCE * SAME_DISTANCE) {
    return neighbours;
  }
  // The margin leaves something to share where all five are equally far.
  const float least = 1.0f / sqrtf(squares[N_NEIGHBOURS]) - 1e-4f;
  float sum = 0.0f;
  for (uint32_t i = 0; i < N_NEIGHBOURS; ++i) {
    neighbours.weights[i] = i < hrtf->n_points ? 1.0f / sqrtf(squares[i]) - least : 0.0f;
    sum += neighbours.weights[i];
  }
  for (uint32_t i = 0; i < N_NEIGHBOURS; ++i) {
    neighbours.weights[i] /= sum;
  }
  return neighbours;
}

static void interpolate(const UsatHrtf* hrtf, const Neighbours* neighbours, UsatEar ear,
                        float* taps) {
  float delay = 0.0f;
  for (uint32_t i = 0; i < N_NEIGHBOURS; ++i) {
    delay += neighbours->weights[i] * hrtf->points[neighbours->points[i]].delays[ear];
  }
  for (uint32_t i = 0; i < N_NEIGHBOURS && neighbours->weights[i] > 0.0f; ++i) {
    const uint32_t point = neighbours->points[i];
    const int16_t* const steps = hrtf->taps + (point * hrtf->n_ears + ear) * USAT_HRIR_N_TAPS;
    float measured[USAT_HRIR_N_TAPS];
    for (uint32_t tap = 0; tap < USAT_HRIR_N_TAPS; ++tap) {
      measured[tap] = steps[tap];
    }
    usat_add_delayed(taps, USAT_HRIR_N_TAPS, measured, USAT_HRIR_N_TAPS,
                     neighbours->weights[i] * hrtf->tap_scale,
                     delay - hrtf->points[point].delays[ear]);
  }
}

void usat_hrtf_interpolate(const UsatHrtf* hrtf, UsatVector direction, float* taps) {
  hrtf = usat_hrtf_or_built_in(hrtf);
  memset(taps, 0, sizeof(float) * USAT_N_EARS * USAT_HRIR_N_TAPS);
  Neighbours neighbours = find_neighbours(hrtf, direction);
  interpolate(hrtf, &neighbours, USAT_LEFT_EAR, taps);
  if (hrtf->n_ears == USAT_N_EARS) {
    interpolate(hrtf, &neighbours, USAT_RIGHT_EAR, taps + USAT_HRIR_N_TAPS);
  } else {
    neighbours = find_neighbours(hrtf, usat_mirrored(direction, USAT_MIRROR_LEFT_RIGHT));
    interpolate(hrtf, &neighbours, USAT_LEFT_EAR, taps + USAT_HRIR_N_TAPS);
  }
}

float usat_hrtf_mean_delay(const UsatHrtf* hrtf) {
  hrtf = usat_hrtf_or_built_in(hrtf);
  float sum = 0.0f;
  for (uint32_t i = 0; i < hrtf->n_points; ++i) {
    sum += hrtf->points[i].delays[USAT_LEFT_EAR] + hrtf->points[i].delays[USAT_RIGHT_EAR];
  }
  return sum / (float)(USAT_N_EARS * hrtf->n_points);
}
