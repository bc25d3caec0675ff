// SPDX-License-Identifier: ISC

/** From a file's bytes to clean text. */

#ifndef USAT_CORE_IO_LAYOUT_DECODE_H
#define USAT_CORE_IO_LAYOUT_DECODE_H

#include "core/io/layout/import.h"

#include <stddef.h>

/**
 * Fill the empty `text` with valid UTF-8 that has the same lines as the file. Each ends in "\n";
 * byte-order marks, control characters and code fences are gone; and all spaces are plain ones.
 */
UsatStatus usat_decode(UsatImport* import, const char* bytes, size_t length, UsatText* text);

#endif
