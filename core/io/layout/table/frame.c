// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include <math.h>

/** What titles and comments above the speakers say of the whole table. */
typedef struct {
  UsatMeasure length;
  UsatMeasure angle;
  int azimuth_way;
  int axis_ways[USAT_N_AXES];
} Preface;

static UsatHeading* heading_of(UsatTable* table, UsatRole role) {
  return &table->headings[table->columns[role]];
}

/** The way in "x forward", "x is to the right" or "+x = left", where `at` is the letter. */
static int way_after(const UsatWords* words, size_t at) {
  do {
    ++at;
  } while (at < words->n &&
           usat_word_in(words->at[at], "- + is to the axis points pointing positive towards nach"));
  const int way = at < words->n ? usat_way_named(words->at[at]) : 0;
  const bool names_both = at + 1 < words->n && usat_way_named(words->at[at + 1]) == -way;
  return names_both ? 0 : way;
}

/** The unit in "all in inches" or "Position (cm)", but not in "120 cm" or "The Yard". */
static UsatMeasure stated_measure(const UsatWords* words, size_t at) {
  const char* const before = at ? words->at[at - 1] : "";
  const bool is_stated = usat_word_in(before, "in unit units") ||
                         (usat_word_in(words->at[at], "cm mm ft feet inches degrees radians") &&
                          !usat_is_digit(before[*before == '-']));
  return usat_measure_named(is_stated ? words->at[at] : "");
}

static void read_preface_line(Preface* preface, const char* line) {
  UsatWords words;
  usat_words_split(&words, line);
  for (size_t i = 0; i < words.n; ++i) {
    const char* const word = words.at[i];
    const UsatMeasure measure = stated_measure(&words, i);
    preface->length = measure.dimension == USAT_LENGTH ? measure : preface->length;
    preface->angle = measure.dimension == USAT_ANGLE ? measure : preface->angle;
    if (usat_word_in(word, "x y z") && way_after(&words, i)) {
      preface->axis_ways[*word - 'x'] = way_after(&words, i);
    }
  }
  const bool is_on_order =
      usat_words_have(&words, "numbered numbering listed order ordered sorted");
  int way = is_on_order ? 0 : usat_turning_way(&words);
  if (!way && usat_words_have(&words, "positive negative") &&
      usat_words_have(&words, "azimuth azimuths az angle angles")) {
    UsatHeading azimuth = {.role = USAT_ROLE_AZIMUTH};
    usat_heading_qualify(&azimuth, line);
    way = azimuth.way;
  }
  preface->azimuth_way = way ? way : preface->azimuth_way;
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
  const UsatSurvey azimuths = usat_table_survey(table, table->columns[USAT_ROLE_AZIMUTH]);
  const bool seems_radians = azimuths.n_numbers > 1 && !azimuths.is_whole &&
                             !azimuths.measure.dimension &&
                             fmax(-azimuths.low, azimuths.high) <= 2 * USAT_PI + 0.01;
  if (heading_of(table, USAT_ROLE_AZIMUTH)->measure.dimension) {
    return heading_of(table, USAT_ROLE_AZIMUTH)->measure;
  }
  if (import->options.angle_unit_deg > 0 || !usat_table_has(table, USAT_ROLE_AZIMUTH)) {
    return (UsatMeasure){USAT_ANGLE, import->options.angle_unit_deg};
  }
  if (preface->angle.dimension ? preface->angle.size == radians.size : seems_radians) {
    usat_import_assume(import, 0, "angle_unit", "rad",
                       "assumed that the angles are radians; if not, set the layout "
                       "option angle_unit=deg");
    return radians;
  }
  return usat_measure_named("deg");
}

/** For columns of lengths that name no unit: the option, a sibling's, the title's, or metres. */
static UsatMeasure default_length(UsatTable* table, const Preface* preface) {
  UsatMeasure measure = preface->length;
  bool is_needed = false;
  double reach = 0;
  for (UsatRole role = USAT_ROLE_DISTANCE; role <= USAT_ROLE_Z; ++role) {
    if (usat_table_has(table, role)) {
      const UsatSurvey survey = usat_table_survey(table, table->columns[role]);
      const UsatMeasure named = heading_of(table, role)->measure;
      measure = named.dimension == USAT_LENGTH ? named : measure;
      is_needed |= !named.dimension && survey.n_bare;
      reach = fmax(reach, fmax(-survey.low, survey.high));
      measure = !measure.dimension && survey.measure.size == 1 ? survey.measure : measure;
      reach = survey.measure.dimension && survey.measure.size != 1 ? INFINITY : reach;
    }
  }
  if (table->import->options.unit_m > 0) {
    return (UsatMeasure){USAT_LENGTH, table->import->options.unit_m};
  }
  const bool is_in_doubt = measure.dimension ? measure.size != 1 : reach > 20;
  measure = (UsatMeasure){USAT_LENGTH, measure.dimension ? measure.size : 1};
  if (is_needed && is_in_doubt) {
    usat_import_assume(
        table->import, 0, "unit", usat_measure_name(measure),
        "assumed a unit of %g m for lengths that name none; if that is wrong, set the "
        "layout option unit",
        measure.size);
  }
  return measure;
}

