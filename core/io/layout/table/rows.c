// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/labels.h"
#include "core/io/layout/table/table.h"

#include <math.h>
#include <string.h>

/** A row's numbers by role; NaN where it has none. */
typedef double Values[USAT_N_ROLES];

static UsatStatus refuse_missing(const UsatTable* table, const UsatRow* row, UsatRole role) {
  return USAT_REFUSE(table->import, usat_table_cell(table, row, role).line,
                     "the %s in column %u is missing; fill it in, or remove the row",
                     usat_role_name(role), table->columns[role] + 1);
}

static UsatStatus place_by_axes(const UsatTable* table, const UsatRow* row, const Values values,
                                UsatEntry* entry) {
  UsatVector position_m = {0};
  for (uint32_t axis = 0; axis < USAT_N_AXES; ++axis) {
    const UsatRole role = USAT_ROLE_X + axis;
    if (!isnan(values[role])) {
      position_m = usat_moved(position_m, usat_way_vector(table->axis_ways[axis]),
                              values[role] - table->origin_m[axis]);
    } else if (usat_table_has(table, role) && !entry->is_lfe) {
      return refuse_missing(table, row, role);
    }
  }
  return usat_import_place(table->import, entry, position_m);
}

/** From a height and a distance, which is along the floor only if its heading says so. */
static UsatStatus find_elevation(const UsatTable* table, const Values values, UsatEntry* entry) {
  const double height_m = values[USAT_ROLE_Z] - table->origin_m[2];
  const double sine = height_m / values[USAT_ROLE_DISTANCE];
  entry->elevation_deg =
      usat_degrees(isnan(sine) ? atan2(height_m, values[USAT_ROLE_FLOOR_DISTANCE])
                               : asin(fmax(-2, fmin(sine, 2))));
  return isnan(entry->elevation_deg)
             ? USAT_REFUSE_ASKING(
                   table->import, entry->line, "listener_height",
                   "the height of %g m needs a distance that is at least as great; mend "
                   "it, or set the layout option listener_height or columns",
                   height_m)
             : USAT_OK;
}

static UsatStatus place_by_angles(const UsatTable* table, const UsatRow* row, const Values values,
                                  UsatEntry* entry) {
  UsatImport* const import = table->import;
  if (isnan(values[USAT_ROLE_AZIMUTH]) && !entry->is_lfe) {
    return refuse_missing(table, row, USAT_ROLE_AZIMUTH);
  }
  entry->azimuth_deg = isnan(values[USAT_ROLE_AZIMUTH]) ? 0 : values[USAT_ROLE_AZIMUTH];
  if (!isnan(values[USAT_ROLE_ELEVATION])) {
    const bool is_down = table->headings[table->columns[USAT_ROLE_ELEVATION]].way < 0;
    const double angle_deg = values[USAT_ROLE_ELEVATION] * (is_down ? -1 : 1);
    entry->elevation_deg = angle_deg >= 270 ? angle_deg - 360 : angle_deg;
  } else if (!isnan(values[USAT_ROLE_COLATITUDE])) {
    entry->elevation_deg = 90 - values[USAT_ROLE_COLATITUDE];
  } else if (!isnan(values[USAT_ROLE_Z])) {
    const UsatStatus status = find_elevation(table, values, entry);
    if (status) {
      return status;
    }
  } else if (!entry->is_lfe && usat_table_has_heights(table)) {
    usat_import_note(import, entry->line, "there is no elevation; assumed 0");
  }
  // Radians, as people round them, may overshoot a little.
  if (fabs(entry->azimuth_deg) > 361 || fabs(entry->elevation_deg) > 90.1) {
    const bool is_azimuth = fabs(entry->azimuth_deg) > 361;
    return USAT_REFUSE_ASKING(
        import, entry->line, "columns",
        "the %s of %g degrees is out of range; mend it, or set the layout option "
        "columns if the column is something else",
        is_azimuth ? "azimuth" : "elevation",
        is_azimuth ? entry->azimuth_deg : entry->elevation_deg);
  }
  entry->elevation_deg = fmax(-90, fmin(entry->elevation_deg, 90));
  const double distance_m =
      usat_table_has(table, USAT_ROLE_DISTANCE)
          ? values[USAT_ROLE_DISTANCE]
          : values[USAT_ROLE_FLOOR_DISTANCE] / cos(usat_radians(entry->elevation_deg));
  entry->distance_m = isnan(distance_m) ? 0 : distance_m;
  return USAT_OK;
}

