// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include "core/io/layout/labels.h"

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

bool usat_table_has(const UsatTable* table, UsatRole role) {
  return table->columns[role] != USAT_NO_COLUMN;
}

bool usat_table_has_heights(const UsatTable* table) {
  return usat_table_has(table, USAT_ROLE_ELEVATION) ||
         usat_table_has(table, USAT_ROLE_COLATITUDE) || usat_table_has(table, USAT_ROLE_Z);
}

UsatCell usat_table_cell(const UsatTable* table, const UsatRow* row, UsatRole role) {
  UsatCell cell =
      usat_row_cell(row, usat_table_has(table, role) ? table->columns[role] : UINT32_MAX);
  char folded[8];
  if (usat_fold(folded, sizeof folded, cell.text) && *folded && !folded[strspn(folded, "-")]) {
    cell.text = "";
  }
  return cell;
}

bool usat_table_parse_channel(const char* text, double* channel) {
  if (usat_plain_number(text + (*text == '#'), channel)) {
    return true;
  }
  UsatWords words;
  usat_words_split(&words, text);
  return words.n == 2 && usat_word_in(words.at[0], "ch chan channel out output kanal") &&
         usat_plain_number(words.at[1], channel);
}

bool usat_table_channel(const UsatTable* table, const UsatRow* row, double* channel) {
  const char* const text = usat_table_cell(table, row, USAT_ROLE_CHANNEL).text;
  return table->headings[table->columns[USAT_ROLE_CHANNEL]].has_ports
             ? usat_label_number(text, channel) > 0
             : usat_table_parse_channel(text, channel);
}

static void survey_number(UsatSurvey* survey, const char* text, double* last) {
  UsatQuantity quantity;
  usat_quantity_parse(text, &quantity);
  survey->is_run &= !survey->n_numbers++ || quantity.number == *last + 1;
  survey->is_whole &= quantity.number == floor(quantity.number);
  survey->low = fmin(survey->low, quantity.number);
  survey->high = fmax(survey->high, quantity.number);
  survey->measure = quantity.measure.dimension ? quantity.measure : survey->measure;
  survey->n_bare += !quantity.measure.dimension;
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

UsatSurvey usat_table_survey(const UsatTable* table, uint32_t column) {
  UsatSurvey survey = {.low = INFINITY, .high = -INFINITY, .is_whole = true, .is_run = true};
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
    if (usat_table_parse_channel(cell.text, &channel) && channel >= 0 &&
        channel <= USAT_MAX_CHANNELS && channel == floor(channel)) {
      survey.n_channels += !is_taken[(size_t)channel];
      is_taken[(size_t)channel] = true;
    }
  }
  return survey;
}

UsatStatus usat_table_number(const UsatTable* table, const UsatRow* row, UsatRole role,
                             double* number) {
  const UsatCell cell = usat_table_cell(table, row, role);
  *number = NAN;
  if (!*cell.text) {
    return USAT_OK;
  }
  UsatQuantity quantity;
  if (!usat_quantity_parse(cell.text, &quantity) || (quantity.side && role != USAT_ROLE_AZIMUTH)) {
    return USAT_REFUSE(table->import, cell.line,
                       "the %s \"%.40s\" in column %u is not a number; write one in its place",
                       usat_role_name(role), cell.text, table->columns[role] + 1);
  }
  const UsatMeasure measure =
      quantity.measure.dimension ? quantity.measure : table->headings[table->columns[role]].measure;
  if (measure.dimension != usat_role_dimension(role)) {
    return USAT_REFUSE_ASKING(
        table->import, cell.line, "columns",
        "the unit of \"%.40s\" in column %u does not suit the %s; mend it, or set "
        "the layout option columns",
        cell.text, table->columns[role] + 1, usat_role_name(role));
  }
  if (quantity.may_be_grouped && measure.size == usat_measure_named("mm").size) {
    return USAT_REFUSE(table->import, cell.line,
                       "the %s \"%.40s\" may have a mark for thousands or for decimals; write "
                       "whole millimetres without a mark",
                       usat_role_name(role), cell.text);
  }
  // A side that is spelt out holds whichever way the other azimuths turn.
  const int sign = table->import->azimuth_way < 0 ? -quantity.side : quantity.side;
  *number = quantity.number * measure.size * (sign ? sign : 1);
  return USAT_OK;
}

bool usat_table_is_listener(const UsatTable* table, const UsatRow* row) {
  const UsatCell channel = usat_table_cell(table, row, USAT_ROLE_CHANNEL);
  const char* const names = "listener listening mlp sweetspot sweet horer horposition";
  return (!channel.is_number || !strcmp(channel.text, "0")) &&
         (usat_mentions(usat_table_cell(table, row, USAT_ROLE_LABEL).text, names) ||
          usat_mentions(row->cells[0].text, names));
}

bool usat_table_is_imaginary(const UsatTable* table, const UsatRow* row) {
  const char* const real = usat_table_cell(table, row, USAT_ROLE_REAL).text;
  bool is_real = true;
  bool is_imaginary = false;
  usat_flag_parse(usat_table_cell(table, row, USAT_ROLE_IMAGINARY).text, &is_imaginary);
  return is_imaginary || (*real && usat_flag_parse(real, &is_real) && !is_real) ||
         usat_mentions(usat_table_cell(table, row, USAT_ROLE_TYPE).text,
                       "imaginary virtual dummy phantom");
}