/** A gain is linear unless it names decibels, or has values that only they explain. */
static void settle_gain(UsatTable* table) {
  UsatHeading* const heading = heading_of(table, USAT_ROLE_GAIN);
  const UsatSurvey survey = usat_table_survey(table, table->columns[USAT_ROLE_GAIN]);
  const char* const title = usat_table_title(table, table->columns[USAT_ROLE_GAIN]);
  bool has_ones = false;
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    double gain = 0;
    has_ones |=
        usat_plain_number(usat_table_cell(table, row, USAT_ROLE_GAIN).text, &gain) && gain == 1;
  }
  // Zeros among ones, in a table with imaginary speakers, are the gains of those.
  const bool has_zeros = survey.low <= 0 && !(survey.low == 0 && has_ones &&
                                              usat_table_has(table, USAT_ROLE_IMAGINARY));
  const bool is_linear = usat_mentions(title, "linear lin factor");
  const bool is_named = is_linear || heading->measure.dimension || survey.measure.dimension;
  const bool is_db = is_named ? !is_linear : has_zeros;
  if (!is_named && survey.n_numbers && !(survey.low == survey.high && survey.low == !is_db)) {
    usat_import_note(table->import, 0,
                     "assumed that the gains are %s; if not, head the column \"gain (%s)\"",
                     is_db ? "decibels" : "linear", is_db ? "linear" : "dB");
  }
  if (is_db && !usat_table_has(table, USAT_ROLE_TRIM)) {
    table->columns[USAT_ROLE_TRIM] = table->columns[USAT_ROLE_GAIN];
  }
  if (usat_table_has(table, USAT_ROLE_TRIM)) {
    table->columns[USAT_ROLE_GAIN] = USAT_NO_COLUMN;
  }
}

static void settle_units(UsatTable* table, const Preface* preface) {
  if (usat_table_has(table, USAT_ROLE_GAIN)) {
    settle_gain(table);
  }
  const UsatMeasure defaults[] = {[USAT_LENGTH] = default_length(table, preface),
                                  [USAT_ANGLE] = default_angle(table, preface),
                                  [USAT_LEVEL] = usat_measure_named("db")};
  for (UsatRole role = USAT_ROLE_AZIMUTH; role < USAT_N_ROLES; ++role) {
    if (usat_table_has(table, role) && !heading_of(table, role)->measure.dimension) {
      heading_of(table, role)->measure = defaults[usat_role_dimension(role)];
    }
  }
}

static void settle_azimuth_way(UsatTable* table, const Preface* preface) {
  UsatImport* const import = table->import;
  import->azimuth_way = import->options.azimuth_way ? import->options.azimuth_way
                                                    : heading_of(table, USAT_ROLE_AZIMUTH)->way;
  const char* const title = usat_table_title(table, table->columns[USAT_ROLE_AZIMUTH]);
  if (import->azimuth_way) {
    return;
  }
  import->azimuth_way = preface->azimuth_way;
  if (!import->azimuth_way && usat_mentions(title, "bearing heading pan")) {
    import->azimuth_way = -USAT_WAY_LEFT;
  }
  if (import->azimuth_way < 0) {
    usat_import_assume(import, 0, "clockwise", "yes",
                       "assumed from the table's wording that azimuths run clockwise; if "
                       "not, set the layout option clockwise=no");
  }
}

static void settle_channels(UsatTable* table) {
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    double channel = 0;
    if (!row->is_comment && !table->channel_offset && usat_table_count_positions(table, row) &&
        usat_table_channel(table, row, &channel) && channel == 0 &&
        !usat_table_is_listener(table, row) && !usat_table_is_imaginary(table, row)) {
      table->channel_offset = 1;
      usat_import_note(table->import, row->cells[0].line,
                       "there is a channel 0, so assumed that channels count from 0 and added 1");
    }
  }
}

UsatStatus usat_table_settle_frame(UsatTable* table) {
  const Preface preface = read_preface(table);
  settle_units(table, &preface);
  settle_channels(table);
  if (usat_table_has(table, USAT_ROLE_AZIMUTH)) {
    settle_azimuth_way(table, &preface);
  }
  return usat_table_settle_axes(table, preface.axis_ways);
}
