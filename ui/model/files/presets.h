// SPDX-License-Identifier: ISC

/** The presets in the window's menu: the factory's that fit the plugin, then the user's files. */

#ifndef USAT_UI_MODEL_FILES_PRESETS_H
#define USAT_UI_MODEL_FILES_PRESETS_H

#include "ui/model/document.h"

#include "core/io/settings/settings_json.h"
#include "core/model/preset.h"

enum { USAT_MAX_PRESETS = 64 };

typedef struct {
  char label[USAT_NAME_SIZE];
  const char* description; ///< NULL for a user's file
  UsatSettings settings;
  UsatGiven given;
} UsatPreset;

/** Starts as {0}. */
typedef struct {
  UsatPreset* entries[USAT_MAX_PRESETS];
  uint32_t n_entries;
} UsatPresets;

/** Add the factory's presets, in the order of their labels. */
void usat_presets_add_factory(UsatPresets* presets, const UsatWindowHost* host);

/** List a user's file in place of any other of its name, or of the last if the list is full. */
UsatStatus usat_presets_add_file(UsatPresets* presets, const char* path, const UsatText* bytes,
                                 const UsatPreset** preset, UsatError* error);

/** usat_settings_apply_preset() as one edit. A preset that does not fit is refused. */
UsatStatus usat_preset_apply(const UsatPreset* preset, UsatDocument* document, UsatError* error);

/** The preset that `settings` amount to, whatever their live controls, or NULL. */
const UsatPreset* usat_presets_match(const UsatPresets* presets, const UsatSettings* settings);

void usat_presets_clear(UsatPresets* presets);

#endif
