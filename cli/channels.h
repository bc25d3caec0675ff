// SPDX-License-Identifier: ISC

/** The formats and channel orders of a render, where the request leaves them to the files. */

#ifndef USAT_CLI_CHANNELS_H
#define USAT_CLI_CHANNELS_H

#include "cli/request.h"
#include "cli/sound_in.h"

/** Take the input's format and order from the file unless they are given, and check its width. */
UsatStatus channels_settle_input(Request* request, const SoundIn* sound, UsatText* notes,
                                 UsatError* error);

/** Put the output in WAVE order if no order is given and a channel mask can describe it. */
void channels_settle_output(Request* request);

/** The channel mask that is true of the output as it is ordered, or 0. */
uint32_t channels_output_mask(const UsatSettings* settings);

#endif
