// SPDX-License-Identifier: ISC

#include "core/io/text/tree.h"

#include <string.h>
#include <yaml.h>

/** Far more than any file needs. They bound the search of anchors, and that of keys by aliases. */
enum { MAX_ANCHORS = 1024, MAX_KEYS = 64 };

typedef struct {
  UsatTree* tree;
  char key[USAT_NAME_SIZE];
  uint32_t key_line; ///< 0 unless a key awaits its value
  uint32_t n_anchors;
  struct {
    char name[USAT_LABEL_SIZE];
    const UsatNode* node;
  } anchors[MAX_ANCHORS];
} Builder;

static const UsatNode* find_anchor(const Builder* builder, const yaml_char_t* name) {
  for (uint32_t i = builder->n_anchors; i--;) {
    if (!strncmp(builder->anchors[i].name, (const char*)name, USAT_LABEL_SIZE - 1)) {
      return builder->anchors[i].node;
    }
  }
  return NULL;
}

static UsatNode* add(Builder* builder, uint32_t line, const char* text, const yaml_char_t* anchor) {
  UsatTree* const tree = builder->tree;
  if (tree->root && !tree->open) {
    USAT_REFUSE(tree->import, line, "a second YAML document starts here; keep only one");
  } else if ((anchor && builder->n_anchors == MAX_ANCHORS) ||
             (builder->key_line && usat_node_count(tree->open) == MAX_KEYS)) {
    USAT_REFUSE_LIMIT(tree->import, line,
                      "the YAML is beyond the limit of %d anchors, or of %d keys in a mapping; "
                      "check that it is the right file",
                      MAX_ANCHORS, MAX_KEYS);
  }
  UsatNode* const node = builder->key_line
                             ? usat_tree_add(tree, builder->key_line, builder->key, text)
                             : usat_tree_add(tree, line, "", text);
  builder->key_line = 0;
  if (node && anchor) {
    usat_copy_line(builder->anchors[builder->n_anchors].name, USAT_LABEL_SIZE, (const char*)anchor);
    builder->anchors[builder->n_anchors++].node = node;
  }
  return node;
}

/** An alias shares the text or the children of its anchor, so nothing is ever copied. */
static void add_alias(Builder* builder, uint32_t line, const yaml_char_t* anchor) {
  const UsatNode* const source = find_anchor(builder, anchor);
  UsatNode* const node = add(builder, line, "", NULL);
  if (!source) {
    USAT_REFUSE(builder->tree->import, line, "the alias *%.40s has no anchor; add one before it",
                anchor);
  } else if (node) {
    node->text = source->text;
    node->child = source->child;
    node->is_list = source->is_list;
  }
}

static void take_event(Builder* builder, const yaml_event_t* event) {
  const UsatNode* const open = builder->tree->open;
  const uint32_t line = (uint32_t)event->start_mark.line + 1;
  if (event->type == YAML_SCALAR_EVENT && open && !open->is_list && !builder->key_line) {
    usat_copy_line(builder->key, sizeof builder->key, (const char*)event->data.scalar.value);
    builder->key_line = line;
  } else if (event->type == YAML_SCALAR_EVENT && open) {
    add(builder, line, (const char*)event->data.scalar.value, event->data.scalar.anchor);
  } else if (event->type == YAML_ALIAS_EVENT) {
    add_alias(builder, line, event->data.alias.anchor);
  } else if (event->type == YAML_MAPPING_START_EVENT) {
    add(builder, line, NULL, event->data.mapping_start.anchor);
  } else if (event->type == YAML_SEQUENCE_START_EVENT) {
    UsatNode* const list = add(builder, line, NULL, event->data.sequence_start.anchor);
    if (list) {
      list->is_list = true;
    }
  } else if (event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT) {
    usat_tree_close_node(builder->tree);
  }
}

void usat_tree_parse_yaml(UsatTree* tree) {
  UsatImport* const import = tree->import;
  // libyaml takes all of these in before its first event, and in quadratic time.
  if (strstr(import->text.bytes, "%TAG")) {
    USAT_REFUSE(import, 0, "the file has no use for %%TAG directives; remove them");
  }
  yaml_parser_t parser;
  if (import->status || !usat_import_has_memory(import, yaml_parser_initialize(&parser))) {
    return;
  }
  yaml_parser_set_input_string(&parser, (const unsigned char*)import->text.bytes,
                               import->text.length);
  Builder builder = {.tree = tree};
  for (bool is_over = false; !import->status && !is_over;) {
    yaml_event_t event;
    if (yaml_parser_parse(&parser, &event)) {
      take_event(&builder, &event);
    } else if (usat_import_has_memory(import, parser.problem)) {
      USAT_REFUSE(import, (uint32_t)parser.problem_mark.line + 1,
                  "the YAML is not valid: %s; mend it, and indent with spaces", parser.problem);
    }
    is_over = event.type == YAML_STREAM_END_EVENT;
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
}
