// SPDX-License-Identifier: ISC

#include "core/io/layout/formats/formats.h"

#include "core/io/layout/reader.h"
#include "core/io/layout/table/table.h"

#include <math.h>
#include <string.h>

/** A row's numbers by role; NaN where it has none. */
typedef double Values[USAT_N_ROLES];

static void refuse_missing(const UsatTable* table, const UsatRow* row, UsatColumnRole role) {
  usat_table_doubt(table, table->columns[role]);
  USAT_REFUSE(table->import, usat_table_cell(table, row, role).line,
              "the %s in column %u is missing; fill it in, or remove the row", usat_role_name(role),
              table->columns[role] + 1);
}

static void place_by_axes(const UsatTable* table, const UsatRow* row, const Values values,
                          UsatSpeakerEntry* entry) {
  UsatVector position_m = {0};
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    const UsatColumnRole role = USAT_COLUMN_X + axis;
    if (!isnan(values[role])) {
      position_m = usat_plus_scaled(position_m, usat_axis_vector(table->directions[axis]),
                                    values[role] - table->origin_m[axis]);
    } else if (usat_table_has(table, role) && !entry->is_lfe) {
      refuse_missing(table, row, role);
    }
  }
  usat_import_place(table->import, entry, position_m);
}

/** A height goes with a distance, which is along the floor only if its heading says so. */
static double find_elevation_deg(const UsatTable* table, const Values values,
                                 const UsatSpeakerEntry* entry) {
  if (!isnan(values[USAT_COLUMN_ELEVATION])) {
    const bool is_down = table->headings[table->columns[USAT_COLUMN_ELEVATION]].direction < 0;
    const double angle_deg = values[USAT_COLUMN_ELEVATION] * (is_down ? -1 : 1);
    return angle_deg >= 270 ? angle_deg - 360 : angle_deg;
  }
  if (!isnan(values[USAT_COLUMN_COLATITUDE])) {
    return 90 - values[USAT_COLUMN_COLATITUDE];
  }
  if (isnan(values[USAT_COLUMN_Z])) {
    if (!entry->is_lfe && usat_table_has_heights(table)) {
      USAT_NOTE(table->import, entry->line, "there is no elevation; assumed 0");
    }
    return 0;
  }
  const double height_m = values[USAT_COLUMN_Z] - table->origin_m[2];
  const double sine = height_m / values[USAT_COLUMN_DISTANCE];
  const double angle_rad = isnan(sine) ? atan2(height_m, values[USAT_COLUMN_FLOOR_DISTANCE])
                                       : asin(fmax(-2, fmin(sine, 2)));
  if (isnan(angle_rad)) {
    USAT_ASK(table->import, entry->line, USAT_OPTION_LISTENER_HEIGHT, NULL,
             "the height of %g m needs a distance that is at least as great; mend it", height_m);
  }
  return usat_degrees(angle_rad);
}

static void place_by_angles(const UsatTable* table, const UsatRow* row, const Values values,
                            UsatSpeakerEntry* entry) {
  if (isnan(values[USAT_COLUMN_AZIMUTH]) && !entry->is_lfe) {
    refuse_missing(table, row, USAT_COLUMN_AZIMUTH);
  }
  entry->azimuth_deg = isnan(values[USAT_COLUMN_AZIMUTH]) ? 0 : values[USAT_COLUMN_AZIMUTH];
  const double elevation_deg = find_elevation_deg(table, values, entry);
  // Radians, as people round them, may overshoot a little.
  const bool is_azimuth_wrong = fabs(entry->azimuth_deg) > 361;
  if (is_azimuth_wrong || fabs(elevation_deg) > 90.1) {
    const UsatColumnRole role = is_azimuth_wrong ? USAT_COLUMN_AZIMUTH : USAT_COLUMN_ELEVATION;
    usat_table_doubt(table, table->columns[role]);
    USAT_ASK(table->import, entry->line, USAT_OPTION_COLUMNS, NULL,
             "the %s of %g degrees is out of range; mend it", usat_role_name(role),
             is_azimuth_wrong ? entry->azimuth_deg : elevation_deg);
  }
  entry->elevation_deg = fmax(-90, fmin(elevation_deg, 90));
  const double floor_m = values[USAT_COLUMN_FLOOR_DISTANCE];
  const double height_m = values[USAT_COLUMN_Z] - table->origin_m[2];
  const double slant_m = isnan(height_m) ? floor_m / cos(usat_radians(entry->elevation_deg))
                                         : hypot(floor_m, height_m);
  const double distance_m = isnan(floor_m) ? values[USAT_COLUMN_DISTANCE] : slant_m;
  entry->distance_m = isnan(distance_m) ? 0 : distance_m;
}

