// SPDX-License-Identifier: ISC

#include "core/io/layout/xml.h"

#include "core/io/layout/quantity.h"

#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ELEMENTS = 8192, MAX_ATTRIBUTES = 65536 };

typedef struct {
  UsatXml* xml;
  XML_Parser parser;
  uint32_t n_lines_before; ///< Blank ones, which the parser does not see
  uint32_t n_elements;
  uint32_t depth;
  UsatXmlElement* open;   ///< The innermost
  UsatXmlElement* closed; ///< The last child of `open` so far
  UsatXmlElement** end;   ///< Where the list of all elements goes on
} Builder;

static uint32_t line_of(const Builder* builder) {
  return builder->n_lines_before + (uint32_t)XML_GetCurrentLineNumber(builder->parser);
}

static void stop(Builder* builder, UsatStatus status) {
  builder->xml->status = status;
  XML_StopParser(builder->parser, XML_FALSE);
}

static UsatXmlElement* new_element(const char* name, const char** attributes) {
  size_t size = strlen(name) + 1;
  size_t n_strings = 0;
  while (attributes[n_strings]) {
    size += strlen(attributes[n_strings++]) + 1;
  }
  UsatXmlElement* const element = calloc(1, sizeof *element + size);
  for (size_t i = 0, at = 0; element && i <= n_strings; ++i) {
    const char* const string = i ? attributes[i - 1] : name;
    memcpy(element->name + at, string, strlen(string) + 1);
    at += strlen(string) + 1;
    element->n_attributes = (uint32_t)(i / 2);
  }
  return element;
}

static void on_start(void* data, const char* name, const char** attributes) {
  Builder* const builder = data;
  UsatImport* const import = builder->xml->import;
  UsatXmlElement* element = NULL;
  if (++builder->depth > USAT_MAX_NESTING) {
    stop(builder, usat_import_refuse_nesting(import, line_of(builder)));
  } else if (++builder->n_elements > MAX_ELEMENTS) {
    stop(builder, USAT_REFUSE_LIMIT(import, line_of(builder),
                                    "there are more elements than the limit of %d; a layout has %u "
                                    "speakers at most",
                                    MAX_ELEMENTS, USAT_MAX_CHANNELS));
  } else if (!(element = new_element(name, attributes))) {
    stop(builder, USAT_FAIL_MEMORY(import->error));
  } else {
    element->line = line_of(builder);
    element->parent = builder->open;
    if (builder->open) {
      *(builder->closed ? &builder->closed->sibling : &builder->open->child) = element;
    }
    *builder->end = element;
    builder->end = &element->following;
    builder->open = element;
    builder->closed = NULL;
  }
}

static void on_end(void* data, const char* name) {
  (void)name;
  Builder* const builder = data;
  if (!builder->xml->status) {
    --builder->depth;
    builder->closed = builder->open;
    builder->open = builder->open->parent;
  }
}

/** Entities are declared there, and could expand without bound or name other files. */
static void on_doctype(void* data, const char* name, const char* system_id, const char* public_id,
                       int has_subset) {
  (void)name;
  (void)system_id;
  (void)public_id;
  Builder* const builder = data;
  if (has_subset) {
    stop(builder, USAT_REFUSE(builder->xml->import, line_of(builder),
                              "a speaker setup has no use for a DOCTYPE with declarations, such as "
                              "entities; remove it"));
  }
}

/** Expat holds all of an element's attributes in memory before it reports any. */
static bool has_too_many_attributes(const char* text) {
  size_t count = 0;
  for (; *text; ++text) {
    count += *text == '=';
  }
  return count > MAX_ATTRIBUTES;
}

