// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/io/layout/table/heading.h"
#include "core/io/layout/table/sheet.h"

#include <string.h>

/** No linear gain reaches this, and most angles and levels in decibels do. */
#define MAX_GAIN 20.0

typedef struct {
  UsatMatrixFile* file;
  UsatSheet sheet;
  const UsatRow* header; ///< NULL if there is none
  const UsatRow* first;  ///< Of gains
  const UsatRow* end;
  uint32_t n_before;        ///< Cells of a row before its gains: empty ones, then any label
  uint32_t n_header_before; ///< The same in the header
  bool has_labels;
  UsatSide row_side; ///< The output, unless the corner is like "input \ output"
  bool is_in_db;
  bool has_empty_cells;
} Table;

static bool has_gains(const UsatRow* row) {
  return row->n_numbers && !row->is_comment;
}

/** Split in the first way that parts numbers from one another, and leaves none together. */
static bool split(UsatSheet* sheet, const char* text) {
  for (UsatSplit way = 0; way < USAT_SPLIT_WORDS; ++way) {
    if (way < USAT_SPLIT_GAPS && !strchr(text, usat_split_character(way))) {
      continue;
    }
    if (!usat_sheet_split(sheet, text, way)) {
      return false;
    }
    uint32_t n_parted = 0;
    uint32_t n_crowded = 0;
    for (const UsatRow* row = sheet->rows; row < sheet->rows + sheet->n_rows; ++row) {
      n_parted += has_gains(row) && row->n_cells > 1 && !row->is_crowded;
      n_crowded += has_gains(row) && row->is_crowded;
    }
    if (n_parted > n_crowded) {
      break;
    }
  }
  return true;
}

/** Whether a cell could be the next of 0, 1, 2 or 1, 2, 3. `next` starts as NaN. */
static bool counts_on(UsatCell cell, double* next) {
  double number = 0;
  const bool goes_on = usat_plain_number(cell.text, &number) &&
                       (isnan(*next) ? number == 0 || number == 1 : number == *next);
  *next = number + 1;
  return goes_on;
}

/** Whether the cell above the labels names the outputs, as ours does: "output \ input". */
static bool is_corner(const char* text) {
  return strchr(text, '\\') ||
         (!strpbrk(text, "0123456789") &&
          usat_mentions(text,
                        "out output outputs speaker speakers channel label name gain gains db"));
}

static UsatSide side_of_rows(const char* corner) {
  UsatWords words;
  usat_words_split(&words, corner);
  const size_t output = usat_words_find(&words, "out output outputs to");
  return usat_words_find(&words, "in input inputs from") < output && output < words.n ? USAT_INPUT
                                                                                      : USAT_OUTPUT;
}

/** A header names the inputs, or counts them. Gains do not count up to 3. */
static bool is_header(const UsatRow* row) {
  uint32_t column = 0;
  while (!row->cells[column].is_number && column + 1 < row->n_cells) {
    ++column;
  }
  double next = NAN;
  bool is_count = true;
  for (; column < row->n_cells; ++column) {
    is_count &= counts_on(row->cells[column], &next);
  }
  return strchr(row->cells[0].text, '\\') ||
         (is_count && (next > 3 || (next > 2 && !row->cells[0].is_number)));
}

static void find_body(Table* table) {
  const UsatRow* const rows = table->sheet.rows;
  table->end = rows + table->sheet.n_rows;
  while (table->end > rows && !has_gains(table->end - 1)) {
    --table->end;
  }
  // A title may have a number, as in "Date, 2020", but is narrower than the gains.
  uint32_t width = 0;
  for (const UsatRow* row = rows; row < table->end; ++row) {
    width = has_gains(row) && row->n_cells > width ? row->n_cells : width;
  }
  for (table->first = rows; table->first < table->end; ++table->first) {
    const UsatRow* const row = table->first;
    if (has_gains(row) && (table->header || (!is_header(row) &&
                                             (row->cells[0].is_number || row->n_cells == width)))) {
      break;
    }
    if (!row->is_comment && row->n_cells + 1 >= width && (row->n_cells > 1 || width == 1)) {
      table->header = row;
    }
  }
}

