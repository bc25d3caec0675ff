// SPDX-License-Identifier: ISC

/** A table's text, split into rows of cells in one of several ways. */

#ifndef USAT_CORE_IO_LAYOUT_TABLE_SHEET_H
#define USAT_CORE_IO_LAYOUT_TABLE_SHEET_H

#include "core/base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

/** Make room for a text of `length` bytes. Clear the sheet whatever the result. */
UsatStatus usat_sheet_init(UsatSheet* sheet, size_t length, UsatError* error);

void usat_sheet_clear(UsatSheet* sheet);

/** Fill the sheet anew. It borrows `text`. False if that is beyond the limits. */
bool usat_sheet_split(UsatSheet* sheet, const char* text, UsatSplit split);

/** Make columns of the rows that hold a name and several values. False beyond the limits. */
bool usat_sheet_transpose(UsatSheet* sheet);

/** The character that a way of splitting is known by: a space for all that split at blanks. */
char usat_split_character(UsatSplit split);

/** The cell of a column, from 0. Past the end of the row it is empty. */
UsatCell usat_row_cell(const UsatRow* row, uint32_t column);

#endif
