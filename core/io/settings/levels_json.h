// SPDX-License-Identifier: ISC

/** The members of a preset that hold trims, mutes and solos on standard layouts. */

#ifndef USAT_CORE_IO_SETTINGS_LEVELS_JSON_H
#define USAT_CORE_IO_SETTINGS_LEVELS_JSON_H

#include "core/io/json.h"
#include "core/model/standard_levels.h"

/** Read a list into empty `levels`. */
UsatStatus usat_levels_json_read(const json_t* list, UsatStandardLevels* levels, UsatError* error);

/** Append a list with a speaker on each line, for a member indented by `indent` spaces. */
void usat_levels_json_append(UsatText* text, const UsatStandardLevels* levels, int indent);

#endif
