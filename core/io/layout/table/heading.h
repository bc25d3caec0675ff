// SPDX-License-Identifier: ISC

/** What the heading of a column says about it. */

#ifndef USAT_CORE_IO_LAYOUT_TABLE_HEADING_H
#define USAT_CORE_IO_LAYOUT_TABLE_HEADING_H

#include "core/io/layout/quantity.h"
#include "core/io/layout/words.h"

#include <stdbool.h>

typedef enum {
  USAT_ROLE_NONE,
  USAT_ROLE_AZIMUTH,
  USAT_ROLE_ELEVATION,
  USAT_ROLE_COLATITUDE, ///< The angle down from overhead
  USAT_ROLE_GREEK,      ///< Theta, phi and others that mean one angle here and another there
  USAT_ROLE_DISTANCE,
  USAT_ROLE_FLOOR_DISTANCE,
  USAT_ROLE_X,
  USAT_ROLE_Y,
  USAT_ROLE_Z,
  USAT_ROLE_CHANNEL,
  USAT_ROLE_LABEL,
  USAT_ROLE_TYPE, ///< Words such as "sub" or "imaginary"
  USAT_ROLE_TRIM,
  USAT_ROLE_GAIN, ///< Linear or in decibels
  USAT_ROLE_LFE,
  USAT_ROLE_IMAGINARY,
  USAT_ROLE_REAL,
  USAT_ROLE_MUTE,
  USAT_ROLE_SOLO,
  USAT_N_ROLES,
} UsatRole;

/** {0} says nothing. */
typedef struct {
  UsatRole role;
  bool is_vague; ///< Like "angle" or "id": it gives way to a column that is named plainly
  UsatMeasure measure;
  int way;           ///< Where the values rise: a USAT_WAY or its negative, or 0 if it is not said
  bool is_sign_open; ///< Like "left/right": the axis is named, but not which end is positive
  bool has_ports;    ///< Its cells are like "Dante 5": one name, and then the channel
} UsatHeading;

UsatHeading usat_heading_parse(const char* text);

/** Take the unit and the way, where `heading` lacks them, from another cell of its column. */
void usat_heading_qualify(UsatHeading* heading, const char* text);

/** The way that one lower-case word names, or 0. */
int usat_way_named(const char* word);

/** The way in which the words say that azimuths rise, by "clockwise" and its like; or 0. */
int usat_turning_way(const UsatWords* words);

/** The role in messages, and in the option `columns`. */
const char* usat_role_name(UsatRole role);

UsatDimension usat_role_dimension(UsatRole role);

static inline bool usat_role_is_position(UsatRole role) {
  return role >= USAT_ROLE_AZIMUTH && role <= USAT_ROLE_Z;
}

#endif
