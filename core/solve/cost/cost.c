// SPDX-License-Identifier: ISC

#include "core/solve/cost/cost.h"

#include "core/base/number.h"
#include "core/platform/memory.h"
#include "core/solve/cost/blocks.h"

#include <stdlib.h>
#include <string.h>

struct UsatCost {
  const UsatCostKernel* kernel;
  const UsatMatrix* decoding;
  bool is_sparse;
  uint32_t n_inputs;
  uint32_t n_outputs;
  uint32_t n_speakers;
  uint32_t width; ///< n_inputs, rounded up to whole vectors if the cost is dense
  double coefficients[USAT_N_TERMS];
  double gain_limit;
  UsatBlocks blocks;
  float* matrix; ///< T or its gradient: N rows of `width`
  float* feeds;  ///< Dspk T: P rows of `width`
  float* feed_slopes;
  float* gains; ///< S for one block: P rows of USAT_BLOCK
  float* gain_slopes;
  float* pressures; ///< One for each slot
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
  const size_t block_size = sizeof(float) * USAT_BLOCK;
  cost->matrix = usat_aligned_new(cost->n_outputs * row_size);
  cost->feeds = usat_aligned_new(cost->n_speakers * row_size);
  cost->feed_slopes = usat_aligned_new(cost->n_speakers * row_size);
  cost->gains = usat_aligned_new(cost->n_speakers * block_size);
  cost->gain_slopes = usat_aligned_new(cost->n_speakers * block_size);
  cost->pressures = usat_aligned_new(cost->blocks.n_blocks * block_size);
  return cost->matrix && cost->feeds && cost->feed_slopes && cost->gains && cost->gain_slopes &&
         cost->pressures;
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
    void* const parts[] = {cost->matrix, cost->feeds,       cost->feed_slopes,
                           cost->gains,  cost->gain_slopes, cost->pressures};
    for (size_t i = 0; i < USAT_COUNT(parts); ++i) {
      usat_aligned_free(parts[i]);
    }
    usat_blocks_clear(&cost->blocks);
    free(cost);
  }
}

void usat_cost_set_term(UsatCost* cost, UsatTerm term, double coefficient, const float* weights) {
  if (coefficient == 0 && cost->coefficients[term] == 0) {
    return;
  }
  cost->coefficients[term] = coefficient;
  const UsatBlocks* const blocks = &cost->blocks;
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    uint32_t* const active_terms = &blocks->reaches[block].scoring.active_terms;
    *active_terms = (*active_terms & ~(1U << term)) | (uint32_t)(coefficient != 0) << term;
    for (uint32_t lane = 0; lane < USAT_BLOCK; ++lane) {
      const UsatSlot slot = blocks->slots[block * USAT_BLOCK + lane];
      blocks->blocks[block].weights[term][lane] =
          (float)coefficient * slot.share * weights[slot.direction];
    }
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
                                          cost->n_outputs, 1, cost->n_speakers, cost->n_outputs,
                                          cost->width, false});
  }
}

static void find_gains(UsatCost* cost, const UsatReach* reach) {
  if (cost->is_sparse) {
    memset(cost->gains, 0, sizeof(float) * reach->scoring.n_speakers * USAT_BLOCK);
    cost->kernel->multiply_sparse(&reach->gains, cost->feeds, cost->gains);
  } else {
    cost->kernel->multiply(&(UsatProduct){cost->gains, cost->feeds, reach->pressure.encoding,
                                          cost->width, 1, cost->n_speakers, cost->n_inputs,
                                          USAT_BLOCK, false});
  }
}

static void add_feed_slopes(UsatCost* cost, uint32_t block) {
  if (cost->is_sparse) {
    cost->kernel->add_sparse_gradient(&cost->blocks.reaches[block].gains, cost->gain_slopes,
                                      cost->feed_slopes);
  } else {
    const float* const encoding =
        cost->blocks.by_direction + (size_t)block * USAT_BLOCK * cost->width;
    cost->kernel->multiply(&(UsatProduct){cost->feed_slopes, cost->gain_slopes, encoding,
                                          USAT_BLOCK, 1, cost->n_speakers, USAT_BLOCK, cost->width,
                                          true});
  }
}

