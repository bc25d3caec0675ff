// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include <math.h>

/** What titles and comments above the speakers say of the whole table. */
typedef struct {
  UsatMeasure units[USAT_LEVEL + 1]; ///< By dimension
  int azimuth_sense;
  int directions[USAT_N_ROOM_AXES];
} Preface;

static UsatHeading* heading_of(UsatTable* table, UsatColumnRole role) {
  return &table->headings[table->columns[role]];
}

/** The way in "x forward", "x is to the right" or "+x = left", where `at` is the letter. */
static int direction_after(const UsatWords* words, size_t at) {
  do {
    ++at;
  } while (at < words->n &&
           usat_word_in(words->at[at], "- + is to the axis points pointing positive towards nach"));
  const int direction = at < words->n ? usat_axis_named(words->at[at]) : 0;
  const bool names_both = at + 1 < words->n && usat_axis_named(words->at[at + 1]) == -direction;
  return names_both ? 0 : direction;
}

static void read_preface_line(Preface* preface, const char* line) {
  UsatWords words;
  usat_words_split(&words, line);
  for (UsatDimension dimension = USAT_LENGTH; dimension <= USAT_LEVEL; ++dimension) {
    const UsatMeasure unit = usat_measure_stated(line, dimension);
    preface->units[dimension] = unit.dimension ? unit : preface->units[dimension];
  }
  for (size_t i = 0; i < words.n; ++i) {
    const char* const word = words.at[i];
    if (usat_word_in(word, "x y z") && direction_after(&words, i)) {
      preface->directions[*word - 'x'] = direction_after(&words, i);
    }
  }
  const bool is_on_order =
      usat_words_have(&words, "numbered numbering listed order ordered sorted");
  int direction = is_on_order ? 0 : usat_azimuth_sense(&words);
  if (!direction && usat_words_have(&words, "positive negative") &&
      usat_words_have(&words, "azimuth azimuths az angle angles")) {
    UsatHeading azimuth = {.role = USAT_COLUMN_AZIMUTH};
    usat_heading_qualify(&azimuth, line);
    direction = azimuth.direction;
  }
  preface->azimuth_sense = direction ? direction : preface->azimuth_sense;
}

/** Rows below the speakers count too, as legends often stand there. */
static Preface read_preface(const UsatTable* table) {
  Preface preface = {0};
  const UsatRow* const last = usat_table_body_end(table);
  for (uint32_t i = 0; i < table->sheet.n_rows; ++i) {
    const UsatRow* const row = &table->sheet.rows[i];
    const bool is_heading = table->header && row >= table->header && row < table->first;
    const bool is_outside =
        row < table->first || row >= last || (row->is_comment && row - table->first < 4);
    if (is_outside && !is_heading) {
      read_preface_line(&preface, row->source);
    }
  }
  return preface;
}

static UsatMeasure default_angle(UsatTable* table, const Preface* preface) {
  UsatImport* const import = table->import;
  const UsatMeasure radians = usat_measure_named("rad");
  const UsatColumnSurvey azimuths = usat_table_survey(table, table->columns[USAT_COLUMN_AZIMUTH]);
  const bool seems_radians = azimuths.n_numbers > 1 && !azimuths.is_whole &&
                             !azimuths.unit.dimension &&
                             fmax(-azimuths.low, azimuths.high) <= 2 * USAT_PI + 0.01;
  if (heading_of(table, USAT_COLUMN_AZIMUTH)->unit.dimension) {
    return heading_of(table, USAT_COLUMN_AZIMUTH)->unit;
  }
  if (import->options.angle_unit_deg > 0 || !usat_table_has(table, USAT_COLUMN_AZIMUTH)) {
    return (UsatMeasure){USAT_ANGLE, import->options.angle_unit_deg};
  }
  if (preface->units[USAT_ANGLE].dimension ? preface->units[USAT_ANGLE].size == radians.size
                                           : seems_radians) {
    USAT_ASSUME(import, 0, USAT_OPTION_ANGLE_UNIT, "deg", "rad",
                "assumed that the angles are radians");
    return radians;
  }
  return usat_measure_named("deg");
}

/** For columns of lengths that name no unit: the option, a sibling's, the title's, or metres. */
static UsatMeasure default_length(UsatTable* table, const Preface* preface) {
  UsatMeasure unit = preface->units[USAT_LENGTH];
  bool is_needed = false;
  double reach = 0;
  for (UsatColumnRole role = USAT_COLUMN_DISTANCE; role <= USAT_COLUMN_Z; ++role) {
    if (usat_table_has(table, role)) {
      const UsatColumnSurvey survey = usat_table_survey(table, table->columns[role]);
      const UsatMeasure named = heading_of(table, role)->unit;
      unit = named.dimension == USAT_LENGTH ? named : unit;
      is_needed |= !named.dimension && survey.n_bare;
      reach = fmax(reach, fmax(-survey.low, survey.high));
      unit = !unit.dimension && survey.unit.size == 1 ? survey.unit : unit;
      reach = survey.unit.dimension && survey.unit.size != 1 ? INFINITY : reach;
    }
  }
  if (table->import->options.has[USAT_OPTION_UNIT]) {
    return (UsatMeasure){USAT_LENGTH, table->import->options.unit_m};
  }
  const bool is_in_doubt = unit.dimension ? unit.size != 1 : reach > 20;
  unit = (UsatMeasure){USAT_LENGTH, unit.dimension ? unit.size : 1};
  if (is_needed && is_in_doubt) {
    USAT_ASSUME(table->import, 0, USAT_OPTION_UNIT, NULL, usat_measure_name(unit),
                "assumed a unit of %g m for lengths that name none", unit.size);
  }
  return unit;
}

