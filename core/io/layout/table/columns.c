// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include "core/io/layout/labels.h"

#include <math.h>
#include <string.h>

/** The option names the roles; a header still counts for units and ways. */
static UsatStatus apply_columns_option(UsatTable* table) {
  const char* names = table->import->options.columns;
  uint32_t column = 0;
  for (; *names && column < USAT_TABLE_MAX_COLUMNS; ++column) {
    char name[USAT_OPTION_SIZE] = "";
    const size_t length = strcspn(names, ",");
    memcpy(name, names, length);
    names += length + (names[length] != '\0');

    UsatHeading heading = usat_heading_parse(name);
    if (!heading.role && name[strspn(name, " -")]) {
      return USAT_REFUSE(table->import, 0,
                         "the layout option columns cannot hold \"%.40s\"; use azimuth, elevation, "
                         "colatitude, distance, x, y, z, channel, label, lfe, trim, gain or -",
                         name);
    }
    const UsatHeading old = table->headings[column];
    if (!heading.measure.dimension && old.measure.dimension == usat_role_dimension(heading.role)) {
      heading.measure = old.measure;
    }
    if (!heading.way && old.role == heading.role) {
      heading.way = old.way;
      heading.is_sign_open = old.is_sign_open;
    }
    heading.is_vague = false;
    table->headings[column] = heading;
  }
  for (uint32_t i = column; i < table->n_columns; ++i) {
    table->headings[i] = (UsatHeading){0};
  }
  table->n_columns = column > table->n_columns ? column : table->n_columns;
  return USAT_OK;
}

static UsatStatus apply_azimuth_option(UsatTable* table) {
  const uint32_t chosen = table->import->options.azimuth_column - 1;
  if (chosen >= table->n_columns) {
    return USAT_REFUSE(table->import, 0,
                       "there is no column %u; set the layout option azimuth_column from 1 to %u",
                       chosen + 1, table->n_columns);
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    if (i == chosen) {
      heading->role = USAT_ROLE_AZIMUTH;
      heading->is_vague = false;
    } else if (heading->role == USAT_ROLE_AZIMUTH) {
      heading->role = USAT_ROLE_NONE;
    }
  }
  return USAT_OK;
}

static bool has_heading(const UsatTable* table, UsatRole role) {
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == role) {
      return true;
    }
  }
  return false;
}

/** Whether a column of angles lies round 90 degrees, as angles from overhead do, not round 0. */
static bool is_from_overhead(const UsatTable* table, uint32_t column) {
  const UsatSurvey survey = usat_table_survey(table, column);
  const double right_angle = survey.high < 3.2 && !survey.is_whole ? USAT_PI / 2 : 90;
  uint32_t n_near = 0;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    UsatQuantity angle;
    n_near += !row->is_comment && usat_quantity_parse(usat_row_cell(row, column).text, &angle) &&
              angle.number > 0.85 * right_angle;
  }
  return survey.low >= 0 && (survey.high > 1.01 * right_angle || 3 * n_near > survey.n_numbers);
}

/** Of angles such as theta and phi, the one that spreads widest is the azimuth. */
static void settle_greek(UsatTable* table) {
  uint32_t widest = USAT_NO_COLUMN;
  double widest_spread = -1;
  for (uint32_t i = 0; i < table->n_columns && !has_heading(table, USAT_ROLE_AZIMUTH); ++i) {
    if (table->headings[i].role == USAT_ROLE_GREEK) {
      const UsatSurvey survey = usat_table_survey(table, i);
      widest = survey.high - survey.low > widest_spread ? i : widest;
      widest_spread = fmax(widest_spread, survey.high - survey.low);
    }
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    if (heading->role == USAT_ROLE_GREEK) {
      const UsatRole other =
          is_from_overhead(table, i) ? USAT_ROLE_COLATITUDE : USAT_ROLE_ELEVATION;
      heading->role = i == widest ? USAT_ROLE_AZIMUTH : other;
      heading->is_vague = true;
    }
  }
}

/** Whether every speaker's cell has the same name before its number. */
static bool holds_ports(const UsatTable* table, uint32_t column) {
  const char* first = NULL;
  size_t name_length = 0;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const char* const text = usat_row_cell(row, column).text;
    double number = 0;
    const size_t length = strlen(text) - usat_label_number(text, &number);
    if (!usat_table_count_positions(table, row) || !*text || usat_table_is_total(row)) {
      continue;
    }
    if (!text[length] || (first && (length != name_length || strncmp(text, first, length) != 0))) {
      return false;
    }
    first = text;
    name_length = length;
  }
  return true;
}

