// SPDX-License-Identifier: ISC

/** XML, parsed within limits into a tree of elements, and what its readers share. */

#ifndef USAT_CORE_IO_LAYOUT_XML_H
#define USAT_CORE_IO_LAYOUT_XML_H

#include "core/io/layout/import.h"

typedef struct UsatXmlElement {
  struct UsatXmlElement* parent;
  struct UsatXmlElement* child;     ///< The first
  struct UsatXmlElement* sibling;   ///< The next
  struct UsatXmlElement* following; ///< The next that opens in the text, at any depth
  uint32_t line;
  uint32_t n_attributes;
  char name[]; ///< After it come the name and the value of each attribute, each with its NUL
} UsatXmlElement;

/** The first failure sticks in `status`, so a reader goes on freely and checks once. */
typedef struct {
  UsatImport* import;
  UsatXmlElement* root;
  UsatStatus status;
} UsatXml;

/** Clear `xml` whatever its status. */
void usat_xml_parse(UsatXml* xml, UsatImport* import, const char* text);

/** Release the elements. The status stays. */
void usat_xml_clear(UsatXml* xml);

// Names match in any letter case.

bool usat_xml_is(const UsatXmlElement* element, const char* name);

/** The first child of that name, or NULL. `element` may be NULL. */
const UsatXmlElement* usat_xml_child(const UsatXmlElement* element, const char* name);

/** The first element of that name from `start` on, at any depth; or NULL. */
const UsatXmlElement* usat_xml_find(const UsatXmlElement* start, const char* name);

/** The value of an attribute, or NULL. */
const char* usat_xml_text(const UsatXmlElement* element, const char* name);

/** A `fallback` of NaN makes the attribute mandatory. */
double usat_xml_number(UsatXml* xml, const UsatXmlElement* element, const char* name,
                       double fallback);

/** A mandatory whole number of speakers or channels, from `least` up. */
uint32_t usat_xml_count(UsatXml* xml, const UsatXmlElement* element, const char* name,
                        uint32_t least);

/** False if the attribute is missing. */
bool usat_xml_flag(UsatXml* xml, const UsatXmlElement* element, const char* name);

/** Fail, as an attribute or a child is wrong or missing. `remedy` says what to give. */
void usat_xml_refuse(UsatXml* xml, const UsatXmlElement* element, const char* name,
                     const char* remedy);

/** Make a call that returns a status, unless one has failed already. */
#define USAT_XML_TRY(xml, call) ((xml)->status = (xml)->status ? (xml)->status : (call))

#endif
