// SPDX-License-Identifier: ISC

#include "core/io/export/fit.h"

UsatStatus usat_fit_channels(const UsatExported* exported, const char* tool, uint32_t max_channels,
                             UsatError* error) {
  const UsatMatrix* const matrix = &exported->matrix;
  if (matrix->n_rows > max_channels || matrix->n_columns > max_channels) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "%s takes %u channels a side, but the matrix has %u inputs and %u outputs; "
                     "export it as csv",
                     tool, max_channels, matrix->n_columns, matrix->n_rows);
  }
  return USAT_OK;
}

UsatStatus usat_fit_order(const UsatExported* exported, const char* tool, uint32_t max_order,
                          UsatError* error) {
  if (exported->input.kind != USAT_KIND_AMBISONICS || exported->input.order > max_order) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "%s takes Ambisonics up to order %u, not %s; choose such an input, or export "
                     "the matrix as iem-matrix or csv",
                     tool, max_order, exported->input.name);
  }
  return USAT_OK;
}

void usat_fit_ambix(const UsatFormat* input, const float* row, float* gains) {
  for (uint32_t i = 0; i < input->n_channels; ++i) {
    const UsatComponent component = usat_component(input->convention, i);
    gains[component.acn] = (float)(row[i] * component.scale);
  }
}
