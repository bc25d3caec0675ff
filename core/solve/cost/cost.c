// SPDX-License-Identifier: ISC

#include "core/solve/cost/cost.h"

#include "core/base/number.h"
#include "core/platform/memory.h"
#include "core/solve/cost/limits.h"

#include <stdlib.h>
#include <string.h>

struct UsatCost {
  const UsatCostKernel* kernel;
  const UsatMatrix* encoding;
  const UsatMatrix* decoding;
  bool is_sparse;
  uint32_t n_inputs;
  uint32_t n_outputs;
  uint32_t n_speakers;
  uint32_t width; ///< n_inputs, rounded up to whole vectors if the cost is dense
  UsatObjective objective;
  UsatLimits limits;
  UsatBlocks blocks;
  float* matrix; ///< T or its gradient: N rows of `width`
  float* feeds;  ///< Dspk T: P rows of `width`
  float* feed_gradient;
  float* gains;                           ///< S: for each block, P rows of USAT_BLOCK_SLOTS
  float* gain_gradient;                   ///< For one block
  float mean_encoding[USAT_MAX_CHANNELS]; ///< By the weights of the bass term
};

static const UsatCostKernel* kernel_for(UsatSimdLevel level) {
#ifdef __x86_64__
  if (level >= USAT_SIMD_AVX2) {
    return level == USAT_SIMD_AVX2 ? &usat_cost_kernel_avx2 : &usat_cost_kernel_avx512;
  }
#endif
  return level == USAT_SIMD_PLAIN ? &usat_cost_kernel_plain : &usat_cost_kernel_baseline;
}

static bool set_up(UsatCost* cost, const UsatCostSpec* spec) {
  cost->kernel = kernel_for(spec->simd_level);
  cost->encoding = spec->encoding;
  cost->decoding = spec->decoding->values ? spec->decoding : NULL;
  cost->is_sparse = spec->support;
  cost->n_inputs = spec->encoding->n_columns;
  cost->n_outputs = cost->decoding ? cost->decoding->n_columns : spec->n_speakers;
  cost->n_speakers = spec->n_speakers;
  const uint32_t n_lanes = cost->is_sparse ? 1 : cost->kernel->n_lanes;
  cost->width = (cost->n_inputs + n_lanes - 1) / n_lanes * n_lanes;
  if (!usat_blocks_init(&cost->blocks, spec, cost->width)) {
    return false;
  }
  const size_t row_size = sizeof(float) * cost->width;
  const size_t block_size = sizeof(float) * USAT_BLOCK_SLOTS;
  cost->matrix = usat_aligned_new(cost->n_outputs * row_size);
  cost->feeds = usat_aligned_new(cost->n_speakers * row_size);
  cost->feed_gradient = usat_aligned_new(cost->n_speakers * row_size);
  cost->gains = usat_aligned_new(cost->blocks.n_blocks * block_size * cost->n_speakers);
  cost->gain_gradient = usat_aligned_new(cost->n_speakers * block_size);
  return cost->matrix && cost->feeds && cost->feed_gradient && cost->gains && cost->gain_gradient;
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
    void* const parts[] = {cost->matrix, cost->feeds, cost->feed_gradient, cost->gains,
                           cost->gain_gradient};
    for (size_t i = 0; i < USAT_COUNT(parts); ++i) {
      usat_aligned_free(parts[i]);
    }
    usat_blocks_clear(&cost->blocks);
    free(cost);
  }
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
                                          cost->n_outputs, 1, cost->n_speakers, cost->n_outputs,
                                          cost->width, false});
  }
}

/** A block's gains. Unless all are kept, the blocks take turns in one place, which stays cached. */
static float* gains_of(const UsatCost* cost, size_t block) {
  return cost->gains + (cost->limits.n ? block * cost->n_speakers * USAT_BLOCK_SLOTS : 0);
}

static void find_gains(UsatCost* cost, uint32_t block) {
  const UsatBlockSupport* const support = &cost->blocks.supports[block];
  float* const gains = gains_of(cost, block);
  if (cost->is_sparse) {
    memset(gains, 0, sizeof(float) * support->scoring.n_speakers * USAT_BLOCK_SLOTS);
    cost->kernel->multiply_sparse(&support->gains, cost->feeds, gains);
  } else {
    cost->kernel->multiply(&(UsatProduct){gains, cost->feeds, support->gains.encoding, cost->width,
                                          1, cost->n_speakers, cost->n_inputs, USAT_BLOCK_SLOTS,
                                          false});
  }
}

