// SPDX-License-Identifier: ISC

/** The options that settle what a layout or matrix file leaves open. */

#ifndef USAT_CORE_IO_TEXT_OPTIONS_H
#define USAT_CORE_IO_TEXT_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
  USAT_OPTION_COLUMNS,
  USAT_OPTION_AZIMUTH_COLUMN,
  USAT_OPTION_CLOCKWISE,
  USAT_OPTION_FRONT,
  USAT_OPTION_LEFT,
  USAT_OPTION_UP,
  USAT_OPTION_LISTENER,
  USAT_OPTION_LISTENER_HEIGHT,
  USAT_OPTION_UNIT,
  USAT_OPTION_ANGLE_UNIT,
  USAT_OPTION_LFE,
  USAT_OPTION_SEPARATOR,
  USAT_OPTION_ENCODING,
  USAT_OPTION_GAINS, ///< From here on they are for matrices
  USAT_OPTION_ROWS,
  USAT_OPTION_MATCH,
  USAT_N_IMPORT_OPTIONS,
} UsatImportOptionId;

enum { USAT_OPTION_SIZE = 512, USAT_MAX_IMPORT_BYTES = 4 * 1024 * 1024 };

typedef struct {
  const char* label; ///< In plain words
  const char* value; ///< As the option takes it
} UsatImportAnswer;

typedef struct {
  const char* key;
  const char* values; ///< What it takes, such as "x|y"
  const char* help;
  const char* label;               ///< In menus
  const char* question;            ///< What a dialog asks, in plain words
  const UsatImportAnswer* answers; ///< Up to one with no label; NULL if the value is typed
  bool is_for_tables;              ///< Layouts of other kinds ignore it
} UsatImportOption;

/** Those before USAT_OPTION_GAINS are for layouts, and the rest for matrices. */
const UsatImportOption* usat_import_option(UsatImportOptionId id);

/** Read a length as people type it: "1.8", "180cm", "5' 11\"". A bare number is metres. */
bool usat_length_parse(const char* text, double* length_m);

#endif
