// SPDX-License-Identifier: ISC

#include "core/io/table/sheet.h"

#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_COMMENT_ROW = 256, MAX_CELL_BYTES = 255, MAX_BRACKET_BYTES = 64 };

typedef struct {
  UsatSheet* sheet;
  const char* at;
  uint32_t line;
} Cursor;

void usat_sheet_clear(UsatSheet* sheet) {
  free(sheet->rows);
  free(sheet->cells);
  free(sheet->strings);
  *sheet = (UsatSheet){0};
}

static char split_character(UsatSplit split) {
  return "\t;|,   "[split];
}

UsatCell usat_row_cell(const UsatRow* row, uint32_t column) {
  return column < row->n_cells ? row->cells[column] : (UsatCell){"", row->cells[0].line, false};
}

bool usat_cell_is_blank(UsatCell cell) {
  char text[8];
  return usat_fold(text, sizeof text, cell.text) && !text[strspn(text, "-")];
}

bool usat_cell_is_silence(UsatCell cell) {
  if (cell.is_number) {
    return false;
  }
  UsatWords words;
  usat_words_split(&words, cell.text);
  return words.n == 1 ? usat_words_have(&words, "off mute muted")
                      : words.n > 1 && !strcmp(words.at[0], "-") &&
                            usat_word_in(words.at[1], "inf infinity infdb oo");
}

static bool ends_line(char c) {
  return c == '\n' || !c;
}

/** The length of the separator at `at`, or 0. Between blanks, "," ";" and ":" go with them. */
static size_t separator_length(const char* at, UsatSplit split) {
  if (split < USAT_SPLIT_GAPS) {
    return *at == split_character(split);
  }
  const size_t n_marks = *at == ',' || *at == ';' || *at == ':';
  const size_t length = n_marks + strspn(at + n_marks, " \t");
  if (ends_line(at[length]) || *at == ';') {
    return length;
  }
  const bool is_lone_space = length == 1 && *at == ' ';
  return length == n_marks || (is_lone_space && split == USAT_SPLIT_GAPS) ? 0 : length;
}

static const char* skip_padding(const char* at, UsatSplit split) {
  return at + strspn(at, split == USAT_SPLIT_TAB ? " " : " \t");
}

static size_t comment_mark_length(const char* at) {
  static const char* const errors[] = {"#DIV/", "#N/A",  "#NAME?", "#NULL!",
                                       "#NUM!", "#REF!", "#VALUE!"};
  for (size_t i = 0; *at == '#' && i < USAT_COUNT(errors); ++i) {
    if (usat_starts_with(at, errors[i])) {
      return 0; // A spreadsheet's failed formula
    }
  }
  return usat_starts_with(at, "//") ? strspn(at, "/") : strspn(at, "#%");
}

static bool starts_remark(const char* at) {
  return usat_is_blank(at[-1]) && comment_mark_length(at) && !usat_is_digit(at[1]);
}

/** Where the quoted cell at `at` closes, or NULL if it is not one. */
static const char* closing_quote(const char* at, UsatSplit split) {
  if (*at != '"') {
    return NULL;
  }
  for (++at; *at && (*at != '"' || at[1] == '"'); ++at) {
    at += *at == '"';
  }
  if (!*at) {
    return NULL;
  }
  const char* const next = skip_padding(at + 1, split);
  return ends_line(*next) || separator_length(at + 1, split) || separator_length(next, split)
             ? at
             : NULL;
}

static bool is_number(const char* start, const char* end) {
  char text[96] = "";
  UsatQuantity quantity;
  if (usat_is_letter(*start) || end - start >= (ptrdiff_t)sizeof text) {
    return false;
  }
  memcpy(text, start, (size_t)(end - start));
  return usat_quantity_parse(text, &quantity);
}

/** Where a bracket closes, as in "azimuth (degrees, clockwise)"; or `at`, if that is not soon. */
static const char* bracket_end(const char* at) {
  for (size_t i = 1; i < MAX_BRACKET_BYTES && !ends_line(at[i]) && at[i] != *at; ++i) {
    if (at[i] == ')' || at[i] == ']') {
      return at + i;
    }
  }
  return at;
}

/** Where an unquoted stretch of text ends. After a number, a comment may end the line. */
static const char* stretch_end(const char* start, UsatSplit split, bool follows_number) {
  const char* at = start;
  bool may_be_number = true;
  for (; !ends_line(*at) && !separator_length(at, split); ++at) {
    if ((at > start || follows_number) && starts_remark(at)) {
      if (follows_number || (may_be_number && is_number(start, at))) {
        break;
      }
      may_be_number = false;
    }
    if (split >= USAT_SPLIT_COMMA && (*at == '(' || *at == '[')) {
      at = bracket_end(at);
    }
  }
  return at;
}