/** A gain is linear unless it names decibels, or has values that only they explain. */
static void settle_gain(UsatTable* table, const Preface* preface) {
  UsatHeading* const heading = heading_of(table, USAT_COLUMN_GAIN);
  const UsatColumnSurvey survey = usat_table_survey(table, table->columns[USAT_COLUMN_GAIN]);
  const char* const title = usat_table_title(table, table->columns[USAT_COLUMN_GAIN]);
  bool has_ones = false;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    double gain = 0;
    has_ones |=
        usat_plain_number(usat_table_cell(table, row, USAT_COLUMN_GAIN).text, &gain) && gain == 1;
  }
  // Zeros among ones, in a table with imaginary speakers, are the gains of those.
  const bool has_zeros = survey.low <= 0 && !(survey.low == 0 && has_ones &&
                                              usat_table_has(table, USAT_COLUMN_IMAGINARY));
  const bool is_linear = usat_mentions(title, "linear lin factor");
  const bool is_named = is_linear || heading->unit.dimension || survey.unit.dimension;
  // A title counts only where no number looks like a factor.
  const bool is_db =
      is_named ? !is_linear : has_zeros || (preface->units[USAT_LEVEL].dimension && survey.low > 1);
  if (!is_named && survey.n_numbers && !(survey.low == survey.high && survey.low == !is_db)) {
    USAT_NOTE(table->import, 0,
              "assumed that the gains are %s; if not, head the column \"gain (%s)\"",
              is_db ? "decibels" : "linear", is_db ? "linear" : "dB");
  }
  if (is_db && !usat_table_has(table, USAT_COLUMN_TRIM)) {
    table->columns[USAT_COLUMN_TRIM] = table->columns[USAT_COLUMN_GAIN];
  }
  if (usat_table_has(table, USAT_COLUMN_TRIM)) {
    table->columns[USAT_COLUMN_GAIN] = USAT_NO_COLUMN;
  }
}

static void settle_units(UsatTable* table, const Preface* preface) {
  if (usat_table_has(table, USAT_COLUMN_GAIN)) {
    settle_gain(table, preface);
  }
  const UsatMeasure defaults[] = {[USAT_LENGTH] = default_length(table, preface),
                                  [USAT_ANGLE] = default_angle(table, preface),
                                  [USAT_LEVEL] = usat_measure_named("db"),
                                  [USAT_TIME] = usat_measure_named("ms")};
  for (UsatColumnRole role = USAT_COLUMN_AZIMUTH; role < USAT_N_ROLES; ++role) {
    if (usat_table_has(table, role) && !heading_of(table, role)->unit.dimension) {
      heading_of(table, role)->unit = defaults[usat_role_dimension(role)];
    }
  }
}

static void settle_azimuth_sense(UsatTable* table, const Preface* preface) {
  UsatImport* const import = table->import;
  import->azimuth_sense = import->options.azimuth_sense
                              ? import->options.azimuth_sense
                              : heading_of(table, USAT_COLUMN_AZIMUTH)->direction;
  const char* const title = usat_table_title(table, table->columns[USAT_COLUMN_AZIMUTH]);
  if (import->azimuth_sense) {
    return;
  }
  import->azimuth_sense = preface->azimuth_sense;
  if (!import->azimuth_sense && usat_mentions(title, "bearing heading pan")) {
    import->azimuth_sense = -USAT_AXIS_LEFT;
  }
  if (import->azimuth_sense < 0) {
    USAT_ASSUME(import, 0, USAT_OPTION_CLOCKWISE, "no", "yes",
                "assumed from the table's wording that azimuths run clockwise");
  }
}

static void settle_channels(UsatTable* table) {
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    double channel = 0;
    if (!row->is_comment && !table->channel_offset && usat_table_count_positions(table, row) &&
        usat_table_channel(table, row, &channel) && channel == 0 &&
        !usat_table_is_listener(table, row) && !usat_table_is_imaginary(table, row)) {
      table->channel_offset = 1;
      USAT_NOTE(table->import, row->cells[0].line,
                "there is a channel 0, so assumed that channels count from 0 and added 1");
    }
  }
}

void usat_table_settle_frame(UsatTable* table) {
  const Preface preface = read_preface(table);
  settle_units(table, &preface);
  settle_channels(table);
  if (usat_table_has(table, USAT_COLUMN_AZIMUTH)) {
    settle_azimuth_sense(table, &preface);
  }
  usat_table_settle_axes(table, preface.directions);
}
