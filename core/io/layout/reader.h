// SPDX-License-Identifier: ISC

/** Layout files of every kind that we read, recognised by content. [not the audio thread] */

#ifndef USAT_CORE_IO_LAYOUT_READER_H
#define USAT_CORE_IO_LAYOUT_READER_H

#include "core/io/text/review.h"

/**
 * Read a valid layout from `bytes`, or leave `layout` as it was. Its speakers are in the order of
 * their channels. Messages start with `name`.
 *
 * `options` is NULL, or KEY=VALUE pairs with semicolons between them. Assumptions and warnings are
 * appended to `notes` (which may be NULL), a line each; show them to the user. `review` is NULL or
 * empty, and is filled as far as the reading gets; clear it whatever the result.
 */
UsatStatus usat_layout_read(const char* bytes, size_t length, const char* name, const char* options,
                            UsatLayout* layout, UsatText* notes, UsatReview* review,
                            UsatError* error);

UsatStatus usat_layout_read_file(const char* path, const char* options, UsatLayout* layout,
                                 UsatText* notes, UsatError* error);

/**
 * What a column can hold, in turn, and NULL after the last. The first is "not used". The option
 * `columns` takes a value for each column, with commas between.
 */
const UsatImportAnswer* usat_layout_role(size_t index);

#endif
