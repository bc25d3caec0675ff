// SPDX-License-Identifier: ISC

/** The input format of a render, between what its file declares and what the request says. */

#ifndef USAT_CLI_RENDER_CHANNELS_H
#define USAT_CLI_RENDER_CHANNELS_H

#include "cli/render/routing.h"
#include "cli/request.h"
#include "cli/sound/in/sound_in.h"

/**
 * Settle the input's format in the request's settings, and make the routing that takes the file's
 * channels to it. An option wins over the file, and the file over a preset of its own kind. Clear
 * `routing` afterwards, whatever the result.
 */
UsatStatus channels_resolve(Request* request, const SoundIn* sound, Routing* routing,
                            UsatText* notes, UsatError* error);

#endif
