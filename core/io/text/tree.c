// SPDX-License-Identifier: ISC

#include "core/io/text/tree.h"

#include "core/base/number.h"
#include "core/io/text/quantity.h"

#include <stdlib.h>
#include <string.h>

bool usat_tree_fits(UsatImport* import, uint32_t line, uint32_t depth, size_t n_nodes) {
  if (depth > USAT_MAX_NESTING || n_nodes > USAT_MAX_NODES) {
    USAT_REFUSE_LIMIT(
        import, line,
        "the text is beyond the limit of %d levels or %d items; check that it is the right file",
        USAT_MAX_NESTING, USAT_MAX_NODES);
  }
  return !import->status;
}

UsatNode* usat_tree_add(UsatTree* tree, uint32_t line, const char* name, const char* text) {
  const size_t name_size = strlen(name) + 1;
  const size_t text_size = text ? strlen(text) + 1 : 0;
  tree->depth += !text;
  UsatNode* const node = usat_tree_fits(tree->import, line, tree->depth, ++tree->n_nodes)
                             ? calloc(1, sizeof *node + name_size + text_size)
                             : NULL;
  if (!node) {
    usat_import_has_memory(tree->import, false);
    return NULL;
  }
  memcpy(node->name, name, name_size);
  node->text = text ? memcpy(node->name + name_size, text, text_size) : NULL;
  node->line = line;
  node->parent = tree->open;
  if (tree->open) {
    *(tree->closed ? &tree->closed->sibling : &tree->open->child) = node;
  }
  *(tree->last ? &tree->last->following : &tree->root) = node;
  tree->last = node;
  tree->closed = text ? node : NULL;
  tree->open = text ? tree->open : node;
  return node;
}

void usat_tree_close_node(UsatTree* tree) {
  if (tree->open) {
    --tree->depth;
    tree->closed = tree->open;
    tree->open = tree->open->parent;
  }
}

void usat_tree_clear(UsatTree* tree) {
  while (tree->root) {
    UsatNode* const node = tree->root;
    tree->root = node->following;
    free(node);
  }
}

bool usat_node_is(const UsatNode* node, const char* name) {
  return node && !node->text && usat_same_word(node->name, name);
}

const UsatNode* usat_node_child(const UsatNode* node, const char* name) {
  for (int n_merges = 0; node && !node->is_list && n_merges < USAT_MAX_NESTING; ++n_merges) {
    const UsatNode* merged = NULL;
    for (const UsatNode* child = node->child; child; child = child->sibling) {
      if (usat_same_word(child->name, name)) {
        return child;
      }
      merged = strcmp(child->name, "<<") ? merged : child;
    }
    node = merged && merged->is_list ? merged->child : merged;
  }
  return NULL;
}

const UsatNode* usat_node_any_child(const UsatNode* node, const char* names) {
  const UsatNode* child = NULL;
  for (size_t length = 0; !child && *names; names += length + (names[length] == ' ')) {
    char name[USAT_LABEL_SIZE] = "";
    length = strcspn(names, " ");
    child = usat_node_child(node, memcpy(name, names, length));
  }
  return child;
}

const char* usat_node_text(const UsatNode* node) {
  return node && node->text ? node->text : "";
}

uint32_t usat_node_count(const UsatNode* node) {
  uint32_t count = 0;
  for (const UsatNode* child = node ? node->child : NULL; child; child = child->sibling) {
    ++count;
  }
  return count;
}

void usat_node_refuse(UsatImport* import, const UsatNode* node, const char* names,
                      const char* remedy) {
  const UsatNode* const child = usat_node_any_child(node, names);
  if (child) {
    USAT_REFUSE(import, child->line, "%.40s cannot be \"%.40s\"; give %s", child->name,
                usat_node_text(child), remedy);
  } else {
    USAT_REFUSE(import, node ? node->line : 0, "%.40s has no %.*s; give %s",
                node && *node->name ? node->name : "this entry", (int)strcspn(names, " "), names,
                remedy);
  }
}

double usat_node_number(UsatImport* import, const UsatNode* node, const char* names,
                        double fallback) {
  const UsatNode* const child = usat_node_any_child(node, names);
  double value = fallback;
  if (child ? !usat_plain_number(usat_node_text(child), &value) : isnan(fallback)) {
    usat_node_refuse(import, node, names, "a number");
  }
  return value;
}

bool usat_node_flag(UsatImport* import, const UsatNode* node, const char* names) {
  const UsatNode* const child = usat_node_any_child(node, names);
  bool value = false;
  if (child && !(child->text && usat_flag_parse(child->text, &value))) {
    usat_node_refuse(import, node, names, "true or false");
  }
  return value;
}
