// SPDX-License-Identifier: ISC

/** JSON as people edit it, parsed within limits, with the line of every key. */

#ifndef USAT_CORE_IO_LAYOUT_JSON_H
#define USAT_CORE_IO_LAYOUT_JSON_H

#include "core/io/layout/import.h"

#include <jansson.h>
#include <stddef.h>
#include <stdint.h>

/** A value, which is NULL where it is missing or null, and its place in the text. */
typedef struct {
  json_t* value;
  const char* key;
  const uint32_t* key_lines; ///< Of the keys within the value and after it, in order
  uint32_t line;
} UsatJsonNode;

typedef struct {
  UsatJsonNode root;
  uint32_t* key_lines;
} UsatJson;

/** Whether `text` starts as JSON does. */
bool usat_is_json(const char* text);

/** Comments and trailing commas are blanked out of `text`. Clear `json` whatever the result. */
UsatStatus usat_json_parse(UsatImport* import, char* text, UsatJson* json);

void usat_json_clear(UsatJson* json);

/** The member with the first of `keys` (a list that ends in NULL) that it has, in any case. */
UsatJsonNode usat_json_member(UsatJsonNode object, const char* const* keys);

#define USAT_JSON_MEMBER(object, ...) \
  usat_json_member(object, (const char* const[]){__VA_ARGS__, NULL})

/** An element of an array. `previous` is the one before it, and is not read for the first. */
UsatJsonNode usat_json_element(UsatJsonNode array, size_t index, UsatJsonNode previous);

#endif
