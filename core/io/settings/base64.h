// SPDX-License-Identifier: ISC

/** Floats, or other 32-bit words, as base64 (RFC 4648, padded) of their little-endian bytes, on any
 * processor. */

#ifndef USAT_CORE_IO_SETTINGS_BASE64_H
#define USAT_CORE_IO_SETTINGS_BASE64_H

#include "core/base/text.h"

/** The characters that `n_values` words take. */
size_t usat_base64_length(size_t n_values);

void usat_base64_append(UsatText* text, const void* values, size_t n_values);

/** Decode usat_base64_length() characters. False if one is not of the alphabet. */
bool usat_base64_read(const char* characters, void* values, size_t n_values);

#endif
