// SPDX-License-Identifier: ISC

/** A user's own HRTF set, from a SOFA file. [not the audio thread] */

#ifndef USAT_CORE_IO_SETTINGS_HRTF_FILE_H
#define USAT_CORE_IO_SETTINGS_HRTF_FILE_H

#include "core/binaural/sofa/sofa.h"

/**
 * Replace `*hrtf`, and release the one that it held; or leave it as it was, with a message that
 * names the file. An empty path chooses the built-in set. It may take a second or more.
 */
UsatStatus usat_hrtf_load(const char* path, const UsatHrtf** hrtf, UsatError* error);

/** The same through another parser, which is only given an ordinary file of a permitted size. */
UsatStatus usat_hrtf_load_with(const char* path, UsatSofaParser* parse, const UsatHrtf** hrtf,
                               UsatError* error);

#endif