static void measure(UsatCost* cost) {
  for (uint32_t block = 0; block < cost->blocks.n_blocks; ++block) {
    find_gains(cost, block);
    cost->kernel->measure(&cost->blocks.supports[block].scoring, &cost->blocks.blocks[block],
                          gains_of(cost, block));
  }
}

static void set_weights(UsatBlocks* blocks, uint32_t block, const UsatObjective* objective) {
  const UsatSlot* const slots = blocks->slots + (size_t)block * USAT_BLOCK_SLOTS;
  uint32_t active_terms = 0;
  for (uint32_t term = 0; term < USAT_N_COST_TERMS; ++term) {
    const float coefficient = objective->coefficients[term];
    const float* const row = usat_matrix_row(objective->weights, term);
    float* const weights = blocks->blocks[block].weights[term];
    memset(weights, 0, USAT_BLOCK_SLOTS * sizeof(float));
    for (uint32_t lane = 0; coefficient > 0 && lane < USAT_BLOCK_SLOTS; ++lane) {
      weights[lane] = coefficient * slots[lane].share * row[slots[lane].direction];
      active_terms |= (uint32_t)(weights[lane] > 0) << term;
    }
  }
  blocks->supports[block].scoring.active_terms = active_terms;
}

static void find_mean_encoding(UsatCost* cost) {
  const float* const weights = usat_matrix_row(cost->objective.weights, USAT_TERM_EVEN_BASS);
  const double strength = usat_objective_strength(&cost->objective, USAT_TERM_EVEN_BASS);
  const double scale = cost->objective.coefficients[USAT_TERM_EVEN_BASS] / (strength + 1e-30);
  memset(cost->mean_encoding, 0, sizeof cost->mean_encoding);
  for (uint32_t l = 0; l < cost->encoding->n_rows; ++l) {
    usat_add_scaled(cost->mean_encoding, usat_matrix_row(cost->encoding, l),
                    (float)scale * weights[l], cost->n_inputs);
  }
}

void usat_cost_set(UsatCost* cost, const UsatObjective* objective) {
  cost->objective = *objective;
  for (uint32_t block = 0; block < cost->blocks.n_blocks; ++block) {
    set_weights(&cost->blocks, block, objective);
  }
  find_mean_encoding(cost);
  cost->limits.n = 0;
  if (objective->baseline) {
    find_feeds(cost, objective->baseline->reference->values);
    measure(cost);
    usat_limits_init(&cost->limits, &cost->blocks);
  }
}

static void add_feed_gradient(UsatCost* cost, uint32_t block) {
  if (cost->is_sparse) {
    cost->kernel->add_sparse_gradient(&cost->blocks.supports[block].gains, cost->gain_gradient,
                                      cost->feed_gradient);
  } else {
    const float* const encoding =
        cost->blocks.by_direction + (size_t)block * USAT_BLOCK_SLOTS * cost->width;
    cost->kernel->multiply(&(UsatProduct){cost->feed_gradient, cost->gain_gradient, encoding,
                                          USAT_BLOCK_SLOTS, 1, cost->n_speakers, USAT_BLOCK_SLOTS,
                                          cost->width, true});
  }
}

/** The pressure is linear in the feeds, so its mean needs no pass over the directions. */
static float mean_pressure(const UsatCost* cost) {
  float sums[USAT_MAX_CHANNELS] = {0};
  for (size_t p = 0; p < cost->n_speakers; ++p) {
    usat_add_scaled(sums, cost->feeds + p * cost->width, 1.0f, cost->n_inputs);
  }
  float mean = 0.0f;
  for (uint32_t m = 0; m < cost->n_inputs; ++m) {
    mean += sums[m] * cost->mean_encoding[m];
  }
  return copysignf(fmaxf(fabsf(mean), 1e-6f), mean);
}

/** The two terms of T itself: the mean squared excess of its entries, and of their squares. */
static double add_gain_limit(const UsatCost* cost, const float* matrix, float* gradient) {
  const size_t size = (size_t)cost->n_outputs * cost->n_inputs;
  const float* const coefficients = cost->objective.coefficients;
  const double linear = coefficients[USAT_TERM_TOTAL_GAINS_LIN] / (double)size;
  const double quadratic = coefficients[USAT_TERM_TOTAL_GAINS_QUAD] / (double)size;
  const double limit = usat_gain_of_db(cost->objective.max_boost_db);
  double sum = 0.0;
  for (size_t i = 0; (linear > 0 || quadratic > 0) && i < size; ++i) {
    const double gain = matrix[i];
    const double excess = fabs(gain) - limit;
    if (excess > 0) {
      const double square_excess = gain * gain - limit * limit;
      sum += linear * excess * excess + quadratic * square_excess * square_excess;
      gradient[i] +=
          (float)(2 * linear * copysign(excess, gain) + 4 * quadratic * square_excess * gain);
    }
  }
  return sum;
}

