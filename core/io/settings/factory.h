// SPDX-License-Identifier: ISC

/** The factory presets, which the build embeds from presets/. */

#ifndef USAT_CORE_IO_SETTINGS_FACTORY_H
#define USAT_CORE_IO_SETTINGS_FACTORY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char* name;  ///< The file's name without ".json", such as "paper-1"
  const char* label; ///< In menus
  const char* description;
  const char* json; ///< For usat_settings_read()

  /** A character, such as "smooth", names no formats: keep the user's when you apply it. */
  bool has_formats;
} UsatFactoryPreset;

/** The presets in turn, and NULL after the last. */
const UsatFactoryPreset* usat_factory_preset(size_t index);

/** NULL if there is none of that name. */
const UsatFactoryPreset* usat_factory_preset_named(const char* name);

#endif
