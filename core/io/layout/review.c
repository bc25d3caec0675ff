// SPDX-License-Identifier: ISC

#include "core/io/layout/review.h"

#include "core/io/layout/table/table.h"

#include <stdlib.h>
#include <string.h>

static const UsatLayoutAnswer roles[] = {
    {"Not used", "-"},
    {"Azimuth", "azimuth"},
    {"Elevation", "elevation"},
    {"Distance", "distance"},
    {"x", "x"},
    {"y", "y"},
    {"z, or height", "z"},
    {"Channel", "channel"},
    {"Label", "label"},
    {"Subwoofer", "lfe"},
    {"Trim in dB", "trim"},
    {"Gain", "gain"},
    {"Mute", "mute"},
    {"Solo", "solo"},
    {"Angle from overhead", "colatitude"},
    {"Distance along the floor", "floor distance"},
    {"Type of speaker", "type"},
    {"Imaginary", "imaginary"},
    {"Real", "real"},
};

_Static_assert((int)USAT_REVIEW_MAX_COLUMNS == (int)USAT_TABLE_MAX_COLUMNS, "all are shown");

const UsatLayoutAnswer* usat_layout_role(size_t index) {
  return index < USAT_COUNT(roles) ? &roles[index] : NULL;
}

static const UsatLayoutAnswer* role_of(const UsatHeading* heading) {
  for (size_t i = 0; i < USAT_COUNT(roles); ++i) {
    if (!strcmp(roles[i].value, usat_role_name(heading->role))) {
      return &roles[i];
    }
  }
  return &roles[0];
}

UsatStatus usat_table_review(const UsatTable* table, UsatReviewTable* shown) {
  shown->cells = calloc((size_t)USAT_REVIEW_MAX_ROWS * table->n_columns, sizeof *shown->cells);
  if (!shown->cells) {
    return USAT_FAIL_MEMORY(table->import->error);
  }
  shown->n_columns = table->n_columns;
  shown->has_headings = table->header != NULL;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    usat_copy_line(shown->headings[i].text, USAT_REVIEW_CELL_SIZE, usat_table_title(table, i));
    shown->roles[i] = role_of(&table->headings[i]);
  }
  UsatReviewCell* cell = shown->cells;
  for (const UsatRow* row = table->first; row < table->end && shown->n_rows < USAT_REVIEW_MAX_ROWS;
       ++row) {
    for (uint32_t i = 0; !row->is_comment && i < table->n_columns; ++i) {
      usat_copy_line(cell++->text, USAT_REVIEW_CELL_SIZE, usat_row_cell(row, i).text);
    }
    shown->n_rows += !row->is_comment;
  }
  return USAT_OK;
}

void usat_layout_review_clear(UsatLayoutReview* review) {
  free(review->table.cells);
  usat_text_clear(&review->notes);
  memset(review, 0, sizeof *review);
}