static UsatStatus read_numbers(const UsatTable* table, const UsatRow* row, UsatEntry* entry) {
  Values values;
  for (UsatRole role = USAT_ROLE_NONE; role < USAT_N_ROLES; ++role) {
    values[role] = NAN;
    // An LFE has no direction, so anything may stand in for one.
    const bool is_waived = entry->is_lfe && usat_role_is_position(role) &&
                           !usat_table_cell(table, row, role).is_number;
    const UsatStatus status = usat_role_dimension(role) && !is_waived
                                  ? usat_table_number(table, row, role, &values[role])
                                  : USAT_OK;
    if (status) {
      return status;
    }
  }
  UsatStatus status = usat_table_has(table, USAT_ROLE_AZIMUTH)
                          ? place_by_angles(table, row, values, entry)
                          : place_by_axes(table, row, values, entry);
  entry->trim_db = isnan(values[USAT_ROLE_TRIM]) ? 0 : values[USAT_ROLE_TRIM];
  if (!status && !isnan(values[USAT_ROLE_GAIN])) {
    status = usat_import_gain(table->import, entry, values[USAT_ROLE_GAIN]);
  }
  return status;
}

static UsatStatus read_flags(const UsatTable* table, const UsatRow* row, UsatEntry* entry) {
  bool flags[USAT_N_ROLES] = {false};
  for (UsatRole role = USAT_ROLE_LFE; role <= USAT_ROLE_SOLO; ++role) {
    const UsatCell cell = usat_table_cell(table, row, role);
    if (role == USAT_ROLE_LFE && usat_label_is_lfe(cell.text)) {
      flags[role] = true;
    } else if (!usat_flag_parse(cell.text, &flags[role])) {
      return USAT_REFUSE(table->import, cell.line, "%s is \"%.40s\" in column %u; write yes or no",
                         usat_role_name(role), cell.text, table->columns[role] + 1);
    }
  }
  entry->is_lfe =
      flags[USAT_ROLE_LFE] || usat_label_is_lfe(usat_table_cell(table, row, USAT_ROLE_TYPE).text);
  entry->is_muted = flags[USAT_ROLE_MUTE];
  entry->is_solo = flags[USAT_ROLE_SOLO];
  return USAT_OK;
}

static UsatStatus read_channel(const UsatTable* table, const UsatRow* row, UsatEntry* entry) {
  const UsatCell cell = usat_table_cell(table, row, USAT_ROLE_CHANNEL);
  if (!usat_table_has(table, USAT_ROLE_CHANNEL)) {
    entry->channel = table->import->layout.n_speakers + 1;
  } else if (usat_table_channel(table, row, &entry->channel)) {
    entry->channel += table->channel_offset;
  } else {
    return *cell.text ? USAT_REFUSE(table->import, cell.line,
                                    "the channel \"%.40s\" in column %u is not a number; write one "
                                    "in its place",
                                    cell.text, table->columns[USAT_ROLE_CHANNEL] + 1)
                      : refuse_missing(table, row, USAT_ROLE_CHANNEL);
  }
  return USAT_OK;
}

/** Refuse a row whose cells cannot be those of the header, since they may have slipped. */
static UsatStatus check_width(const UsatTable* table, const UsatRow* row, bool is_lfe) {
  bool has_slipped = false;
  for (uint32_t i = table->n_columns; i < row->n_cells && i < USAT_TABLE_MAX_COLUMNS; ++i) {
    has_slipped |= row->cells[i].is_number;
  }
  for (uint32_t i = row->n_cells; i < table->n_columns && !is_lfe; ++i) {
    has_slipped |=
        table->sheet.split >= USAT_SPLIT_GAPS && usat_role_dimension(table->headings[i].role);
  }
  return has_slipped
             ? USAT_REFUSE(table->import, row->cells[0].line,
                           "the row has %u cells, but the table has %u columns; give each column "
                           "one value%s",
                           row->n_cells, table->n_columns,
                           table->sheet.split == USAT_SPLIT_COMMA
                               ? ", and separate them with semicolons if they have decimal commas"
                               : "")
             : USAT_OK;
}

/** A spreadsheet, and our export, put an apostrophe before text that would pass for a formula. */
static const char* label_of(const UsatTable* table, const UsatRow* row) {
  const bool is_port = !usat_table_has(table, USAT_ROLE_LABEL) &&
                       table->headings[table->columns[USAT_ROLE_CHANNEL]].has_ports;
  const char* const text =
      usat_table_cell(table, row, is_port ? USAT_ROLE_CHANNEL : USAT_ROLE_LABEL).text;
  return text + (text[0] == '\'' && text[1] && strchr("=+-@'", text[1]));
}

