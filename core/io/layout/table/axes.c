// SPDX-License-Identifier: ISC

#include "core/io/layout/table/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { X, Y, Z };

/** Which axis runs along each direction, and to which end. */
typedef struct {
  int directions[USAT_N_ROOM_AXES];
  bool is_sure[USAT_N_ROOM_AXES]; ///< Its sign too is stated
} Axes;

/** The axis that runs along a direction, to either end; or USAT_N_ROOM_AXES. */
static size_t axis_along(const Axes* axes, int direction) {
  size_t axis = 0;
  while (axis < USAT_N_ROOM_AXES && abs(axes->directions[axis]) != abs(direction)) {
    ++axis;
  }
  return axis;
}

static bool is_sure_of(const Axes* axes, int direction) {
  const size_t axis = axis_along(axes, direction);
  return axis < USAT_N_ROOM_AXES && axes->is_sure[axis];
}

/** An earlier claim on the axis or on the direction stands. */
static void claim(Axes* axes, size_t axis, int direction, bool is_sure) {
  if (direction && !axes->directions[axis] && axis_along(axes, direction) == USAT_N_ROOM_AXES) {
    axes->directions[axis] = is_sure ? direction : abs(direction);
    axes->is_sure[axis] = is_sure;
  }
}

UsatVector usat_axis_vector(int direction) {
  const double sign = direction < 0 ? -1 : 1;
  return (UsatVector){sign * (abs(direction) == USAT_AXIS_FRONT),
                      sign * (abs(direction) == USAT_AXIS_LEFT),
                      sign * (abs(direction) == USAT_AXIS_UP)};
}

/** What is not stated is as near to x front, y left, z up as a right-handed system can be. */
static void complete(Axes* axes) {
  for (size_t i = 0; i < USAT_N_ROOM_AXES; ++i) {
    claim(axes, Z - i, USAT_AXIS_UP, false);
  }
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    claim(axes, axis, USAT_AXIS_FRONT, false);
    claim(axes, axis, USAT_AXIS_LEFT, false);
  }
  const UsatVector normal =
      usat_cross(usat_axis_vector(axes->directions[X]), usat_axis_vector(axes->directions[Y]));
  if (usat_dot(normal, usat_axis_vector(axes->directions[Z])) < 0) {
    const size_t side = axis_along(axes, USAT_AXIS_LEFT);
    const size_t open = axes->is_sure[side] ? axis_along(axes, USAT_AXIS_FRONT) : side;
    axes->directions[open] *= axes->is_sure[open] ? 1 : -1;
  }
}

static UsatLabelTally tally_labels(const UsatTable* table, const Axes* axes) {
  UsatLabelTally tally = {0};
  for (const UsatRow* row = table->first; row < table->end; ++row) {
    const char* const label = usat_table_cell(table, row, USAT_COLUMN_LABEL).text;
    UsatVector position_m = {0};
    for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
      if (!row->is_comment && usat_table_cell(table, row, USAT_COLUMN_X + axis).is_number) {
        const double place_m = usat_table_number(table, row, USAT_COLUMN_X + axis);
        position_m = usat_plus_scaled(position_m, usat_axis_vector(axes->directions[axis]),
                                      place_m - table->origin_m[axis]);
      }
    }
    if (usat_length(position_m) > 0 && !usat_label_hints(label).is_lfe) {
      usat_label_tally(&tally, label, position_m);
    }
  }
  return tally;
}

/**
 * Complete the axes so that every speaker stands where its label says, and return whether they do.
 * Of several ways, one with z up is taken before one with y up, and then a right-handed one.
 */
static bool complete_by_labels(const UsatTable* table, Axes* axes) {
  for (uint32_t i = 0; i < 16; ++i) {
    const size_t up = i < 8 ? Z : Y;
    const size_t level[] = {X, up == Z ? Y : Z};
    const size_t side = level[1 - i % 2];
    Axes tried = *axes;
    claim(&tried, up, USAT_AXIS_UP, false);
    claim(&tried, level[i % 2], i % 4 < 2 ? USAT_AXIS_FRONT : -USAT_AXIS_FRONT, true);
    complete(&tried);
    tried.directions[side] *= i % 8 >= 4 && !tried.is_sure[side] ? -1 : 1;
    const UsatLabelTally tally = tally_labels(table, &tried);
    if (!usat_label_tally_counts(&tally)) {
      break;
    }
    if (!tally.n_wrong) {
      *axes = tried;
      return true;
    }
  }
  complete(axes);
  return false;
}

