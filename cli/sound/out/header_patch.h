// SPDX-License-Identifier: ISC

/**
 * What we add to a header that libsndfile has written. It cannot write a mask of 0, any mask in
 * Wave64 or FLAC, or a layout by bitmap or coordinates. So it writes some way into the file, and
 * when it is done, its header's start moves forward to make room for the rest.
 */

#ifndef USAT_CLI_SOUND_OUT_HEADER_PATCH_H
#define USAT_CLI_SOUND_OUT_HEADER_PATCH_H

#include "cli/sound/out/container.h"
#include "cli/sound/out/layouts.h"
#include "cli/sound/tags.h"
#include "core/platform/stream.h"

typedef struct {
  UsatText inserted;   ///< Chunks, or a metadata block of FLAC, to follow the one of the format
  uint32_t mask;       ///< For a WAVE header
  bool extends_format; ///< libsndfile's format chunk is the short one, which has no mask
} HeaderPatch;

/**
 * Compose what an output says of its format, tags and time reference, in the container's own way,
 * and note what that cannot hold. Clear `patch->inserted` afterwards.
 */
void metadata_compose(HeaderPatch* patch, const Container* container, const Content* content,
                      const Tags* tags, const char* path, UsatText* notes);

/** How far into the file libsndfile is to start. */
size_t header_patch_size(const HeaderPatch* patch);

/** Patch a file that libsndfile has closed. Returns 0, or a code for usat_reason(). */
int header_patch_apply(const HeaderPatch* patch, const Container* container, UsatStream stream);

#endif
