// SPDX-License-Identifier: ISC

/** One sound file being written. It appears whole or not at all, also if the process is ended. */

#ifndef USAT_CLI_SOUND_OUT_WRITER_H
#define USAT_CLI_SOUND_OUT_WRITER_H

#include "cli/sound/out/header_patch.h"
#include "cli/sound/out/sink.h"
#include "core/io/file.h"

/** {0} is closed. */
typedef struct {
  UsatText path;
  UsatDraft draft; ///< Open if it has a path
  Sink sink;
  SNDFILE* file;
} SoundWriter;

/** Start the file at `writer->path`. `writer` stays in place until it is closed. */
UsatStatus sound_writer_open(SoundWriter* writer, const Container* container,
                             const HeaderPatch* patch, UsatError* error);

/** Write interleaved frames: integers if the container has them, and else floats. */
UsatStatus sound_writer_write(SoundWriter* writer, const Container* container, const void* frames,
                              uint32_t n_frames, UsatError* error);

/** Complete the header. */
UsatStatus sound_writer_finish(SoundWriter* writer, const Container* container,
                               const HeaderPatch* patch, UsatError* error);

/** Give a finished file its name. [interrupts held] */
UsatStatus sound_writer_commit(SoundWriter* writer, UsatError* error);

/** Discards the file, unless it has been committed. */
void sound_writer_close(SoundWriter* writer);

#endif