static void settle_directions(UsatTable* table, const int stated[USAT_N_ROOM_AXES]) {
  static const char* const names[] = {"down", "right", "back", "", "front", "left", "up"};
  const int* const chosen = table->import->options.axes;
  Axes axes = {0};

  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    claim(&axes, axis, chosen[axis], true);
  }
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    const UsatHeading* const heading = &table->headings[table->columns[USAT_COLUMN_X + axis]];
    claim(&axes, axis, heading->direction, !heading->is_sign_open);
  }
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    claim(&axes, axis, stated[axis], true);
  }
  const bool is_stated = table->import->options.has[USAT_OPTION_FRONT] ||
                         (is_sure_of(&axes, USAT_AXIS_FRONT) && is_sure_of(&axes, USAT_AXIS_LEFT));
  if (is_stated) {
    complete(&axes);
  } else {
    const bool suits_labels = complete_by_labels(table, &axes);
    const size_t front = axis_along(&axes, USAT_AXIS_FRONT);
    const char value[] = {'-', "xyz"[front], '\0'};
    USAT_ASSUME(table->import, 0, USAT_OPTION_FRONT, front == Y ? "x" : "y",
                suits_labels ? NULL : value + (axes.directions[front] > 0),
                "%s that x points %s, y %s and z %s", suits_labels ? "the labels show" : "assumed",
                names[3 + axes.directions[X]], names[3 + axes.directions[Y]],
                names[3 + axes.directions[Z]]);
  }
  memcpy(table->directions, axes.directions, sizeof axes.directions);
}

static void take_listener_row(UsatTable* table, const UsatRow* row) {
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    const double place_m = usat_table_number(table, row, USAT_COLUMN_X + axis);
    table->origin_m[axis] = isnan(place_m) ? 0 : place_m;
  }
  USAT_ASSUME(table->import, row->cells[0].line, USAT_OPTION_LISTENER, NULL, NULL,
              "took this for the listener's place");
}

/** Say so where the origin looks like a corner of the room, or the floor. */
static void note_origin(const UsatTable* table) {
  uint32_t n_one_sided = 0;
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    const uint32_t column = table->columns[USAT_COLUMN_X + axis];
    const UsatColumnSurvey survey = usat_table_survey(table, column);
    if (column == USAT_NO_COLUMN || !survey.n_numbers) {
      continue;
    }
    if (table->directions[axis] != USAT_AXIS_UP) {
      n_one_sided += survey.low >= 0 && survey.n_numbers > 1;
    } else if (survey.low > 0 && !table->import->options.has[USAT_OPTION_LISTENER_HEIGHT]) {
      USAT_ASSUME(table->import, 0, USAT_OPTION_LISTENER_HEIGHT, "METRES, such as 1.2", "0",
                  "every speaker is above the origin, which was assumed to be the listener's head, "
                  "not the floor");
    }
  }
  if (n_one_sided == 2) {
    USAT_ASSUME(table->import, 0, USAT_OPTION_LISTENER, NULL, "0,0,0",
                "all speakers are to one side of the origin, which was assumed to be the listener, "
                "not a corner");
  }
}

void usat_table_settle_axes(UsatTable* table, const int stated[USAT_N_ROOM_AXES]) {
  const UsatImportOptions* const options = &table->import->options;
  const UsatRow* listener = table->first;
  while (listener < table->end && !(usat_table_count_positions(table, listener) &&
                                    usat_table_is_listener(table, listener))) {
    ++listener;
  }
  const bool has_listener_row = listener < table->end && !options->has[USAT_OPTION_LISTENER] &&
                                usat_table_has(table, USAT_COLUMN_X);
  memcpy(table->origin_m, options->listener_m, sizeof table->origin_m);
  if (has_listener_row) {
    take_listener_row(table, listener);
  }
  if (usat_table_has(table, USAT_COLUMN_AZIMUTH)) {
    table->directions[Z] = USAT_AXIS_UP;
  } else {
    settle_directions(table, stated);
  }
  if (!has_listener_row && !options->has[USAT_OPTION_LISTENER]) {
    note_origin(table);
  }
  for (uint32_t axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    if (options->has[USAT_OPTION_LISTENER_HEIGHT] && abs(table->directions[axis]) == USAT_AXIS_UP) {
      table->origin_m[axis] =
          options->listener_height_m * usat_axis_vector(table->directions[axis]).z;
    }
  }
  if ((options->has[USAT_OPTION_LISTENER] || options->has[USAT_OPTION_LISTENER_HEIGHT]) &&
      !usat_table_has(table, USAT_COLUMN_X) && !usat_table_has(table, USAT_COLUMN_Z)) {
    USAT_NOTE(table->import, 0, "ignored the listener's place, as angles are from there already");
  }
}
