// SPDX-License-Identifier: ISC

/** The factory presets, which the build embeds from presets/. */

#ifndef USAT_CORE_IO_SETTINGS_FACTORY_H
#define USAT_CORE_IO_SETTINGS_FACTORY_H

#include <stddef.h>

typedef struct {
  const char* name;  ///< The file's name without ".json", such as "paper-1"
  const char* label; ///< In menus
  const char* description;
  const char* json; ///< For usat_settings_read()
  unsigned version; ///< Its `usat_preset`, or 0: higher for those of later releases
} UsatFactoryPreset;

/** The presets in turn, and NULL after the last. */
const UsatFactoryPreset* usat_factory_preset(size_t index);

/** NULL if there is none of that name. */
const UsatFactoryPreset* usat_factory_preset_named(const char* name);

#endif
