// SPDX-License-Identifier: ISC

/** What an output says of itself: its format, its tags and its time reference. */

#ifndef USAT_CLI_SOUND_OUT_METADATA_H
#define USAT_CLI_SOUND_OUT_METADATA_H

#include "cli/sound/out/header_patch.h"
#include "cli/sound/out/layouts.h"
#include "cli/sound/tags.h"

/**
 * Compose it in the container's own way, and note what that cannot hold. Clear
 * `patch->inserted` afterwards.
 */
void metadata_compose(HeaderPatch* patch, const Container* container, const Content* content,
                      const Tags* tags, const char* path, UsatText* notes);

#endif
