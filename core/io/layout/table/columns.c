// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include "core/io/layout/formats/formats.h"

#include <math.h>
#include <string.h>

/** The option names the roles; a header still counts for units and ways. */
static void apply_columns_option(UsatTable* table) {
  const char* names = table->import->options.columns;
  uint32_t column = 0;
  for (; *names && column < USAT_TABLE_MAX_COLUMNS; ++column) {
    char name[USAT_OPTION_SIZE] = "";
    const size_t length = strcspn(names, ",");
    memcpy(name, names, length);
    names += length + (names[length] != '\0');

    UsatHeading heading = usat_heading_parse(name);
    if (!heading.role && name[strspn(name, " -")]) {
      USAT_REFUSE(table->import, 0,
                  "a column cannot hold \"%.40s\"; use azimuth, elevation, colatitude, distance, "
                  "x, y, z, channel, label, lfe, trim, gain, delay, invert or -",
                  name);
    }
    const UsatHeading old = table->headings[column];
    if (!heading.unit.dimension && (old.unit.dimension == usat_role_dimension(heading.role) ||
                                    heading.role == USAT_COLUMN_DELAY)) {
      heading.unit = old.unit;
    }
    if (!heading.direction && old.role == heading.role) {
      heading.direction = old.direction;
      heading.is_sign_open = old.is_sign_open;
    }
    // Under "polarity" the cells are spelt otherwise than under "invert".
    heading.is_vague = heading.role == USAT_COLUMN_INVERT &&
                       (heading.is_vague || (old.role == heading.role && old.is_vague));
    table->headings[column] = heading;
  }
  for (uint32_t i = column; i < table->n_columns; ++i) {
    table->headings[i] = (UsatHeading){0};
  }
  table->n_columns = column > table->n_columns ? column : table->n_columns;
}

static void apply_azimuth_option(UsatTable* table) {
  const uint32_t chosen = table->import->options.azimuth_column - 1;
  if (chosen >= table->n_columns) {
    USAT_REFUSE(table->import, 0, "there is no column %u for the azimuth; choose one from 1 to %u",
                chosen + 1, table->n_columns);
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    if (i == chosen) {
      heading->role = USAT_COLUMN_AZIMUTH;
      heading->is_vague = false;
    } else if (heading->role == USAT_COLUMN_AZIMUTH) {
      heading->role = USAT_COLUMN_NONE;
    }
  }
}

static bool has_heading(const UsatTable* table, UsatColumnRole role) {
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == role) {
      return true;
    }
  }
  return false;
}

