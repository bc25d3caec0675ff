// SPDX-License-Identifier: ISC

#include "core/solve/cost/cost.h"

#include "core/base/number.h"
#include "core/solve/cost/kernel.h"

#include <stdlib.h>
#include <string.h>

/** Directions this near to each other's mirror image are compared by the symmetry terms. */
#define MIRROR_SLACK_DEG 2.0

enum { CACHE_LINE = 64 };

/** What a lane of a block holds. A direction on the median plane is its own image, and fills two.
 */
typedef struct {
  uint32_t direction;
  float share; ///< Of the direction's weight; 0 in an empty slot
} Slot;

struct UsatCost {
  const UsatCostKernel* kernel;
  const UsatMatrix* decoding;
  uint32_t n_directions;
  uint32_t n_inputs;
  uint32_t n_outputs;
  uint32_t width; ///< n_inputs, rounded up to whole vectors
  uint32_t n_blocks;
  double coefficients[USAT_N_TERMS];
  double gain_limit;
  UsatScoring scoring;
  Slot* slots;
  uint32_t (*mirrored)[2];
  float (*speakers)[3];
  UsatBlock* blocks;
  float* by_input;     ///< G for each block: a row of USAT_BLOCK for each input
  float* by_direction; ///< G again: a row of `width` for each slot
  float* matrix;       ///< T or its gradient: N rows of `width`
  float* feeds;        ///< Dspk T: P rows of `width`
  float* feed_slopes;
  float* gains; ///< S for one block: P rows of USAT_BLOCK
  float* gain_slopes;
};

static const UsatCostKernel* kernel_for(UsatSimdLevel level) {
#ifdef __x86_64__
  if (level >= USAT_SIMD_AVX2) {
    return level == USAT_SIMD_AVX2 ? &usat_cost_kernel_avx2 : &usat_cost_kernel_avx512;
  }
#endif
  return level == USAT_SIMD_PLAIN ? &usat_cost_kernel_plain : &usat_cost_kernel_baseline;
}

/** The index of a direction's left-right image, if each is the other's; otherwise `n`. */
static uint32_t image_of(const UsatVector* directions, uint32_t n, uint32_t index) {
  const UsatVector target = usat_mirrored(directions[index], USAT_MIRROR_LEFT_RIGHT);
  const uint32_t image = usat_nearest(directions, n, target);
  const UsatVector back = usat_mirrored(directions[image], USAT_MIRROR_LEFT_RIGHT);
  const bool is_near = usat_dot(directions[image], target) >= cos(usat_radians(MIRROR_SLACK_DEG));
  return is_near && usat_nearest(directions, n, back) == index ? image : n;
}

/** Fills the next slot. They are taken in pairs that lie half a block apart. */
static void seat(UsatCost* cost, uint32_t* n_seated, uint32_t direction, float share) {
  const uint32_t block = *n_seated / USAT_BLOCK;
  const uint32_t lane = *n_seated % USAT_BLOCK / 2 + *n_seated % 2 * USAT_HALF_BLOCK;
  cost->slots[block * USAT_BLOCK + lane] = (Slot){direction, share};
  cost->n_blocks = block + 1;
  ++*n_seated;
}

/** Seats mirror images opposite each other, then all the rest. Counts the pairs. */
static bool seat_directions(UsatCost* cost, const UsatVector* directions, uint32_t* n_pairs) {
  const uint32_t n = cost->n_directions;
  bool* const is_seated = calloc(n, sizeof(bool));
  if (!is_seated) {
    return false;
  }
  uint32_t n_seated = 0;
  for (uint32_t l = 0; cost->scoring.n_mirrored && l < n; ++l) {
    const uint32_t image = is_seated[l] ? n : image_of(directions, n, l);
    if (image < n) {
      seat(cost, &n_seated, l, image == l ? 0.5f : 1.0f);
      seat(cost, &n_seated, image, image == l ? 0.5f : 1.0f);
      is_seated[l] = is_seated[image] = true;
    }
  }
  *n_pairs = n_seated / 2;
  for (uint32_t l = 0; l < n; ++l) {
    if (!is_seated[l]) {
      seat(cost, &n_seated, l, 1.0f);
    }
  }
  free(is_seated);
  return true;
}

static void list_speakers(UsatCost* cost, const UsatCostSpec* spec) {
  cost->scoring = (UsatScoring){spec->n_speakers, (const float(*)[3])cost->speakers, 0,
                                (const uint32_t(*)[2])cost->mirrored, 0};
  for (uint32_t p = 0; p < spec->n_speakers; ++p) {
    cost->speakers[p][0] = (float)spec->speakers[p].x;
    cost->speakers[p][1] = (float)spec->speakers[p].y;
    cost->speakers[p][2] = (float)spec->speakers[p].z;
    const uint32_t image =
        spec->compares_mirrors ? image_of(spec->speakers, spec->n_speakers, p) : UINT32_MAX;
    if (image < spec->n_speakers) {
      cost->mirrored[cost->scoring.n_mirrored][0] = p;
      cost->mirrored[cost->scoring.n_mirrored++][1] = image;
    }
  }
}

