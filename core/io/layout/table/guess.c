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
  UsatSurvey surveys[USAT_TABLE_MAX_COLUMNS];
} Numbers;

static double reach(const UsatSurvey* survey) {
  return fmax(-survey->low, survey->high);
}

static bool could_be(const UsatSurvey* survey, UsatRole role) {
  const UsatDimension dimension = survey->measure.dimension;
  if (dimension && dimension != usat_role_dimension(role)) {
    return false;
  }
  switch (role) {
  case USAT_ROLE_AZIMUTH:
    return (dimension || reach(survey) >= MIN_REACH_DEG) && reach(survey) <= 360;
  case USAT_ROLE_ELEVATION:
    return reach(survey) <= 90;
  case USAT_ROLE_DISTANCE:
    return survey->low >= 0 && survey->high > 0 &&
           (dimension || survey->high <= USAT_MAX_DISTANCE_M);
  case USAT_ROLE_CHANNEL:
    return survey->n_channels == survey->n_rows && survey->n_rows > 1 &&
           survey->low <= 1 + survey->n_rows && survey->high <= 2 * survey->n_rows + 8;
  default:
    return dimension || reach(survey) <= MAX_REACH_M;
  }
}

/** Try one order of roles, which ends at USAT_ROLE_NONE, on the numbers. */
static bool fits(const UsatTable* table, const Numbers* numbers, const UsatRole* roles) {
  const UsatImportOptions* const options = &table->import->options;
  for (uint32_t i = 0; i < numbers->n; ++i) {
    UsatSurvey survey = numbers->surveys[i];
    const UsatDimension dimension = usat_role_dimension(roles[i]);
    if ((dimension == USAT_LENGTH && options->unit_m > 0) ||
        (dimension == USAT_ANGLE && options->angle_unit_deg > 0)) {
      survey.measure.dimension = dimension;
    }
    if (!roles[i] || !could_be(&survey, roles[i])) {
      return false;
    }
  }
  return !roles[numbers->n];
}

static const UsatRole* find_roles(const UsatTable* table, const Numbers* numbers) {
  static const UsatRole orders[][MAX_NUMBERS + 1] = {
      {USAT_ROLE_CHANNEL, USAT_ROLE_AZIMUTH},
      {USAT_ROLE_CHANNEL, USAT_ROLE_AZIMUTH, USAT_ROLE_ELEVATION},
      {USAT_ROLE_CHANNEL, USAT_ROLE_AZIMUTH, USAT_ROLE_ELEVATION, USAT_ROLE_DISTANCE},
      {USAT_ROLE_CHANNEL, USAT_ROLE_X, USAT_ROLE_Y, USAT_ROLE_Z},
      {USAT_ROLE_AZIMUTH},
      {USAT_ROLE_AZIMUTH, USAT_ROLE_ELEVATION},
      {USAT_ROLE_AZIMUTH, USAT_ROLE_ELEVATION, USAT_ROLE_DISTANCE},
      {USAT_ROLE_AZIMUTH, USAT_ROLE_ELEVATION, USAT_ROLE_DISTANCE, USAT_ROLE_CHANNEL},
      {USAT_ROLE_X, USAT_ROLE_Y, USAT_ROLE_Z},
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
  usat_import_assume(
      table->import, 0, "columns", usat_text_string(&names),
      "no header names the columns, so assumed %s; if that is wrong, add a header or "
      "set the layout option columns=NAME,NAME,...",
      usat_text_string(&names));
  usat_text_clear(&names);
}

UsatStatus usat_table_guess_headings(UsatTable* table) {
  Numbers numbers = {0};
  UsatRole next_text = USAT_ROLE_LABEL;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    const UsatSurvey survey = usat_table_survey(table, i);
    if (2 * survey.n_numbers >= survey.n_filled && survey.n_numbers) {
      numbers.columns[numbers.n] = i;
      numbers.surveys[numbers.n++] = survey;
    } else if (survey.n_filled) {
      table->headings[i].role = next_text;
      next_text = next_text == USAT_ROLE_LABEL ? USAT_ROLE_TYPE : USAT_ROLE_NONE;
    }
  }
  const UsatRole* const roles = find_roles(table, &numbers);
  if (!roles) {
    return USAT_REFUSE_ASKING(
        table->import, table->first->cells[0].line, "columns",
        "no header names the columns, and their numbers %s; add a header, or "
        "set the layout option columns, such as columns=azimuth,elevation,distance "
        "or columns=x,y,z",
        numbers.n > MAX_NUMBERS ? "may be a matrix, not positions"
                                : "could be read in several ways");
  }
  for (uint32_t i = 0; i < numbers.n; ++i) {
    table->headings[numbers.columns[i]].role = roles[i];
  }
  note_guess(table);
  return USAT_OK;
}
