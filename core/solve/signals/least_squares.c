// SPDX-License-Identifier: ISC

#include "core/solve/signals/least_squares.h"

#include <math.h>
#include <stdlib.h>

/** Writes the lower triangle of A'A + ridge, with `n` columns, over zeros. */
static void form_gram(double* gram, const UsatMatrix* a, double damping) {
  const size_t n = a->n_columns;
  double trace = 0.0;
  for (uint32_t row = 0; row < a->n_rows; ++row) {
    const float* const values = usat_matrix_row(a, row);
    for (size_t i = 0; i < n; ++i) {
      for (size_t j = 0; j <= i; ++j) {
        gram[i * n + j] += (double)values[i] * values[j];
      }
      trace += (double)values[i] * values[i];
    }
  }
  for (size_t i = 0; i < n; ++i) {
    gram[i * n + i] += damping * trace / (double)n;
  }
}

/** Cholesky's method, in place: the lower triangle becomes L, where L L' is what it was. */
static void factorise(double* lower, size_t n) {
  for (size_t i = 0; i < n; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      double rest = lower[i * n + j];
      for (size_t k = 0; k < j; ++k) {
        rest -= lower[i * n + k] * lower[j * n + k];
      }
      lower[i * n + j] = i == j ? sqrt(rest) : rest / lower[j * n + j];
    }
  }
}

/** Replaces b with the x for which L L' x = b. */
static void substitute(const double* lower, size_t n, float* values) {
  double x[USAT_MAX_CHANNELS];
  for (size_t i = 0; i < n; ++i) {
    x[i] = values[i];
    for (size_t k = 0; k < i; ++k) {
      x[i] -= lower[i * n + k] * x[k];
    }
    x[i] /= lower[i * n + i];
  }
  for (size_t i = n; i--;) {
    x[i] /= lower[i * n + i];
    for (size_t k = 0; k < i; ++k) {
      x[k] -= lower[i * n + k] * x[i];
    }
    values[i] = (float)x[i];
  }
}

UsatStatus usat_dual_basis(UsatMatrix* dual, const UsatMatrix* a, double damping,
                           UsatError* error) {
  const size_t n = a->n_columns;
  double* const lower = calloc(n * n, sizeof(double));
  const UsatStatus status = lower ? usat_matrix_copy(dual, a, error) : USAT_FAIL_MEMORY(error);
  if (!status) {
    form_gram(lower, a, damping);
    factorise(lower, n);
    for (uint32_t row = 0; row < a->n_rows; ++row) {
      substitute(lower, n, usat_matrix_row(dual, row));
    }
  }
  free(lower);
  return status;
}

UsatStatus usat_transposed_product(UsatMatrix* product, const UsatMatrix* a, const UsatMatrix* b,
                                   UsatError* error) {
  const UsatStatus status = usat_matrix_init(product, a->n_columns, b->n_columns, error);
  for (uint32_t k = 0; !status && k < a->n_rows; ++k) {
    for (uint32_t i = 0; i < a->n_columns; ++i) {
      usat_add_scaled(usat_matrix_row(product, i), usat_matrix_row(b, k), usat_matrix_row(a, k)[i],
                      b->n_columns);
    }
  }
  return status;
}