static void fill_slot(UsatCost* cost, uint32_t slot, UsatVector direction, const float* encoding) {
  UsatBlock* const block = &cost->blocks[slot / USAT_BLOCK];
  const uint32_t lane = slot % USAT_BLOCK;
  block->directions[0][lane] = (float)direction.x;
  block->directions[1][lane] = (float)direction.y;
  block->directions[2][lane] = (float)direction.z;
  float* const by_input = cost->by_input + (size_t)(slot - lane) * cost->n_inputs + lane;
  for (uint32_t m = 0; m < cost->n_inputs; ++m) {
    by_input[m * USAT_BLOCK] = encoding[m];
  }
  memcpy(cost->by_direction + (size_t)slot * cost->width, encoding, cost->n_inputs * sizeof(float));
}

static void* allocate_lines(size_t n_bytes) {
  const size_t padded = (n_bytes / CACHE_LINE + 1) * CACHE_LINE;
  void* const memory = aligned_alloc(CACHE_LINE, padded);
  return memory ? memset(memory, 0, padded) : NULL;
}

static bool allocate_work(UsatCost* cost) {
  const size_t n_slots = (size_t)cost->n_blocks * USAT_BLOCK;
  const size_t n_speakers = cost->scoring.n_speakers;
  cost->blocks = allocate_lines(cost->n_blocks * sizeof(UsatBlock));
  cost->by_input = allocate_lines(n_slots * cost->n_inputs * sizeof(float));
  cost->by_direction = allocate_lines(n_slots * cost->width * sizeof(float));
  cost->matrix = allocate_lines(sizeof(float) * cost->n_outputs * cost->width);
  cost->feeds = allocate_lines(n_speakers * cost->width * sizeof(float));
  cost->feed_slopes = allocate_lines(n_speakers * cost->width * sizeof(float));
  cost->gains = allocate_lines(n_speakers * USAT_BLOCK * sizeof(float));
  cost->gain_slopes = allocate_lines(n_speakers * USAT_BLOCK * sizeof(float));
  return cost->blocks && cost->by_input && cost->by_direction && cost->matrix && cost->feeds &&
         cost->feed_slopes && cost->gains && cost->gain_slopes;
}

static bool set_up(UsatCost* cost, const UsatCostSpec* spec) {
  cost->kernel = kernel_for(spec->simd_level);
  cost->decoding = spec->decoding->values ? spec->decoding : NULL;
  cost->n_directions = spec->encoding->n_rows;
  cost->n_inputs = spec->encoding->n_columns;
  cost->n_outputs = cost->decoding ? cost->decoding->n_columns : spec->n_speakers;
  const uint32_t n_lanes = cost->kernel->n_lanes;
  cost->width = (cost->n_inputs + n_lanes - 1) / n_lanes * n_lanes;
  cost->slots = calloc(2 * cost->n_directions + USAT_BLOCK, sizeof(Slot));
  cost->mirrored = calloc(spec->n_speakers, sizeof *cost->mirrored);
  cost->speakers = calloc(spec->n_speakers, sizeof *cost->speakers);
  if (!cost->slots || !cost->mirrored || !cost->speakers) {
    return false;
  }
  list_speakers(cost, spec);
  uint32_t n_pairs = 0;
  if (!seat_directions(cost, spec->directions, &n_pairs) || !allocate_work(cost)) {
    return false;
  }
  for (uint32_t pair = 0; pair < n_pairs; ++pair) {
    cost->blocks[pair / USAT_HALF_BLOCK].is_paired[pair % USAT_HALF_BLOCK] = 1.0f;
  }
  // An empty slot repeats the first direction at no weight, so that its arithmetic stays tame.
  for (uint32_t slot = 0; slot < cost->n_blocks * USAT_BLOCK; ++slot) {
    const uint32_t l = cost->slots[slot].direction;
    fill_slot(cost, slot, spec->directions[l], usat_matrix_row(spec->encoding, l));
  }
  return true;
}

UsatCost* usat_cost_new(const UsatCostSpec* spec) {
  UsatCost* const cost = calloc(1, sizeof *cost);
  if (cost && !set_up(cost, spec)) {
    usat_cost_free(cost);
    return NULL;
  }
  return cost;
}

void usat_cost_free(UsatCost* cost) {
  if (cost) {
    void* const parts[] = {cost->slots,       cost->mirrored,     cost->speakers,   cost->blocks,
                           cost->by_input,    cost->by_direction, cost->matrix,     cost->feeds,
                           cost->feed_slopes, cost->gains,        cost->gain_slopes};
    for (size_t i = 0; i < USAT_COUNT(parts); ++i) {
      free(parts[i]);
    }
    free(cost);
  }
}

