// SPDX-License-Identifier: ISC

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/format/position.h"
#include "core/io/layout/table/heading.h"
#include "core/io/table/sheet.h"

#include <string.h>

/** A little over the square root of 2. Factors are seldom larger, and levels often are. */
#define USUAL_FACTOR 1.42

#define INPUT_WORDS "in input inputs from source sources"
#define OUTPUT_WORDS "out output outputs to"

typedef struct {
  UsatMatrixFile* file;
  UsatSheet sheet;
  const UsatRow* header; ///< NULL if there is none
  const UsatRow* units;  ///< A row under the header that says "dB" for its columns; or NULL
  const UsatRow* first;  ///< Of gains
  const UsatRow* end;
  uint32_t n_before;     ///< Cells of a row before its gains: empty ones, then any label
  uint32_t width;        ///< The cells of a whole row
  uint32_t label_column; ///< UINT32_MAX if there is none
  uint32_t n_columns;    ///< Of gains
  const char* corner;    ///< The cell over the labels; empty if there is none
  uint32_t columns[USAT_MAX_CHANNELS + 1]; ///< Where the gains stand; one more is refused
  bool is_column_db[USAT_MAX_CHANNELS + 1];
} Table;

/** What the cells say of the unit of the bare numbers, which are those that no heading gives one.
 */
typedef struct {
  uint32_t n_bare;
  uint32_t n_zeros;
  uint32_t n_factors; ///< Bare numbers such as 1 and 0.707
  uint32_t n_levels;  ///< Bare numbers such as -3
  double low;
  double high;
  bool has_blanks;
  bool has_minus_infinity;
  bool has_db;      ///< Some cell is in decibels
  bool has_zero_db; ///< Unity is written as "0 dB"
} Evidence;

static bool has_gains(const UsatRow* row) {
  const UsatCell last = row->cells[row->n_cells - 1];
  return !row->is_comment &&
         (row->n_numbers || usat_cell_is_silence(last) || usat_cell_is_blank(last));
}

static bool says_db(const char* text) {
  return usat_measure_stated(text, USAT_LEVEL).dimension && !usat_mentions(text, "linear not");
}

/** The first way to split that parts numbers from one another, and leaves none together, will do.
 */
static uint32_t rate(UsatSheet* sheet, void* context) {
  (void)context;
  uint32_t n_parted = 0;
  uint32_t n_crowded = 0;
  uint32_t width = 0;
  for (UsatRow* row = sheet->rows; row < sheet->rows + sheet->n_rows; ++row) {
    for (UsatCell* cell = row->cells; cell < row->cells + row->n_cells; ++cell) {
      const bool is_label = cell->is_number &&
                            usat_mentions(cell->text, "l r left right"); // "1 L" is no azimuth here
      cell->is_number &= !is_label;
      row->n_numbers -= is_label;
    }
    n_parted += has_gains(row) && row->n_cells > 1 && !row->is_crowded;
    n_crowded += has_gains(row) && row->is_crowded;
    // Aligned columns may be only one space apart.
    if (sheet->split == USAT_SPLIT_GAPS && row->n_numbers > 1 && !row->is_comment && width &&
        width != row->n_cells) {
      return 0;
    }
    width = row->n_numbers > 1 && !row->is_comment ? row->n_cells : width;
  }
  return n_parted > n_crowded || sheet->split == USAT_SPLIT_PHRASES ? UINT32_MAX : 0;
}

/** Whether a cell could be the next of 0, 1, 2 or 1, 2, 3. `next` starts as NaN. */
static bool counts_on(UsatCell cell, double* next) {
  double number = 0;
  const bool goes_on = usat_plain_number(cell.text, &number) &&
                       (isnan(*next) ? number == 0 || number == 1 : number == *next);
  *next = number + 1;
  return goes_on;
}

/** Whether a cell is the one above the labels, as our "output \ input" is, and no label itself. */
static bool is_corner(const char* text) {
  char name[USAT_LABEL_SIZE];
  usat_matrix_label_strip(text, false, name);
  return !*name || strchr(text, '\\') ||
         (!strpbrk(text, "0123456789") && usat_position_of_name(name) == USAT_NO_POSITION &&
          usat_mentions(text,
                        "out output outputs speaker speakers channel label name gain gains db"));
}

