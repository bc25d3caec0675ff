// SPDX-License-Identifier: ISC

#include "core/binaural/ear_filters.h"

bool usat_ear_filters_suit(const UsatEarFilters* filters, const UsatFormat* format,
                           const UsatHead* head) {
  return filters->optimised.n_rows == USAT_N_EARS * format->n_channels &&
         filters->head_id == usat_head_id(head);
}

UsatStatus usat_ear_filters_copy(UsatEarFilters* filters, const UsatEarFilters* source,
                                 UsatError* error) {
  *filters = *source;
  // Both copies are tried, so that no matrix is left sharing the source's values.
  const UsatStatus optimised = usat_matrix_copy(&filters->optimised, &source->optimised, error);
  const UsatStatus reference = usat_matrix_copy(&filters->reference, &source->reference, error);
  if (optimised || reference) {
    usat_ear_filters_clear(filters);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_ear_filters_clear(UsatEarFilters* filters) {
  usat_matrix_clear(&filters->optimised);
  usat_matrix_clear(&filters->reference);
  *filters = (UsatEarFilters){0};
}
