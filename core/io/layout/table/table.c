// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include <math.h>
#include <string.h>

const char* usat_table_title(const UsatTable* table, uint32_t column) {
  return table->header && column >= table->n_unheaded
             ? usat_row_cell(table->header, column - table->n_unheaded).text
             : "";
}

uint32_t usat_table_count_positions(const UsatTable* table, const UsatRow* row) {
  uint32_t count = 0;
  for (uint32_t i = 0; !row->is_comment && i < row->n_cells && i < table->n_columns; ++i) {
    count += row->cells[i].is_number && usat_role_is_position(table->headings[i].role);
  }
  return count;
}

bool usat_table_is_total(const UsatRow* row) {
  const UsatCell* cell = row->cells;
  while (cell < row->cells + row->n_cells - 1 && !*cell->text) {
    ++cell;
  }
  return !cell->is_number && usat_mentions(cell->text, "total totals sum summe average mean");
}

const UsatRow* usat_table_body_end(const UsatTable* table) {
  const UsatRow* end = table->end;
  while (end > table->first && !usat_table_count_positions(table, end - 1)) {
    --end;
  }
  return end;
}

void usat_table_doubt(const UsatTable* table, uint32_t column) {
  if (table->import->review && !table->import->status && column < USAT_TABLE_MAX_COLUMNS) {
    table->import->review->doubted_columns |= UINT64_C(1) << column;
  }
}

bool usat_table_has(const UsatTable* table, UsatColumnRole role) {
  return table->columns[role] != USAT_NO_COLUMN;
}

bool usat_table_has_heights(const UsatTable* table) {
  return usat_table_has(table, USAT_COLUMN_ELEVATION) ||
         usat_table_has(table, USAT_COLUMN_COLATITUDE) || usat_table_has(table, USAT_COLUMN_Z);
}

UsatCell usat_table_cell(const UsatTable* table, const UsatRow* row, UsatColumnRole role) {
  UsatCell cell =
      usat_row_cell(row, usat_table_has(table, role) ? table->columns[role] : UINT32_MAX);
  cell.text = usat_cell_is_blank(cell) ? "" : cell.text;
  return cell;
}

/** Read a channel such as "4" or "Out 4". */
static bool parse_channel(const char* text, double* channel) {
  if (usat_plain_number(text + (*text == '#'), channel)) {
    return true;
  }
  UsatWords words;
  usat_words_split(&words, text);
  return words.n == 2 && usat_word_in(words.at[0], "ch chan channel out output kanal") &&
         usat_plain_number(words.at[1], channel);
}

bool usat_table_channel(const UsatTable* table, const UsatRow* row, double* channel) {
  const char* const text = usat_table_cell(table, row, USAT_COLUMN_CHANNEL).text;
  return table->headings[table->columns[USAT_COLUMN_CHANNEL]].has_ports
             ? usat_trailing_number(text, channel) > 0
             : parse_channel(text, channel);
}

static void survey_number(UsatColumnSurvey* survey, const char* text, double* last) {
  UsatQuantity quantity;
  usat_quantity_parse(text, &quantity);
  survey->is_run &= !survey->n_numbers++ || quantity.number == *last + 1;
  survey->is_whole &= quantity.number == floor(quantity.number);
  survey->low = fmin(survey->low, quantity.number);
  survey->high = fmax(survey->high, quantity.number);
  survey->unit = quantity.unit.dimension ? quantity.unit : survey->unit;
  survey->n_bare += !quantity.unit.dimension;
  *last = quantity.number;
}

/** Until the roles are known, any row with a number counts. */
static bool is_surveyed(const UsatTable* table, const UsatRow* row) {
  bool has_roles = false;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    has_roles |= usat_role_is_position(table->headings[i].role);
  }
  const bool has_numbers =
      has_roles ? usat_table_count_positions(table, row) : row->n_numbers && !row->is_comment;
  return has_numbers && !usat_table_is_total(row);
}

UsatColumnSurvey usat_table_survey(const UsatTable* table, uint32_t column) {
  UsatColumnSurvey survey = {.low = INFINITY, .high = -INFINITY, .is_whole = true, .is_run = true};
  bool is_taken[USAT_MAX_CHANNELS + 1] = {false};
  double last = 0;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    if (!is_surveyed(table, row)) {
      continue;
    }
    const UsatCell cell = usat_row_cell(row, column);
    ++survey.n_rows;
    survey.n_filled += *cell.text != '\0';
    if (cell.is_number) {
      survey_number(&survey, cell.text, &last);
    }
    double channel = 0;
    if (parse_channel(cell.text, &channel) && channel >= 0 && channel <= USAT_MAX_CHANNELS &&
        channel == floor(channel)) {
      survey.n_channels += !is_taken[(size_t)channel];
      is_taken[(size_t)channel] = true;
    }
  }
  return survey;
}

