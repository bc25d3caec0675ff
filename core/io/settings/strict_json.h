// SPDX-License-Identifier: ISC

/**
 * Strict reading of our own JSON documents. Private to this folder.
 *
 * Messages name the member at fault. The readers of a member leave their result as it was if the
 * member is absent.
 */

#ifndef USAT_CORE_IO_SETTINGS_STRICT_JSON_H
#define USAT_CORE_IO_SETTINGS_STRICT_JSON_H

#include "core/io/json.h"

#include <stdbool.h>

/** Parse a JSON object within the limits. Release `*root` with json_decref(); NULL on failure. */
UsatStatus usat_json_parse_object(const char* bytes, size_t length, json_t** root,
                                  UsatError* error);

/** Refuse all but an object whose keys are among `keys`, which ends with NULL. */
UsatStatus usat_json_check_keys(json_t* object, const char* const* keys, UsatError* error);

/** Refuse a document whose member `key` holds a version after `newest`. */
UsatStatus usat_json_check_version(const json_t* object, const char* key, uint32_t newest,
                                   UsatError* error);

UsatStatus usat_json_read_float(const json_t* object, const char* key, float* value,
                                UsatError* error);

/** A whole number from 1 to `maximum`. */
UsatStatus usat_json_read_count(const json_t* object, const char* key, uint32_t maximum,
                                uint32_t* value, UsatError* error);

UsatStatus usat_json_read_flag(const json_t* object, const char* key, bool* value,
                               UsatError* error);

/** A string, cut to fit as usat_copy_line() does. */
UsatStatus usat_json_read_line(const json_t* object, const char* key, char* line, size_t size,
                               UsatError* error);

/** The name of a standard format, as its number. */
UsatStatus usat_json_read_format(const json_t* object, const char* key, uint32_t* number,
                                 UsatError* error);

/** A list of exactly `n_values` numbers. */
UsatStatus usat_json_read_floats(const json_t* list, uint32_t n_values, float* values,
                                 UsatError* error);

/**
 * A list of rows of `n_columns` numbers, or of as many as the first row has if that is 0. This
 * member must be present. `matrix` starts empty, and is the caller's to clear after a failure too.
 */
UsatStatus usat_json_read_matrix(const json_t* object, const char* key, uint32_t n_columns,
                                 UsatMatrix* matrix, UsatError* error);

#endif
