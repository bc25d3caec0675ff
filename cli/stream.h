// SPDX-License-Identifier: ISC

/** The loop of a render: file to chain to file, a block at a time. */

#ifndef USAT_CLI_STREAM_H
#define USAT_CLI_STREAM_H

#include "cli/sound_out.h"
#include "core/dsp/chain.h"

/** Play all of `source` into `target`, showing the progress if standard error is a terminal. */
UsatStatus stream_run(SoundIn* source, UsatChain* chain, const UsatLiveControls* controls,
                      SoundOut* target, UsatError* error);

#endif
