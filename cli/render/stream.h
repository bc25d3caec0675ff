// SPDX-License-Identifier: ISC

/** The loop of a render: file to chain to file, a block at a time. */

#ifndef USAT_CLI_RENDER_STREAM_H
#define USAT_CLI_RENDER_STREAM_H

#include "cli/render/feed.h"
#include "cli/render/player.h"
#include "cli/sound/out/sound_out.h"

/** {0} is empty. */
typedef struct {
  SoundIn source;
  Feed feed;
  Player scene;
  Player pair; ///< Empty unless the input has a head-locked pair
  SoundOut target;
} Stream;

/** Play all of the source into the target, showing the progress if standard error is a terminal. */
UsatStatus stream_run(Stream* stream, UsatError* error);

void stream_clear(Stream* stream);

#endif
