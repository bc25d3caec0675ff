// SPDX-License-Identifier: ISC

// The spectral projected gradient method. NLopt's L-BFGS meets one bound in each step, where there
// are hundreds, and it cannot bound a column's level.

#include "core/base/number.h"
#include "core/solve/search/search.h"

#include <stdlib.h>
#include <string.h>

enum {
  N_RECENT = 6, ///< A step need only improve on the worst of this many costs before it
  MAX_HALVINGS = 12,
  MAX_STEPS = 100,
};

/** The search ends when a step of the curvature's length would move no gain by more than this. */
#define TOLERANCE 1e-3

/** The longest step, in lengths of the curvature's. */
#define MAX_LENGTH 10.0

/** No step tries to move a gain further than this. */
#define MAX_MOVE 0.3

// The regularisation towards the start, in curvatures.
#define REGULARISATION 0.06f ///< On each gain, divided by its start plus the knee
#define REGULARISATION_KNEE 0.1f
#define MAX_FALL 0.25f    ///< A gain that falls further than this below its start
#define FALL_PENALTY 2.0f ///< Has this penalty too

/** A smaller gain is dropped at the end. */
#define MIN_GAIN 0.03

/** The gains that may move, column after column, each array with a value for every one of them. */
typedef struct {
  uint32_t n;
  uint32_t ends[USAT_MAX_CHANNELS]; ///< Of each column's run
  uint32_t* entries;                ///< Its place in the matrix
  uint32_t* ties;                   ///< Shared by mirror images
  float* upper;
  float* start;
  float* regularisers; ///< The curvature of the regularisation towards that
  float* curvature;    ///< Summed over the mirror images, as the gradient is
  float* gains;
  float* gradient;
  float* last_gains;
  float* last_gradient;
} Unknowns;

enum { N_INDEX_ARRAYS = 2, N_FLOAT_ARRAYS = 8 };

typedef struct {
  const UsatSearch* search;
  const UsatBounds* bounds;
  bool keeps_level;
  UsatMatrix* matrix;
  Unknowns unknowns;
  float* gradient; ///< In the matrix's shape
  float* sums;     ///< One for each tie
  double cost;     ///< Of the matrix, without the regularisation
} Descent;

static bool is_free(const Descent* descent, size_t entry) {
  return descent->bounds->upper.values[entry] > 0 && descent->search->curvature->values[entry] > 0;
}

/** Gives each unknown the sum of a matrix over its mirror images. */
static void sum_over_images(const Descent* descent, const float* matrix, float* values) {
  const Unknowns* const unknowns = &descent->unknowns;
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    descent->sums[unknowns->ties[i]] = 0.0f;
  }
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    descent->sums[unknowns->ties[i]] += matrix[unknowns->entries[i]];
  }
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    values[i] = descent->sums[unknowns->ties[i]];
  }
}

static void list_unknowns(Descent* descent, const UsatTie* ties) {
  Unknowns* const unknowns = &descent->unknowns;
  const UsatMatrix* const start = &descent->bounds->start;
  uint32_t i = 0;
  for (uint32_t m = 0; m < start->n_columns; ++m) {
    for (uint32_t entry = m; entry < usat_matrix_size(start); entry += start->n_columns) {
      if (is_free(descent, entry)) {
        unknowns->entries[i] = entry;
        unknowns->ties[i] = ties[entry].index;
        unknowns->upper[i] = descent->bounds->upper.values[entry];
        unknowns->start[i] = start->values[entry];
        unknowns->regularisers[i] = REGULARISATION * descent->search->curvature->values[entry] /
                                    (start->values[entry] + REGULARISATION_KNEE);
        unknowns->gains[i++] = start->values[entry];
      }
    }
    unknowns->ends[m] = i;
  }
  sum_over_images(descent, descent->search->curvature->values, unknowns->curvature);
}

static UsatLevelRange level_of(const Descent* descent, uint32_t column) {
  const UsatLevelRange level = descent->bounds->levels[column];
  return (UsatLevelRange){descent->keeps_level ? level.low : 0.0f, level.high};
}

/**
 * Adds the regularisation of a column's shape, which leaves its level free, and returns its cost.
 * It holds small gains hardest: near zero the cost alone has two minima, and would jump between.
 * For the same reason, it keeps a large gain from falling far.
 */
