// SPDX-License-Identifier: ISC

/** A user's HRTF set, whole and bit for bit, as a member of a preset or a snapshot. */

#ifndef USAT_CORE_IO_SETTINGS_HEAD_JSON_H
#define USAT_CORE_IO_SETTINGS_HEAD_JSON_H

#include "core/binaural/head.h"
#include "core/io/json.h"

/** Replace `*hrtf`, and release the one that it held; or leave it as it was. */
UsatStatus usat_head_json_read(json_t* object, const UsatHead** hrtf, UsatError* error);

/** `hrtf` is not NULL. */
void usat_head_json_append(UsatText* text, const UsatHead* hrtf, int indent);

/** A member that must be base64 of just so many 32-bit words, and at least one. */
UsatStatus usat_words_json_read(const json_t* object, const char* key, void* words, size_t n_words,
                                UsatError* error);

void usat_words_json_append(UsatText* text, const char* key, const void* words, size_t n_words,
                            int indent);

#endif