static void find_labels(Table* table) {
  uint32_t n_empty = UINT32_MAX;
  uint32_t n_rows = 0;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    uint32_t count = 0;
    while (!*row->cells[count].text) {
      ++count;
    }
    n_empty = has_gains(row) && count < n_empty ? count : n_empty;
  }
  // Under a heading, an empty column is one of silent gains.
  while (n_empty && table->header && *usat_row_cell(table->header, n_empty - 1).text) {
    --n_empty;
  }
  uint32_t n_texts = 0;
  double next = NAN;
  bool is_count = true;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const UsatCell cell = usat_row_cell(row, n_empty);
    if (has_gains(row)) {
      ++n_rows;
      n_texts += !cell.is_number && *cell.text && *cell.text != '-';
      is_count &= counts_on(cell, &next);
    }
  }
  const char* const corner = table->header ? usat_row_cell(table->header, n_empty).text : "?";
  table->has_labels =
      2 * n_texts > n_rows || !*corner || is_corner(corner) || (is_count && next > 3);
  table->row_side = side_of_rows(corner);
  table->n_before = n_empty + table->has_labels;
  const bool lacks_corner = table->header && table->has_labels && *corner && !is_corner(corner) &&
                            table->header->n_cells < table->first->n_cells;
  table->n_header_before = table->n_before - lacks_corner;
}

static UsatStatus read_gain(Table* table, UsatCell cell, uint32_t column, double* gain) {
  UsatImport* const import = table->file->import;
  char text[16];
  usat_fold(text, sizeof text, cell.text);
  *gain = 0;
  table->has_empty_cells |= !*text;
  if (usat_mentions(text, "inf") ? *text == '-' : table->header && !text[strspn(text, "-")]) {
    return USAT_OK;
  }
  UsatQuantity quantity;
  if (!usat_quantity_parse(cell.text, &quantity) || quantity.side ||
      (quantity.measure.dimension && quantity.measure.dimension != USAT_LEVEL)) {
    return USAT_REFUSE(import, cell.line,
                       "the gain \"%.40s\" in column %u is not a number; write one in its place",
                       cell.text, column + 1);
  }
  const bool is_db = table->is_in_db || quantity.measure.dimension;
  *gain = is_db ? usat_gain_of_db(quantity.number) : quantity.number;
  return fabs(*gain) < MAX_GAIN
             ? USAT_OK
             : USAT_REFUSE(import, cell.line,
                           "\"%.40s\" in column %u is too large for a gain; check that this is a "
                           "matrix and not a layout, and write dB after any levels",
                           cell.text, column + 1);
}

static UsatStatus read_row(Table* table, const UsatRow* row, uint32_t index) {
  UsatMatrixFile* const file = table->file;
  const uint32_t line = row->cells[0].line;
  const uint32_t width = table->header ? table->header->n_cells - table->n_header_before
                                       : table->first->n_cells - table->n_before;
  const uint32_t n_gains = row->n_cells > table->n_before ? row->n_cells - table->n_before : 0;
  // Under a header, empty cells are silent, and those that end a row leave no trace.
  const bool may_be_short =
      table->header && table->sheet.split < USAT_SPLIT_GAPS && n_gains && n_gains < width;
  const bool is_output = table->row_side == USAT_OUTPUT;
  UsatStatus status =
      may_be_short ? USAT_OK : usat_matrix_file_check_row(file, line, n_gains, width);
  for (uint32_t i = 0; !status && i < width; ++i) {
    double gain = 0;
    status = read_gain(table, usat_row_cell(row, table->n_before + i), table->n_before + i, &gain);
    if (!status) {
      status = usat_matrix_file_set(file, line, USAT_BAND_HIGH, is_output ? index : i,
                                    is_output ? i : index, gain);
    }
  }
  return status;
}

