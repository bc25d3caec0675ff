// SPDX-License-Identifier: ISC

/** The matrix products of a cost kernel. */

#ifndef USAT_CORE_SOLVE_COST_KERNEL_PRODUCT_H
#define USAT_CORE_SOLVE_COST_KERNEL_PRODUCT_H

#include "core/solve/cost/kernel.h"
#include "core/solve/cost/kernel_lanes.h"

/** Twelve sums, two vectors of B and one value of A fill all but one of 16 registers. */
enum { TILE_ROWS = 6, TILE_VECTORS = 2 };

INLINE void multiply_tile(const UsatProduct* product, uint32_t row, uint32_t column, size_t n_rows,
                          size_t n_vectors) {
  const size_t width = product->n_columns;
  const size_t row_step = product->a_row_step;
  const float* a = product->a + row * row_step;
  const float* b = product->b + column;
  float* const c = product->c + row * width + column;
  Lanes sums[TILE_ROWS][TILE_VECTORS];
  UNROLLED for (size_t r = 0; r < n_rows; ++r) {
    UNROLLED for (size_t v = 0; v < n_vectors; ++v) {
      sums[r][v] = product->accumulates ? load(c + r * width + v * USAT_LANES) : (Lanes){0};
    }
  }
  for (uint32_t k = product->depth; k; --k, a += product->a_depth_step, b += width) {
    UNROLLED for (size_t r = 0; r < n_rows; ++r) {
      UNROLLED for (size_t v = 0; v < n_vectors; ++v) {
        sums[r][v] += a[r * row_step] * load(b + v * USAT_LANES);
      }
    }
  }
  UNROLLED for (size_t r = 0; r < n_rows; ++r) {
    UNROLLED for (size_t v = 0; v < n_vectors; ++v) {
      store(c + r * width + v * USAT_LANES, sums[r][v]);
    }
  }
}

INLINE_FOR_SPEED void multiply_rows(const UsatProduct* product, uint32_t row, size_t n_rows) {
  uint32_t column = 0;
  for (; column + TILE_VECTORS * USAT_LANES <= product->n_columns;
       column += TILE_VECTORS * USAT_LANES) {
    multiply_tile(product, row, column, n_rows, TILE_VECTORS);
  }
  if (column < product->n_columns) {
    multiply_tile(product, row, column, n_rows, 1);
  }
}

static void multiply(const UsatProduct* product) {
  const UsatProduct local = *product; // No store through c can be taken to change this copy
  uint32_t row = 0;
  for (; row + TILE_ROWS <= local.n_rows; row += TILE_ROWS) {
    multiply_rows(&local, row, TILE_ROWS);
  }
  switch (local.n_rows - row) {
    // clang-format off
  case 5: multiply_rows(&local, row, 5); break;
  case 4: multiply_rows(&local, row, 4); break;
  case 3: multiply_rows(&local, row, 3); break;
  case 2: multiply_rows(&local, row, 2); break;
  case 1: multiply_rows(&local, row, 1); break;
  default: break;
    // clang-format on
  }
}

static void multiply_sparse(const UsatSparseProduct* product, const float* matrix, float* gains) {
  for (uint32_t i = 0; i < product->n_entries; ++i) {
    const UsatSparseEntry entry = product->entries[i];
    const float* const encoding = product->encoding + entry.input * USAT_BLOCK_SLOTS;
    float* const row = gains + entry.speaker * USAT_BLOCK_SLOTS;
    const float gain = matrix[entry.index];
    UNROLLED for (size_t slot = 0; slot < USAT_BLOCK_SLOTS; slot += USAT_LANES) {
      store(row + slot, load(row + slot) + gain * load(encoding + slot));
    }
  }
}

static void add_sparse_gradient(const UsatSparseProduct* product, const float* by_gains,
                                float* gradient) {
  for (uint32_t i = 0; i < product->n_entries; ++i) {
    const UsatSparseEntry entry = product->entries[i];
    const float* const encoding = product->encoding + entry.input * USAT_BLOCK_SLOTS;
    const float* const row = by_gains + entry.speaker * USAT_BLOCK_SLOTS;
    Lanes sum = {0};
    UNROLLED for (size_t slot = 0; slot < USAT_BLOCK_SLOTS; slot += USAT_LANES) {
      sum += load(row + slot) * load(encoding + slot);
    }
    gradient[entry.index] += rough_sum_of(sum);
  }
}

#endif