static void read_numbers(const UsatTable* table, const UsatRow* row, UsatSpeakerEntry* entry) {
  Values values;
  for (UsatColumnRole role = USAT_COLUMN_NONE; role < USAT_N_ROLES; ++role) {
    const UsatCell cell = usat_table_cell(table, row, role);
    const bool is_silenced = usat_role_dimension(role) == USAT_LEVEL && usat_cell_is_silence(cell);
    // An LFE has no direction, so anything may stand in for one.
    const bool is_waived =
        is_silenced || (entry->is_lfe && usat_role_is_position(role) && !cell.is_number);
    values[role] =
        usat_role_dimension(role) && !is_waived ? usat_table_number(table, row, role) : NAN;
    entry->is_muted |= is_silenced;
  }
  (usat_table_has(table, USAT_COLUMN_AZIMUTH) ? place_by_angles : place_by_axes)(table, row, values,
                                                                                 entry);
  entry->trim_db = isnan(values[USAT_COLUMN_TRIM]) ? 0 : values[USAT_COLUMN_TRIM];
  entry->delay_ms = isnan(values[USAT_COLUMN_DELAY]) ? 0 : values[USAT_COLUMN_DELAY];
  if (!isnan(values[USAT_COLUMN_GAIN])) {
    usat_speaker_entry_set_gain(entry, values[USAT_COLUMN_GAIN]);
  }
}

static void read_flags(const UsatTable* table, const UsatRow* row, UsatSpeakerEntry* entry) {
  bool flags[USAT_N_ROLES] = {false};
  for (UsatColumnRole role = USAT_COLUMN_INVERT; role <= USAT_COLUMN_SOLO; ++role) {
    const UsatCell cell = usat_table_cell(table, row, role);
    const uint32_t column = table->columns[role];
    flags[role] = role == USAT_COLUMN_LFE && usat_label_hints(cell.text).is_lfe;
    const bool is_flag = role == USAT_COLUMN_INVERT && usat_table_has(table, role)
                             ? usat_table_polarity(table, row, column, &flags[role])
                             : flags[role] || usat_flag_parse(cell.text, &flags[role]);
    if (!is_flag) {
      usat_table_doubt(table, column);
      USAT_REFUSE(table->import, cell.line, "%s is \"%.40s\" in column %u; write yes or no",
                  usat_role_name(role), cell.text, column + 1);
    }
  }
  entry->is_lfe = flags[USAT_COLUMN_LFE] ||
                  usat_label_hints(usat_table_cell(table, row, USAT_COLUMN_TYPE).text).is_lfe;
  entry->is_inverted = flags[USAT_COLUMN_INVERT];
  entry->is_muted = flags[USAT_COLUMN_MUTE];
  entry->is_solo = flags[USAT_COLUMN_SOLO];
}

static void read_channel(const UsatTable* table, const UsatRow* row, UsatSpeakerEntry* entry) {
  if (!usat_table_has(table, USAT_COLUMN_CHANNEL)) {
    entry->channel = table->import->layout.n_speakers + 1;
  } else if (usat_table_channel(table, row, &entry->channel)) {
    entry->channel += table->channel_offset;
  } else if (isnan(usat_table_number(table, row, USAT_COLUMN_CHANNEL))) {
    refuse_missing(table, row, USAT_COLUMN_CHANNEL);
  }
}

/** Refuse a row whose cells cannot be those of the header, since they may have slipped. */
static void check_width(const UsatTable* table, const UsatRow* row, bool is_lfe) {
  bool has_slipped = false;
  for (uint32_t i = table->n_columns; i < row->n_cells && i < USAT_TABLE_MAX_COLUMNS; ++i) {
    has_slipped |= row->cells[i].is_number;
  }
  for (uint32_t i = row->n_cells; i < table->n_columns && !is_lfe; ++i) {
    has_slipped |= table->sheet.split >= USAT_SPLIT_GAPS &&
                   usat_role_dimension(table->headings[i].role) &&
                   table->headings[i].role != USAT_COLUMN_DELAY;
  }
  if (has_slipped) {
    USAT_REFUSE(table->import, row->cells[0].line,
                "the row has %u cells, but the table has %u columns; give each column "
                "one value%s",
                row->n_cells, table->n_columns,
                table->sheet.split == USAT_SPLIT_COMMA
                    ? ", and separate them with semicolons if they have decimal commas"
                    : "");
  }
}

/** A spreadsheet, and our export, put an apostrophe before text that would pass for a formula. */
static const char* label_of(const UsatTable* table, const UsatRow* row) {
  const bool is_port = !usat_table_has(table, USAT_COLUMN_LABEL) &&
                       table->headings[table->columns[USAT_COLUMN_CHANNEL]].has_ports;
  const char* const text =
      usat_table_cell(table, row, is_port ? USAT_COLUMN_CHANNEL : USAT_COLUMN_LABEL).text;
  return text + (text[0] == '\'' && text[1] && strchr("=+-@'", text[1]));
}

