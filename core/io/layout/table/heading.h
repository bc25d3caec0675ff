// SPDX-License-Identifier: ISC

/** What the heading of a column says about it. */

#ifndef USAT_CORE_IO_LAYOUT_TABLE_HEADING_H
#define USAT_CORE_IO_LAYOUT_TABLE_HEADING_H

#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <stdbool.h>

/** Positions come first, and flags last. */
typedef enum {
  USAT_COLUMN_NONE,
  USAT_COLUMN_AZIMUTH,
  USAT_COLUMN_ELEVATION,
  USAT_COLUMN_COLATITUDE, ///< The angle down from overhead
  USAT_COLUMN_DISTANCE,
  USAT_COLUMN_FLOOR_DISTANCE,
  USAT_COLUMN_X,
  USAT_COLUMN_Y,
  USAT_COLUMN_Z,
  USAT_COLUMN_CHANNEL,
  USAT_COLUMN_LABEL,
  USAT_COLUMN_TYPE, ///< Words such as "sub" or "imaginary"
  USAT_COLUMN_TRIM,
  USAT_COLUMN_GAIN, ///< Linear or in decibels
  USAT_COLUMN_DELAY,
  USAT_COLUMN_INVERT,
  USAT_COLUMN_LFE,
  USAT_COLUMN_IMAGINARY,
  USAT_COLUMN_REAL,
  USAT_COLUMN_MUTE,
  USAT_COLUMN_SOLO,
  USAT_COLUMN_GREEK, ///< Theta, phi and others that mean one angle here and another there
  USAT_N_ROLES,
} UsatColumnRole;

/** {0} says nothing. */
typedef struct {
  UsatColumnRole role;
  bool is_vague; ///< Like "angle" or "id": it gives way to a column that is named plainly
  UsatMeasure unit;
  int direction;     ///< Where the values rise: a signed axis, or 0 if it is not said
  bool is_sign_open; ///< Like "left/right": the axis is named, but not which end is positive
  bool has_ports;    ///< Its cells are like "Dante 5": one name, and then the channel
} UsatHeading;

UsatHeading usat_heading_parse(const char* text);

/** Take the unit and the direction, where `heading` lacks them, from another cell of its column. */
void usat_heading_qualify(UsatHeading* heading, const char* text);

/** The way that one lower-case word names, or 0. */
int usat_axis_named(const char* word);

/** The way in which the words say that azimuths rise, by "clockwise" and its like; or 0. */
int usat_azimuth_sense(const UsatWords* words);

/** The role in messages, and in the option `columns`. */
const char* usat_role_name(UsatColumnRole role);

UsatDimension usat_role_dimension(UsatColumnRole role);

static inline bool usat_role_is_position(UsatColumnRole role) {
  return (role >= USAT_COLUMN_AZIMUTH && role <= USAT_COLUMN_Z) || role == USAT_COLUMN_GREEK;
}

#endif