/** Whether a column of angles lies round 90 degrees, as angles from overhead do, not round 0. */
static bool is_from_overhead(const UsatTable* table, uint32_t column) {
  const UsatColumnSurvey survey = usat_table_survey(table, column);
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
  for (uint32_t i = 0; i < table->n_columns && !has_heading(table, USAT_COLUMN_AZIMUTH); ++i) {
    if (table->headings[i].role == USAT_COLUMN_GREEK) {
      const UsatColumnSurvey survey = usat_table_survey(table, i);
      widest = survey.high - survey.low > widest_spread ? i : widest;
      widest_spread = fmax(widest_spread, survey.high - survey.low);
    }
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    if (heading->role == USAT_COLUMN_GREEK) {
      const UsatColumnRole other =
          is_from_overhead(table, i) ? USAT_COLUMN_COLATITUDE : USAT_COLUMN_ELEVATION;
      heading->role = i == widest ? USAT_COLUMN_AZIMUTH : other;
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
    const size_t length = strlen(text) - usat_trailing_number(text, &number);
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
    USAT_NOTE(table->import, 0,
              "took column %u \"%.40s\" for labels, as its cells do not count one set of "
              "outputs; for channels, write numbers alone",
              column + 1, usat_table_title(table, column));
  }
  *heading = (UsatHeading){.role = USAT_COLUMN_LABEL, .is_vague = true};
}

/** Whether a column headed like a delay or a polarity holds something else, such as samples. */
static bool is_unfit(const UsatTable* table, uint32_t column, const UsatColumnSurvey* survey) {
  const UsatHeading* const heading = &table->headings[column];
  if (heading->role == USAT_COLUMN_DELAY) {
    UsatMeasure unit = survey->unit.dimension ? survey->unit : heading->unit;
    for (const UsatRow* row = table->sheet.rows; !unit.dimension && row < table->end; ++row) {
      unit = usat_measure_stated(row->source, USAT_SAMPLES);
    }
    unit = unit.dimension ? unit : usat_measure_named("ms");
    return !survey->n_numbers || unit.dimension != USAT_TIME || survey->low < 0 ||
           survey->high * unit.size > USAT_MAX_DELAY_MS;
  }
  bool is_inverted = false;
  for (const UsatRow* row = table->first;
       heading->role == USAT_COLUMN_INVERT && heading->is_vague && row < table->end; ++row) {
    if (usat_table_count_positions(table, row) &&
        !usat_table_polarity(table, row, column, &is_inverted)) {
      return true;
    }
  }
  return false;
}

/** Hold each heading against what its column really holds. */
static void check_contents(UsatTable* table) {
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    UsatHeading* const heading = &table->headings[i];
    const UsatColumnSurvey survey = usat_table_survey(table, i);
    const bool is_text = !survey.n_numbers && !survey.n_channels;
    const bool lacks_channels = heading->is_vague && survey.n_channels < survey.n_filled &&
                                (survey.n_numbers < survey.n_filled || survey.low < 0 ||
                                 survey.high > USAT_MAX_CHANNELS || !survey.is_whole);
    if (heading->role == USAT_COLUMN_CHANNEL && survey.n_filled && (is_text || lacks_channels)) {
      settle_named_channels(table, i);
    } else if ((usat_role_is_position(heading->role) && heading->is_vague && is_text &&
                survey.n_rows > 1) ||
               (heading->role == USAT_COLUMN_CHANNEL && !survey.n_filled) ||
               (!*table->import->options.columns && is_unfit(table, i, &survey))) {
      heading->role = USAT_COLUMN_NONE;
    } else if (heading->role == USAT_COLUMN_Z && heading->is_vague &&
               survey.unit.dimension == USAT_ANGLE) {
      heading->role = USAT_COLUMN_ELEVATION;
    } else if (heading->role == USAT_COLUMN_ELEVATION && heading->unit.dimension == USAT_LENGTH) {
      heading->role = USAT_COLUMN_Z;
    }
  }
}

static bool are_alike(const UsatTable* table, uint32_t a, uint32_t b) {
  bool is_alike = table->headings[a].direction == table->headings[b].direction;
  for (const UsatRow* row = table->first; is_alike && row < table->end; ++row) {
    is_alike = !usat_table_count_positions(table, row) ||
               !strcmp(usat_row_cell(row, a).text, usat_row_cell(row, b).text);
  }
  return is_alike;
}

static void refuse_azimuths(const UsatTable* table) {
  UsatText list = {0};
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == USAT_COLUMN_AZIMUTH) {
      usat_text_printf(&list, "%s%u \"%.32s\"", list.length ? ", " : "", i + 1,
                       usat_table_title(table, i));
      usat_table_doubt(table, i);
    }
  }
  USAT_ASK(table->import, table->header ? table->header->cells[0].line : 0,
           USAT_OPTION_AZIMUTH_COLUMN, "NUMBER, and clockwise=yes if it is positive to the right",
           "several columns could be the azimuth: %.160s; keep only one", usat_text_string(&list));
  usat_text_clear(&list);
}

/** A plain heading beats a vague one, and the first beats those after it. */
static void choose(UsatTable* table, UsatColumnRole role) {
  uint32_t best = USAT_NO_COLUMN;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->headings[i].role == role &&
        (best == USAT_NO_COLUMN || table->headings[i].is_vague < table->headings[best].is_vague)) {
      best = i;
    }
  }
  table->columns[role] = best;
  for (uint32_t i = best + 1; role == USAT_COLUMN_AZIMUTH && i < table->n_columns; ++i) {
    if (table->headings[i].role == role &&
        table->headings[i].is_vague == table->headings[best].is_vague &&
        !are_alike(table, best, i)) {
      refuse_azimuths(table);
    }
  }
}

static void drop(UsatTable* table, UsatColumnRole first, UsatColumnRole last) {
  for (UsatColumnRole role = first; role <= last; ++role) {
    table->columns[role] = USAT_NO_COLUMN;
  }
}

static bool has_plain(const UsatTable* table, UsatColumnRole role) {
  return usat_table_has(table, role) && !table->headings[table->columns[role]].is_vague;
}

