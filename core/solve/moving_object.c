// SPDX-License-Identifier: ISC

#include "core/solve/moving_object.h"

#include "core/base/grid.h"
#include "core/solve/setup.h"

#include <string.h>

// No point's gains affect another's cost. So the points are solved in small batches, each a setup
// of its own whose input signals are its points, and then copied to their mirror images.

enum { BATCH_SIZE = 32 };

typedef struct {
  const UsatTranscoding* transcoding;
  UsatSymmetry symmetry;
  UsatSimdLevel simd_level;
  const atomic_bool* cancel;
  UsatSolution* solution;
  uint32_t n_points;
  uint32_t points[BATCH_SIZE];
  UsatVector directions[BATCH_SIZE];
} Batch;

static UsatVector direction_of(uint32_t point) {
  return usat_direction(usat_grid_azimuth_deg(point), usat_grid_elevation_deg(point));
}

static uint32_t image_of(uint32_t point, UsatMirror mirror) {
  const uint32_t ring = point / USAT_GRID_N_AZIMUTHS;
  const uint32_t step = point % USAT_GRID_N_AZIMUTHS;
  if (mirror == USAT_MIRROR_UP_DOWN) {
    return (USAT_GRID_N_RINGS - 1 - ring) * USAT_GRID_N_AZIMUTHS + step;
  }
  const uint32_t axis = USAT_GRID_N_AZIMUTHS * (mirror == USAT_MIRROR_LEFT_RIGHT ? 2 : 3) / 2;
  return point - step + (axis - step) % USAT_GRID_N_AZIMUTHS;
}

/** Whether a point is the first of the many that lie on a pole, or on none. */
static bool is_distinct(uint32_t point) {
  return fabsf(usat_grid_elevation_deg(point)) < 90 || point % USAT_GRID_N_AZIMUTHS == 0;
}

/** A point on a mirror is its own image there. Other images lie outside the batch. */
static void reflect_batch(const Batch* batch, UsatSymmetry* symmetry) {
  *symmetry = batch->symmetry;
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    UsatReflection* const reflection = &symmetry->reflections[mirror][USAT_INPUT];
    for (uint32_t i = 0; i < batch->n_points; ++i) {
      const UsatVector direction = batch->directions[i];
      reflection->images[i] = (uint16_t)i;
      reflection->signs[i] =
          (int8_t)(usat_dot(usat_mirrored(direction, mirror), direction) > 1 - 1e-9);
    }
  }
}

static void copy_column(UsatMatrix* grid, uint32_t to, const UsatMatrix* source, uint32_t from,
                        const UsatReflection* reflection) {
  for (uint32_t n = 0; n < grid->n_rows; ++n) {
    const float gain = usat_matrix_row(source, n)[from];
    usat_matrix_row(grid, reflection ? reflection->images[n] : n)[to] =
        reflection ? (float)reflection->signs[n] * gain : gain;
  }
}

static UsatStatus keep_columns(const Batch* batch, const UsatMatrix* solved, UsatMatrix* grid,
                               UsatError* error) {
  const UsatStatus status = solved->values && !grid->values
                                ? usat_matrix_init(grid, solved->n_rows, USAT_GRID_N_POINTS, error)
                                : USAT_OK;
  for (uint32_t i = 0; !status && i < solved->n_columns; ++i) {
    copy_column(grid, batch->points[i], solved, i, NULL);
  }
  return status;
}

static UsatStatus solve_batch(Batch* batch, UsatError* error) {
  UsatSolution* const whole = batch->solution;
  UsatSetup setup = {.problem = {.transcoding = batch->transcoding,
                                 .sources = {.n = batch->n_points, .directions = batch->directions},
                                 .simd_level = batch->simd_level}};
  reflect_batch(batch, &setup.problem.symmetry);
  UsatSolution part = {0};
  UsatStatus status = usat_setup_prepare(&setup, error);
  if (!status &&
      !(status =
            usat_setup_solve(&setup, &batch->transcoding->settings, batch->cancel, &part, error)) &&
      !(status = keep_columns(batch, &part.optimised, &whole->optimised, error)) &&
      !(status = keep_columns(batch, &part.reference, &whole->reference, error))) {
    status = keep_columns(batch, &part.low_band, &whole->low_band, error);
  }
  memcpy(whole->coefficients, part.coefficients, sizeof part.coefficients);
  whole->is_exact = part.is_exact;
  whole->cost += part.cost * (float)batch->n_points;
  usat_solution_clear(&part);
  usat_setup_clear(&setup);
  batch->n_points = 0;
  return status;
}

/** Fills the points that were not solved: first round the poles, then across each mirror. */
static void complete(UsatMatrix* grid, const UsatSymmetry* symmetry) {
  for (uint32_t point = 0; point < USAT_GRID_N_POINTS; ++point) {
    if (!is_distinct(point)) {
      copy_column(grid, point, grid, point - point % USAT_GRID_N_AZIMUTHS, NULL);
    }
  }
  UsatSymmetry left = *symmetry;
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    const UsatSymmetry before = left;
    left.has[mirror] = false;
    for (uint32_t point = 0; before.has[mirror] && point < USAT_GRID_N_POINTS; ++point) {
      const UsatVector direction = direction_of(point);
      if (usat_symmetry_share(&left, direction) > 0 &&
          usat_symmetry_share(&before, direction) == 0) {
        copy_column(grid, point, grid, image_of(point, mirror),
                    &symmetry->reflections[mirror][USAT_OUTPUT]);
      }
    }
  }
}

UsatStatus usat_solve_moving_object(const UsatTranscoding* transcoding, UsatSimdLevel simd_level,
                                    const atomic_bool* cancel, UsatSolution* solution,
                                    UsatError* error) {
  Batch batch = {
      .transcoding = transcoding, .simd_level = simd_level, .cancel = cancel, .solution = solution};
  usat_symmetry_find(&batch.symmetry, transcoding);
  UsatStatus status = USAT_OK;
  uint32_t n_solved = 0;
  for (uint32_t point = 0; !status && point < USAT_GRID_N_POINTS; ++point) {
    const UsatVector direction = direction_of(point);
    if (is_distinct(point) && usat_symmetry_share(&batch.symmetry, direction) > 0) {
      batch.points[batch.n_points] = point;
      batch.directions[batch.n_points++] = direction;
      ++n_solved;
    }
    if (batch.n_points == BATCH_SIZE || (batch.n_points && point == USAT_GRID_N_POINTS - 1)) {
      status = solve_batch(&batch, error);
    }
  }
  if (!status) {
    solution->cost /= (float)n_solved;
    complete(&solution->optimised, &batch.symmetry);
    complete(&solution->reference, &batch.symmetry);
    complete(&solution->low_band, &batch.symmetry);
  }
  return status;
}