static double add_regularisation(UsatCost* cost, const float* matrix, float* gradient) {
  const UsatBaseline* const baseline = cost->objective.baseline;
  const float coefficient = cost->objective.coefficients[USAT_TERM_REGULARISATION];
  const size_t n_inputs = cost->n_inputs;
  float* const offsets = cost->matrix;
  for (size_t i = 0; i < cost->n_outputs * n_inputs; ++i) {
    offsets[i] = matrix[i] - baseline->start->values[i];
  }
  float sums[USAT_MAX_CHANNELS] = {0};
  for (uint32_t n = 0; n < cost->n_outputs; ++n) {
    float coupled[USAT_MAX_CHANNELS] = {0};
    const float* const coupling = usat_matrix_row(&baseline->coupling, n);
    for (size_t k = 0; k < cost->n_outputs; ++k) {
      usat_add_scaled(coupled, offsets + k * n_inputs, coupling[k], n_inputs);
    }
    for (size_t m = 0; m < n_inputs; ++m) {
      const float weighted = coefficient * baseline->powers[m] * coupled[m];
      sums[m] += weighted * offsets[n * n_inputs + m];
      gradient[n * n_inputs + m] += 2 * weighted;
    }
  }
  double sum = 0.0;
  for (size_t m = 0; m < n_inputs; ++m) {
    sum += sums[m];
  }
  return sum;
}

double usat_cost_evaluate(UsatCost* cost, const float* matrix, float* gradient) {
  find_feeds(cost, matrix);
  memset(cost->feed_gradient, 0, sizeof(float) * cost->n_speakers * cost->width);
  const bool has_even_bass = cost->objective.coefficients[USAT_TERM_EVEN_BASS] > 0;
  UsatScore score = {.per_mean_pressure = has_even_bass ? 1 / mean_pressure(cost) : 0.0f};
  if (cost->limits.n) {
    measure(cost);
    score.others = usat_limits_evaluate(&cost->limits, &cost->blocks);
  }
  for (uint32_t block = 0; block < cost->blocks.n_blocks; ++block) {
    if (!cost->limits.n) {
      find_gains(cost, block);
    }
    cost->kernel->score(&cost->blocks.supports[block].scoring, &cost->blocks.blocks[block],
                        gains_of(cost, block), cost->gain_gradient, &score);
    add_feed_gradient(cost, block);
  }
  // Each feed also raises the mean pressure, which lowers the whole bass term.
  const float by_mean = -2 * (float)score.even_bass * score.per_mean_pressure;
  for (size_t p = 0; p < cost->n_speakers; ++p) {
    usat_add_scaled(cost->feed_gradient + p * cost->width, cost->mean_encoding, by_mean,
                    cost->n_inputs);
  }
  if (cost->decoding) {
    cost->kernel->multiply(&(UsatProduct){cost->matrix, cost->decoding->values, cost->feed_gradient,
                                          1, cost->n_outputs, cost->n_outputs, cost->n_speakers,
                                          cost->width, false});
  }
  copy_rows(gradient, cost->n_inputs, cost->decoding ? cost->matrix : cost->feed_gradient,
            cost->width, cost);
  if (cost->objective.baseline) {
    score.others += add_regularisation(cost, matrix, gradient);
  }
  return score.even_bass + score.others + add_gain_limit(cost, matrix, gradient);
}

void usat_cost_responses(UsatCost* cost, const float* matrix, UsatResponse* responses) {
  const UsatBlocks* const blocks = &cost->blocks;
  find_feeds(cost, matrix);
  measure(cost);
  for (uint32_t slot = 0; slot < blocks->n_blocks * USAT_BLOCK_SLOTS; ++slot) {
    const UsatDirectionBlock* const block = &blocks->blocks[slot / USAT_BLOCK_SLOTS];
    const uint32_t lane = slot % USAT_BLOCK_SLOTS;
    responses[blocks->slots[slot].direction] = (UsatResponse){
        block->energies[lane], block->pressures[lane], 1 - block->measures[USAT_IMAGE_WIDTH][lane]};
  }
}