/** A corner names the first column, and then perhaps the header. Else the labels may tell. */
static UsatRowMeaning find_row_meaning(const Table* table) {
  UsatWords words;
  usat_words_split(&words, table->corner);
  const size_t input = usat_words_find(&words, INPUT_WORDS);
  const size_t output = usat_words_find(&words, OUTPUT_WORDS);
  if (input < output && output < words.n) {
    return USAT_ROWS_INPUTS;
  }
  const char* const backslash = strchr(table->corner, '\\');
  if (backslash && usat_mentions(backslash + 1, INPUT_WORDS)) {
    return USAT_ROWS_OUTPUTS;
  }
  const UsatMatrixSide* const sides = table->file->sides;
  const bool is_unit = input + 1 < words.n && usat_measure_named(words.at[input + 1]).dimension;
  const bool are_inputs = (input < output && !is_unit && is_corner(table->corner)) ||
                          usat_mentions(sides[USAT_INPUT].labels[0], OUTPUT_WORDS) ||
                          (usat_mentions(sides[USAT_OUTPUT].labels[0], INPUT_WORDS) &&
                           !says_db(sides[USAT_OUTPUT].labels[0]));
  if (are_inputs) {
    return USAT_ROWS_MAYBE_INPUTS;
  }
  return output < input && input < words.n ? USAT_ROWS_OUTPUTS : USAT_ROWS_MAYBE_OUTPUTS;
}

/** A speaker's name alone is a silent row. */
static bool is_lone_label(const Table* table, const UsatRow* row) {
  return table->header && table->sheet.split < USAT_SPLIT_GAPS && !row->is_comment &&
         row->n_cells == 1 && usat_position_of_name(row->cells[0].text) != USAT_NO_POSITION;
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
      const char* const last = row->cells[row->n_cells - 1].text;
      *(table->header && says_db(last) && strlen(last) <= strlen("(dB)") ? &table->units
                                                                         : &table->header) = row;
    }
  }
  while (table->first < table->end && table->end < rows + table->sheet.n_rows &&
         is_lone_label(table, table->end)) {
    ++table->end;
  }
}

/** Whether a column holds words alone, under a heading that is no channel's. */
static bool is_text_column(const Table* table, uint32_t column) {
  bool has_text = false;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const UsatCell cell = usat_row_cell(row, column);
    if (!row->is_comment && !usat_cell_is_blank(cell)) {
      if (cell.is_number || usat_cell_is_silence(cell) || strchr("#(+-.0123456789", *cell.text)) {
        return false;
      }
      has_text = true;
    }
  }
  char name[USAT_LABEL_SIZE];
  usat_matrix_label_strip(usat_row_cell(table->header, column).text, false, name);
  return has_text && strlen(name) != 1 && !strpbrk(name, "0123456789") &&
         !usat_label_hints(name).is_place;
}