static void read_speaker(const UsatTable* table, const UsatRow* row) {
  UsatSpeakerEntry entry = {.line = row->cells[0].line, .label = label_of(table, row)};
  read_flags(table, row, &entry);
  if (usat_table_is_imaginary(table, row)) {
    return;
  }
  const bool is_flagged = entry.is_lfe;
  entry.is_lfe |= !table->import->has_lfe_flags && usat_label_hints(entry.label).is_lfe;
  check_width(table, row, entry.is_lfe);
  read_channel(table, row, &entry);
  read_numbers(table, row, &entry);
  // What a label suggests is settled at the end, as in every format.
  entry.is_lfe = is_flagged;
  usat_import_add_speaker(table->import, &entry);
}

static bool repeats_header(const UsatTable* table, const UsatRow* row) {
  bool is_same = table->header && row->n_cells == table->header->n_cells;
  for (uint32_t i = 0; is_same && i < row->n_cells; ++i) {
    is_same = usat_same_word(row->cells[i].text, table->header->cells[i].text);
  }
  return is_same;
}

/** Whether a row with no position that can be read is meant as a speaker all the same. */
static bool is_meant_as_speaker(const UsatTable* table, const UsatRow* row, bool is_in_body) {
  double channel = 0;
  const bool has_channel = usat_table_channel(table, row, &channel);
  const char* const label = label_of(table, row);
  bool is_lfe = false;
  usat_flag_parse(usat_table_cell(table, row, USAT_COLUMN_LFE).text, &is_lfe);
  is_lfe |= usat_label_hints(label).is_lfe ||
            usat_label_hints(usat_table_cell(table, row, USAT_COLUMN_TYPE).text).is_lfe;
  if (is_lfe && (has_channel || (!usat_table_has(table, USAT_COLUMN_CHANNEL) &&
                                 !usat_mentions(label, "subs subwoofers")))) {
    return true;
  }
  bool has_attempt = false;
  bool has_digits = false;
  for (UsatColumnRole role = USAT_COLUMN_AZIMUTH; role <= USAT_COLUMN_Z; ++role) {
    const char* const text = usat_table_cell(table, row, role).text;
    has_attempt |= *text != '\0';
    has_digits |= strpbrk(text, "0123456789") && strlen(text) < 16;
  }
  return has_attempt && (has_channel || (row->n_cells > 1 && (is_in_body || has_digits)));
}

static void read_rows(const UsatTable* table) {
  const UsatRow* const last = usat_table_body_end(table);
  for (const UsatRow* row = table->first; !table->import->status && row < table->end; ++row) {
    const bool is_listener = usat_table_is_listener(table, row);
    if (row->is_comment && row->n_numbers > 1 && row->n_cells == table->n_columns) {
      USAT_NOTE(table->import, row->cells[0].line, "skipped this row as a comment");
    }
    if (row->is_comment || repeats_header(table, row) ||
        (is_listener && usat_table_has(table, USAT_COLUMN_X))) {
      continue;
    }
    if (!is_listener && !usat_table_is_total(row) &&
        (usat_table_count_positions(table, row) || is_meant_as_speaker(table, row, row < last))) {
      read_speaker(table, row);
    } else {
      const UsatDoubt subwoofers = {USAT_OPTION_LFE, NULL, NULL};
      usat_import_report(table->import, USAT_OK, row->cells[0].line,
                         usat_label_hints(row->cells[0].text).is_lfe ? &subwoofers : NULL,
                         "skipped this row, which gives no speaker's position");
    }
  }
}

static void note_layout(const UsatTable* table) {
  for (const UsatRow* row = table->sheet.rows; !table->header && row < table->first; ++row) {
    if (row->n_numbers && !row->is_comment) {
      USAT_NOTE(table->import, row->cells[0].line, "skipped this row as a title");
    }
  }
  if (usat_table_has(table, USAT_COLUMN_Z) && usat_table_has(table, USAT_COLUMN_DISTANCE)) {
    USAT_NOTE(table->import, 0,
              "assumed that distances are straight from the listener's head; if they are "
              "along the floor, head the column \"floor distance\"");
  }
  if (!usat_table_has_heights(table) && table->header) {
    USAT_NOTE(table->import, 0, "there is no column of elevations or heights; assumed 0");
  }
}

/** Show the table as far as it is understood. */
static void review_table(const UsatTable* table, UsatReview* review) {
  review->has_headings = table->header != NULL;
  for (uint32_t i = 0; i < table->n_columns; ++i) {
    review->roles[i] = usat_layout_role(table->headings[i].role);
    if (table->header) {
      usat_review_set_cell(review, 0, i, usat_table_title(table, i));
    }
  }
  usat_sheet_review(&table->sheet, table->first, table->n_columns, review);
}

void usat_read_table(UsatImport* import) {
  UsatTable table = {.import = import};
  usat_table_find_shape(&table);
  const bool has_shape = !import->status;
  if (has_shape) {
    usat_table_choose_columns(&table);
  }
  if (!import->status) {
    usat_table_settle_frame(&table);
    import->has_lfe_flags = usat_table_has(&table, USAT_COLUMN_LFE);
    note_layout(&table);
    read_rows(&table);
  }
  if (has_shape && import->review) {
    review_table(&table, import->review);
  }
  usat_sheet_clear(&table.sheet);
}
