// SPDX-License-Identifier: ISC

/** A layout file as a dialog shows it: its table, and what is in doubt. [not the audio thread] */

#ifndef USAT_CORE_IO_LAYOUT_REVIEW_H
#define USAT_CORE_IO_LAYOUT_REVIEW_H

#include "core/io/layout/reader.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  USAT_REVIEW_MAX_ROWS = 64,
  USAT_REVIEW_MAX_COLUMNS = 64,
  USAT_REVIEW_CELL_SIZE = 48,
  USAT_REVIEW_MAX_QUESTIONS = 16,
};

typedef struct {
  const UsatLayoutOption* option; ///< It has the question's words and its answers
  char assumed[64];               ///< The value that was assumed; empty if there is none to name
  char reason[256];               ///< What was assumed or what is wrong, with no advice
} UsatLayoutQuestion;

typedef struct {
  char text[USAT_REVIEW_CELL_SIZE];
} UsatReviewCell;

/** Columns are those that the options `columns` and `azimuth_column` count. */
typedef struct {
  uint32_t n_columns; ///< 0 if the file is no table
  uint32_t n_rows;    ///< Of those below the headings, the first few
  bool has_headings;
  UsatReviewCell headings[USAT_REVIEW_MAX_COLUMNS];
  const UsatLayoutAnswer* roles[USAT_REVIEW_MAX_COLUMNS]; ///< Each is a usat_layout_role()
  UsatReviewCell* cells;                                  ///< Row after row
} UsatReviewTable;

/** {0} is empty. No text in it names an option or the file. */
typedef struct {
  const char* kind;  ///< Such as "Table" or "AmbDec"; NULL if none was recognised
  UsatLayout layout; ///< It has no speakers if the reading failed
  UsatReviewTable table;
  uint32_t n_questions;
  UsatLayoutQuestion questions[USAT_REVIEW_MAX_QUESTIONS]; ///< At most one for each option
  UsatText notes;                                          ///< All other remarks, a line each
} UsatLayoutReview;

/**
 * Like usat_layout_read(), but fill `review` as far as the reading gets, even if it fails. What
 * `review` held is overwritten, not released; clear it whatever the result.
 */
UsatStatus usat_layout_review(const char* bytes, size_t length, const char* name,
                              const char* options, UsatLayoutReview* review, UsatError* error);

void usat_layout_review_clear(UsatLayoutReview* review);

/**
 * What a column can hold, in turn, and NULL after the last. The first is "not used". The option
 * `columns` takes a value for each column, with commas between.
 */
const UsatLayoutAnswer* usat_layout_role(size_t index);

#endif