/** Whether the word at `text` only adds to a heading, as in "Speaker name" or "Distance in cm". */
static bool is_qualifier(const char* text) {
  char word[USAT_WORD_SIZE];
  usat_fold(word, sizeof word, text);
  word[strcspn(word, " \t")] = '\0';
  UsatWords words;
  usat_words_split(&words, word);
  return words.n == 1 && (usat_measure_named(words.at[0]).dimension ||
                          usat_words_have(&words, "name no nr number angle"));
}

/** Whether the word from `next` to `end` belongs to the cell that starts at `start`. */
static bool continues_cell(const char* start, const char* next, const char* end, UsatSplit split,
                           bool row_has_digits) {
  if (next == end || *next == '"' || end - start > MAX_CELL_BYTES) {
    return false;
  }
  if (is_number(start, next)) { // A unit may follow, but a side would more likely be a label
    return is_number(start, end) && !strchr("LlRr", *next);
  }
  if (split != USAT_SPLIT_PHRASES || *next == '(' || *next == '[') {
    return *next == '(' || *next == '[';
  }
  return row_has_digits ? *next != '-' && !is_number(next, end)
                        : is_qualifier(next) && !is_qualifier(start);
}

static const char* cell_end(const char* start, UsatSplit split, const UsatRow* row,
                            bool row_has_digits) {
  const char* end = stretch_end(start, split, row->n_numbers);
  while (split > USAT_SPLIT_GAPS && *end == ' ') {
    const char* const next = skip_padding(end, split);
    const char* const next_end = stretch_end(next, split, row->n_numbers);
    if (!continues_cell(start, next, next_end, split, row_has_digits)) {
      break;
    }
    end = next_end;
  }
  return end;
}

/** Whether a number follows another separator, or another number and a blank. */
static bool is_crowded(const char* text) {
  for (const char* at = text; *at; ++at) {
    const char* const next = at + strspn(at, "\t;|=:") + (usat_is_digit(*at) ? 1 : 0);
    if (next > at && (!usat_is_digit(*at) || *next == ' ') &&
        usat_is_digit(next[strspn(next, " +-")])) {
      return true;
    }
  }
  return false;
}

static const char* store(Cursor* cursor, const char* start, const char* end, bool is_quoted) {
  char* const text = cursor->sheet->strings + cursor->sheet->n_bytes;
  size_t length = 0;
  for (const char* at = start; at < end; ++at) {
    cursor->line += *at == '\n';
    if (length < MAX_CELL_BYTES && (length || (unsigned char)*at > ' ')) {
      text[length++] = (char)(*at == '\n' ? ' ' : *at);
    }
    at += is_quoted && *at == '"';
  }
  while (length && usat_is_blank(text[length - 1])) {
    --length;
  }
  if (!length) {
    return "";
  }
  text[length] = '\0';
  cursor->sheet->n_bytes += length + 1;
  return text;
}

static UsatCell take_cell(Cursor* cursor, UsatRow* row, bool row_has_digits) {
  const UsatSplit split = cursor->sheet->split;
  const char* const start = skip_padding(cursor->at, split);
  const char* const quote = row->is_comment ? NULL : closing_quote(start, split);
  const char* const end = quote ? quote : cell_end(start, split, row, row_has_digits);
  UsatCell cell = {.line = cursor->line};
  cell.text = store(cursor, quote ? start + 1 : start, end, quote != NULL);
  cursor->at = quote ? quote + 1 : end;
  if (quote && !separator_length(cursor->at, split)) {
    cursor->at = skip_padding(cursor->at, split);
  }
  UsatQuantity quantity;
  cell.is_number = *cell.text && usat_quantity_parse(cell.text, &quantity);
  row->n_numbers += cell.is_number;
  row->is_crowded |= !quote && !cell.is_number && is_crowded(cell.text);
  return cell;
}

/** Take the cells of a row, which may be none, and stop on its last line. */
static bool take_cells(Cursor* cursor, UsatRow* row) {
  UsatSheet* const sheet = cursor->sheet;
  const bool has_digits =
      !row->is_comment && usat_is_digit(cursor->at[strcspn(cursor->at, "0123456789\n")]);
  for (uint32_t column = 0;; ++column) {
    const UsatCell cell = take_cell(cursor, row, has_digits);
    if (*cell.text) {
      if (sheet->n_cells + column >= USAT_SHEET_MAX_CELLS) {
        return false;
      }
      while (row->n_cells < column) {
        row->cells[row->n_cells++] = (UsatCell){"", cell.line, false};
      }
      row->cells[row->n_cells++] = cell;
    }
    const size_t length = ends_line(*cursor->at) ? 0 : separator_length(cursor->at, sheet->split);
    if (!length) {
      return true;
    }
    cursor->at += length;
  }
}

