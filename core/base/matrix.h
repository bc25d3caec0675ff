// SPDX-License-Identifier: ISC

/** A dense matrix of floats that owns its values. */

#ifndef USAT_CORE_BASE_MATRIX_H
#define USAT_CORE_BASE_MATRIX_H

#include "core/base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** {0} is the empty matrix. */
typedef struct {
  uint32_t n_rows;
  uint32_t n_columns;
  float* values; ///< Row after row
} UsatMatrix;

/** Make a matrix of zeros. What `matrix` held is overwritten, not released. Empty on failure. */
UsatStatus usat_matrix_init(UsatMatrix* matrix, uint32_t n_rows, uint32_t n_columns,
                            UsatError* error);

/** Like usat_matrix_init, with the shape and values of `source`. */
UsatStatus usat_matrix_copy(UsatMatrix* matrix, const UsatMatrix* source, UsatError* error);

/** Like usat_matrix_init, with `left` times `right`, whose shapes must fit. */
UsatStatus usat_matrix_product(UsatMatrix* matrix, const UsatMatrix* left, const UsatMatrix* right,
                               UsatError* error);

/** Release the values and return to {0}. */
void usat_matrix_clear(UsatMatrix* matrix);

/** Whether shapes and values are the same, bit for bit. */
bool usat_matrix_equals(const UsatMatrix* a, const UsatMatrix* b);

bool usat_matrix_is_finite(const UsatMatrix* matrix);

void usat_matrix_scale(UsatMatrix* matrix, double factor);

/** Add `factor` times `source` to `target`, which is another row of `n`. A zero factor is free. */
static inline void usat_add_scaled(float* restrict target, const float* restrict source,
                                   float factor, size_t n) {
  if (factor != 0.0f) {
    for (size_t i = 0; i < n; ++i) {
      target[i] += factor * source[i];
    }
  }
}

USAT_REALTIME static inline size_t usat_matrix_size(const UsatMatrix* matrix) {
  return (size_t)matrix->n_rows * matrix->n_columns;
}

USAT_REALTIME static inline float* usat_matrix_row(const UsatMatrix* matrix, uint32_t row) {
  return matrix->values + (size_t)row * matrix->n_columns;
}

#endif
