// SPDX-License-Identifier: ISC

/** Changes to the settings that no control can carry. */

#ifndef USAT_PLUGIN_EDIT_H
#define USAT_PLUGIN_EDIT_H

#include <stddef.h>

typedef enum {
  // Paths. Each file is read on a thread of its own, and counts from when that is done.
  USAT_EDIT_INPUT_LAYOUT_FILE, ///< Becomes the side's room in use. The one that was is kept
  USAT_EDIT_OUTPUT_LAYOUT_FILE,
  USAT_EDIT_CUSTOM_FILE, ///< A preset, applied but for its controls
  USAT_EDIT_MATRIX_FILE, ///< For `method=imported`
  USAT_EDIT_SOFA_FILE,   ///< A SOFA file; or no path, to drop the loaded HRTF set

  // Texts.
  USAT_EDIT_INPUT_LAYOUT, ///< That of a layout file
  USAT_EDIT_OUTPUT_LAYOUT,
  USAT_EDIT_LAYOUT_OPTIONS, ///< For the layouts that follow
  USAT_EDIT_PRESET,         ///< One chosen in a menu, applied as by a restore but for its controls
  USAT_EDIT_CUSTOM,         ///< As in core/link/update.h. It replaces all but the controls
  USAT_EDIT_CUSTOM_START,   ///< The same in parts: the first,
  USAT_EDIT_CUSTOM_PART,    ///< any more,
  USAT_EDIT_CUSTOM_END,     ///< and the last
  USAT_EDIT_VIEW,           ///< What the window wants to find again when it next opens

  USAT_EDIT_SOLVE_AGAIN, ///< Give up the recalled solution. It has no bytes
  USAT_N_EDIT_KINDS,
} UsatEditKind;

enum { USAT_N_FILE_EDITS = USAT_EDIT_INPUT_LAYOUT };

typedef struct {
  UsatEditKind kind;
  const char* bytes;
  size_t length;
} UsatEdit;

#endif
