// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include "core/base/number.h"
#include "core/io/layout/formats/formats.h"

#include <string.h>

enum {
  MAX_TITLE_CELLS = 1024,  ///< How far the search for a header goes
  MAX_HEADER_COMMENTS = 4, ///< How many comments above the body may be its header
};

static void take_header(UsatTable* table, const UsatRow* header, uint32_t n_unheaded) {
  table->header = header;
  table->n_unheaded = n_unheaded;
  table->n_columns =
      header ? usat_smaller(n_unheaded + header->n_cells, USAT_TABLE_MAX_COLUMNS) : 0;
  memset(table->headings, 0, sizeof table->headings);
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    table->headings[i] = usat_heading_parse(i < n_unheaded ? "#" : usat_table_title(table, i));
  }
}

/** How many positions a row names as a header. Prose names few, among many other words. */
static uint32_t rate_header(const UsatSheet* sheet, const UsatRow* row) {
  uint32_t n_positions = 0;
  uint32_t n_known = 0;
  for (uint32_t i = 0; !row->n_numbers && i < usat_smaller(row->n_cells, USAT_TABLE_MAX_COLUMNS);
       ++i) {
    const UsatHeading heading = usat_heading_parse(row->cells[i].text);
    n_positions += usat_role_is_position(heading.role);
    n_known += heading.role != USAT_COLUMN_NONE;
  }
  const bool may_be_prose = row->is_comment || sheet->split >= USAT_SPLIT_PHRASES;
  return may_be_prose && 2 * n_known <= row->n_cells ? 0 : n_positions;
}

/** Whether every row has one cell more than the header, and starts with a name or its own number.
 */
static bool has_unheaded_column(const UsatTable* table, const UsatRow* first) {
  uint32_t n_rows = 0;
  bool is_named = true;
  bool is_numbered = true;
  double start = 0;
  usat_plain_number(first->cells[0].text, &start);
  for (const UsatRow* row = first; row < table->end; ++row) {
    double number = 0;
    if (row->is_comment || !row->n_numbers) {
      continue;
    }
    if (row->n_cells != table->header->n_cells + 1 || !row->cells[row->n_cells - 1].is_number) {
      return false;
    }
    is_named &= !row->cells[0].is_number;
    is_numbered &= usat_plain_number(row->cells[0].text, &number) && number == start + n_rows++;
  }
  return is_named || (is_numbered && n_rows > 1 && start <= 1);
}

/** Whether `row` is the first speaker under the header, which may first have to move right. */
static bool starts_body(UsatTable* table, const UsatRow* row) {
  const UsatRow* const header = table->header;
  if (!header || row->is_comment || !row->n_numbers) {
    return false;
  }
  if (has_unheaded_column(table, row)) {
    take_header(table, header, 1);
  }
  // A comment or a lone cell may be a mere title, and is a header only if it fits.
  const bool must_fit = header->is_comment || header->n_cells == 1;
  const bool fits = row->n_numbers <= table->n_columns && row->n_cells + 1 >= table->n_columns &&
                    (header->n_cells > 1 || row->n_cells == table->n_columns);
  if (must_fit && !fits) {
    take_header(table, NULL, 0);
  }
  return usat_table_count_positions(table, row) > 0;
}

/** Merged cells leave a heading in the row above the others. */
static void take_headings_above(UsatTable* table, const UsatRow* above) {
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (!*usat_table_title(table, i) && above->n_cells > 1 && !above->n_numbers &&
        !above->is_comment) {
      table->headings[i] = usat_heading_parse(usat_row_cell(above, i).text);
    }
  }
}

/** Take `row` as one of units or ways, if it names one unit or two ways. */
static bool take_units(UsatTable* table, const UsatRow* row) {
  // Between blanks, a column that has no unit leaves no cell.
  const bool is_packed = table->sheet.split >= USAT_SPLIT_GAPS && row->n_cells < table->n_columns;
  UsatHeading headings[USAT_TABLE_MAX_COLUMNS];
  uint32_t evidence = 0;
  for (uint32_t i = 0, cell = 0; i < table->n_columns; ++i) {
    headings[i] = table->headings[i];
    if (is_packed && !usat_role_dimension(headings[i].role)) {
      continue;
    }
    const char* const text = usat_row_cell(row, cell++).text;
    UsatHeading alone = {.role = headings[i].role};
    usat_heading_qualify(&alone, text);
    usat_heading_qualify(&headings[i], text);
    evidence +=
        usat_role_is_position(alone.role) * (alone.unit.dimension ? 2U : alone.direction != 0);
  }
  if (evidence >= 2) {
    memcpy(table->headings, headings, table->n_columns * sizeof *headings);
  }
  return evidence >= 2;
}

/** `numbered` is the first row with a position. Rows before it may be speakers too, such as an LFE.
 */
