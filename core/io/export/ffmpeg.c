// SPDX-License-Identifier: ISC

#include "core/io/export/writers.h"

#include "core/base/number.h"
#include "core/format/standard.h"

enum { PAN_MAX_CHANNELS = 64 };

/** A mask names the speakers only where their order is ffmpeg's own. */
static uint32_t output_mask(const UsatExported* exported) {
  const uint32_t number = usat_settings_choice(exported->settings, USAT_OUT_FORMAT);
  return number != USAT_FORMAT_CUSTOM && usat_standard_is_in_wave_order(number, &exported->output)
             ? usat_standard_wave_mask(number)
             : 0;
}

UsatStatus usat_write_ffmpeg(const UsatExported* exported, UsatText* text, UsatError* error) {
  const UsatMatrix* const matrix = &exported->matrix;
  const UsatStatus status =
      usat_export_check_channels(exported, "ffmpeg's pan filter", PAN_MAX_CHANNELS, error);
  if (status) {
    return status;
  }
  // In the input's own format, integer samples would clip inside the filter.
  usat_text_printf(text, "aformat=sample_fmts=fltp,");
  const uint32_t mask = output_mask(exported);
  if (mask) {
    usat_text_printf(text, "pan=0x%X", mask);
  } else {
    usat_text_printf(text, "pan=%uC", matrix->n_rows);
  }
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    usat_text_printf(text, "|c%u=", row);
    bool is_first = true;
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      const double gain = usat_shortest(usat_matrix_row(matrix, row)[column]);
      if (gain != 0) {
        usat_text_printf(text, is_first ? "%.9g*c%u" : "%+.9g*c%u", gain, column);
        is_first = false;
      }
    }
    usat_text_printf(text, "%s", is_first ? "0*c0" : "");
  }
  usat_text_printf(text, "\n");
  return USAT_OK;
}
