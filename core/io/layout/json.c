// SPDX-License-Identifier: ISC

#include "core/io/layout/json.h"

#include "core/io/json.h"
#include "core/io/layout/words.h"

#include <stdlib.h>
#include <string.h>

/** Ten times what 256 speakers take, and four times a matrix of 256 by 256. */
enum { MAX_KEYS = 32768, MAX_CONTAINERS = 8192, MAX_VALUES = 262144 };

/** Jansson sets no limits and keeps no lines, so a scan goes ahead of it. */
typedef struct {
  uint32_t* key_lines;
  uint32_t line;
  uint32_t depth;
  uint32_t n_keys;
  uint32_t n_containers;
  uint32_t n_values;
  char* comma; ///< The last one, if nothing has followed it yet
} Scan;

bool usat_is_json(const char* text) {
  const char* const start = usat_skip_comments(text);
  const char* const inside = start + strspn(start, "[ \t\n");
  return *inside == '{' || usat_starts_with(start, "/*") ||
         (*start == '[' && (*inside == ']' || start[1] == '['));
}

/** Where the string that opens at `text` closes, or the end of its line. */
static char* string_end(char* text) {
  for (++text; *text && *text != '"' && *text != '\n'; ++text) {
    text += *text == '\\' && text[1] && text[1] != '\n';
  }
  return *text == '"' ? text : text - 1;
}

static void blank_comment(char* text) {
  const char* const closer = text[1] == '*' ? "*/" : "\n";
  char* end = text + 1;
  while (*end && !usat_starts_with(end, closer)) {
    ++end;
  }
  for (end += *end ? strlen(closer) : 0; text < end; ++text) {
    *text = *text == '\n' ? '\n' : ' ';
  }
}

/** Take in the token at `at`, and return its last character. */
static char* scan_token(Scan* scan, char* at) {
  char* const comma = scan->comma;
  scan->comma = *at == ',' ? at : NULL;
  scan->n_values += *at == ',';
  if (*at == ':') {
    scan->key_lines[scan->n_keys++] = scan->line;
  } else if (*at == '{' || *at == '[') {
    ++scan->depth;
    ++scan->n_containers;
  } else if ((*at == '}' || *at == ']') && scan->depth) {
    --scan->depth;
    if (comma) {
      *comma = ' ';
    }
  }
  return *at == '"' ? string_end(at) : at;
}

/** Scan the first value of `text`, and set `end` to what follows it. */
static UsatStatus scan_value(UsatImport* import, Scan* scan, char* text, char** end) {
  for (; *text && (scan->depth || !scan->n_containers); ++text) {
    if (*text == '#' || usat_starts_with(text, "//") || usat_starts_with(text, "/*")) {
      blank_comment(text);
    }
    scan->line += *text == '\n';
    if (!usat_is_blank(*text) && *text != '\n') {
      text = scan_token(scan, text);
    }
    if (scan->depth > USAT_MAX_NESTING) {
      return usat_import_refuse_nesting(import, scan->line);
    }
    if (scan->n_keys == MAX_KEYS || scan->n_containers > MAX_CONTAINERS ||
        scan->n_values > MAX_VALUES) {
      return USAT_REFUSE_LIMIT(import, scan->line,
                               "the JSON is beyond the limit of %d keys, %d lists and objects or "
                               "%d values; a layout has %u speakers at most",
                               MAX_KEYS, MAX_CONTAINERS, MAX_VALUES, USAT_MAX_CHANNELS);
    }
  }
  *end = text;
  return USAT_OK;
}

static UsatStatus check_rest(UsatImport* import, const char* rest, uint32_t line) {
  for (; usat_is_blank(*rest) || *rest == '\n'; ++rest) {
    line += *rest == '\n';
  }
  if (strstr(rest, "\"Azimuth\"")) {
    return USAT_REFUSE(import, line,
                       "more speakers follow the end of the JSON; remove them, or the bracket that "
                       "closes it too early");
  }
  if (*rest) {
    usat_import_note(import, line, "ignored the text after the end of the JSON");
  }
  return USAT_OK;
}

UsatStatus usat_json_parse(UsatImport* import, char* text, UsatJson* json) {
  *json = (UsatJson){.key_lines = calloc(MAX_KEYS, sizeof *json->key_lines)};
  if (!json->key_lines) {
    return USAT_FAIL_MEMORY(import->error);
  }
  Scan scan = {.key_lines = json->key_lines, .line = 1};
  char* end = text;
  const UsatStatus status = scan_value(import, &scan, text, &end);
  if (status) {
    return status;
  }
  json_error_t fault;
  const size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL;
  json->root = (UsatJsonNode){usat_json_load(text, (size_t)(end - text), flags, &fault), "the file",
                              json->key_lines, 1};
  if (!json->root.value) {
    return USAT_REFUSE(import, fault.line > 0 ? (uint32_t)fault.line : 0,
                       "the JSON is not valid: %s; mend it or export it again", fault.text);
  }
  return check_rest(import, end, scan.line);
}

void usat_json_clear(UsatJson* json) {
  json_decref(json->root.value);
  free(json->key_lines);
  *json = (UsatJson){0};
}

// NOLINTNEXTLINE(misc-no-recursion): the scan has bounded the depth
static size_t count_keys(json_t* value) {
  size_t n_keys = json_object_size(value);
  for (void* at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
    n_keys += count_keys(json_object_iter_value(at));
  }
  for (size_t i = 0; i < json_array_size(value); ++i) {
    n_keys += count_keys(json_array_get(value, i));
  }
  return n_keys;
}

UsatJsonNode usat_json_member(UsatJsonNode object, const char* const* keys) {
  for (const char* const* key = keys; *key; ++key) {
    // Jansson keeps an object's keys in the order of the text.
    const uint32_t* line = object.key_lines;
    for (void* at = json_object_iter(object.value); at;
         at = json_object_iter_next(object.value, at)) {
      json_t* const value = json_object_iter_value(at);
      if (usat_same_word(json_object_iter_key(at), *key) && !json_is_null(value)) {
        return (UsatJsonNode){value, *key, line + 1, *line};
      }
      line += 1 + count_keys(value);
    }
  }
  return (UsatJsonNode){NULL, keys[0], NULL, object.line};
}

UsatJsonNode usat_json_element(UsatJsonNode array, size_t index, UsatJsonNode previous) {
  json_t* const value = json_array_get(array.value, index);
  const uint32_t* const lines =
      index ? previous.key_lines + count_keys(previous.value) : array.key_lines;
  return (UsatJsonNode){value, array.key, lines, json_object_size(value) ? *lines : array.line};
}
