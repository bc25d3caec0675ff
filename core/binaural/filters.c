// SPDX-License-Identifier: ISC

#include "core/binaural/filters.h"

#include "core/base/grid.h"
#include "core/binaural/interpolation.h"

bool usat_binaural_filters_suit(const UsatBinauralFilters* filters, const UsatFormat* format,
                                const UsatHrtf* hrtf) {
  return filters->optimised.n_rows == USAT_N_EARS * format->n_channels &&
         filters->hrtf_id == usat_hrtf_id(hrtf);
}

static void set_broadband_gains(const float* pair, bool is_signed, UsatMatrix* gains,
                                uint32_t column) {
  for (UsatEar ear = 0; ear < USAT_N_EARS; ++ear) {
    const float* const taps = pair + ear * USAT_HRIR_N_TAPS;
    float power = 0.0f;
    float bass = 0.0f;
    float smoothed = 0.0f;
    float largest = 0.0f;
    for (uint32_t i = 0; i < USAT_HRIR_N_TAPS; ++i) {
      power += taps[i] * taps[i];
      bass += 0.1f * (taps[i] - bass);
      smoothed += 0.1f * (bass - smoothed);
      largest = fabsf(smoothed) > fabsf(largest) ? smoothed : largest;
    }
    usat_matrix_row(gains, ear)[column] =
        largest < 0.0f && is_signed ? -sqrtf(power) : sqrtf(power);
  }
}

UsatStatus usat_binaural_filters_gains(const UsatBinauralFilters* filters, bool is_reference,
                                       const UsatFormat* format, const UsatHrtf* hrtf,
                                       UsatMatrix* gains, UsatError* error) {
  const UsatMatrix* const taps = usat_binaural_filters_taps(filters, is_reference);
  const UsatStatus status =
      usat_matrix_init(gains, USAT_N_EARS, usat_format_n_columns(format), error);
  for (uint32_t column = 0; column < gains->n_columns; ++column) {
    if (format->kind == USAT_KIND_OBJECT) {
      float pair[USAT_N_EARS * USAT_HRIR_N_TAPS];
      usat_hrtf_interpolate(
          hrtf, usat_direction(usat_grid_azimuth_deg(column), usat_grid_elevation_deg(column)),
          pair);
      set_broadband_gains(pair, false, gains, column);
    } else {
      set_broadband_gains(usat_matrix_row(taps, USAT_N_EARS * column),
                          !usat_binaural_filters_are_measured(filters), gains, column);
    }
  }
  return status;
}

UsatStatus usat_binaural_filters_copy(UsatBinauralFilters* filters,
                                      const UsatBinauralFilters* source, UsatError* error) {
  *filters = *source;
  // Both copies are tried, so that no matrix is left sharing the source's values.
  const UsatStatus optimised = usat_matrix_copy(&filters->optimised, &source->optimised, error);
  const UsatStatus reference = usat_matrix_copy(&filters->reference, &source->reference, error);
  if (optimised || reference) {
    usat_binaural_filters_clear(filters);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_binaural_filters_clear(UsatBinauralFilters* filters) {
  usat_matrix_clear(&filters->optimised);
  usat_matrix_clear(&filters->reference);
  *filters = (UsatBinauralFilters){0};
}
