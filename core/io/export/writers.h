// SPDX-License-Identifier: ISC

/** The writer of each export format. Each appends to `text`, and the caller checks its status. */

#ifndef USAT_CORE_IO_EXPORT_WRITERS_H
#define USAT_CORE_IO_EXPORT_WRITERS_H

#include "core/io/export/export.h"

/** What is exported. Each matrix has a column for each input channel. */
struct UsatExported {
  const UsatSettings* settings;
  UsatFormat input;
  UsatFormat output;
  UsatMatrix matrix;
  UsatMatrix low_band; ///< Empty unless two bands are being heard
  float crossover_hz;
};

UsatStatus usat_write_iem_decoder(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_iem_matrix(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_ambdec(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_csv_matrix(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_ffmpeg(const UsatExported* exported, UsatText* text, UsatError* error);

UsatStatus usat_write_iem_layout(const UsatLayout* layout, UsatText* text, UsatError* error);
UsatStatus usat_write_csv_layout(const UsatLayout* layout, UsatText* text, UsatError* error);

// Fitting a matrix to what another tool takes

/** Refuse more than `max_channels` on either side, in the name of `tool`. */
UsatStatus usat_export_check_channels(const UsatExported* exported, const char* tool,
                                      uint32_t max_channels, UsatError* error);

/** Refuse any input but Ambisonics up to `max_order`. */
UsatStatus usat_export_check_order(const UsatExported* exported, const char* tool,
                                   uint32_t max_order, UsatError* error);

/** A row of a matrix for Ambisonic `input`, as the gains that do the same to ACN and SN3D. */
void usat_export_ambix_row(const UsatFormat* input, const float* row, float* gains);

#endif
