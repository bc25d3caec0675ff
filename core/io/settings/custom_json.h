// SPDX-License-Identifier: ISC

/** The members of a preset that no port can carry, such as custom formats. */

#ifndef USAT_CORE_IO_SETTINGS_CUSTOM_JSON_H
#define USAT_CORE_IO_SETTINGS_CUSTOM_JSON_H

#include "core/io/json.h"
#include "core/model/settings.h"

#define USAT_HRTF_KEY "head"
#define USAT_MATRIX_KEY "matrix"

bool usat_custom_json_has_key(const char* key);

/** Whether the preset has a layout or a linear format for this side. */
bool usat_custom_json_describes(const json_t* preset, UsatSide side);

/** Read into fresh `settings`, which are the caller's to clear after a failure too. */
UsatStatus usat_custom_json_read(const json_t* preset, UsatSettings* settings, UsatError* error);

/** Append the members to an open object, indented by `indent` spaces. */
void usat_custom_json_append(UsatText* text, const UsatSettings* settings, int indent);

#endif
