// SPDX-License-Identifier: ISC

#include "core/model/solution.h"

#include "core/base/grid.h"

UsatStatus usat_solution_copy(UsatSolution* solution, const UsatSolution* source,
                              UsatError* error) {
  *solution = *source;
  // Every copy is tried, so that no matrix is left sharing the source's values.
  const UsatStatus optimised = usat_matrix_copy(&solution->optimised, &source->optimised, error);
  const UsatStatus reference = usat_matrix_copy(&solution->reference, &source->reference, error);
  const UsatStatus low_band = usat_matrix_copy(&solution->low_band, &source->low_band, error);
  const UsatStatus filters =
      usat_binaural_filters_copy(&solution->filters, &source->filters, error);
  if (optimised || reference || low_band || filters) {
    usat_solution_clear(solution);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_solution_clear(UsatSolution* solution) {
  usat_matrix_clear(&solution->optimised);
  usat_matrix_clear(&solution->reference);
  usat_matrix_clear(&solution->low_band);
  usat_binaural_filters_clear(&solution->filters);
  *solution = (UsatSolution){0};
}

static UsatStatus check_matrix(const UsatMatrix* matrix, uint32_t n_rows, uint32_t n_columns,
                               UsatError* error) {
  if (matrix->n_rows != n_rows || matrix->n_columns != n_columns) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "a matrix is %u by %u, but the formats call for %u by %u", matrix->n_rows,
                     matrix->n_columns, n_rows, n_columns);
  }
  return usat_matrix_is_finite(matrix)
             ? USAT_OK
             : USAT_FAIL(error, USAT_ERROR_INVALID, "a matrix holds a gain that is not finite");
}

UsatStatus usat_solution_check(const UsatSolution* solution, const UsatSettings* settings,
                               UsatError* error) {
  UsatFormat formats[USAT_N_SIDES];
  UsatStatus status = usat_settings_formats(settings, formats, error);
  const UsatMatrix* const matrices[] = {&solution->optimised, &solution->reference,
                                        &solution->low_band};
  for (unsigned i = 0; !status && i < (solution->low_band.values ? 3U : 2U); ++i) {
    status = check_matrix(matrices[i], formats[USAT_OUTPUT].n_channels,
                          usat_format_n_columns(&formats[USAT_INPUT]), error);
  }
  return status;
}

UsatStatus usat_channel_matrix(UsatMatrix* matrix, const UsatMatrix* solved,
                               const UsatSettings* settings, UsatError* error) {
  if (solved->n_columns != USAT_GRID_N_POINTS) {
    return usat_matrix_copy(matrix, solved, error);
  }
  const UsatGridCell cell =
      usat_grid_cell(settings->values[USAT_AZIMUTH], settings->values[USAT_ELEVATION]);
  const UsatStatus status = usat_matrix_init(matrix, solved->n_rows, 1, error);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    matrix->values[row] = usat_grid_value(&cell, usat_matrix_row(solved, row));
  }
  return status;
}
