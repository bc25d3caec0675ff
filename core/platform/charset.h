// SPDX-License-Identifier: ISC

/** Text in other encodings, to UTF-8. [not the audio thread] */

#ifndef USAT_CORE_PLATFORM_CHARSET_H
#define USAT_CORE_PLATFORM_CHARSET_H

#include <stddef.h>

typedef struct UsatCharset UsatCharset;

/**
 * NULL if the system does not know the name. All know UTF-8, UTF-16 and UTF-32 (with a byte-order
 * mark, or with LE or BE in the name), CPnnn, WINDOWS-nnn and ISO-8859-n, in either case.
 */
UsatCharset* usat_charset_open(const char* name);

void usat_charset_close(UsatCharset* charset);

/** The most bytes of UTF-8 that one byte can become. */
enum { USAT_MAX_DECODED_BYTES = 4 };

/**
 * Decode a whole text, up to its first invalid character, into `utf8`, which has room for
 * USAT_MAX_DECODED_BYTES times `length`. Returns how many of the bytes are left undecoded.
 */
size_t usat_charset_decode(UsatCharset* charset, const char* bytes, size_t length, char* utf8,
                           size_t* n_written);

#endif
