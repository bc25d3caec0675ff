// SPDX-License-Identifier: ISC

/** Matrices and layouts in other tools' formats. [not the audio thread] */

#ifndef USAT_CORE_IO_EXPORT_EXPORT_H
#define USAT_CORE_IO_EXPORT_EXPORT_H

#include "core/base/text.h"
#include "core/model/solution.h"

typedef struct UsatExported UsatExported;

typedef struct {
  const char* name;      ///< On the command line, such as "ambdec"
  const char* label;     ///< In menus
  const char* extension; ///< With its dot
  UsatStatus (*write)(const UsatExported* exported, UsatText* text, UsatError* error);
  bool holds_filters; ///< It holds two bands, and compensation for distance and near field
} UsatMatrixExport;

typedef struct {
  const char* name;
  const char* label;
  const char* extension;
  UsatStatus (*write)(const UsatLayout* layout, UsatText* text, UsatError* error);
} UsatLayoutExport;

/** The formats in turn, and NULL after the last. */
const UsatMatrixExport* usat_matrix_export(size_t index);
const UsatLayoutExport* usat_layout_export(size_t index);

/** Append the file to `text`, or say why this format cannot hold the matrix being heard. */
UsatStatus usat_matrix_export_write(const UsatMatrixExport* format, const UsatSettings* settings,
                                    const UsatSolution* solution, UsatText* text, UsatError* error);

/** Append a line for each part of what is heard that an export leaves out. */
void usat_matrix_export_notes(const UsatMatrixExport* format, const UsatSettings* settings,
                              const UsatSolution* solution, UsatText* notes);

#endif
