// SPDX-License-Identifier: ISC

#include "core/io/text/tree.h"

#include <expat.h>
#include <string.h>

typedef struct {
  UsatTree* tree;
  XML_Parser parser;
  uint32_t n_lines_before; ///< Blank ones, which the parser does not see
} Builder;

static uint32_t line_of(const Builder* builder) {
  return builder->n_lines_before + (uint32_t)XML_GetCurrentLineNumber(builder->parser);
}

static void on_start(void* data, const char* name, const char** attributes) {
  const Builder* const builder = data;
  const uint32_t line = line_of(builder);
  usat_tree_add(builder->tree, line, name, NULL);
  for (; *attributes; attributes += 2) {
    usat_tree_add(builder->tree, line, attributes[0], attributes[1]);
  }
  if (builder->tree->import->status) {
    XML_StopParser(builder->parser, XML_FALSE);
  }
}

static void on_end(void* data, const char* name) {
  (void)name;
  usat_tree_close_node(((Builder*)data)->tree);
}

/** Entities are declared there, and could expand without bound or name other files. */
static void on_doctype(void* data, const char* name, const char* system_id, const char* public_id,
                       int has_subset) {
  (void)name;
  (void)system_id;
  (void)public_id;
  const Builder* const builder = data;
  if (has_subset) {
    USAT_REFUSE(
        builder->tree->import, line_of(builder),
        "a speaker setup has no use for a DOCTYPE with declarations, such as entities; remove it");
    XML_StopParser(builder->parser, XML_FALSE);
  }
}

void usat_tree_parse_xml(UsatTree* tree) {
  UsatImport* const import = tree->import;
  const char* text = import->text.bytes;
  // Expat holds all of an element's attributes in memory before it reports any.
  size_t n_attributes = 0;
  for (const char* at = text; *at; ++at) {
    n_attributes += *at == '=';
  }
  Builder builder = {.tree = tree, .parser = XML_ParserCreate("UTF-8")};
  if (usat_import_has_memory(import, builder.parser) &&
      usat_tree_fits(import, 0, 0, n_attributes)) {
    XML_SetUserData(builder.parser, &builder);
    XML_SetElementHandler(builder.parser, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(builder.parser, on_doctype);
    // A declaration is valid only at the very start, where a pasted one may not be.
    for (; *text && strchr(" \t\n", *text); ++text) {
      builder.n_lines_before += *text == '\n';
    }
    if (XML_Parse(builder.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK) {
      USAT_REFUSE(import, line_of(&builder), "the XML is not valid: %s; mend it or save it again",
                  XML_ErrorString(XML_GetErrorCode(builder.parser)));
    }
  }
  XML_ParserFree(builder.parser);
}
