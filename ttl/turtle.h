// SPDX-License-Identifier: ISC

/** The parts of the bundle's description, each appended to a text as Turtle. */

#ifndef USAT_TTL_TURTLE_H
#define USAT_TTL_TURTLE_H

#include "core/base/text.h"
#include "plugin/lv2/protocol.h"

#include <stdbool.h>

/** The prefixes that every file starts with. */
void usat_turtle_prefixes(UsatText* text);

/** A quoted and escaped string. */
void usat_turtle_string(UsatText* text, const char* string);

/** A line with a property whose value is a string, indented by `depth` tabs. */
void usat_turtle_property(UsatText* text, int depth, const char* property, const char* string);

/** What all variants share: the project, the groups of controls and the properties. */
void usat_turtle_common(UsatText* text);

void usat_turtle_plugin(UsatText* text, const UsatVariant* variant);

/** The window, and each variant's link to it. */
void usat_turtle_window(UsatText* text);

/** Announce the factory presets in `manifest`, and write them to `presets`, a file of that name. */
UsatStatus usat_turtle_presets(UsatText* manifest, UsatText* presets, const char* file_name,
                               UsatError* error);

#endif
