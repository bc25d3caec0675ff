// SPDX-License-Identifier: ISC

/** Choosing the formats that a file's matrix plays between, and fitting it to them. */

#ifndef USAT_CORE_IO_MATRIX_FIT_H
#define USAT_CORE_IO_MATRIX_FIT_H

#include "core/io/matrix/file.h"
#include "core/io/matrix/reader.h"

/** One side, once it is settled. */
typedef struct {
  UsatFormat format;                   ///< The one that will play
  bool is_new;                         ///< It is the file's, not that of the settings
  uint32_t number;                     ///< The format that the stored columns or rows are in
  uint32_t n_channels;                 ///< Of the matrix that is stored
  uint32_t sources[USAT_MAX_CHANNELS]; ///< For each of them, the file's channel from 1; 0 is none
} UsatFittedSide;

UsatStatus usat_fit_input(UsatMatrixFile* file, UsatFormatClaim claim, UsatFittedSide* fitted);
UsatStatus usat_fit_output(UsatMatrixFile* file, UsatFormatClaim claim, UsatFittedSide* fitted);

/** Whether the file gives an output (from 1) any gain. */
bool usat_matrix_file_feeds(const UsatMatrixFile* file, uint32_t channel);

#endif
