// SPDX-License-Identifier: ISC

// Scripts, settings and prose have rows with numbers too. Only a plain header proves a table.

#include "core/io/layout/table/table.h"

#include "core/io/layout/formats.h"
#include "core/io/layout/labels.h"

#include <string.h>

enum {
  MAX_TITLE_ROWS = 4, ///< By which the other rows may outnumber the speakers
  MAX_LABEL_WORDS = 5,
};

/** A row's text before its last number would be the label. */
typedef struct {
  uint32_t n_rows;
  uint32_t n_foreign; ///< With a label that is code, prose or the name of a setting
  uint32_t n_unknown; ///< With one number, and a label that does not speak of a speaker
} Tally;

static bool is_foreign(const char* text) {
  UsatWords words;
  usat_words_split(&words, text);
  const UsatHeading heading = usat_heading_parse(text);
  const bool is_heading = !heading.is_vague && usat_role_dimension(heading.role) && words.n == 1 &&
                          strlen(words.at[0]) > 1;
  const bool is_code = *text == '/' || strpbrk(text, "={}<>$\\");
  return is_heading ||
         ((is_code || words.n > MAX_LABEL_WORDS) && (*text == '/' || !usat_label_is_place(text)));
}

static bool speaks_of_speaker(const char* text) {
  return strlen(text) <= 3 || usat_label_is_place(text) ||
         usat_heading_parse(text).role == USAT_ROLE_CHANNEL;
}

static void count_row(Tally* tally, const UsatRow* row) {
  bool has_foreign = false;
  bool has_unknown = false;
  for (uint32_t i = 0, n_numbers = 0; n_numbers < row->n_numbers; ++i) {
    const UsatCell cell = row->cells[i];
    n_numbers += cell.is_number;
    has_foreign |= !cell.is_number && *cell.text && is_foreign(cell.text);
    has_unknown |= row->n_numbers == 1 && !cell.is_number && !speaks_of_speaker(cell.text);
  }
  ++tally->n_rows;
  tally->n_foreign += has_foreign;
  tally->n_unknown += has_unknown;
}

static bool has_plain_header(const UsatTable* table) {
  uint32_t n_positions = 0;
  bool has_azimuth = false;
  for (uint32_t i = 0; table->header && i < table->n_columns; ++i) {
    const UsatHeading* const heading = &table->headings[i];
    n_positions += usat_role_is_position(heading->role);
    has_azimuth |= heading->role == USAT_ROLE_AZIMUTH && !heading->is_vague;
  }
  return (has_azimuth || n_positions > 1) && table->header->n_cells <= 3 * n_positions + 16 &&
         (table->sheet.split < USAT_SPLIT_PHRASES || n_positions > 1);
}

UsatStatus usat_table_check_evidence(const UsatTable* table) {
  Tally tally = {0};
  uint32_t n_others = 0;
  for (const UsatRow* row = table->sheet.rows; row < table->end; ++row) {
    const bool has_position =
        table->header ? usat_table_count_positions(table, row) : row->n_numbers;
    if (!row->is_comment && row >= table->first && has_position) {
      count_row(&tally, row);
    } else {
      n_others += !row->is_comment;
    }
  }
  const bool is_table =
      n_others <= tally.n_rows + MAX_TITLE_ROWS && (tally.n_rows > 1 || n_others <= 1) &&
      (table->header || (!tally.n_foreign && 2 * tally.n_unknown <= tally.n_rows));
  if (is_table || has_plain_header(table)) {
    return USAT_OK;
  }
  table->import->kind = NULL;
  return USAT_REFUSE_KIND(table->import,
                          "this does not look like a table of speakers; " USAT_LAYOUT_KINDS);
}
