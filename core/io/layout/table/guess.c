// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include <math.h>

/** Rooms seldom reach further in metres, and layouts seldom stay narrower in degrees. */
#define MAX_REACH_M 15.0
#define MIN_REACH_DEG 20.0

enum { MAX_NUMBERS = 4 };

/** The columns of numbers that are still to be explained. */
typedef struct {
  uint32_t n;
  uint32_t columns[USAT_TABLE_MAX_COLUMNS];
  UsatColumnSurvey surveys[USAT_TABLE_MAX_COLUMNS];
} Numbers;

static double reach(const UsatColumnSurvey* survey) {
  return fmax(-survey->low, survey->high);
}

static bool could_be(const UsatColumnSurvey* survey, UsatColumnRole role) {
  const UsatDimension dimension = survey->unit.dimension;
  if (dimension && dimension != usat_role_dimension(role)) {
    return false;
  }
  switch (role) {
  case USAT_COLUMN_AZIMUTH:
    return (dimension || reach(survey) >= MIN_REACH_DEG) && reach(survey) <= 360;
  case USAT_COLUMN_ELEVATION:
    return reach(survey) <= 90;
  case USAT_COLUMN_DISTANCE:
    return survey->low >= 0 && survey->high > 0 &&
           (dimension || survey->high <= USAT_MAX_DISTANCE_M);
  case USAT_COLUMN_CHANNEL:
    return survey->n_channels == survey->n_rows && survey->n_rows > 1 &&
           survey->low <= 1 + survey->n_rows && survey->high <= 2 * survey->n_rows + 8;
  default:
    return dimension || reach(survey) <= MAX_REACH_M;
  }
}

/** Try one order of roles, which ends at USAT_COLUMN_NONE, on the numbers. */
static bool fits(const UsatTable* table, const Numbers* numbers, const UsatColumnRole* roles) {
  const UsatImportOptions* const options = &table->import->options;
  for (uint32_t i = 0; i < numbers->n; ++i) {
    UsatColumnSurvey survey = numbers->surveys[i];
    const UsatDimension dimension = usat_role_dimension(roles[i]);
    if ((dimension == USAT_LENGTH && options->has[USAT_OPTION_UNIT]) ||
        (dimension == USAT_ANGLE && options->angle_unit_deg > 0)) {
      survey.unit.dimension = dimension;
    }
    if (!roles[i] || !could_be(&survey, roles[i])) {
      return false;
    }
  }
  return !roles[numbers->n];
}

static const UsatColumnRole* find_roles(const UsatTable* table, const Numbers* numbers) {
  static const UsatColumnRole orders[][MAX_NUMBERS + 1] = {
      {USAT_COLUMN_CHANNEL, USAT_COLUMN_AZIMUTH},
      {USAT_COLUMN_CHANNEL, USAT_COLUMN_AZIMUTH, USAT_COLUMN_ELEVATION},
      {USAT_COLUMN_CHANNEL, USAT_COLUMN_AZIMUTH, USAT_COLUMN_ELEVATION, USAT_COLUMN_DISTANCE},
      {USAT_COLUMN_CHANNEL, USAT_COLUMN_X, USAT_COLUMN_Y, USAT_COLUMN_Z},
      {USAT_COLUMN_AZIMUTH},
      {USAT_COLUMN_AZIMUTH, USAT_COLUMN_ELEVATION},
      {USAT_COLUMN_AZIMUTH, USAT_COLUMN_ELEVATION, USAT_COLUMN_DISTANCE},
      {USAT_COLUMN_AZIMUTH, USAT_COLUMN_ELEVATION, USAT_COLUMN_DISTANCE, USAT_COLUMN_CHANNEL},
      {USAT_COLUMN_X, USAT_COLUMN_Y, USAT_COLUMN_Z},
  };
  for (size_t i = 0; numbers->n && numbers->n <= MAX_NUMBERS && i < USAT_COUNT(orders); ++i) {
    if (fits(table, numbers, orders[i])) {
      return orders[i];
    }
  }
  return NULL;
}

static void note_guess(const UsatTable* table) {
  UsatText names = {0};
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    usat_text_printf(&names, "%s%s", i ? "," : "", usat_role_name(table->headings[i].role));
  }
  USAT_ASSUME(table->import, 0, USAT_OPTION_COLUMNS, NULL, usat_text_string(&names),
              "no header names the columns, so assumed %s", usat_text_string(&names));
  usat_text_clear(&names);
}

void usat_table_guess_headings(UsatTable* table) {
  Numbers numbers = {0};
  UsatColumnRole next_text = USAT_COLUMN_LABEL;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    const UsatColumnSurvey survey = usat_table_survey(table, i);
    if (2 * survey.n_numbers >= survey.n_filled && survey.n_numbers) {
      numbers.columns[numbers.n] = i;
      numbers.surveys[numbers.n++] = survey;
    } else if (survey.n_filled) {
      table->headings[i].role = next_text;
      next_text = next_text == USAT_COLUMN_LABEL ? USAT_COLUMN_TYPE : USAT_COLUMN_NONE;
    }
  }
  const UsatColumnRole* const roles = find_roles(table, &numbers);
  if (!roles) {
    USAT_ASK(table->import, table->first->cells[0].line, USAT_OPTION_COLUMNS,
             "NAME,NAME,..., such as columns=azimuth,elevation,distance or columns=x,y,z",
             "no header names the columns, and their numbers %s; add a header",
             numbers.n > MAX_NUMBERS ? "may be a matrix, not positions"
                                     : "could be read in several ways");
    return;
  }
  for (uint32_t i = 0; i < numbers.n; ++i) {
    table->headings[numbers.columns[i]].role = roles[i];
  }
  note_guess(table);
}
