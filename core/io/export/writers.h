// SPDX-License-Identifier: ISC

/** The writer of each export format. Each appends to `text`, and the caller checks its status. */

#ifndef USAT_CORE_IO_EXPORT_WRITERS_H
#define USAT_CORE_IO_EXPORT_WRITERS_H

#include "core/base/text.h"
#include "core/model/solution.h"

/** What is exported. Each matrix has a column for each input channel. */
typedef struct {
  const UsatSettings* settings;
  UsatFormat input;
  UsatFormat output;
  UsatMatrix matrix;
  UsatMatrix low_band; ///< Empty unless two bands are being heard
  float crossover_hz;
} UsatExported;

UsatStatus usat_write_iem_decoder(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_iem_matrix(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_ambdec(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_csv_matrix(const UsatExported* exported, UsatText* text, UsatError* error);
UsatStatus usat_write_ffmpeg(const UsatExported* exported, UsatText* text, UsatError* error);

void usat_write_iem_layout(const UsatLayout* layout, UsatText* text);
void usat_write_csv_layout(const UsatLayout* layout, UsatText* text);

#endif