void usat_xml_parse(UsatXml* xml, UsatImport* import, const char* text) {
  *xml = (UsatXml){.import = import};
  if (has_too_many_attributes(text)) {
    xml->status = USAT_REFUSE_LIMIT(import, 0,
                                    "there are more attributes than the limit of %d; a layout has "
                                    "%u speakers at most",
                                    MAX_ATTRIBUTES, USAT_MAX_CHANNELS);
    return;
  }
  Builder builder = {.xml = xml, .parser = XML_ParserCreate("UTF-8"), .end = &xml->root};
  if (!builder.parser) {
    xml->status = USAT_FAIL_MEMORY(import->error);
    return;
  }
  XML_SetUserData(builder.parser, &builder);
  XML_SetElementHandler(builder.parser, on_start, on_end);
  XML_SetStartDoctypeDeclHandler(builder.parser, on_doctype);

  // A declaration is valid only at the very start, where a pasted one may not be.
  const char* const start = text + strspn(text, " \t\n");
  for (; text < start; ++text) {
    builder.n_lines_before += *text == '\n';
  }
  if (XML_Parse(builder.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK) {
    USAT_XML_TRY(xml, USAT_REFUSE(import, line_of(&builder),
                                  "the XML is not valid: %s; mend it or save it again",
                                  XML_ErrorString(XML_GetErrorCode(builder.parser))));
  }
  XML_ParserFree(builder.parser);
}

void usat_xml_clear(UsatXml* xml) {
  while (xml->root) {
    UsatXmlElement* const element = xml->root;
    xml->root = element->following;
    free(element);
  }
}

bool usat_xml_is(const UsatXmlElement* element, const char* name) {
  return usat_same_word(element->name, name);
}

const UsatXmlElement* usat_xml_child(const UsatXmlElement* element, const char* name) {
  const UsatXmlElement* child = element ? element->child : NULL;
  while (child && !usat_xml_is(child, name)) {
    child = child->sibling;
  }
  return child;
}

const UsatXmlElement* usat_xml_find(const UsatXmlElement* start, const char* name) {
  while (start && !usat_xml_is(start, name)) {
    start = start->following;
  }
  return start;
}

const char* usat_xml_text(const UsatXmlElement* element, const char* name) {
  const char* value = element->name;
  for (uint32_t i = 0; i < element->n_attributes; ++i) {
    const char* const key = value + strlen(value) + 1;
    value = key + strlen(key) + 1;
    if (usat_same_word(key, name)) {
      return value;
    }
  }
  return NULL;
}

void usat_xml_refuse(UsatXml* xml, const UsatXmlElement* element, const char* name,
                     const char* remedy) {
  const char* const text = usat_xml_text(element, name);
  USAT_XML_TRY(xml, text ? USAT_REFUSE(xml->import, element->line,
                                       "%s cannot be \"%.40s\"; give %s", name, text, remedy)
                         : USAT_REFUSE(xml->import, element->line, "%.40s has no %s; give %s",
                                       element->name, name, remedy));
}

double usat_xml_number(UsatXml* xml, const UsatXmlElement* element, const char* name,
                       double fallback) {
  const char* const text = usat_xml_text(element, name);
  double value = fallback;
  if (text ? !usat_plain_number(text, &value) : isnan(fallback)) {
    usat_xml_refuse(xml, element, name, "a number");
  }
  return value;
}

uint32_t usat_xml_count(UsatXml* xml, const UsatXmlElement* element, const char* name,
                        uint32_t least) {
  const double count = usat_xml_number(xml, element, name, NAN);
  if (count >= least && count <= USAT_MAX_CHANNELS && count == floor(count)) {
    return (uint32_t)count;
  }
  UsatError remedy;
  usat_error_set(&remedy, "a whole number from %u to %u", least, USAT_MAX_CHANNELS);
  usat_xml_refuse(xml, element, name, remedy.message);
  return least;
}

bool usat_xml_flag(UsatXml* xml, const UsatXmlElement* element, const char* name) {
  const char* const text = usat_xml_text(element, name);
  bool value = false;
  if (text && !usat_flag_parse(text, &value)) {
    usat_xml_refuse(xml, element, name, "0 or 1");
  }
  return value;
}