static double add_regularisation(const Descent* descent, uint32_t first, uint32_t end) {
  const Unknowns* const unknowns = &descent->unknowns;
  float along = 0.0f;
  float length = 1e-30f;
  for (uint32_t i = first; i < end; ++i) {
    along += unknowns->regularisers[i] * unknowns->start[i] * unknowns->gains[i];
    length += unknowns->regularisers[i] * unknowns->start[i] * unknowns->start[i];
  }
  const float scale = along / length;
  const float max_fall = descent->keeps_level ? MAX_FALL : INFINITY;
  float sum = 0.0f;
  for (uint32_t i = first; i < end; ++i) {
    const float offset = unknowns->gains[i] - scale * unknowns->start[i];
    const float fall = fminf(unknowns->gains[i] - unknowns->start[i] + max_fall, 0);
    const float fall_penalty =
        FALL_PENALTY * descent->search->curvature->values[unknowns->entries[i]];
    descent->gradient[unknowns->entries[i]] +=
        unknowns->regularisers[i] * offset + fall_penalty * fall;
    sum += (unknowns->regularisers[i] * offset * offset + fall_penalty * fall * fall) / 2;
  }
  return sum;
}

/** The cost with the regularisation, at the present gains, whose gradient it finds. */
static double evaluate(Descent* descent) {
  const Unknowns* const unknowns = &descent->unknowns;
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    descent->matrix->values[unknowns->entries[i]] = unknowns->gains[i];
  }
  descent->cost =
      usat_cost_evaluate(descent->search->cost, descent->matrix->values, descent->gradient);
  double sum = descent->cost;
  for (uint32_t m = 0, first = 0; m < descent->matrix->n_columns; first = unknowns->ends[m++]) {
    sum += add_regularisation(descent, first, unknowns->ends[m]);
  }
  sum_over_images(descent, descent->gradient, unknowns->gradient);
  return sum;
}

/** Steps down from the last gains and back into the bounds. Returns the furthest move. */
static double step(Descent* descent, double length) {
  const Unknowns* const unknowns = &descent->unknowns;
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    unknowns->gains[i] = unknowns->last_gains[i] -
                         (float)length * unknowns->last_gradient[i] / unknowns->curvature[i];
  }
  for (uint32_t m = 0, first = 0; m < descent->matrix->n_columns; first = unknowns->ends[m++]) {
    usat_bounds_project(unknowns->gains + first, unknowns->upper + first, unknowns->ends[m] - first,
                        level_of(descent, m));
  }
  float furthest = 0.0f;
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    const float move = fabsf(unknowns->gains[i] - unknowns->last_gains[i]);
    furthest = move > furthest ? move : furthest;
  }
  return furthest;
}

/**
 * The length of the next step, from the curvature along the last one. Of Barzilai and Borwein's two
 * lengths it takes the shorter where they disagree much, since the longer would overshoot.
 */
static double spectral_length(const Unknowns* unknowns, double last_length) {
  double moves = 0.0;
  double products = 0.0;
  double changes = 0.0;
  for (uint32_t i = 0; i < unknowns->n; ++i) {
    const float move = unknowns->gains[i] - unknowns->last_gains[i];
    const float change = move != 0 ? unknowns->gradient[i] - unknowns->last_gradient[i] : 0.0f;
    moves += move * move * unknowns->curvature[i];
    products += move * change;
    changes += change * change / unknowns->curvature[i];
  }
  if (products <= 0) {
    return fmin(2 * last_length, MAX_LENGTH);
  }
  const double longer = moves / products;
  const double shorter = products / changes;
  return fmin(shorter < longer / 2 ? shorter : longer, MAX_LENGTH);
}

static void descend(Descent* descent) {
  const Unknowns* const unknowns = &descent->unknowns;
  const size_t size = unknowns->n * sizeof(float);
  double recent_costs[N_RECENT] = {evaluate(descent)};
  double length = 1.0;
  for (uint32_t n_steps = 1; n_steps <= MAX_STEPS && !usat_search_is_cancelled(descent->search);
       ++n_steps) {
    memcpy(unknowns->last_gains, unknowns->gains, size);
    memcpy(unknowns->last_gradient, unknowns->gradient, size);
    double worst = 0.0;
    for (size_t i = 0; i < N_RECENT; ++i) {
      worst = fmax(worst, recent_costs[i]);
    }
    double cost = INFINITY;
    for (uint32_t n_halvings = 0; !(cost <= worst); ++n_halvings) {
      length /= n_halvings ? 2 : 1;
      const double move = step(descent, length);
      if (move <= TOLERANCE * length || n_halvings == MAX_HALVINGS) {
        memcpy(unknowns->gains, unknowns->last_gains, size);
        return;
      }
      cost = move < MAX_MOVE || n_halvings + 1 == MAX_HALVINGS ? evaluate(descent) : INFINITY;
    }
    recent_costs[n_steps % N_RECENT] = cost;
    length = spectral_length(unknowns, length);
  }
}

