// SPDX-License-Identifier: ISC

/** One reading of a layout file: what the readers of all formats share. */

#ifndef USAT_CORE_IO_LAYOUT_IMPORT_H
#define USAT_CORE_IO_LAYOUT_IMPORT_H

#include "core/base/text.h"
#include "core/format/layout.h"
#include "core/io/layout/options.h"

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
  uint32_t n_notes;
  UsatLayout layout;                 ///< Until the end, a distance of 0 is unknown
  uint32_t lines[USAT_MAX_CHANNELS]; ///< Where each speaker stands in the file
  int azimuth_way;                   ///< Where the file's azimuths rise; 0 if it does not say
  bool is_encoding_guessed;
  bool has_lfe_flags; ///< The file marks its LFE channels, so labels do not count
} UsatImport;

/** A speaker as a file gives it, unchecked. */
typedef struct {
  uint32_t line;
  const char* label; ///< May be NULL
  double channel;    ///< From 1
  double azimuth_deg;
  double elevation_deg;
  double distance_m; ///< 0 if unknown
  double trim_db;
  bool is_lfe;
  bool is_muted;
  bool is_solo;
} UsatEntry;

/** Tell the user what was assumed. `line` counts from 1, or is 0 for the file as a whole. */
USAT_PRINTF(3, 4) void usat_import_note(UsatImport* import, uint32_t line, const char* format, ...);

USAT_PRINTF(3, 4)
void usat_import_error(UsatImport* import, uint32_t line, const char* format, ...);

/** For `return USAT_REFUSE(import, line, format, ...)`. */
#define USAT_REFUSE(...) (usat_import_error(__VA_ARGS__), (UsatStatus)USAT_ERROR_INVALID)
#define USAT_REFUSE_LIMIT(...) (usat_import_error(__VA_ARGS__), (UsatStatus)USAT_ERROR_LIMIT)
#define USAT_REFUSE_KIND(import, ...) \
  (usat_import_error(import, 0, __VA_ARGS__), (UsatStatus)USAT_ERROR_UNSUPPORTED)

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

#endif