/** List the columns of gains. One of names may stand among them, if the first holds none. */
static void find_columns(Table* table, bool lacks_corner, bool has_names) {
  for (uint32_t i = table->n_before; i < table->width && table->n_columns <= USAT_MAX_CHANNELS;
       ++i) {
    const char* const heading =
        table->header ? usat_row_cell(table->header, i - lacks_corner).text : "";
    if (!table->header || lacks_corner || !is_text_column(table, i)) {
      char* const label =
          table->file->sides[USAT_INPUT].labels[table->n_columns % USAT_MAX_CHANNELS];
      usat_copy_line(label, USAT_LABEL_SIZE, heading);
      table->is_column_db[table->n_columns] =
          says_db(heading) || table->units || says_db(table->corner);
      table->columns[table->n_columns++] = i;
    } else if (!has_names && is_corner(heading)) {
      table->label_column = i;
      table->corner = *table->corner ? table->corner : heading;
    } else {
      USAT_NOTE(table->file->import, 0, "ignored column %u \"%.40s\"", i + 1, heading);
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
    if (has_gains(row) || is_lone_label(table, row)) {
      ++n_rows;
      n_texts += !cell.is_number && *cell.text != '-' && !usat_cell_is_blank(cell) &&
                 !usat_cell_is_silence(cell);
      is_count &= counts_on(cell, &next);
    }
  }
  const char* const corner = table->header ? usat_row_cell(table->header, n_empty).text : "?";
  const bool has_labels = 2 * n_texts > n_rows || is_corner(corner) || (is_count && next > 3);
  const bool lacks_corner = table->header && has_labels && !is_corner(corner) &&
                            table->header->n_cells < table->first->n_cells;
  table->corner = has_labels && !lacks_corner ? corner : "";
  table->label_column = has_labels ? n_empty : UINT32_MAX;
  table->n_before = n_empty + has_labels;
  // A last column of labels may have no heading either.
  const bool is_wider =
      table->header && (lacks_corner || is_text_column(table, table->header->n_cells));
  table->width = table->header ? table->header->n_cells + is_wider : table->first->n_cells;
  find_columns(table, lacks_corner, 2 * n_texts > n_rows);
}

/** Read a cell, and count it as evidence. */
static double read_gain(const Table* table, UsatCell cell, uint32_t column, bool is_db,
                        Evidence* evidence) {
  UsatQuantity quantity;
  if (!cell.is_number &&
      (usat_cell_is_silence(cell) || (table->header && usat_cell_is_blank(cell)))) {
    evidence->has_blanks |= !usat_cell_is_silence(cell);
    evidence->has_minus_infinity |= usat_cell_is_silence(cell);
    return 0;
  }
  if (!usat_quantity_parse(cell.text, &quantity) || quantity.side ||
      (quantity.unit.dimension && quantity.unit.dimension != USAT_LEVEL)) {
    USAT_REFUSE(table->file->import, cell.line,
                "the gain \"%.40s\" in column %u is not a number; write one in its place",
                cell.text, column + 1);
  }
  const double number = quantity.number;
  if (is_db || quantity.unit.dimension) {
    evidence->has_db = true;
    evidence->has_zero_db |= number == 0;
    return usat_gain_of_db(usat_mentions(table->corner, "attenuation") ? -fabs(number) : number);
  }
  ++evidence->n_bare;
  evidence->n_zeros += number == 0;
  evidence->n_factors += number > 0 && number < USUAL_FACTOR;
  evidence->n_levels += number < -USUAL_FACTOR;
  evidence->low = fmin(evidence->low, number);
  evidence->high = fmax(evidence->high, number);
  return number;
}

/** Read all gains, with bare numbers as decibels or as factors. */
static Evidence read_rows(const Table* table, bool are_bare_db) {
  UsatMatrixFile* const file = table->file;
  Evidence evidence = {0};
  uint32_t index = 0;
  for (const UsatRow* row = table->first; !file->import->status && row < table->end; ++row) {
    if (row->is_comment) {
      continue;
    }
    const uint32_t line = row->cells[0].line;
    const uint32_t n_gains = row->n_cells > table->n_before ? row->n_cells - table->n_before : 0;
    // Under a header, empty cells are silent, and those that end a row leave no trace.
    const bool may_be_short = table->header && table->sheet.split < USAT_SPLIT_GAPS &&
                              (n_gains || is_lone_label(table, row));
    const uint32_t n_wanted = table->width - table->n_before;
    usat_matrix_file_check_row(file, line, may_be_short && n_gains < n_wanted ? n_wanted : n_gains,
                               n_wanted);
    const char* const label = usat_row_cell(row, table->label_column).text;
    const bool is_row_db = are_bare_db || says_db(label);
    for (uint32_t i = 0; !file->import->status && i < table->n_columns; ++i) {
      const uint32_t column = table->columns[i];
      const bool is_db = is_row_db || table->is_column_db[i];
      usat_matrix_file_set(file, line, USAT_BAND_HIGH, index, i,
                           read_gain(table, usat_row_cell(row, column), column, is_db, &evidence));
    }
    if (index < USAT_MAX_CHANNELS) {
      usat_copy_line(file->sides[USAT_OUTPUT].labels[index++], USAT_LABEL_SIZE, label);
    }
  }
  return evidence;
}

/** What the text round the gains says of their unit. */
typedef struct {
  bool mentions_db; ///< As "centre at -3 dB" does
  bool says_db;     ///< As "gains in dB" does
  bool says_linear;
} Title;

static Title read_title(const Table* table) {
  Title title = {0};
  const UsatRow* const rows = table->sheet.rows;
  for (const UsatRow* row = rows; row < rows + table->sheet.n_rows; ++row) {
    if (row < table->first || row >= table->end) {
      title.mentions_db |= usat_mentions(row->source, "db decibels");
      title.says_db |= says_db(row->source);
      title.says_linear |= usat_mentions(row->source, "linear lin factor factors");
    }
  }
  return title;
}

/** The cells decide, and a title counts only where the numbers agree with it. */
static bool are_bare_numbers_db(const Table* table, const Evidence* found) {
  UsatImport* const import = table->file->import;

  const Title title = read_title(table);
  const bool cells_say_db = found->has_db || found->has_minus_infinity;
  const bool is_db_named = cells_say_db || (title.mentions_db && !title.says_linear);
  // Where silence is written in another way, 0 is likely to be unity.
  const bool is_zero_unity = found->n_zeros && (found->has_blanks || found->has_minus_infinity);
  const bool look_like_db =
      found->n_levels + is_zero_unity > found->n_factors || (found->high == 0 && found->low < -1);
  const bool could_be_db = found->n_factors ? found->n_levels == found->n_factors
                                            : found->has_minus_infinity || title.says_db;
  const bool is_db = is_db_named && (look_like_db || could_be_db);
  if (is_db && !cells_say_db) {
    USAT_ASSUME(import, 0, USAT_OPTION_GAINS, "linear", NULL,
                "took the gains for decibels, as the title says");
  }
  if (is_db) {
    return true;
  }
  const bool are_zeros_silence = found->has_zero_db && found->n_bare == found->n_zeros;
  const bool is_contradicted =
      (cells_say_db || (is_db_named && title.says_db)) && !are_zeros_silence;
  if ((look_like_db && !title.says_linear && found->high < USAT_MAX_TABLE_GAIN) ||
      (is_contradicted && (is_zero_unity || !found->n_factors))) {
    USAT_ASK(import, 0, USAT_OPTION_GAINS, "db or gains=linear",
             "the numbers may be levels or factors; write dB after each level");
  } else if (is_contradicted) {
    USAT_ASSUME(import, 0, USAT_OPTION_GAINS, "db", "linear",
                "took the numbers that have no dB after them for factors");
  }
  return false;
}

static bool names_positions(const UsatRow* header) {
  for (uint32_t i = 0; header && i < header->n_cells; ++i) {
    const UsatHeading heading = usat_heading_parse(header->cells[i].text);
    if (heading.role == USAT_COLUMN_AZIMUTH && !heading.is_vague) {
      return !strchr(header->cells[0].text, '\\');
    }
  }
  return false;
}

static void read_table(Table* table) {
  UsatMatrixFile* const file = table->file;
  find_body(table);
  if (table->first == table->end || names_positions(table->header)) {
    USAT_REFUSE_KIND(file->import,
                     "found %s; give a table of gains with a row for each output, IEM JSON, "
                     "an .ambdec, an ambix .config or an ffmpeg pan filter",
                     table->first == table->end ? "no matrix" : "a layout, not a matrix");
    return;
  }
  find_labels(table);
  UsatReview* const review = file->import->review;
  if (review) {
    review->has_headings = table->header != NULL;
    usat_sheet_review(&table->sheet, table->header ? table->header : table->first, table->width,
                      review);
  }
  const UsatImportOptions* const options = &file->import->options;
  const Evidence evidence = read_rows(table, options->are_gains_db);
  if (!options->has[USAT_OPTION_GAINS] && evidence.n_bare &&
      are_bare_numbers_db(table, &evidence)) {
    read_rows(table, true);
  }
  if (evidence.has_blanks) {
    USAT_NOTE(file->import, 0, "took empty cells for silence");
  }
  file->rows = find_row_meaning(table);
}

void usat_read_matrix_table(UsatMatrixFile* file) {
  Table table = {.file = file};
  if (usat_sheet_read(&table.sheet, file->import, 0, rate, NULL)) {
    read_table(&table);
  }
  usat_sheet_clear(&table.sheet);
}