double usat_table_number(const UsatTable* table, const UsatRow* row, UsatColumnRole role) {
  UsatImport* const import = table->import;
  const UsatCell cell = usat_table_cell(table, row, role);
  const uint32_t column = table->columns[role];
  if (!*cell.text) {
    return NAN;
  }
  UsatQuantity quantity;
  const bool is_number =
      usat_quantity_parse(cell.text, &quantity) && (!quantity.side || role == USAT_COLUMN_AZIMUTH);
  const UsatMeasure unit = quantity.unit.dimension ? quantity.unit : table->headings[column].unit;
  const bool is_grouped = quantity.may_be_grouped && unit.dimension == USAT_LENGTH &&
                          unit.size == usat_measure_named("mm").size;
  if (is_number && unit.dimension == usat_role_dimension(role) && !is_grouped) {
    // A side that is spelt out holds whichever way the other azimuths run.
    const int sign = import->azimuth_sense < 0 ? -quantity.side : quantity.side;
    return quantity.number * unit.size * (sign ? sign : 1);
  }
  usat_table_doubt(table, column);
  if (!is_number) {
    USAT_REFUSE(import, cell.line,
                "the %s \"%.40s\" in column %u is not a number; write one in its place",
                usat_role_name(role), cell.text, column + 1);
  } else if (!is_grouped) {
    USAT_ASK(import, cell.line, USAT_OPTION_COLUMNS, NULL,
             "the unit of \"%.40s\" in column %u does not suit the %s; mend it", cell.text,
             column + 1, usat_role_name(role));
  } else {
    USAT_REFUSE(import, cell.line,
                "the %s \"%.40s\" may have a mark for thousands or for decimals; write whole "
                "millimetres without a mark",
                usat_role_name(role), cell.text);
  }
  return NAN;
}

#define INVERTED_WORDS "inverted invert inv reversed reverse rev flipped negative neg -1 180"

bool usat_table_polarity(const UsatTable* table, const UsatRow* row, uint32_t column,
                         bool* is_inverted) {
  const UsatCell cell = usat_row_cell(row, column);
  char text[USAT_WORD_SIZE];
  usat_fold(text, sizeof text, cell.text);
  *is_inverted = usat_mentions(text, INVERTED_WORDS);
  if (*is_inverted || usat_mentions(text, "normal norm positive pos +") || !strcmp(text, "+1")) {
    return true;
  }
  if (!table->headings[column].is_vague) {
    return usat_flag_parse(usat_cell_is_blank(cell) ? "" : text, is_inverted);
  }
  // A dash is a minus, unless the column has a word for that.
  const bool is_dash = !strcmp(text, "-");
  *is_inverted = is_dash;
  for (const UsatRow* other = table->first; other < table->end; ++other) {
    *is_inverted &= !usat_mentions(usat_row_cell(other, column).text, INVERTED_WORDS);
  }
  // A polarity of 1 is normal, unless it stands among zeros, as a flag would.
  return is_dash || !*text || usat_mentions(text, "0") ||
         (!strcmp(text, "1") && usat_table_survey(table, column).low != 0);
}

bool usat_table_is_listener(const UsatTable* table, const UsatRow* row) {
  const UsatCell channel = usat_table_cell(table, row, USAT_COLUMN_CHANNEL);
  const char* const names = "listener listening mlp sweetspot sweet horer horposition";
  return (!channel.is_number || !strcmp(channel.text, "0")) &&
         (usat_mentions(usat_table_cell(table, row, USAT_COLUMN_LABEL).text, names) ||
          usat_mentions(row->cells[0].text, names));
}

bool usat_table_is_imaginary(const UsatTable* table, const UsatRow* row) {
  const char* const real = usat_table_cell(table, row, USAT_COLUMN_REAL).text;
  bool is_real = true;
  bool is_imaginary = false;
  usat_flag_parse(usat_table_cell(table, row, USAT_COLUMN_IMAGINARY).text, &is_imaginary);
  return is_imaginary || (*real && usat_flag_parse(real, &is_real) && !is_real) ||
         usat_mentions(usat_table_cell(table, row, USAT_COLUMN_TYPE).text,
                       "imaginary virtual dummy phantom");
}
