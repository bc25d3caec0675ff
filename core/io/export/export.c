// SPDX-License-Identifier: ISC

#include "core/io/export/export.h"

#include "core/io/export/writers.h"
#include "core/model/heard.h"

UsatStatus usat_export_check_channels(const UsatExported* exported, const char* tool,
                                      uint32_t max_channels, UsatError* error) {
  const UsatMatrix* const matrix = &exported->matrix;
  if (matrix->n_rows > max_channels || matrix->n_columns > max_channels) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "%s takes %u channels a side, but the matrix has %u inputs and %u outputs; "
                     "export it as csv",
                     tool, max_channels, matrix->n_columns, matrix->n_rows);
  }
  return USAT_OK;
}

UsatStatus usat_export_check_order(const UsatExported* exported, const char* tool,
                                   uint32_t max_order, UsatError* error) {
  if (exported->input.kind != USAT_KIND_AMBISONICS || exported->input.order > max_order) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "%s takes Ambisonics up to order %u, not %s; choose such an input, or export "
                     "the matrix as iem-matrix or csv",
                     tool, max_order, exported->input.name);
  }
  return USAT_OK;
}

void usat_export_ambix_row(const UsatFormat* input, const float* row, float* gains) {
  for (uint32_t i = 0; i < input->n_channels; ++i) {
    const UsatComponent component = usat_component(input->convention, i);
    gains[component.acn] = (float)(row[i] * component.scale);
  }
}

static UsatStatus take_heard(UsatExported* exported, const UsatSolution* solution,
                             UsatError* error) {
  const UsatSettings* const settings = exported->settings;
  if (exported->output.kind == USAT_KIND_BINAURAL) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                     "binaural output is a set of filters, which no matrix can hold; choose "
                     "speakers or Ambisonics as the output, or save a preset");
  }
  UsatHeardMatrices heard;
  UsatStatus status = usat_heard_matrices_init(&heard, settings, solution, error);
  status = status ? status : usat_channel_matrix(&exported->matrix, &heard.high, settings, error);
  if (!status && heard.low.values) {
    exported->crossover_hz = heard.crossover_hz;
    status = usat_channel_matrix(&exported->low_band, &heard.low, settings, error);
  }
  usat_heard_matrices_clear(&heard);
  return status;
}

UsatStatus usat_matrix_export_write(const UsatMatrixExport* format, const UsatSettings* settings,
                                    const UsatSolution* solution, UsatText* text,
                                    UsatError* error) {
  UsatExported exported = {.settings = settings};
  UsatStatus status = usat_settings_format(settings, USAT_INPUT, &exported.input, error);
  status = status ? status : usat_settings_format(settings, USAT_OUTPUT, &exported.output, error);
  status = status ? status : take_heard(&exported, solution, error);
  status = status ? status : format->write(&exported, text, error);
  usat_matrix_clear(&exported.matrix);
  usat_matrix_clear(&exported.low_band);
  return status ? status : usat_text_status(text, error);
}

const UsatMatrixExport* usat_matrix_export(size_t index) {
  static const UsatMatrixExport exports[] = {
      {"iem-decoder", "IEM SimpleDecoder", ".json", usat_write_iem_decoder, false},
      {"iem-matrix", "IEM MatrixMultiplier", ".json", usat_write_iem_matrix, false},
      {"ambdec", "AmbDec", ".ambdec", usat_write_ambdec, true},
      {"csv", "CSV", ".csv", usat_write_csv_matrix, false},
      {"ffmpeg", "ffmpeg pan filter", ".txt", usat_write_ffmpeg, false},
  };
  return index < USAT_COUNT(exports) ? &exports[index] : NULL;
}

const UsatLayoutExport* usat_layout_export(size_t index) {
  static const UsatLayoutExport exports[] = {
      {"iem", "IEM JSON", ".json", usat_write_iem_layout},
      {"csv", "CSV", ".csv", usat_write_csv_layout},
  };
  return index < USAT_COUNT(exports) ? &exports[index] : NULL;
}
