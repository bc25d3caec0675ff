// SPDX-License-Identifier: ISC

/** Settings as JSON: presets, for the plugin and the command alike. [not the audio thread] */

#ifndef USAT_CORE_IO_SETTINGS_SETTINGS_JSON_H
#define USAT_CORE_IO_SETTINGS_SETTINGS_JSON_H

#include "core/base/text.h"
#include "core/model/preset.h"

#include <stdbool.h>
#include <stddef.h>

/** The longest preset or snapshot that is read. Any valid settings fit, with their solution. */
#define USAT_MAX_SETTINGS_BYTES ((size_t)32 * 1024 * 1024)

/**
 * Replace initialised `settings` with those in `bytes`, or leave them as they were. What the JSON
 * omits takes its default. It is self-contained: no file is opened. `given` may be NULL.
 */
UsatStatus usat_settings_read(const char* bytes, size_t length, UsatSettings* settings,
                              UsatGiven* given, UsatError* error);

/** The same for a factory preset or, if none has that name, a file. Messages name it. */
UsatStatus usat_preset_load(const char* name_or_path, UsatSettings* settings, UsatGiven* given,
                            UsatError* error);

/** Append JSON that reads back to exactly these settings, but for those of USAT_STAGE_HOST. */
UsatStatus usat_settings_write(const UsatSettings* settings, UsatText* text, UsatError* error);

#endif
