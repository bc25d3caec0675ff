// SPDX-License-Identifier: ISC

/** The text of a table of speakers or gains, split into rows of cells. */

#ifndef USAT_CORE_IO_TABLE_SHEET_H
#define USAT_CORE_IO_TABLE_SHEET_H

#include "core/io/text/import.h"

/** The largest matrix fits, with its labels. */
enum { USAT_SHEET_MAX_ROWS = 2048, USAT_SHEET_MAX_CELLS = 68000 };

/** The ways to split a line, the most distinctive first. */
typedef enum {
  USAT_SPLIT_TAB,
  USAT_SPLIT_SEMICOLON,
  USAT_SPLIT_BAR,
  USAT_SPLIT_COMMA,
  USAT_SPLIT_GAPS,    ///< At tabs and at two spaces or more
  USAT_SPLIT_PHRASES, ///< At any blanks, but the words of a label stay together
  USAT_SPLIT_WORDS,   ///< At any blanks
  USAT_N_SPLITS,
} UsatSplit;

typedef struct {
  const char* text; ///< Without quotes and outer blanks
  uint32_t line;
  bool is_number; ///< With or without a unit
} UsatCell;

typedef struct {
  const char* source; ///< Its line in the text
  UsatCell* cells;
  uint32_t n_cells; ///< Up to the last that is not empty; at least 1
  uint32_t n_numbers;
  bool is_comment; ///< Its cells are without the mark
  bool is_crowded; ///< A cell seems to hold several, so this is the wrong way to split it
} UsatRow;

/** Empty rows are left out, and so are comments too far down to be a header. */
typedef struct {
  UsatSplit split;
  UsatRow* rows;
  uint32_t n_rows;
  UsatCell* cells;
  uint32_t n_cells;
  char* strings;
  size_t n_bytes;
} UsatSheet;

/** A rating that is sure enough to stand, even if another way of splitting is beyond the limits. */
enum { USAT_SHEET_SURE = 1 << 24 };

/** How much sense a sheet makes; 0 for none. UINT32_MAX ends the search. */
typedef uint32_t UsatSheetRater(UsatSheet* sheet, void* context);

/**
 * Split the import's text in the first of the ways that rate best, and return that rating. `rate`
 * is last called on the result. `separator` is 0 or the only one to try, with a space for any
 * blanks. Clear the sheet whatever the result.
 */
uint32_t usat_sheet_read(UsatSheet* sheet, UsatImport* import, char separator, UsatSheetRater* rate,
                         void* context);

void usat_sheet_clear(UsatSheet* sheet);

/** Make columns of the rows that hold a name and several values. False beyond the limits. */
bool usat_sheet_transpose(UsatSheet* sheet);

/** Show the first cells of the rows from `first` on, but for comments, below those of a review. */
void usat_sheet_review(const UsatSheet* sheet, const UsatRow* first, uint32_t n_columns,
                       UsatReview* review);

/** Whether a cell holds no more than dashes, which stand for nothing. */
bool usat_cell_is_blank(UsatCell cell);

/** Whether a cell is a gain of nothing, in words: "-inf", "-inf dB", "off" or "mute". */
bool usat_cell_is_silence(UsatCell cell);

/** The cell of a column, from 0. Past the end of the row it is empty. */
UsatCell usat_row_cell(const UsatRow* row, uint32_t column);

#endif