/** A column of channels that holds text has either ports or mere labels. */
static void settle_named_channels(UsatTable* table, uint32_t column) {
  UsatHeading* const heading = &table->headings[column];
  bool has_digits = false;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    has_digits |= !row->is_comment && strpbrk(usat_row_cell(row, column).text, "0123456789");
  }
  heading->has_ports = !heading->is_vague && holds_ports(table, column);
  if (heading->has_ports) {
    return;
  }
  if (!heading->is_vague && has_digits) {
    usat_import_note(table->import, 0,
                     "took column %u \"%.40s\" for labels, as its cells do not count one set of "
                     "outputs; for channels, write numbers alone",
                     column + 1, usat_table_title(table, column));
  }
  *heading = (UsatHeading){.role = USAT_ROLE_LABEL, .is_vague = true};
}

/** Hold each heading against what its column really holds. */
static void check_contents(UsatTable* table) {
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    const UsatSurvey survey = usat_table_survey(table, i);
    const bool is_text = !survey.n_numbers && !survey.n_channels;
    const bool lacks_channels = heading->is_vague && survey.n_channels < survey.n_filled &&
                                (survey.n_numbers < survey.n_filled || survey.low < 0 ||
                                 survey.high > USAT_MAX_CHANNELS || !survey.is_whole);
    if (heading->role == USAT_ROLE_CHANNEL && survey.n_filled && (is_text || lacks_channels)) {
      settle_named_channels(table, i);
    } else if ((usat_role_is_position(heading->role) && heading->is_vague && is_text &&
                survey.n_rows > 1) ||
               (heading->role == USAT_ROLE_CHANNEL && !survey.n_filled)) {
      heading->role = USAT_ROLE_NONE;
    } else if (heading->role == USAT_ROLE_Z && heading->is_vague &&
               survey.measure.dimension == USAT_ANGLE) {
      heading->role = USAT_ROLE_ELEVATION;
    } else if (heading->role == USAT_ROLE_ELEVATION && heading->measure.dimension == USAT_LENGTH) {
      heading->role = USAT_ROLE_Z;
    }
  }
}

static bool are_alike(const UsatTable* table, uint32_t a, uint32_t b) {
  bool is_alike = table->headings[a].way == table->headings[b].way;
  for (const UsatRow* row = table->first; is_alike && row < table->end; ++row) {
    is_alike = !usat_table_count_positions(table, row) ||
               !strcmp(usat_row_cell(row, a).text, usat_row_cell(row, b).text);
  }
  return is_alike;
}

static UsatStatus refuse_azimuths(const UsatTable* table) {
  UsatText list = {0};
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == USAT_ROLE_AZIMUTH) {
      usat_text_printf(&list, "%s%u \"%.32s\"", list.length ? ", " : "", i + 1,
                       usat_table_title(table, i));
    }
  }
  usat_import_ask(table->import, table->header ? table->header->cells[0].line : 0, "azimuth_column",
                  "several columns could be the azimuth: %.160s; choose one with the layout "
                  "option azimuth_column=NUMBER, and add clockwise=yes if it is positive to the "
                  "right",
                  usat_text_string(&list));
  usat_text_clear(&list);
  return USAT_ERROR_INVALID;
}

/** A plain heading beats a vague one, and the first beats those after it. */
static UsatStatus choose(UsatTable* table, UsatRole role) {
  uint32_t best = USAT_NO_COLUMN;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == role &&
        (best == USAT_NO_COLUMN || table->headings[i].is_vague < table->headings[best].is_vague)) {
      best = i;
    }
  }
  table->columns[role] = best;
  for (uint32_t i = best + 1; role == USAT_ROLE_AZIMUTH && i < table->n_columns; ++i) {
    if (table->headings[i].role == role &&
        table->headings[i].is_vague == table->headings[best].is_vague &&
        !are_alike(table, best, i)) {
      return refuse_azimuths(table);
    }
  }
  return USAT_OK;
}

static void drop(UsatTable* table, UsatRole first, UsatRole last) {
  for (UsatRole role = first; role <= last; ++role) {
    table->columns[role] = USAT_NO_COLUMN;
  }
}

static bool has_plain(const UsatTable* table, UsatRole role) {
  return usat_table_has(table, role) && !table->headings[table->columns[role]].is_vague;
}

