// SPDX-License-Identifier: ISC

/** One reading of a layout file: what the readers of all formats share. */

#ifndef USAT_CORE_IO_LAYOUT_IMPORT_H
#define USAT_CORE_IO_LAYOUT_IMPORT_H

#include "core/base/text.h"
#include "core/format/layout.h"
#include "core/io/layout/options.h"
#include "core/io/layout/review.h"

#include <stdbool.h>
#include <stdint.h>

/** How deep JSON, YAML and XML may nest. */
enum { USAT_MAX_NESTING = 32 };

#define USAT_MATRIX_ONLY                                                                        \
  "the file holds only a matrix, and no speaker positions; use the layout that the matrix was " \
  "made for"

typedef struct {
  const char* name;
  UsatImportOptions options;
  UsatText* notes;
  UsatError* error;
  UsatLayoutReview* review; ///< NULL, or where questions go in place of advice on options
  const char* kind;         ///< The format, once it is recognised
  uint32_t n_notes;
  UsatLayout layout;                 ///< Until the end, a distance of 0 is unknown
  uint32_t lines[USAT_MAX_CHANNELS]; ///< Where each speaker stands in the file
  int azimuth_way;                   ///< Where the file's azimuths rise; 0 if it does not say
  bool is_encoding_guessed;
  bool is_table;
  bool has_delays;
  bool has_other_ports; ///< Some speaker is connected to a port with another number than its own
  bool has_lfe_flags;   ///< The file marks its LFE channels, so labels do not count
} UsatImport;

/** A speaker as a file gives it, unchecked. */
typedef struct {
  uint32_t line;
  const char* label; ///< May be NULL
  const char* port;  ///< The JACK port that it is connected to; may be NULL
  double channel;    ///< From 1
  double azimuth_deg;
  double elevation_deg;
  double distance_m; ///< 0 if unknown
  double trim_db;
  bool is_lfe;
  bool is_muted;
  bool is_solo;
  bool has_delay; ///< Of its own, which a layout cannot hold
} UsatEntry;

// In messages, `line` counts from 1, or is 0 for the file as a whole. Advice on a layout option
// stands in the last clause.

/** Tell the user what was assumed: the value `assumed`, or "", for the layout option `key`. */
USAT_PRINTF(5, 6)
void usat_import_assume(UsatImport* import, uint32_t line, const char* key, const char* assumed,
                        const char* format, ...);

/** Set the error, which the layout option `key` could settle. */
USAT_PRINTF(4, 5)
void usat_import_ask(UsatImport* import, uint32_t line, const char* key, const char* format, ...);

/** The same where no option is in question. */
#define usat_import_note(import, line, ...) \
  usat_import_assume(import, line, NULL, NULL, __VA_ARGS__)
#define usat_import_error(import, line, ...) usat_import_ask(import, line, NULL, __VA_ARGS__)

/** For `return USAT_REFUSE(import, line, format, ...)`. */
#define USAT_REFUSE(...) (usat_import_error(__VA_ARGS__), (UsatStatus)USAT_ERROR_INVALID)
#define USAT_REFUSE_ASKING(...) (usat_import_ask(__VA_ARGS__), (UsatStatus)USAT_ERROR_INVALID)
#define USAT_REFUSE_LIMIT(...) (usat_import_error(__VA_ARGS__), (UsatStatus)USAT_ERROR_LIMIT)
#define USAT_REFUSE_KIND(import, ...) \
  (usat_import_error(import, 0, __VA_ARGS__), (UsatStatus)USAT_ERROR_UNSUPPORTED)

/** `text` is NULL, or KEY=VALUE pairs with semicolons between them. */
UsatStatus usat_import_set_options(UsatImport* import, const char* text);

UsatStatus usat_import_refuse_nesting(UsatImport* import, uint32_t line);

/** The metres in one of the file's units of length, for formats that do not name a unit. */
double usat_import_unit_m(const UsatImport* import);

/** Set the angles and distance from a position in metres. Only an LFE may be at the origin. */
UsatStatus usat_import_place(UsatImport* import, UsatEntry* entry, UsatVector position_m);

/** Set the trim, or mute, from a linear gain. */
UsatStatus usat_import_gain(UsatImport* import, UsatEntry* entry, double gain);

UsatStatus usat_import_add(UsatImport* import, const UsatEntry* entry);

/** Apply the options that all formats share, fill in what is unknown, check the layout and sort it.
 */
UsatStatus usat_import_finish(UsatImport* import);

/** For what has no name of its own: the file's, without folder and extension. */
void usat_name_after_file(char name[USAT_NAME_SIZE], const char* path);

#endif
