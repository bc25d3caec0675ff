// SPDX-License-Identifier: ISC

/**
 * A table being understood, in steps: its shape, the role of each column, its units and axes, and
 * then its speakers.
 */

#ifndef USAT_CORE_IO_LAYOUT_TABLE_TABLE_H
#define USAT_CORE_IO_LAYOUT_TABLE_TABLE_H

#include "core/io/layout/speakers.h"
#include "core/io/layout/table/heading.h"
#include "core/io/table/sheet.h"

enum { USAT_TABLE_MAX_COLUMNS = USAT_REVIEW_MAX_COLUMNS, USAT_NO_COLUMN = USAT_TABLE_MAX_COLUMNS };

typedef struct {
  UsatImport* import;
  UsatSheet sheet;

  // The shape
  const UsatRow* header; ///< NULL if there is none
  const UsatRow* first;  ///< The first row of speakers
  const UsatRow* end;
  uint32_t n_unheaded; ///< Columns before the header's first cell
  uint32_t n_columns;
  UsatHeading headings[USAT_TABLE_MAX_COLUMNS + 1]; ///< That of USAT_NO_COLUMN says nothing

  // The roles
  uint32_t columns[USAT_N_ROLES]; ///< From 0, or USAT_NO_COLUMN
  uint32_t channel_offset;        ///< 1 where the file counts from 0

  // The axes
  int directions[USAT_N_ROOM_AXES];
  double origin_m[USAT_N_ROOM_AXES];
} UsatTable;

/** What one column holds, over the rows that have a position. */
typedef struct {
  uint32_t n_rows;
  uint32_t n_filled;
  uint32_t n_numbers;
  uint32_t n_bare;     ///< Numbers with no unit
  uint32_t n_channels; ///< Cells that could be a channel, from 0, and repeat no other
  double low;
  double high;
  bool is_whole;
  bool is_run;      ///< Each number is one more than the last
  UsatMeasure unit; ///< The last that a cell names
} UsatColumnSurvey;

/** Split the text in the way that makes most sense of it, and find the header and the first row. */
void usat_table_find_shape(UsatTable* table);

/** Refuse a text that merely has some rows with numbers. */
void usat_table_check_evidence(const UsatTable* table);

/** Give headings to a table that has none, from its values. */
void usat_table_guess_headings(UsatTable* table);

/** Choose the column for each role. */
void usat_table_choose_columns(UsatTable* table);

/** Settle the unit of each column, the way that azimuths turn, the axes and the origin. */
void usat_table_settle_frame(UsatTable* table);

/** Settle the origin, and where x, y and z point. `stated` is what the text round it says. */
void usat_table_settle_axes(UsatTable* table, const int stated[USAT_N_ROOM_AXES]);

/** Mark a column as one that a message is about, for a dialog to bring into view. */
void usat_table_doubt(const UsatTable* table, uint32_t column);

UsatVector usat_axis_vector(int direction);

UsatColumnSurvey usat_table_survey(const UsatTable* table, uint32_t column);

/** The text of a column's heading; empty if it has none. */
const char* usat_table_title(const UsatTable* table, uint32_t column);

/** The numbers of a row that stand under headings of positions. */
uint32_t usat_table_count_positions(const UsatTable* table, const UsatRow* row);

/** Whether a row adds up the others. */
bool usat_table_is_total(const UsatRow* row);

/** The row after the last that has a position. */
const UsatRow* usat_table_body_end(const UsatTable* table);

bool usat_table_has(const UsatTable* table, UsatColumnRole role);

/** Whether any column tells how high the speakers are. */
bool usat_table_has_heights(const UsatTable* table);

/** A row's cell for a role. It is empty if there is no such column, or if it holds a dash. */
UsatCell usat_table_cell(const UsatTable* table, const UsatRow* row, UsatColumnRole role);

/** Read a row's channel as the file counts it. */
bool usat_table_channel(const UsatTable* table, const UsatRow* row, double* channel);

/** A row's number for a role, in the base unit of its dimension. NaN if the cell is empty. */
double usat_table_number(const UsatTable* table, const UsatRow* row, UsatColumnRole role);

/** Read a cell under "invert", or one such as "+", "-1" or "reversed" under a vague "polarity". */
bool usat_table_polarity(const UsatTable* table, const UsatRow* row, uint32_t column,
                         bool* is_inverted);

/** Whether a row gives the listener's place, not a speaker's. */
bool usat_table_is_listener(const UsatTable* table, const UsatRow* row);

bool usat_table_is_imaginary(const UsatTable* table, const UsatRow* row);

#endif
