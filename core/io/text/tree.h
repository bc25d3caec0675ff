// SPDX-License-Identifier: ISC

/** JSON, YAML and XML, parsed within limits into one kind of tree that knows its lines. */

#ifndef USAT_CORE_IO_TEXT_TREE_H
#define USAT_CORE_IO_TEXT_TREE_H

#include "core/io/text/import.h"

/** A matrix of 256 by 256 has a quarter of these nodes. */
enum { USAT_MAX_NESTING = 32, USAT_MAX_NODES = 262144 };

/** A value, a list or a mapping; or of XML, an attribute or an element. */
typedef struct UsatNode {
  struct UsatNode* parent;
  struct UsatNode* child;     ///< The first. An element's attributes come before its elements
  struct UsatNode* sibling;   ///< The next
  struct UsatNode* following; ///< The next in the text, at any depth
  const char* text;           ///< Of a value or an attribute; otherwise NULL
  uint32_t line;
  bool is_list;
  char name[]; ///< Its key or tag; empty in a list
} UsatNode;

/** Starts as {.import}. */
typedef struct {
  UsatImport* import;
  UsatNode* root;
  UsatNode* open;   ///< Where the next node goes
  UsatNode* closed; ///< The last child of `open` so far
  UsatNode* last;
  uint32_t depth;
  uint32_t n_nodes;
} UsatTree;

// Each of these fills an empty tree from the import's text. The JSON may have comments and
// trailing commas, which are blanked out of the text.
void usat_tree_parse_json(UsatTree* tree);
void usat_tree_parse_yaml(UsatTree* tree);
void usat_tree_parse_xml(UsatTree* tree);

bool usat_is_json(const char* text);

/** Add a node, or fail and return NULL. One with no `text` stays open, to hold those that follow.
 */
UsatNode* usat_tree_add(UsatTree* tree, uint32_t line, const char* name, const char* text);
void usat_tree_close_node(UsatTree* tree);

/** Refuse a text that is beyond the limits, and return whether the import can go on. */
bool usat_tree_fits(UsatImport* import, uint32_t line, uint32_t depth, size_t n_nodes);

void usat_tree_clear(UsatTree* tree);

// Names match in any letter case, and `node` may be NULL.

/** Whether the node has that name and is no mere value. */
bool usat_node_is(const UsatNode* node, const char* name);

/** The first child of that name, also by way of YAML's "<<" merges; or NULL. */
const UsatNode* usat_node_child(const UsatNode* node, const char* name);

/** The first of `names`, which has a space between them, that the node has a child of; or NULL. */
const UsatNode* usat_node_any_child(const UsatNode* node, const char* names);

/** Of a value or an attribute; otherwise empty. */
const char* usat_node_text(const UsatNode* node);

uint32_t usat_node_count(const UsatNode* node);

// These read a child by any of `names`, and fail the import if it does not suit.

/** A `fallback` of NaN makes the child mandatory. */
double usat_node_number(UsatImport* import, const UsatNode* node, const char* names,
                        double fallback);

/** False if the child is missing. */
bool usat_node_flag(UsatImport* import, const UsatNode* node, const char* names);

/** Fail, as a child is wrong or missing. `remedy` says what to give. */
void usat_node_refuse(UsatImport* import, const UsatNode* node, const char* names,
                      const char* remedy);

#endif
