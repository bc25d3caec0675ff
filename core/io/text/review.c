// SPDX-License-Identifier: ISC

#include "core/io/text/review.h"

#include <stdlib.h>
#include <string.h>

void usat_review_set_cell(UsatReview* review, uint32_t row, uint32_t column, const char* text) {
  if (!review->cells) {
    review->cells = calloc(USAT_REVIEW_MAX_ROWS, sizeof *review->cells);
  }
  if (review->cells && row < USAT_REVIEW_MAX_ROWS && column < USAT_REVIEW_MAX_COLUMNS) {
    usat_copy_line(review->cells[row][column], USAT_REVIEW_CELL_SIZE, text);
    review->n_rows = row < review->n_rows ? review->n_rows : row + 1;
    review->n_columns = column < review->n_columns ? review->n_columns : column + 1;
  }
}

void usat_review_clear(UsatReview* review) {
  free(review->cells);
  usat_text_clear(&review->notes);
  memset(review, 0, sizeof *review);
}
