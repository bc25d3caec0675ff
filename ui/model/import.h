// SPDX-License-Identifier: ISC

/** A layout on its way in from a file or the clipboard, which the user sees before taking it. */

#ifndef USAT_UI_MODEL_IMPORT_H
#define USAT_UI_MODEL_IMPORT_H

#include "core/io/layout/review.h"

enum { USAT_MAX_IMPORT_OPTIONS = 16, USAT_OPTION_VALUE_SIZE = 512 };

/** How one usat_layout_option() stands. */
typedef struct {
  char value[USAT_OPTION_VALUE_SIZE]; ///< Or nothing, to let the reader judge
  bool is_wanted;                     ///< The user has answered it or called it up
} UsatImportAnswer;

/** Starts as {0}. */
typedef struct {
  UsatText bytes;
  char source[USAT_NAME_SIZE]; ///< The file's name
  char name[USAT_NAME_SIZE];   ///< The user's name for the room, or nothing to take the file's
  UsatImportAnswer answers[USAT_MAX_IMPORT_OPTIONS];

  UsatLayoutReview review; ///< Its layout has no speakers if the bytes cannot be read like this
  UsatText remarks;        ///< Why not, or else the reader's notes: sentences, a line each
} UsatLayoutImport;

/** Start afresh with some bytes, and read them. */
void usat_import_start(UsatLayoutImport* import, const char* source, const char* bytes,
                       size_t length);

/** The same with a file. Fails only if the file cannot be opened. */
UsatStatus usat_import_start_file(UsatLayoutImport* import, const char* path, UsatError* error);

/** The reader's question about an option, or NULL if it has no doubt. */
const UsatLayoutQuestion* usat_import_question(const UsatLayoutImport* import, size_t option);

/** Whether an option is answered in the table, by its columns. */
bool usat_import_is_about_columns(size_t option);

/** Whether a click on a column is to say that it holds the azimuths. */
bool usat_import_seeks_azimuth(const UsatLayoutImport* import);

// Each of these reads the bytes again.

void usat_import_answer(UsatLayoutImport* import, size_t option, const char* value);
void usat_import_set_azimuth_column(UsatLayoutImport* import, uint32_t column);

/** Give a column a usat_layout_role(). Another that had this role gets the column's old one. */
void usat_import_set_role(UsatLayoutImport* import, uint32_t column, const UsatLayoutAnswer* role);

void usat_import_rename(UsatLayoutImport* import, const char* name);

void usat_import_clear(UsatLayoutImport* import);

#endif
