// SPDX-License-Identifier: ISC

/** A layout on its way in from a file or the clipboard, which the user sees before taking it. */

#ifndef USAT_UI_MODEL_IMPORT_H
#define USAT_UI_MODEL_IMPORT_H

#include "core/base/text.h"
#include "core/format/layout.h"

enum { USAT_MAX_IMPORT_OPTIONS = 16, USAT_OPTION_VALUE_SIZE = 64 };

/** Starts as {0}. */
typedef struct {
  UsatText bytes;
  char name[USAT_NAME_SIZE];

  /** A value for each usat_layout_option(), or nothing to let the reader judge. */
  char options[USAT_MAX_IMPORT_OPTIONS][USAT_OPTION_VALUE_SIZE];

  UsatLayout layout; ///< Has no speakers if the bytes cannot be read with these options
  UsatText remarks;  ///< Why not, or else what was assumed: sentences, a line each
} UsatLayoutImport;

/** Start afresh with some bytes, and read them. */
void usat_import_start(UsatLayoutImport* import, const char* name, const char* bytes,
                       size_t length);

/** The same with a file. Fails only if the file cannot be opened. */
UsatStatus usat_import_start_file(UsatLayoutImport* import, const char* path, UsatError* error);

/** Set an option, and read the bytes again. */
void usat_import_set_option(UsatLayoutImport* import, size_t index, const char* value);

void usat_import_clear(UsatLayoutImport* import);

#endif
