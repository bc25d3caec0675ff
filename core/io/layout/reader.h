// SPDX-License-Identifier: ISC

/** Layout files of every kind that we read, recognised by content. [not the audio thread] */

#ifndef USAT_CORE_IO_LAYOUT_READER_H
#define USAT_CORE_IO_LAYOUT_READER_H

#include "core/base/text.h"
#include "core/format/layout.h"

#include <stddef.h>

enum { USAT_MAX_LAYOUT_BYTES = 4 * 1024 * 1024 };

typedef struct {
  const char* label; ///< In plain words
  const char* value; ///< As the option takes it
} UsatLayoutAnswer;

/** An option that settles what a file leaves open. */
typedef struct {
  const char* key;
  const char* values; ///< What it takes, such as "x|y"
  const char* help;
  const char* label;               ///< In menus
  const char* question;            ///< What a dialog asks, in plain words
  const UsatLayoutAnswer* answers; ///< Up to one with no label; NULL if the value is typed
} UsatLayoutOption;

/** The options in turn, and NULL after the last. */
const UsatLayoutOption* usat_layout_option(size_t index);

/**
 * Read a valid layout from `bytes`, or leave `layout` as it was. Its speakers are in the order of
 * their channels. Messages start with `name`.
 *
 * `options` is NULL, or KEY=VALUE pairs with semicolons between them. Assumptions and warnings are
 * appended to `notes` (which may be NULL), a line each; show them to the user.
 */
UsatStatus usat_layout_read(const char* bytes, size_t length, const char* name, const char* options,
                            UsatLayout* layout, UsatText* notes, UsatError* error);

UsatStatus usat_layout_read_file(const char* path, const char* options, UsatLayout* layout,
                                 UsatText* notes, UsatError* error);

/** Read a length as people type it, such as "1.8", "180cm" or "5' 11\"". A bare number is metres.
 */
bool usat_length_parse(const char* text, double* length_m);

#endif