static UsatStatus read_speaker(const UsatTable* table, const UsatRow* row) {
  UsatImport* const import = table->import;
  UsatEntry entry = {.line = row->cells[0].line, .label = label_of(table, row)};
  UsatStatus status = read_flags(table, row, &entry);
  if (status || usat_table_is_imaginary(table, row)) {
    return status;
  }
  const bool is_flagged = entry.is_lfe;
  entry.is_lfe |= !import->has_lfe_flags && usat_label_is_lfe(entry.label);
  status = check_width(table, row, entry.is_lfe);
  status = status ? status : read_channel(table, row, &entry);
  status = status ? status : read_numbers(table, row, &entry);
  // What a label suggests is settled at the end, as in every format.
  entry.is_lfe = is_flagged;
  return status ? status : usat_import_add(import, &entry);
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
  usat_flag_parse(usat_table_cell(table, row, USAT_ROLE_LFE).text, &is_lfe);
  is_lfe |= usat_label_is_lfe(label) ||
            usat_label_is_lfe(usat_table_cell(table, row, USAT_ROLE_TYPE).text);
  if (is_lfe && (has_channel || (!usat_table_has(table, USAT_ROLE_CHANNEL) &&
                                 !usat_mentions(label, "subs subwoofers")))) {
    return true;
  }
  bool has_attempt = false;
  bool has_digits = false;
  for (UsatRole role = USAT_ROLE_AZIMUTH; role <= USAT_ROLE_Z; ++role) {
    const char* const text = usat_table_cell(table, row, role).text;
    has_attempt |= *text != '\0';
    has_digits |= strpbrk(text, "0123456789") && strlen(text) < 16;
  }
  return has_attempt && (has_channel || (row->n_cells > 1 && (is_in_body || has_digits)));
}

static UsatStatus read_rows(const UsatTable* table) {
  const UsatRow* const last = usat_table_body_end(table);
  UsatStatus status = USAT_OK;
  for (const UsatRow* row = table->first; !status && row < table->end; ++row) {
    const bool is_listener = usat_table_is_listener(table, row);
    if (row->is_comment && row->n_numbers > 1 && row->n_cells == table->n_columns) {
      usat_import_note(table->import, row->cells[0].line, "skipped this row as a comment");
    }
    if (row->is_comment || repeats_header(table, row) ||
        (is_listener && usat_table_has(table, USAT_ROLE_X))) {
      continue;
    }
    if (!is_listener && !usat_table_is_total(row) &&
        (usat_table_count_positions(table, row) || is_meant_as_speaker(table, row, row < last))) {
      status = read_speaker(table, row);
    } else {
      usat_import_note(table->import, row->cells[0].line,
                       "skipped this row, which gives no speaker's position%s",
                       usat_label_is_lfe(row->source)
                           ? "; list the channels of any subwoofers in the layout option lfe"
                           : "");
    }
  }
  return status;
}

static void note_layout(const UsatTable* table) {
  for (const UsatRow* row = table->sheet.rows; !table->header && row < table->first; ++row) {
    if (row->n_numbers && !row->is_comment) {
      usat_import_note(table->import, row->cells[0].line, "skipped this row as a title");
    }
  }
  if (usat_table_has(table, USAT_ROLE_Z) && usat_table_has(table, USAT_ROLE_DISTANCE)) {
    usat_import_note(table->import, 0,
                     "assumed that distances are straight from the listener's head; if they are "
                     "along the floor, head the column \"floor distance\"");
  }
  if (!usat_table_has_heights(table) && table->header) {
    usat_import_note(table->import, 0, "there is no column of elevations or heights; assumed 0");
  }
}

static UsatStatus read_speakers(UsatTable* table) {
  UsatStatus status = usat_table_choose_columns(table);
  status = status ? status : usat_table_settle_frame(table);
  if (status) {
    return status;
  }
  table->import->has_lfe_flags = usat_table_has(table, USAT_ROLE_LFE);
  note_layout(table);
  return read_rows(table);
}

UsatStatus usat_read_table(UsatImport* import, const char* text) {
  UsatTable table = {.import = import};
  import->is_table = true;
  UsatStatus status = usat_sheet_init(&table.sheet, strlen(text), import->error);
  status = status ? status : usat_table_find_shape(&table, text);
  if (!status) {
    status = read_speakers(&table);
    const UsatStatus shown =
        import->review ? usat_table_review(&table, &import->review->table) : USAT_OK;
    status = shown ? shown : status;
  }
  usat_sheet_clear(&table.sheet);
  return status;
}
