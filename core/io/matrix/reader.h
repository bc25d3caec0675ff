// SPDX-License-Identifier: ISC

/** Matrices made by other tools, recognised by content. [not the audio thread] */

#ifndef USAT_CORE_IO_MATRIX_READER_H
#define USAT_CORE_IO_MATRIX_READER_H

#include "core/io/text/review.h"
#include "core/model/settings.h"

#include <stddef.h>

/** How far a side's present format counts against the one that a matrix was made for. */
typedef enum {
  USAT_CLAIM_PREFERRED, ///< It stays if the matrix suits it; otherwise the file's is taken
  USAT_CLAIM_REQUIRED,  ///< It stays, and a matrix that cannot be fitted to it is refused
  USAT_CLAIM_FALLBACK,  ///< Nobody chose it, so the file must say which it was made for
} UsatFormatClaim;

/** {0} suits settings that are already playing. */
typedef struct {
  UsatFormatClaim claims[USAT_N_SIDES];
  const char* layout_options; ///< NULL, or as for usat_layout_read(), with a matrix's options too
  UsatReview* review; ///< NULL, or an empty one to take the questions and the cells of a table
} UsatMatrixOptions;

/**
 * Make the matrix in `bytes` the imported one of `settings`, set `method` to play it, and take the
 * file's formats as `options` (which may be NULL) allow. On failure `settings` stay as they were.
 *
 * Messages start with `name`. Assumptions and warnings are appended to `notes` (which may be NULL),
 * a line each; show them to the user.
 */
UsatStatus usat_matrix_import(const char* bytes, size_t length, const char* name,
                              const UsatMatrixOptions* options, UsatSettings* settings,
                              UsatText* notes, UsatError* error);

UsatStatus usat_matrix_import_file(const char* path, const UsatMatrixOptions* options,
                                   UsatSettings* settings, UsatText* notes, UsatError* error);

#endif
