// SPDX-License-Identifier: ISC

/** A file as a dialog shows it: its cells, and what is in doubt. [not the audio thread] */

#ifndef USAT_CORE_IO_TEXT_REVIEW_H
#define USAT_CORE_IO_TEXT_REVIEW_H

#include "core/base/text.h"
#include "core/format/layout.h"
#include "core/io/text/options.h"

enum {
  USAT_REVIEW_MAX_ROWS = USAT_MAX_CHANNELS + 1,
  USAT_REVIEW_MAX_COLUMNS = 64,
  USAT_REVIEW_CELL_SIZE = 48
};

typedef struct {
  char reason[256]; ///< What was assumed or what is wrong; empty if the option is in no doubt
  char assumed[64]; ///< The value that was assumed; empty if there is none to name
} UsatQuestion;

/** {0} is empty. No text in it names an option or the file. */
typedef struct {
  UsatLayout layout; ///< Of a layout file. It has no speakers if the reading failed
  UsatQuestion questions[USAT_N_IMPORT_OPTIONS];
  bool needs_answer; ///< The reading failed for want of an answer to one of the questions
  UsatText notes;    ///< All other remarks, a line each

  // The first cells of a table. Columns count as for the options `columns` and `azimuth_column`.
  uint32_t n_rows;
  uint32_t n_columns;
  bool has_headings;                                             ///< In the first row
  char (*cells)[USAT_REVIEW_MAX_COLUMNS][USAT_REVIEW_CELL_SIZE]; ///< By row
  const UsatImportAnswer* roles[USAT_REVIEW_MAX_COLUMNS]; ///< usat_layout_role()s, or all NULL
  uint64_t doubted_columns;                               ///< A bit for each
} UsatReview;

/** Set a cell, and let the table grow to it. One that finds no room is left out. */
void usat_review_set_cell(UsatReview* review, uint32_t row, uint32_t column, const char* text);

void usat_review_clear(UsatReview* review);

#endif
