// SPDX-License-Identifier: ISC

/** The arithmetic of the cost, in one version for each instruction set. Private to the cost. */

#ifndef USAT_CORE_SOLVE_COST_KERNEL_H
#define USAT_CORE_SOLVE_COST_KERNEL_H

#include "core/solve/cost/objective.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * Directions are taken a block at a time, one to a vector lane, so that their speaker gains stay in
 * the cache from the first product to the last. Slot i and slot i + HALF may be mirror images.
 */
enum { USAT_BLOCK_SLOTS = 32, USAT_HALF_BLOCK = USAT_BLOCK_SLOTS / 2 };

/** C = A B, or C += A B. The rows of B and C have `n_columns` floats, a multiple of the lanes. */
typedef struct {
  float* c;
  const float* a; ///< A(row, k) is a[row * a_row_step + k * a_depth_step]
  const float* b;
  size_t a_row_step;
  size_t a_depth_step;
  uint32_t n_rows;
  uint32_t depth;
  uint32_t n_columns;
  bool accumulates;
} UsatProduct;

/** One gain of a sparse matrix, as a block sees it. */
typedef struct {
  uint16_t speaker; ///< Its row of the block's gains
  uint16_t input;   ///< Its row of the block's encoding
  uint32_t index;   ///< Its place in the matrix
} UsatSparseEntry;

/** The part of a sparse matrix that a block's directions reach. */
typedef struct {
  const UsatSparseEntry* entries;
  uint32_t n_entries;
  const float* encoding; ///< G: a row of USAT_BLOCK_SLOTS for each input that the entries name
} UsatSparseProduct;

/** The measures of an image that the limits are set on. Both need no trigonometry. */
typedef enum {
  USAT_IMAGE_WIDTH, ///< One less the length of the energy vector
  USAT_IMAGE_ERROR, ///< One less the cosine of the angular error
  USAT_N_IMAGE_MEASURES,
} UsatImageMeasure;

typedef struct {
  float directions[3][USAT_BLOCK_SLOTS];
  float is_paired[USAT_HALF_BLOCK]; ///< 1 where the two halves mirror each other, else 0
  float weights[USAT_N_COST_TERMS][USAT_BLOCK_SLOTS]; ///< Times the coefficients; 0 in empty slots
  float energies[USAT_BLOCK_SLOTS];
  float pressures[USAT_BLOCK_SLOTS];
  float measures[USAT_N_IMAGE_MEASURES][USAT_BLOCK_SLOTS];
  float by_measures[USAT_N_IMAGE_MEASURES][USAT_BLOCK_SLOTS]; ///< The limits' derivatives by those
} UsatDirectionBlock;

/** A speaker and its left-right image. */
typedef struct {
  uint32_t speaker;
  uint32_t image;
  float weight; ///< Of the difference between the two
} UsatMirrorPair;

typedef struct {
  uint32_t n_speakers;
  const float (*directions)[3];
  uint32_t n_mirrored;
  const UsatMirrorPair* mirrored;
  uint32_t active_terms; ///< A bit for each term that has weight in the block
} UsatScoring;

/** What the blocks of one evaluation share. */
typedef struct {
  float per_mean_pressure;
  double even_bass; ///< That term, whose mean pressure the kernel takes as given
  double others;
} UsatScore;

/** `gains` and `gradient` have a row of USAT_BLOCK_SLOTS floats for each speaker. */
typedef struct {
  uint32_t n_lanes;
  void (*multiply)(const UsatProduct* product);

  /** Add each entry of `matrix` times its input's encoding to its speaker's gains. */
  void (*multiply_sparse)(const UsatSparseProduct* product, const float* matrix, float* gains);

  /** The way back: add the derivative by each entry to `gradient`. */
  void (*add_sparse_gradient)(const UsatSparseProduct* product, const float* by_gains,
                              float* gradient);

  /** Add the block's share of the cost to `score`, and write its derivative by each gain. */
  void (*score)(const UsatScoring* scoring, const UsatDirectionBlock* block, const float* gains,
                float* gradient, UsatScore* score);

  /** Fill in the block's energies, pressures and measures. */
  void (*measure)(const UsatScoring* scoring, UsatDirectionBlock* block, const float* gains);
} UsatCostKernel;

extern const UsatCostKernel usat_cost_kernel_plain;
extern const UsatCostKernel usat_cost_kernel_baseline;
extern const UsatCostKernel usat_cost_kernel_avx2;
extern const UsatCostKernel usat_cost_kernel_avx512;

#endif