/** Finds the pressure in every slot, and returns its mean by the weights of the bass term. */
static double find_pressures(UsatCost* cost) {
  const UsatBlocks* const blocks = &cost->blocks;
  float summed_feeds[USAT_MAX_CHANNELS] = {0};
  for (uint32_t p = 0; p < cost->n_speakers; ++p) {
    usat_add_scaled(summed_feeds, cost->feeds + (size_t)p * cost->width, 1.0f, cost->n_inputs);
  }
  memset(cost->pressures, 0, sizeof(float) * blocks->n_blocks * USAT_BLOCK);
  double sum = 0.0;
  double total = 1e-30;
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    float* const pressures = cost->pressures + (size_t)block * USAT_BLOCK;
    const float* const weights = blocks->blocks[block].weights[USAT_TERM_EVEN_BASS];
    cost->kernel->multiply_sparse(&blocks->reaches[block].pressure, summed_feeds, pressures);
    for (uint32_t lane = 0; lane < USAT_BLOCK; ++lane) {
      sum += weights[lane] * pressures[lane];
      total += weights[lane];
    }
  }
  return sum / total;
}

/**
 * The bass term, the mean of (P / mean P - 1) squared. It ties all directions together, but the
 * pressure is linear in the feeds, so it needs no pass over the speakers.
 */
static double add_even_bass(UsatCost* cost) {
  const UsatBlocks* const blocks = &cost->blocks;
  const double mean = find_pressures(cost);
  const float per_mean = (float)(1 / copysign(fmax(fabs(mean), 1e-6), mean));
  double sum = 0.0;
  double total = 1e-30;
  for (uint32_t slot = 0; slot < blocks->n_blocks * USAT_BLOCK; ++slot) {
    const float weight =
        blocks->blocks[slot / USAT_BLOCK].weights[USAT_TERM_EVEN_BASS][slot % USAT_BLOCK];
    const float deviation = cost->pressures[slot] * per_mean - 1;
    cost->pressures[slot] = deviation;
    sum += weight * deviation * deviation;
    total += weight;
  }
  // Each pressure also raises the mean, which lowers the whole sum.
  const float variance = (float)(sum / total);
  float summed_slopes[USAT_MAX_CHANNELS] = {0};
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    float* const slopes = cost->pressures + (size_t)block * USAT_BLOCK;
    const float* const weights = blocks->blocks[block].weights[USAT_TERM_EVEN_BASS];
    for (uint32_t lane = 0; lane < USAT_BLOCK; ++lane) {
      slopes[lane] = 2 * weights[lane] * per_mean * (slopes[lane] - variance);
    }
    cost->kernel->add_sparse_gradient(&blocks->reaches[block].pressure, slopes, summed_slopes);
  }
  for (uint32_t p = 0; p < cost->n_speakers; ++p) {
    usat_add_scaled(cost->feed_slopes + (size_t)p * cost->width, summed_slopes, 1.0f,
                    cost->n_inputs);
  }
  return sum;
}

/** The two terms of T itself: the mean squared excess of its entries, and of their squares. */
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
  find_feeds(cost, matrix);
  memset(cost->feed_slopes, 0, sizeof(float) * cost->n_speakers * cost->width);
  double sum = cost->coefficients[USAT_TERM_EVEN_BASS] > 0 ? add_even_bass(cost) : 0.0;
  for (uint32_t block = 0; block < cost->blocks.n_blocks; ++block) {
    const UsatReach* const reach = &cost->blocks.reaches[block];
    find_gains(cost, reach);
    sum += cost->kernel->score(&reach->scoring, &cost->blocks.blocks[block], cost->gains,
                               cost->gain_slopes);
    add_feed_slopes(cost, block);
  }
  if (cost->decoding) {
    cost->kernel->multiply(&(UsatProduct){cost->matrix, cost->decoding->values, cost->feed_slopes,
                                          1, cost->n_outputs, cost->n_outputs, cost->n_speakers,
                                          cost->width, false});
  }
  copy_rows(gradient, cost->n_inputs, cost->decoding ? cost->matrix : cost->feed_slopes,
            cost->width, cost);
  return sum + add_gain_limit(cost, matrix, gradient);
}

void usat_cost_images(UsatCost* cost, const float* matrix, UsatImage* images) {
  const UsatBlocks* const blocks = &cost->blocks;
  find_feeds(cost, matrix);
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    UsatBlockSums sums;
    find_gains(cost, &blocks->reaches[block]);
    cost->kernel->measure(&blocks->reaches[block].scoring, cost->gains, &sums);
    const UsatBlock* const sources = &blocks->blocks[block];
    for (uint32_t lane = 0; lane < USAT_BLOCK; ++lane) {
      const UsatVector intensity = {sums.intensity[0][lane], sums.intensity[1][lane],
                                    sums.intensity[2][lane]};
      const UsatVector source = {sources->directions[0][lane], sources->directions[1][lane],
                                 sources->directions[2][lane]};
      const double energy = sums.energy[lane];
      images[blocks->slots[block * USAT_BLOCK + lane].direction] = usat_image(
          energy, sums.pressure[lane], usat_scaled(intensity, 1 / (energy + 1e-12)), source);
    }
  }
}