/** Keep either angles or axes. Beside angles, a height stays only in place of an elevation. */
static UsatStatus choose_system(UsatTable* table) {
  const bool has_axes = usat_table_has(table, USAT_ROLE_X) && usat_table_has(table, USAT_ROLE_Y);
  const bool has_tilt =
      usat_table_has(table, USAT_ROLE_ELEVATION) || usat_table_has(table, USAT_ROLE_COLATITUDE);
  const bool has_distance =
      usat_table_has(table, USAT_ROLE_DISTANCE) || usat_table_has(table, USAT_ROLE_FLOOR_DISTANCE);
  if (has_axes && !(has_plain(table, USAT_ROLE_AZIMUTH) && has_tilt && has_distance)) {
    drop(table, USAT_ROLE_AZIMUTH, USAT_ROLE_FLOOR_DISTANCE);
    return USAT_OK;
  }
  if (!usat_table_has(table, USAT_ROLE_AZIMUTH)) {
    return USAT_REFUSE_ASKING(
        table->import, table->header ? table->header->cells[0].line : 0, "columns",
        "there is no column for the azimuth, nor one each for x and y; name them in "
        "the header, or set the layout option columns=NAME,NAME,...");
  }
  drop(table, USAT_ROLE_X, has_tilt || !has_distance ? USAT_ROLE_Z : USAT_ROLE_Y);
  if (usat_table_has(table, USAT_ROLE_ELEVATION)) {
    drop(table, USAT_ROLE_COLATITUDE, USAT_ROLE_COLATITUDE);
  }
  if (usat_table_has(table, USAT_ROLE_DISTANCE)) {
    drop(table, USAT_ROLE_FLOOR_DISTANCE, USAT_ROLE_FLOOR_DISTANCE);
  }
  return USAT_OK;
}

/** Whether a column of text seems to mark some speakers, with a yes or a word for a subwoofer. */
static bool has_marks(const UsatTable* table, uint32_t column) {
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const char* const text = usat_row_cell(row, column).text;
    bool flag = false;
    if (usat_table_count_positions(table, row) &&
        (usat_label_is_lfe(text) || (usat_flag_parse(text, &flag) && flag))) {
      return true;
    }
  }
  return false;
}

static void note_column(const UsatTable* table, uint32_t column) {
  const UsatHeading* const heading = &table->headings[column];
  const char* const title = usat_table_title(table, column);
  const UsatSurvey survey = usat_table_survey(table, column);
  const bool counts_rows = survey.is_run && survey.low <= 1;
  if (!heading->role || table->columns[heading->role] != column) {
    if (survey.n_numbers ? !counts_rows : has_marks(table, column)) {
      usat_import_note(table->import, 0,
                       "ignored column %u \"%.40s\"; to use it, set the layout option columns",
                       column + 1, title);
    }
  } else if (usat_role_is_position(heading->role) && !survey.n_filled) {
    usat_import_note(table->import, 0, "column %u \"%.40s\" is empty", column + 1, title);
  } else if (heading->is_vague && (usat_role_dimension(heading->role) == USAT_ANGLE ||
                                   (heading->role == USAT_ROLE_CHANNEL && !counts_rows))) {
    usat_import_assume(
        table->import, 0, "columns", "",
        "took column %u \"%.40s\" for the %s; if that is wrong, set the layout option "
        "columns",
        column + 1, title, usat_role_name(heading->role));
  }
}

/** Our own export names its corner so; other matrices name Ambisonic channels. */
static bool is_matrix(const UsatTable* table) {
  const UsatRow* const row = table->header ? table->header : table->sheet.rows;
  uint32_t n_letters = 0;
  bool has_harmonics = false;
  for (uint32_t i = 0; i < row->n_cells; ++i) {
    has_harmonics |= usat_mentions(row->cells[i].text, "acn");
    n_letters +=
        usat_word_in(row->cells[i].text, "W X Y") && (n_letters || *row->cells[i].text == 'W');
  }
  return has_harmonics || n_letters >= 3 || !strcmp(row->cells[0].text, "output \\ input");
}

static UsatStatus settle_headings(UsatTable* table) {
  const UsatImportOptions* const options = &table->import->options;
  UsatStatus status = USAT_OK;
  if (*options->columns) {
    status = apply_columns_option(table);
  } else if (is_matrix(table) && !has_heading(table, USAT_ROLE_AZIMUTH)) {
    status = USAT_REFUSE_KIND(table->import, USAT_MATRIX_ONLY);
  } else if (!(status = usat_table_check_evidence(table)) && !table->header) {
    status = usat_table_guess_headings(table);
  }
  if (!status && options->azimuth_column) {
    status = apply_azimuth_option(table);
  }
  settle_greek(table);
  check_contents(table);
  return status;
}

UsatStatus usat_table_choose_columns(UsatTable* table) {
  UsatStatus status = settle_headings(table);
  for (UsatRole role = USAT_ROLE_NONE; !status && role < USAT_N_ROLES; ++role) {
    status = choose(table, role);
  }
  if (status || (status = choose_system(table))) {
    return status;
  }
  for (uint32_t i = 0; i < table->n_columns && !*table->import->options.columns; ++i) {
    note_column(table, i);
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->columns[table->headings[i].role] != i) {
      table->headings[i].role = USAT_ROLE_NONE;
    }
  }
  return USAT_OK;
}
