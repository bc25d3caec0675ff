// SPDX-License-Identifier: ISC

/**
 * Between our UTF-8 and the UTF-16 of VST3. What is too long is cut between characters. One that is
 * malformed or needs two units, as none of our names does, becomes a question mark.
 */

#ifndef USAT_PLUGIN_VST3_UTF16_H
#define USAT_PLUGIN_VST3_UTF16_H

#include <stddef.h>
#include <stdint.h>

/** The units in a v3_str_128. */
enum { USAT_VST3_STRING_SIZE = 128 };

/** `size` counts units, and is at least 1. */
void usat_utf16_from_utf8(int16_t* target, size_t size, const char* source);

/** `size` counts bytes, and is at least 1. */
void usat_utf8_from_utf16(char* target, size_t size, const int16_t* source);

#endif
