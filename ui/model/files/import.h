// SPDX-License-Identifier: ISC

/** A layout or a matrix on its way in, which the user sees and answers for before taking it. */

#ifndef USAT_UI_MODEL_FILES_IMPORT_H
#define USAT_UI_MODEL_FILES_IMPORT_H

#include "ui/model/model.h"

#include "core/io/layout/reader.h"

/** How one usat_import_option() stands. */
typedef struct {
  char value[USAT_OPTION_SIZE]; ///< Or nothing, to let the reader judge
  bool is_wanted;               ///< The user has answered it or called it up
} UsatImportChoice;

/** Starts as {0}. */
typedef struct {
  UsatText bytes;
  char source[USAT_NAME_SIZE]; ///< The file's name
  char name[USAT_NAME_SIZE];   ///< The user's name for the room, or nothing to take the file's
  UsatModel* matrix_model;     ///< Where a matrix is to play; NULL if the bytes are a layout
  UsatImportChoice answers[USAT_N_IMPORT_OPTIONS];

  // What the bytes give with these answers
  UsatStatus status;
  UsatError summary;        ///< What was read, or why nothing was
  UsatReview review;        ///< Its cells are those of a table of speakers, or else the result
  UsatText remarks;         ///< The reader's notes: sentences, a line each
  uint64_t doubted_columns; ///< A bit for each that any reading has had doubts about
} UsatImportPreview;

/** Start afresh with the bytes of a layout, and read them. */
void usat_preview_start_layout(UsatImportPreview* import, const char* source, const char* bytes,
                               size_t length);

/** The same for a matrix, which is tried on the settings of `model`. */
void usat_preview_start_matrix(UsatImportPreview* import, UsatModel* model, const char* source,
                               const UsatText* bytes);

/** Play the matrix, as one edit. The status line gives the reader's notes. */
UsatStatus usat_preview_take_matrix(const UsatImportPreview* import, UsatError* error);

/** Whether an option is in question. It stays so once it is answered, so that this can be changed.
 */
bool usat_preview_asks(const UsatImportPreview* import, UsatImportOptionId option);

// Each of these reads the bytes again.

void usat_preview_answer(UsatImportPreview* import, UsatImportOptionId option, const char* value);
void usat_preview_set_azimuth_column(UsatImportPreview* import, uint32_t column);

/** Give a column a usat_layout_role(). Another that had this role gets the column's old one. */
void usat_preview_set_role(UsatImportPreview* import, uint32_t column,
                           const UsatImportAnswer* role);

void usat_preview_rename(UsatImportPreview* import, const char* name);

void usat_preview_clear(UsatImportPreview* import);

#endif
