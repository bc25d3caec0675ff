// SPDX-License-Identifier: ISC

/** The directions of a cost, arranged in the blocks that its kernel takes. Private to the cost. */

#ifndef USAT_CORE_SOLVE_COST_BLOCKS_H
#define USAT_CORE_SOLVE_COST_BLOCKS_H

#include "core/solve/cost/cost.h"
#include "core/solve/cost/kernel.h"

/** What a lane holds. A direction on the median plane is its own image, and fills two. */
typedef struct {
  uint32_t direction;
  float share; ///< Of the direction's weight; 0 in an empty slot
} UsatSlot;

/** The inputs and speakers that a block's directions reach: all of them, in a dense cost. */
typedef struct {
  UsatScoring scoring;
  UsatSparseProduct gains; ///< A dense cost uses only its encoding
} UsatBlockSupport;

/** {0} is empty. */
typedef struct {
  uint32_t n_blocks;
  UsatSlot* slots; ///< USAT_BLOCK_SLOTS for each block
  UsatDirectionBlock* blocks;
  UsatBlockSupport* supports;
  float* by_direction; ///< Of a dense cost, G again: a padded row for each slot

  // What the supports point into.
  float* encodings;
  float (*speakers)[3];
  UsatMirrorPair* mirrored;
  UsatSparseEntry* entries;
} UsatBlocks;

/** `width` is a padded row's length. False if memory runs out; the caller clears either way. */
bool usat_blocks_init(UsatBlocks* blocks, const UsatCostSpec* spec, uint32_t width);

void usat_blocks_clear(UsatBlocks* blocks);

#endif
