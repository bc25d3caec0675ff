// SPDX-License-Identifier: ISC

/** A layout as it stands in a preset, which is also how `usat layout` prints it. */

#ifndef USAT_CORE_IO_SETTINGS_LAYOUT_JSON_H
#define USAT_CORE_IO_SETTINGS_LAYOUT_JSON_H

#include "core/format/layout.h"
#include "core/io/json.h"

/** Read into a zeroed `layout`. It is valid, or it has no speakers. */
UsatStatus usat_layout_json_read(json_t* value, UsatLayout* layout, UsatError* error);

/** Append an object with a speaker on each line, for a member indented by `indent` spaces. */
void usat_layout_json_append(UsatText* text, const UsatLayout* layout, int indent);

/** Read a speaker's trim, mute and solo from its object. */
UsatStatus usat_level_json_read(const json_t* object, UsatSpeaker* speaker, UsatError* error);

/** Append those of the three that it has to its open object, each after a comma. */
void usat_level_json_append(UsatText* text, const UsatSpeaker* speaker);

#endif
