// SPDX-License-Identifier: ISC

/** The loop of a render: file to renderers to file, a block at a time. */

#ifndef USAT_CLI_RENDER_STREAM_H
#define USAT_CLI_RENDER_STREAM_H

#include "cli/adm/file.h"
#include "cli/render/adm_mixer.h"
#include "cli/render/routing.h"
#include "cli/sound/out/sound_out.h"

/** {0} is empty. */
typedef struct {
  SoundIn source;
  AdmFile adm;
  AdmMixer* mixer; ///< Feeds the renderers; NULL if the source has one format
  Routing routing; ///< Else feeds the first, and a second if there is a head-locked pair
  Renderer renderers[MAX_BUSES];
  uint32_t n_renderers;
  SoundOut target;
} Stream;

/** Play all of the source into the target, showing the progress if standard error is a terminal. */
UsatStatus stream_run(Stream* stream, UsatError* error);

void stream_clear(Stream* stream);

#endif
