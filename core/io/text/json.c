// SPDX-License-Identifier: ISC

#include "core/io/text/tree.h"

#include "core/base/number.h"
#include "core/io/json.h"
#include "core/io/text/words.h"

#include <stdlib.h>
#include <string.h>

/** Jansson sets no limits and keeps no lines, so a scan goes ahead of it. */
typedef struct {
  uint32_t* key_lines;
  uint32_t line;
  uint32_t depth;
  uint32_t n_keys;
  uint32_t n_items; ///< Keys, commas and opening brackets
  char* comma;      ///< The last one, if nothing has followed it yet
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
  scan->n_items += strchr(":,{[", *at) != NULL;
  if (*at == ':') {
    scan->key_lines[scan->n_keys++] = scan->line;
  } else if (*at == '{' || *at == '[') {
    ++scan->depth;

  } else if ((*at == '}' || *at == ']') && scan->depth) {
    --scan->depth;
    if (comma) {
      *comma = ' ';
    }
  }
  return *at == '"' ? string_end(at) : at;
}

/** Scan the first value of the text, and return what follows it. */
static const char* scan_value(UsatImport* import, Scan* scan) {
  char* text = import->text.bytes;
  for (; *text && (scan->depth || !scan->n_items) &&
         usat_tree_fits(import, scan->line, scan->depth, scan->n_items);
       ++text) {
    if (*text == '#' || usat_starts_with(text, "//") || usat_starts_with(text, "/*")) {
      blank_comment(text);
    }
    scan->line += *text == '\n';
    if (!usat_is_blank(*text) && *text != '\n') {
      text = scan_token(scan, text);
    }
  }
  return text;
}

static void check_rest(UsatImport* import, const char* rest, uint32_t line) {
  for (; usat_is_blank(*rest) || *rest == '\n'; ++rest) {
    line += *rest == '\n';
  }
  if (strstr(rest, "\"Azimuth\"")) {
    USAT_REFUSE(import, line,
                "more speakers follow the end of the JSON; remove them, or the bracket that closes "
                "it too early");
  } else if (*rest) {
    USAT_NOTE(import, line, "ignored the text after the end of the JSON");
  }
}

/** A member that is null counts as missing. Jansson keeps keys in the order of `*key_lines`. */
// NOLINTNEXTLINE(misc-no-recursion): the scan has bounded the depth
static void add_value(UsatTree* tree, const char* key, uint32_t line, json_t* value,
                      const uint32_t** key_lines) {
  char number[32] = "";
  if (json_is_number(value)) {
    usat_snprintf(number, sizeof number, "%.17g", json_number_value(value));
  }
  const char* const word =
      json_is_boolean(value) ? (json_is_true(value) ? "true" : "false") : number;
  if (!json_is_object(value) && !json_is_array(value)) {
    if (!*key || !json_is_null(value)) {
      usat_tree_add(tree, line, key, json_is_string(value) ? json_string_value(value) : word);
    }
    return;
  }
  UsatNode* const node =
      usat_tree_add(tree, !*key && json_object_size(value) ? **key_lines : line, key, NULL);
  if (!node) {
    return;
  }
  node->is_list = json_is_array(value);
  for (size_t i = 0; i < json_array_size(value); ++i) {
    add_value(tree, "", line, json_array_get(value, i), key_lines);
  }
  for (void* at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
    const uint32_t key_line = *(*key_lines)++;
    add_value(tree, json_object_iter_key(at), key_line, json_object_iter_value(at), key_lines);
  }
  usat_tree_close_node(tree);
}

void usat_tree_parse_json(UsatTree* tree) {
  UsatImport* const import = tree->import;
  const char* const text = import->text.bytes;
  Scan scan = {.key_lines = calloc(USAT_MAX_NODES + 1, sizeof *scan.key_lines), .line = 1};
  const char* const end =
      usat_import_has_memory(import, scan.key_lines) ? scan_value(import, &scan) : text;
  json_error_t fault = {0};
  const size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL;
  json_t* const root =
      import->status ? NULL : usat_json_load(text, (size_t)(end - text), flags, &fault);
  if (root) {
    check_rest(import, end, scan.line);
    add_value(tree, "", 1, root, &(const uint32_t*){scan.key_lines});
  } else if (usat_import_has_memory(import, !usat_json_lacked_memory(&fault))) {
    USAT_REFUSE(import, fault.line > 0 ? (uint32_t)fault.line : 0,
                "the JSON is not valid: %s; mend it or export it again", fault.text);
  }
  json_decref(root);
  free(scan.key_lines);
}
