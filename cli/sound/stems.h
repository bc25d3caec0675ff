// SPDX-License-Identifier: ISC

/** The names of stems: mono files that end in their channel's label, as in "mix.Ls.wav". */

#ifndef USAT_CLI_SOUND_STEMS_H
#define USAT_CLI_SOUND_STEMS_H

#include "cli/sound/declaration.h"
#include "core/base/text.h"

/** Whether two paths look like different stems of one set. */
bool stems_are_siblings(const char* a, const char* b);

/**
 * Declare the channels that the names of `paths` tell of, and sort names that end in numbers by
 * those. The origin stays NULL if the names tell nothing. It is an error if two stems are the same
 * channel, or if only some have a label and there are no numbers to go by.
 */
UsatStatus stems_declare(const char** paths, uint32_t n_paths, Declaration* declaration,
                         UsatError* error);

/** Append the path of the stem of a channel (from 1): `path` with a label before its extension. */
void stems_append_path(UsatText* text, const char* path, const UsatFormat* format,
                       uint32_t channel);

#endif