/** Keep either angles or axes. Beside angles, a height stays only in place of an elevation. */
static void choose_system(UsatTable* table) {
  const bool has_axes =
      usat_table_has(table, USAT_COLUMN_X) && usat_table_has(table, USAT_COLUMN_Y);
  const bool has_elevation =
      usat_table_has(table, USAT_COLUMN_ELEVATION) || usat_table_has(table, USAT_COLUMN_COLATITUDE);
  const bool has_distance = usat_table_has(table, USAT_COLUMN_DISTANCE) ||
                            usat_table_has(table, USAT_COLUMN_FLOOR_DISTANCE);
  if (has_axes && !(has_plain(table, USAT_COLUMN_AZIMUTH) && has_elevation && has_distance)) {
    drop(table, USAT_COLUMN_AZIMUTH, USAT_COLUMN_FLOOR_DISTANCE);
    return;
  }
  if (!usat_table_has(table, USAT_COLUMN_AZIMUTH)) {
    USAT_ASK(
        table->import, table->header ? table->header->cells[0].line : 0, USAT_OPTION_COLUMNS, NULL,
        "there is no column for the azimuth, nor one each for x and y; name them in the header");
    return;
  }
  drop(table, USAT_COLUMN_X, has_elevation || !has_distance ? USAT_COLUMN_Z : USAT_COLUMN_Y);
  if (usat_table_has(table, USAT_COLUMN_ELEVATION)) {
    drop(table, USAT_COLUMN_COLATITUDE, USAT_COLUMN_COLATITUDE);
  }
  if (usat_table_has(table, USAT_COLUMN_DISTANCE)) {
    drop(table, USAT_COLUMN_FLOOR_DISTANCE, USAT_COLUMN_FLOOR_DISTANCE);
  }
}

/** Whether a column of text seems to mark some speakers, with a yes or a word for a subwoofer. */
static bool has_marks(const UsatTable* table, uint32_t column) {
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const char* const text = usat_row_cell(row, column).text;
    bool flag = false;
    if (usat_table_count_positions(table, row) &&
        (usat_label_hints(text).is_lfe || (usat_flag_parse(text, &flag) && flag))) {
      return true;
    }
  }
  return false;
}

static void note_column(const UsatTable* table, uint32_t column) {
  const UsatHeading* const heading = &table->headings[column];
  const char* const title = usat_table_title(table, column);
  const UsatColumnSurvey survey = usat_table_survey(table, column);
  const bool counts_rows = survey.is_run && survey.low <= 1;
  if (!heading->role || table->columns[heading->role] != column) {
    const bool is_polarity =
        survey.n_filled && usat_heading_parse(title).role == USAT_COLUMN_INVERT;
    if (is_polarity || (survey.n_numbers ? !counts_rows : has_marks(table, column))) {
      USAT_ASSUME(table->import, 0, USAT_OPTION_COLUMNS, NULL, NULL, "ignored column %u \"%.40s\"",
                  column + 1, title);
    }
  } else if (usat_role_is_position(heading->role) && !survey.n_filled) {
    USAT_NOTE(table->import, 0, "column %u \"%.40s\" is empty", column + 1, title);
  } else if (heading->is_vague && (usat_role_dimension(heading->role) == USAT_ANGLE ||
                                   (heading->role == USAT_COLUMN_CHANNEL && !counts_rows))) {
    usat_table_doubt(table, column);
    USAT_ASSUME(table->import, 0, USAT_OPTION_COLUMNS, NULL, "",
                "took column %u \"%.40s\" for the %s", column + 1, title,
                usat_role_name(heading->role));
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

void usat_table_choose_columns(UsatTable* table) {
  const UsatImportOptions* const options = &table->import->options;
  if (*options->columns) {
    apply_columns_option(table);
  } else if (is_matrix(table) && !has_heading(table, USAT_COLUMN_AZIMUTH)) {
    USAT_REFUSE_KIND(table->import, USAT_MATRIX_ONLY);
  } else {
    usat_table_check_evidence(table);
    if (!table->header) {
      usat_table_guess_headings(table);
    }
  }
  if (options->azimuth_column) {
    apply_azimuth_option(table);
  }
  settle_greek(table);
  check_contents(table);
  for (UsatColumnRole role = USAT_COLUMN_NONE; role < USAT_N_ROLES; ++role) {
    choose(table, role);
  }
  choose_system(table);
  if (table->import->status) {
    return;
  }
  for (uint32_t i = 0; i < table->n_columns && !*options->columns; ++i) {
    note_column(table, i);
  }
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    if (table->columns[table->headings[i].role] != i) {
      table->headings[i].role = USAT_COLUMN_NONE;
    }
  }
}
