// SPDX-License-Identifier: ISC

/** The JSON object that is all of a preset and one member of a snapshot. Private to this folder. */

#ifndef USAT_CORE_IO_SETTINGS_PRESET_OBJECT_H
#define USAT_CORE_IO_SETTINGS_PRESET_OBJECT_H

#include "core/io/json.h"
#include "core/io/settings/settings_json.h"

/** Read into fresh `settings`, which are the caller's to clear after a failure too. */
UsatStatus usat_preset_object_read(json_t* preset, UsatSettings* settings, UsatGiven* given,
                                   UsatError* error);

/** Append every setting, so that no later change of a default can alter what is read back. */
void usat_preset_object_append(UsatText* text, const UsatSettings* settings, int indent);

#endif
