// SPDX-License-Identifier: ISC

#include "core/solve/cost/limits.h"

#include <string.h>

/** Added to every measure, so that no error below about a degree is worth a limit. */
#define FLOOR 1.5e-4f

typedef struct UsatLimitedFigure {
  UsatImageMeasure measure;
  double share; ///< Of the directions, which lie above the percentile
  float cut;    ///< How far the limit lies below the reference's measure, which is an angle squared
  int n_squarings; ///< The sigmoid is 1 / (1 + r), where r is threshold / measure squared so often
  double strength;
} Figure;

/** A steeper sigmoid on the median error would give the cost many minima. */
static const Figure figures[] = {{USAT_IMAGE_WIDTH, 0.5, 0.04f, 3, 15.0},
                                 {USAT_IMAGE_ERROR, 0.5, 0.3f, 0, 4.0},
                                 {USAT_IMAGE_ERROR, 0.05, 0.22f, 2, 0.4}};

/** Adds to each lane's sum, and `factor` times those sums' derivatives to the block's. */
static void count_in_block(const UsatLimit* limit, UsatDirectionBlock* block, float factor,
                           float* restrict sums) {
  const Figure* const figure = limit->figure;
  float inverses[USAT_BLOCK_SLOTS];
  float ratios[USAT_BLOCK_SLOTS];
  for (size_t i = 0; i < USAT_BLOCK_SLOTS; ++i) {
    inverses[i] = 1 / (block->measures[figure->measure][i] + FLOOR);
    ratios[i] = limit->threshold * inverses[i];
  }
  for (int squaring = 0; squaring < figure->n_squarings; ++squaring) {
    for (size_t i = 0; i < USAT_BLOCK_SLOTS; ++i) {
      ratios[i] *= ratios[i];
    }
    factor *= 2;
  }
  const float* const weights = block->weights[limit->term];
  float* restrict const derivatives = block->by_measures[figure->measure];
  for (size_t i = 0; i < USAT_BLOCK_SLOTS; ++i) {
    const float above = 1 / (1 + ratios[i]);
    sums[i] += weights[i] * above;
    derivatives[i] += factor * weights[i] * above * (1 - above) * inverses[i];
  }
}

/** The weight of the directions above the threshold. `factor` is the cost's derivative by it. */
static double weight_above(const UsatLimit* limit, UsatBlocks* blocks, double factor) {
  float sums[USAT_BLOCK_SLOTS] = {0};
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    if (blocks->supports[block].scoring.active_terms >> limit->term & 1U) {
      count_in_block(limit, &blocks->blocks[block], (float)factor, sums);
    }
  }
  double sum = 0.0;
  for (size_t i = 0; i < USAT_BLOCK_SLOTS; ++i) {
    sum += sums[i];
  }
  return sum;
}

/** Finds the percentile of the present measures by bisecting its logarithm, and cuts it. */
static void set_threshold(UsatLimit* limit, UsatBlocks* blocks) {
  limit->threshold = 0.02f;
  for (int halving = 0; halving < 14; ++halving) {
    const bool is_low = weight_above(limit, blocks, 0.0) > limit->figure->share * limit->total;
    limit->threshold *= exp2f(ldexpf(is_low ? 4.0f : -4.0f, -halving));
  }
  limit->threshold -= limit->figure->cut * fmaxf(limit->threshold - FLOOR, 0.0f);
}

void usat_limits_init(UsatLimits* limits, UsatBlocks* blocks) {
  limits->n = 0;
  for (uint32_t term = USAT_TERM_HORIZON_LIMITS; term <= USAT_TERM_DOME_LIMITS; ++term) {
    double total = 0.0;
    for (uint32_t slot = 0; slot < blocks->n_blocks * USAT_BLOCK_SLOTS; ++slot) {
      total += blocks->blocks[slot / USAT_BLOCK_SLOTS].weights[term][slot % USAT_BLOCK_SLOTS];
    }
    for (size_t i = 0; total > 0 && i < USAT_COUNT(figures); ++i) {
      limits->limits[limits->n] = (UsatLimit){.figure = &figures[i], .term = term, .total = total};
      set_threshold(&limits->limits[limits->n++], blocks);
    }
  }
}

double usat_limits_evaluate(const UsatLimits* limits, UsatBlocks* blocks) {
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    memset(blocks->blocks[block].by_measures, 0, sizeof blocks->blocks[block].by_measures);
  }
  double sum = 0.0;
  for (const UsatLimit* limit = limits->limits; limit < limits->limits + limits->n; ++limit) {
    const double above = weight_above(limit, blocks, 0.0);
    const double excess = log(above / (limit->figure->share * limit->total));
    if (excess > 0) {
      const double weighted = limit->figure->strength * limit->total * excess;
      sum += weighted * excess;
      weight_above(limit, blocks, 2 * weighted / above);
    }
  }
  return sum;
}