static void complete_header(UsatTable* table, const UsatRow* numbered) {
  if (table->header > table->sheet.rows) {
    take_headings_above(table, table->header - 1);
  }
  table->first = table->header + 1;
  table->first += table->first < numbered &&
                  table->first->is_comment == table->header->is_comment &&
                  take_units(table, table->first);
}

static bool is_deep_in_comments(const UsatRow* row, const UsatRow* end) {
  ptrdiff_t n_comments = 0;
  while (n_comments <= MAX_HEADER_COMMENTS && n_comments < end - row &&
         row[n_comments].is_comment) {
    ++n_comments;
  }
  return n_comments > MAX_HEADER_COMMENTS;
}

static bool find_header(UsatTable* table) {
  const UsatSheet* const sheet = &table->sheet;
  uint32_t best = 0;
  uint32_t n_cells = 0;
  take_header(table, NULL, 0);
  table->end = sheet->rows + sheet->n_rows;
  for (const UsatRow* row = sheet->rows; row < table->end && n_cells < MAX_TITLE_CELLS; ++row) {
    if (is_deep_in_comments(row, table->end)) {
      continue;
    }
    n_cells += usat_smaller(row->n_cells, USAT_TABLE_MAX_COLUMNS);
    if (starts_body(table, row)) {
      complete_header(table, row);
      return true;
    }
    // A remark or a row of units below a header does not replace it.
    const uint32_t rating = rate_header(sheet, row);
    const bool is_below = table->header && !table->header->is_comment;
    if (rating && (!table->header || (rating >= best && !(is_below && row->is_comment)))) {
      best = rating;
      take_header(table, row, 0);
    }
  }
  take_header(table, NULL, 0);
  return false;
}

static uint32_t score_headed(const UsatTable* table) {
  uint32_t score = USAT_SHEET_SURE; // Any header counts for more than all rows of bare numbers
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    bool overflows = false;
    for (uint32_t i = table->n_columns; i < row->n_cells; ++i) {
      overflows |= row->cells[i].is_number;
    }
    // Where blanks separate, an empty cell leaves no trace, so a short row proves little.
    const bool is_short = table->sheet.split >= USAT_SPLIT_GAPS && row->n_cells < table->n_columns;
    const uint32_t n_positions = overflows ? 0 : usat_table_count_positions(table, row);
    score += is_short ? n_positions : 2 * n_positions;
  }
  return score;
}

/** Find the most common count of numbers in a row, and rate it by the rows that have it. */
static uint32_t score_bare(UsatTable* table) {
  uint32_t scores[USAT_TABLE_MAX_COLUMNS + 1] = {0};
  const UsatRow* typical = NULL;
  uint32_t best = 0;
  for (const UsatRow* row = table->sheet.rows; row < table->end; ++row) {
    if (row->n_numbers && !row->is_comment && !row->is_crowded) {
      uint32_t* const score = &scores[usat_smaller(row->n_numbers, USAT_TABLE_MAX_COLUMNS)];
      *score += row->n_numbers > 1 ? 2 : 1;
      typical = *score > best ? row : typical;
      best = *score > best ? *score : best;
    }
  }
  if (!typical) {
    return 0;
  }
  table->n_columns = usat_smaller(typical->n_cells, USAT_TABLE_MAX_COLUMNS);
  // A row with a slip in it is no title, so anything much like the typical row starts the body.
  for (table->first = table->sheet.rows; table->first < typical; ++table->first) {
    const UsatRow* const row = table->first;
    if (!row->is_comment && row->n_numbers &&
        (row->n_cells == typical->n_cells || 2 * row->n_numbers > row->n_cells + 1 ||
         usat_label_hints(usat_row_cell(row, 1).text).is_lfe)) {
      break;
    }
  }
  return best;
}

/** Whether a row such as "Azimuth, 30, -30" shows that the speakers run across. */
static bool runs_across(const UsatSheet* sheet) {
  for (const UsatRow* row = sheet->rows; row < sheet->rows + sheet->n_rows; ++row) {
    if (!row->is_comment && row->n_numbers > 1 && row->n_numbers == row->n_cells - 1) {
      const UsatHeading heading = usat_heading_parse(row->cells[0].text);
      if (!heading.is_vague &&
          (heading.role == USAT_COLUMN_AZIMUTH || usat_same_word(row->cells[0].text, "x") ||
           (heading.role == USAT_COLUMN_X && heading.unit.dimension))) {
        return true;
      }
    }
  }
  return false;
}

static uint32_t rate(UsatSheet* sheet, void* context) {
  UsatTable* const table = context;
  const bool has_header = find_header(table) ||
                          (runs_across(sheet) && usat_sheet_transpose(sheet) && find_header(table));
  return has_header ? score_headed(table) : score_bare(table);
}

void usat_table_find_shape(UsatTable* table) {
  UsatImport* const import = table->import;
  if (!usat_sheet_read(&table->sheet, import, import->options.separator, rate, table)) {
    USAT_REFUSE(import, 0, "found no speaker positions; " USAT_LAYOUT_KINDS);
  }
}
