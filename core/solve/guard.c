// SPDX-License-Identifier: ISC

#include "core/solve/guard.h"

#include "core/base/number.h"

#define MIN_LEVEL_DB (-5.5)
#define MAX_LEVEL_DB 1.2

/** A direction this near to the median plane has no side. */
#define CENTRE_Y 1e-3

enum { N_BLEND_STEPS = 16 };

typedef struct {
  double energy;
  double balance; ///< The energy on the source's side, less that on the other
  double lean;    ///< The same, with each speaker counting by how far out it stands
} Column;

static double side_of(UsatVector direction) {
  return (direction.y > CENTRE_Y) - (direction.y < -CENTRE_Y);
}

static Column weigh(const UsatPair* pair, const float* gains, double side) {
  Column column = {1e-12, 0.0, 0.0};
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    const double energy = gains[p] * gains[p];
    column.energy += energy;
    column.balance += energy * side * side_of(pair->speakers[p]);
    column.lean += energy * side * pair->speakers[p].y;
  }
  column.balance /= column.energy;
  column.lean /= column.energy;
  return column;
}

/** Blends as little of the classic gains into the optimised ones as puts them on the right side. */
static void mend(const UsatPair* pair, const float* classic, float* gains, double side) {
  const Column limit = weigh(pair, classic, side);
  Column column = weigh(pair, gains, side);
  const double level =
      usat_clamp(sqrt(column.energy), usat_gain_of_db(MIN_LEVEL_DB), usat_gain_of_db(MAX_LEVEL_DB));
  const bool is_lost = column.energy < 1e-4;
  for (uint32_t n_left = is_lost ? 1 : N_BLEND_STEPS; n_left; --n_left) {
    if (!is_lost && column.balance >= fmin(limit.balance, 0) &&
        column.lean >= fmin(limit.lean, 0)) {
      break;
    }
    for (uint32_t p = 0; p < pair->n_speakers; ++p) {
      gains[p] += (classic[p] - gains[p]) / (float)n_left;
    }
    column = weigh(pair, gains, side);
  }
  for (uint32_t p = 0; p < pair->n_speakers; ++p) {
    gains[p] = (float)(gains[p] * level / sqrt(column.energy));
  }
}

UsatStatus usat_guard_channels(const UsatProblem* problem, const UsatMatrix* reference,
                               UsatMatrix* matrix, UsatError* error) {
  const UsatPair* const pair = problem->pair;
  if (!usat_encoder_is_discrete(pair->input) || !usat_encoder_is_discrete(pair->output)) {
    return USAT_OK;
  }
  for (uint32_t m = 0; m < matrix->n_columns; ++m) {
    float classic[USAT_MAX_CHANNELS] = {0};
    float gains[USAT_MAX_CHANNELS] = {0};
    for (uint32_t p = 0; p < matrix->n_rows; ++p) {
      classic[p] = usat_matrix_row(reference, p)[m];
      gains[p] = usat_matrix_row(matrix, p)[m];
    }
    mend(pair, classic, gains, side_of(pair->input->directions[m]));
    for (uint32_t p = 0; p < matrix->n_rows; ++p) {
      usat_matrix_row(matrix, p)[m] = gains[p];
    }
  }
  // Mirrored columns sum their speakers in different orders, and so round differently.
  return usat_symmetry_impose(&problem->symmetry, matrix, error);
}
