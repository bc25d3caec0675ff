// SPDX-License-Identifier: ISC

/** Changes to the settings that no control can carry. */

#ifndef USAT_PLUGIN_EDIT_H
#define USAT_PLUGIN_EDIT_H

#include "core/base/text.h"
#include "core/model/settings.h"

#include <stddef.h>

typedef enum {
  USAT_EDIT_INPUT_LAYOUT, ///< The text of a layout file
  USAT_EDIT_OUTPUT_LAYOUT,
  USAT_EDIT_CUSTOM,            ///< A preset, of which the custom formats and weights count
  USAT_EDIT_INPUT_LAYOUT_FILE, ///< The same three, by path
  USAT_EDIT_OUTPUT_LAYOUT_FILE,
  USAT_EDIT_CUSTOM_FILE,
  USAT_EDIT_LAYOUT_OPTIONS, ///< For the layouts that follow
  USAT_N_EDIT_KINDS,
} UsatEditKind;

typedef struct {
  UsatEditKind kind;
  const char* bytes;
  size_t length;
} UsatEdit;

/**
 * Apply an edit, whose bytes are followed by a NUL, or leave all as it was. `options` holds the
 * layout options. Assumptions and warnings are appended to `notes`. [not the audio thread]
 */
UsatStatus usat_edit_apply(const UsatEdit* edit, UsatSettings* settings, UsatText* options,
                           UsatText* notes, UsatError* error);

#endif
