// SPDX-License-Identifier: ISC

/** A user's own head, from a SOFA file. [not the audio thread] */

#ifndef USAT_CORE_IO_SETTINGS_HEAD_FILE_H
#define USAT_CORE_IO_SETTINGS_HEAD_FILE_H

#include "core/binaural/head.h"

/**
 * Replace `*head`, and release the one that it held; or leave it as it was, with a message that
 * names the file. An empty path chooses the built-in head. It may take a second or more.
 */
UsatStatus usat_head_load(const char* path, const UsatHead** head, UsatError* error);

#endif
