// SPDX-License-Identifier: ISC

/** One reading of a layout or matrix file: its options, its text and its messages. */

#ifndef USAT_CORE_IO_TEXT_IMPORT_H
#define USAT_CORE_IO_TEXT_IMPORT_H

#include "core/io/text/review.h"

/** A signed axis of the room: the negative of each points the other way, and 0 is none. */
enum { USAT_AXIS_FRONT = 1, USAT_AXIS_LEFT = 2, USAT_AXIS_UP = 3, USAT_N_ROOM_AXES = 3 };

#define USAT_TOO_MANY_SPEAKERS "there are more speakers than the limit of %u; split the layout"

/** What is not set is zero. */
typedef struct {
  bool has[USAT_N_IMPORT_OPTIONS];
  char encoding[USAT_OPTION_SIZE];
  char columns[USAT_OPTION_SIZE];
  char separator;             ///< A space stands for any run of blanks
  uint32_t azimuth_column;    ///< From 1
  int azimuth_sense;          ///< Where azimuths rise: USAT_AXIS_LEFT or its negative
  int axes[USAT_N_ROOM_AXES]; ///< Where x, y and z point
  double unit_m;              ///< Of lengths that name no unit; 1 if it is not set
  double angle_unit_deg;
  double listener_m[USAT_N_ROOM_AXES]; ///< Along x, y and z
  double listener_height_m;
  bool is_lfe[USAT_MAX_CHANNELS]; ///< By channel, from 0
  bool are_gains_db;
  bool are_rows_inputs;
  bool goes_by_channel; ///< A matrix's labels and speakers do not count
} UsatImportOptions;

/**
 * Starts as {.name} and any of `error` and `review`. The first failure sticks in `status` and
 * silences all later messages, so a reader goes on freely.
 */
typedef struct {
  const char* name;
  UsatError* error;
  UsatReview* review; ///< NULL, or where questions go in place of advice on options
  UsatStatus status;
  UsatImportOptions options;
  UsatText text; ///< The file, decoded
  bool is_encoding_guessed;
  UsatText notes;
  uint32_t n_line_notes;

  // The speakers so far
  const char* tool;                  ///< Whose format the file is in; NULL for a table
  UsatLayout layout;                 ///< Until the end, a distance of 0 is unknown
  uint32_t lines[USAT_MAX_CHANNELS]; ///< Where each speaker stands in the file
  int azimuth_sense;                 ///< Where the file's azimuths rise; 0 if it does not say
  bool has_other_ports; ///< Some speaker is connected to a port with another number than its own
  bool has_lfe_flags;   ///< The file marks its LFE channels, so labels do not count
} UsatImport;

/** `text` is NULL, or KEY=VALUE pairs with semicolons between them. */
void usat_import_set_options(UsatImport* import, const char* text);

/**
 * Fill `text` with valid UTF-8 that has the same lines as the bytes. Each ends in "\n"; byte-order
 * marks, control characters and code fences are gone; and all spaces are plain ones. Returns
 * whether the import can go on.
 */
bool usat_import_decode(UsatImport* import, const char* bytes, size_t length);

/** Release the import and return its status. On success, append its notes to any `notes`. */
UsatStatus usat_import_close(UsatImport* import, UsatText* notes);

/** The option that could settle what a message is about. */
typedef struct {
  UsatImportOptionId option;
  const char* advised; ///< The value to try; NULL to list all that it takes
  const char* assumed; ///< The value that was taken, or ""; NULL if it is not worth a question
} UsatDoubt;

/**
 * Fail with `status`, or if that is USAT_OK add a note. `line` counts from 1, or is 0 for the file
 * as a whole. With a `doubt`, advice on its option is added; or in a review, its question is asked.
 */
USAT_PRINTF(5, 6)
void usat_import_report(UsatImport* import, UsatStatus status, uint32_t line,
                        const UsatDoubt* doubt, const char* format, ...);

#define USAT_NOTE(import, line, ...) usat_import_report(import, USAT_OK, line, NULL, __VA_ARGS__)

/** Say what was assumed. The arguments after `line` start with those of a UsatDoubt. */
#define USAT_ASSUME(import, line, option, advised, assumed, ...) \
  usat_import_report(import, USAT_OK, line, &(UsatDoubt){option, advised, assumed}, __VA_ARGS__)

/** Refuse, for want of an option. The message ends with a remedy that needs none. */
#define USAT_ASK(import, line, option, advised, ...)                                      \
  usat_import_report(import, USAT_ERROR_INVALID, line, &(UsatDoubt){option, advised, ""}, \
                     __VA_ARGS__)

#define USAT_REFUSE(import, line, ...) \
  usat_import_report(import, USAT_ERROR_INVALID, line, NULL, __VA_ARGS__)
#define USAT_REFUSE_LIMIT(import, line, ...) \
  usat_import_report(import, USAT_ERROR_LIMIT, line, NULL, __VA_ARGS__)
#define USAT_REFUSE_KIND(import, ...) \
  usat_import_report(import, USAT_ERROR_UNSUPPORTED, 0, NULL, __VA_ARGS__)

/** Fail if a call that was given `fault` has, and return whether the import can go on. */
bool usat_import_check(UsatImport* import, UsatStatus status, const UsatError* fault);

/** Fail unless an allocation has succeeded, and return whether the import can go on. */
bool usat_import_has_memory(UsatImport* import, bool is_allocated);

/** For what has no name of its own: the file's, without folder and extension. */
void usat_import_name_after_file(const UsatImport* import, char name[USAT_NAME_SIZE]);

#endif
