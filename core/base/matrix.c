// SPDX-License-Identifier: ISC

#include "core/base/matrix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

UsatStatus usat_matrix_init(UsatMatrix* matrix, uint32_t n_rows, uint32_t n_columns,
                            UsatError* error) {
  *matrix = (UsatMatrix){0};
  // One spare value, so that a matrix with no rows or no columns still has an address.
  float* const values = calloc((size_t)n_rows * n_columns + 1, sizeof(float));
  if (!values) {
    return USAT_FAIL_MEMORY(error);
  }
  *matrix = (UsatMatrix){n_rows, n_columns, values};
  return USAT_OK;
}

UsatStatus usat_matrix_copy(UsatMatrix* matrix, const UsatMatrix* source, UsatError* error) {
  if (!source->values) {
    *matrix = (UsatMatrix){0};
    return USAT_OK;
  }
  const UsatStatus status = usat_matrix_init(matrix, source->n_rows, source->n_columns, error);
  if (!status) {
    memcpy(matrix->values, source->values, usat_matrix_size(source) * sizeof(float));
  }
  return status;
}

UsatStatus usat_matrix_product(UsatMatrix* matrix, const UsatMatrix* left, const UsatMatrix* right,
                               UsatError* error) {
  const UsatStatus status = usat_matrix_init(matrix, left->n_rows, right->n_columns, error);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    for (uint32_t i = 0; i < left->n_columns; ++i) {
      usat_add_scaled(usat_matrix_row(matrix, row), usat_matrix_row(right, i),
                      usat_matrix_row(left, row)[i], right->n_columns);
    }
  }
  return status;
}

void usat_matrix_clear(UsatMatrix* matrix) {
  free(matrix->values);
  *matrix = (UsatMatrix){0};
}

bool usat_matrix_equals(const UsatMatrix* a, const UsatMatrix* b) {
  const size_t n_bytes = usat_matrix_size(a) * sizeof(float);
  return a->n_rows == b->n_rows && a->n_columns == b->n_columns &&
         (!n_bytes || !memcmp(a->values, b->values, n_bytes));
}

bool usat_matrix_is_finite(const UsatMatrix* matrix) {
  for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
    if (!isfinite(matrix->values[i])) {
      return false;
    }
  }
  return true;
}

void usat_matrix_scale(UsatMatrix* matrix, double factor) {
  for (size_t i = 0; i < usat_matrix_size(matrix); ++i) {
    matrix->values[i] = (float)(matrix->values[i] * factor);
  }
}