static bool take_row(Cursor* cursor) {
  UsatSheet* const sheet = cursor->sheet;
  UsatRow row = {.source = cursor->at, .cells = sheet->cells + sheet->n_cells};
  const char* const start = cursor->at + strspn(cursor->at, " \t");
  const size_t n_marks = *start == ';' && sheet->split != USAT_SPLIT_SEMICOLON
                             ? strspn(start, ";")
                             : comment_mark_length(start);
  row.is_comment = n_marks > 0;
  if (ends_line(start[strspn(start, " \t,;|-=_:+")]) ||
      (row.is_comment && sheet->n_rows >= MAX_COMMENT_ROW)) {
    return true;
  }
  cursor->at = row.is_comment ? start + n_marks : cursor->at;
  if (!take_cells(cursor, &row) || (row.n_cells && sheet->n_rows == USAT_SHEET_MAX_ROWS)) {
    return false;
  }
  if (row.n_cells) {
    // Before a separator, "#" may be the heading of a column of numbers.
    row.cells[0].text = *start == '#' && !*row.cells[0].text ? "#" : row.cells[0].text;
    sheet->rows[sheet->n_rows++] = row;
    sheet->n_cells += row.n_cells;
  }
  return true;
}

/** Fill the sheet anew. False if that is beyond the limits. */
static bool split_text(UsatSheet* sheet, const char* text, UsatSplit split) {
  sheet->split = split;
  sheet->n_rows = 0;
  sheet->n_cells = 0;
  sheet->n_bytes = 0;
  for (Cursor cursor = {sheet, text, 1}; *cursor.at; ++cursor.line) {
    if (!take_row(&cursor)) {
      return false;
    }
    cursor.at = usat_next_line(cursor.at);
  }
  return true;
}

uint32_t usat_sheet_read(UsatSheet* sheet, UsatImport* import, char separator, UsatSheetRater* rate,
                         void* context) {
  const char* const text = import->text.bytes;
  const size_t length = import->text.length;
  const size_t n_cells = length < USAT_SHEET_MAX_CELLS ? length + 1 : USAT_SHEET_MAX_CELLS;
  // Transposing takes as many rows again, and up to twice as many cells.
  *sheet = (UsatSheet){.rows = malloc(2 * sizeof(UsatRow) * USAT_SHEET_MAX_ROWS),
                       .cells = malloc(3 * sizeof(UsatCell) * n_cells),
                       .strings = malloc(length + n_cells + 2)};
  if (!usat_import_has_memory(import, sheet->rows && sheet->cells && sheet->strings)) {
    return 0;
  }
  UsatSplit best = 0;
  uint32_t best_rating = 0;
  bool fits = true;
  for (UsatSplit split = 0; split < USAT_N_SPLITS && fits && best_rating < UINT32_MAX; ++split) {
    const char character = split_character(split);
    if (separator ? character == separator : split >= USAT_SPLIT_GAPS || strchr(text, character)) {
      fits = split_text(sheet, text, split);
      const uint32_t rating = fits ? rate(sheet, context) : 0;
      best = rating > best_rating ? split : best;
      best_rating = rating > best_rating ? rating : best_rating;
    }
  }
  if (!fits && best_rating < USAT_SHEET_SURE) {
    USAT_REFUSE_LIMIT(import, 0,
                      "the table is beyond the limit of %d rows or %d cells; USAT takes %u "
                      "channels a side at most",
                      USAT_SHEET_MAX_ROWS, USAT_SHEET_MAX_CELLS, USAT_MAX_CHANNELS);
    return 0;
  }
  if (best_rating && sheet->split != best) {
    split_text(sheet, text, best);
    rate(sheet, context);
  }
  return best_rating;
}

void usat_sheet_review(const UsatSheet* sheet, const UsatRow* first, uint32_t n_columns,
                       UsatReview* review) {
  for (const UsatRow* row = first; row < sheet->rows + sheet->n_rows; ++row) {
    const uint32_t index = review->n_rows;
    for (uint32_t i = 0; !row->is_comment && i < n_columns; ++i) {
      usat_review_set_cell(review, index, i, usat_row_cell(row, i).text);
    }
  }
}

bool usat_sheet_transpose(UsatSheet* sheet) {
  UsatRow* const kept = sheet->rows + USAT_SHEET_MAX_ROWS;
  uint32_t n_kept = 0;
  uint32_t n_columns = 0;
  for (const UsatRow* row = sheet->rows; row < sheet->rows + sheet->n_rows; ++row) {
    if (!row->is_comment && row->n_cells > 2) {
      kept[n_kept++] = *row;
      n_columns = row->n_cells > n_columns ? row->n_cells : n_columns;
    }
  }
  if (n_columns > USAT_SHEET_MAX_ROWS || n_columns * n_kept > 2 * sheet->n_cells) {
    return false;
  }
  sheet->n_rows = n_columns;
  for (uint32_t column = 0; column < n_columns; ++column) {
    UsatRow* const row = &sheet->rows[column];
    *row = (UsatRow){
        .source = "", .cells = sheet->cells + sheet->n_cells + column * n_kept, .n_cells = n_kept};
    for (uint32_t i = 0; i < n_kept; ++i) {
      row->cells[i] = usat_row_cell(&kept[i], column);
      row->n_numbers += row->cells[i].is_number;
    }
  }
  return true;
}