void usat_cost_set_term(UsatCost* cost, UsatTerm term, double coefficient, const float* weights) {
  if (coefficient == 0 && cost->coefficients[term] == 0) {
    return;
  }
  cost->coefficients[term] = coefficient;
  cost->scoring.active_terms &= ~(1U << term);
  cost->scoring.active_terms |= (uint32_t)(coefficient != 0) << term;
  for (uint32_t i = 0; i < cost->n_blocks * USAT_BLOCK; ++i) {
    const Slot slot = cost->slots[i];
    cost->blocks[i / USAT_BLOCK].weights[term][i % USAT_BLOCK] =
        (float)coefficient * slot.share * weights[slot.direction];
  }
}

void usat_cost_set_gain_limit(UsatCost* cost, double max_boost_db) {
  cost->gain_limit = usat_gain_of_db(max_boost_db);
}

static void copy_rows(float* target, size_t target_step, const float* source, size_t source_step,
                      const UsatCost* cost) {
  for (uint32_t n = 0; n < cost->n_outputs; ++n) {
    memcpy(target + n * target_step, source + n * source_step, cost->n_inputs * sizeof(float));
  }
}

static void find_feeds(UsatCost* cost, const float* matrix) {
  copy_rows(cost->decoding ? cost->matrix : cost->feeds, cost->width, matrix, cost->n_inputs, cost);
  if (cost->decoding) {
    cost->kernel->multiply(&(UsatProduct){cost->feeds, cost->decoding->values, cost->matrix,
                                          cost->n_outputs, 1, cost->scoring.n_speakers,
                                          cost->n_outputs, cost->width, false});
  }
}

static void find_gains(UsatCost* cost, uint32_t block) {
  const float* const encoding = cost->by_input + (size_t)block * USAT_BLOCK * cost->n_inputs;
  cost->kernel->multiply(&(UsatProduct){cost->gains, cost->feeds, encoding, cost->width, 1,
                                        cost->scoring.n_speakers, cost->n_inputs, USAT_BLOCK,
                                        false});
}

/** The two terms of T itself: its entries' mean squared excess over the limit, and their squares'.
 */
static double add_gain_limit(const UsatCost* cost, const float* matrix, float* gradient) {
  const size_t size = (size_t)cost->n_outputs * cost->n_inputs;
  const double linear = cost->coefficients[USAT_TERM_TOTAL_GAINS_LIN] / (double)size;
  const double quadratic = cost->coefficients[USAT_TERM_TOTAL_GAINS_QUAD] / (double)size;
  double sum = 0.0;
  for (size_t i = 0; (linear > 0 || quadratic > 0) && i < size; ++i) {
    const double gain = matrix[i];
    const double excess = fabs(gain) - cost->gain_limit;
    if (excess > 0) {
      const double square_excess = gain * gain - cost->gain_limit * cost->gain_limit;
      sum += linear * excess * excess + quadratic * square_excess * square_excess;
      gradient[i] +=
          (float)(2 * linear * copysign(excess, gain) + 4 * quadratic * square_excess * gain);
    }
  }
  return sum;
}

double usat_cost_evaluate(UsatCost* cost, const float* matrix, float* gradient) {
  const uint32_t n_speakers = cost->scoring.n_speakers;
  find_feeds(cost, matrix);
  double sum = 0.0;
  for (uint32_t block = 0; block < cost->n_blocks; ++block) {
    find_gains(cost, block);
    sum +=
        cost->kernel->score(&cost->scoring, &cost->blocks[block], cost->gains, cost->gain_slopes);
    const float* const encoding = cost->by_direction + (size_t)block * USAT_BLOCK * cost->width;
    cost->kernel->multiply(&(UsatProduct){cost->feed_slopes, cost->gain_slopes, encoding,
                                          USAT_BLOCK, 1, n_speakers, USAT_BLOCK, cost->width,
                                          block > 0});
  }
  if (cost->decoding) {
    cost->kernel->multiply(&(UsatProduct){cost->matrix, cost->decoding->values, cost->feed_slopes,
                                          1, cost->n_outputs, cost->n_outputs, n_speakers,
                                          cost->width, false});
  }
  copy_rows(gradient, cost->n_inputs, cost->decoding ? cost->matrix : cost->feed_slopes,
            cost->width, cost);
  return sum + add_gain_limit(cost, matrix, gradient);
}

void usat_cost_images(UsatCost* cost, const float* matrix, UsatImage* images) {
  find_feeds(cost, matrix);
  for (uint32_t block = 0; block < cost->n_blocks; ++block) {
    UsatBlockSums sums;
    find_gains(cost, block);
    cost->kernel->measure(&cost->scoring, cost->gains, &sums);
    const UsatBlock* const sources = &cost->blocks[block];
    for (uint32_t lane = 0; lane < USAT_BLOCK; ++lane) {
      const UsatVector intensity = {sums.intensity[0][lane], sums.intensity[1][lane],
                                    sums.intensity[2][lane]};
      const UsatVector source = {sources->directions[0][lane], sources->directions[1][lane],
                                 sources->directions[2][lane]};
      const double energy = sums.energy[lane];
      images[cost->slots[block * USAT_BLOCK + lane].direction] = usat_image(
          energy, sums.pressure[lane], usat_scaled(intensity, 1 / (energy + 1e-12)), source);
    }
  }
}
