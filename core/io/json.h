// SPDX-License-Identifier: ISC

/**
 * JSON in any locale. Jansson reads it. We write it, since Jansson has no way to put each speaker
 * or each row of a matrix on one line, nor to print a float with just the digits that it needs.
 */

#ifndef USAT_CORE_IO_JSON_H
#define USAT_CORE_IO_JSON_H

#include "core/base/matrix.h"
#include "core/base/text.h"
#include "core/format/format.h"

#include <jansson.h>

/**
 * Like json_loadb(), which must not be called instead: see json_load.c. Takes the same flags, but
 * for JSON_DISABLE_EOF_CHECK. `fault` may be NULL. [any thread but the audio thread]
 */
json_t* usat_json_load(const char* bytes, size_t length, size_t flags, json_error_t* fault);

/** Whether a load failed for lack of memory, and not for a fault in the text. */
static inline bool usat_json_lacked_memory(const json_error_t* fault) {
  return json_error_code(fault) == json_error_out_of_memory;
}

/** Start a member on a new line, with a comma unless it is the first of its object. */
void usat_json_append_key(UsatText* text, const char* key, int indent);

/** Close an object on a new line. */
void usat_json_append_end(UsatText* text, int indent);

/** Append valid UTF-8 as a string, with its quotes. */
void usat_json_append_string(UsatText* text, const char* string);

/** Append a number that reads back to `value` bit for bit, or null if it is not finite. */
void usat_json_append_float(UsatText* text, float value);

/** Append a list of numbers, on one line. */
void usat_json_append_floats(UsatText* text, const float* values, size_t n_values);

// A key and its value. Labels are a format's, by channel. A matrix is a list of rows, a line each.
void usat_json_put_string(UsatText* text, const char* key, const char* value, int indent);
void usat_json_put_float(UsatText* text, const char* key, float value, int indent);
void usat_json_put_labels(UsatText* text, const char* key, const UsatFormat* format, int indent);
void usat_json_put_matrix(UsatText* text, const char* key, const UsatMatrix* matrix, int indent);

#endif