static UsatStatus read_rows(Table* table, const char** labels) {
  UsatStatus status = USAT_OK;
  uint32_t index = 0;
  for (const UsatRow* row = table->first; !status && row < table->end; ++row) {
    status = row->is_comment ? USAT_OK : read_row(table, row, index);
    if (!status && !row->is_comment && index < USAT_MAX_CHANNELS) {
      labels[index++] = table->has_labels ? usat_row_cell(row, table->n_before - 1).text : "";
    }
  }
  return status;
}

/** Whether no gain is positive, as in a table of levels that does not say so. */
static bool seems_in_db(const UsatMatrixFile* file) {
  float lowest = 0;
  float highest = 0;
  for (uint32_t row = 0; row < file->sides[USAT_OUTPUT].n_channels; ++row) {
    for (uint32_t column = 0; column < file->sides[USAT_INPUT].n_channels; ++column) {
      lowest = fminf(lowest, file->gains[USAT_BAND_HIGH][row][column]);
      highest = fmaxf(highest, file->gains[USAT_BAND_HIGH][row][column]);
    }
  }
  return highest == 0 && lowest < -1;
}

static bool names_positions(const UsatRow* header) {
  for (uint32_t i = 0; header && i < header->n_cells; ++i) {
    const UsatHeading heading = usat_heading_parse(header->cells[i].text);
    if (heading.role == USAT_ROLE_AZIMUTH && !heading.is_vague) {
      return !strchr(header->cells[0].text, '\\');
    }
  }
  return false;
}

static UsatStatus read_table(Table* table) {
  UsatMatrixFile* const file = table->file;
  find_body(table);
  if (table->first == table->end || names_positions(table->header)) {
    return USAT_REFUSE_KIND(file->import,
                            "found %s; give a table of gains with a row for each output, IEM JSON, "
                            "an .ambdec, an ambix .config or an ffmpeg pan filter",
                            table->first == table->end ? "no matrix" : "a layout, not a matrix");
  }
  find_labels(table);
  for (const UsatRow* row = table->sheet.rows; row < table->first; ++row) {
    table->is_in_db |= usat_mentions(row->cells[0].text, "db decibels");
  }
  const char* labels[USAT_MAX_CHANNELS];
  const UsatStatus status = read_rows(table, labels);
  if (status) {
    return status;
  }
  if (seems_in_db(file)) {
    return USAT_REFUSE(
        file->import, 0,
        "no gain is positive, so they may be levels; write dB after each, or give linear gains");
  }
  if (table->is_in_db) {
    usat_import_note(file->import, 0, "took the gains for decibels, as the title says");
  }
  if (table->has_empty_cells) {
    usat_import_note(file->import, 0, "took empty cells for silence");
  }
  usat_matrix_file_take_labels(file, table->row_side, labels);
  const UsatSide column_side = table->row_side == USAT_OUTPUT ? USAT_INPUT : USAT_OUTPUT;
  for (uint32_t i = 0; table->header && i < file->sides[column_side].n_channels; ++i) {
    labels[i] = usat_row_cell(table->header, table->n_header_before + i).text;
  }
  if (table->header) {
    usat_matrix_file_take_labels(file, column_side, labels);
  }
  return USAT_OK;
}

UsatStatus usat_read_matrix_table(UsatMatrixFile* file, const char* text) {
  Table table = {.file = file};
  UsatStatus status = usat_sheet_init(&table.sheet, strlen(text), file->import->error);
  if (!status && !split(&table.sheet, text)) {
    status = USAT_REFUSE_LIMIT(file->import, 0,
                               "the table is beyond the limit of %d rows or %d cells; a matrix has "
                               "%u rows and columns at most",
                               USAT_SHEET_MAX_ROWS, USAT_SHEET_MAX_CELLS, USAT_MAX_CHANNELS);
  }
  status = status ? status : read_table(&table);
  usat_sheet_clear(&table.sheet);
  return status;
}