static void keep_places(const Descent* descent) {
  const Unknowns* const unknowns = &descent->unknowns;
  const uint32_t n_columns = descent->matrix->n_columns;
  for (uint32_t m = 0, first = 0; m < n_columns; first = unknowns->ends[m++]) {
    uint32_t speakers[USAT_MAX_CHANNELS];
    for (uint32_t i = first; i < unknowns->ends[m]; ++i) {
      speakers[i - first] = unknowns->entries[i] / n_columns;
    }
    usat_bounds_keep_place(descent->bounds, m, speakers, unknowns->ends[m] - first,
                           unknowns->gains + first);
  }
}

/** Gives the energy of a column's faintest gains to its others, and makes a whole level exact. */
static void drop_faint_gains(const Descent* descent) {
  const Unknowns* const unknowns = &descent->unknowns;
  for (uint32_t m = 0, first = 0; m < descent->matrix->n_columns; first = unknowns->ends[m++]) {
    double energy = 0.0;
    for (uint32_t i = first; i < unknowns->ends[m]; ++i) {
      energy += (double)unknowns->gains[i] * unknowns->gains[i];
    }
    double kept = 1e-60;
    for (uint32_t i = first; i < unknowns->ends[m]; ++i) {
      unknowns->gains[i] *= (float)(unknowns->gains[i] > MIN_GAIN * sqrt(energy));
      kept += (double)unknowns->gains[i] * unknowns->gains[i];
    }
    const UsatLevelRange level = level_of(descent, m);
    const double factor = usat_clamp(sqrt(energy), level.low, level.high) / sqrt(kept);
    for (uint32_t i = first; i < unknowns->ends[m]; ++i) {
      unknowns->gains[i] = (float)(factor * unknowns->gains[i]);
    }
  }
}

UsatStatus usat_search_within(const UsatSearch* search, const UsatBounds* bounds, bool keeps_level,
                              UsatMatrix* matrix, double* cost, UsatError* error) {
  const size_t size = usat_matrix_size(matrix);
  Descent descent = {
      .search = search, .bounds = bounds, .keeps_level = keeps_level, .matrix = matrix};
  size_t n = 0;
  for (size_t entry = 0; entry < size; ++entry) {
    n += is_free(&descent, entry);
  }
  UsatTie* const ties = calloc(size + 1, sizeof *ties);
  uint32_t* const indices = calloc(N_INDEX_ARRAYS * n + 1, sizeof *indices);
  float* const floats = calloc(N_FLOAT_ARRAYS * n + 2 * size + 1, sizeof *floats);
  const bool has_memory = ties && indices && floats;
  if (has_memory) {
    descent.unknowns = (Unknowns){.n = (uint32_t)n,
                                  .entries = indices,
                                  .ties = indices + n,
                                  .upper = floats,
                                  .curvature = floats + n,
                                  .gains = floats + 2 * n,
                                  .gradient = floats + 3 * n,
                                  .last_gains = floats + 4 * n,
                                  .last_gradient = floats + 5 * n,
                                  .start = floats + 6 * n,
                                  .regularisers = floats + 7 * n};
    descent.gradient = floats + N_FLOAT_ARRAYS * n;
    descent.sums = descent.gradient + size;
    memcpy(matrix->values, bounds->start.values, size * sizeof(float));
    usat_symmetry_tie(search->symmetry, matrix, ties);
    list_unknowns(&descent, ties);
    descend(&descent);
    if (keeps_level) {
      keep_places(&descent);
    }
    drop_faint_gains(&descent);
    evaluate(&descent);
    *cost = descent.cost;
  }
  free(floats);
  free(indices);
  free(ties);
  if (usat_search_is_cancelled(search)) {
    return USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled");
  }
  return has_memory ? USAT_OK : USAT_FAIL_MEMORY(error);
}
