// SPDX-License-Identifier: ISC

// A setup is flat, in metres from the listener, with x to the front and y to the left.

#include "core/io/layout/formats.h"

#include <math.h>

typedef struct {
  UsatXml* xml;
  uint32_t n_channels; ///< Taken or skipped so far
} Reader;

static UsatVector read_position(UsatXml* xml, const UsatXmlElement* holder) {
  const UsatXmlElement* const position = usat_xml_child(holder, "position");
  if (!position) {
    usat_xml_refuse(xml, holder, "position", "one");
    return (UsatVector){0};
  }
  const double x = usat_xml_number(xml, position, "x", NAN);
  return (UsatVector){x, usat_xml_number(xml, position, "y", NAN), 0};
}

static void add(Reader* reader, UsatEntry entry, UsatVector position) {
  UsatImport* const import = reader->xml->import;
  entry.channel = ++reader->n_channels;
  USAT_XML_TRY(reader->xml, usat_import_place(import, &entry,
                                              usat_scaled(position, usat_import_unit_m(import))));
  USAT_XML_TRY(reader->xml, usat_import_add(import, &entry));
}

static void read_loudspeaker(Reader* reader, const UsatXmlElement* element) {
  UsatXml* const xml = reader->xml;
  const char* const model = usat_xml_text(element, "model");
  UsatEntry entry = {.line = element->line,
                     .label = usat_xml_text(element, "name"),
                     .is_lfe = model && usat_same_word(model, "subwoofer"),
                     .has_delay = usat_xml_number(xml, element, "delay", 0) != 0};
  const double gain = usat_xml_number(xml, element, "weight", 1);
  USAT_XML_TRY(xml, usat_import_gain(xml->import, &entry, gain));
  add(reader, entry, read_position(xml, element));
}

/** An array has its first speaker, and its second or its last; a circle may have neither. */
static void read_array(Reader* reader, const UsatXmlElement* array, bool is_circle) {
  UsatXml* const xml = reader->xml;
  const uint32_t count = usat_xml_count(xml, array, "number", 2);
  const UsatXmlElement* const first = usat_xml_child(array, "first");
  const UsatXmlElement* const second = usat_xml_child(array, "second");
  const UsatXmlElement* const other = second ? second : usat_xml_child(array, "last");
  if (!first || (!other && !is_circle)) {
    usat_xml_refuse(xml, array, first ? "second or last" : "first", "one, with a position");
    return;
  }
  const double n_steps = second ? 1 : count - 1;
  const UsatVector start = read_position(xml, first);
  const UsatXmlElement* const middle = usat_xml_child(array, "center");
  const UsatVector centre =
      usat_xml_child(middle, "position") ? read_position(xml, middle) : (UsatVector){0};
  const UsatXmlElement* const angle = usat_xml_child(other, "angle");
  const double step_deg =
      angle ? usat_xml_number(xml, angle, "azimuth", NAN) / n_steps : 360.0 / count;
  const UsatVector span =
      is_circle ? usat_moved(start, centre, -1) : usat_moved(read_position(xml, other), start, -1);
  for (uint32_t i = 0; i < count; ++i) {
    add(reader, (UsatEntry){.line = array->line},
        is_circle ? usat_moved(centre, usat_turned(span, usat_direction(i * step_deg, 0)), 1)
                  : usat_moved(start, span, i / n_steps));
  }
}

void usat_read_ssr(UsatXml* xml, const UsatXmlElement* root) {
  const UsatXmlElement* const setup = usat_xml_child(root, "reproduction_setup");
  if (!setup) {
    usat_xml_refuse(xml, root, "reproduction_setup", "a loudspeaker setup, not a scene");
    return;
  }
  Reader reader = {.xml = xml};
  xml->import->has_lfe_flags = true;
  for (const UsatXmlElement* item = setup->child; item && !xml->status; item = item->sibling) {
    if (usat_xml_is(item, "loudspeaker")) {
      read_loudspeaker(&reader, item);
    } else if (usat_xml_is(item, "linear_array") || usat_xml_is(item, "circular_array")) {
      read_array(&reader, item, usat_xml_is(item, "circular_array"));
    } else if (usat_xml_is(item, "skip")) {
      reader.n_channels +=
          usat_xml_text(item, "number") ? usat_xml_count(xml, item, "number", 1) : 1;
    } else {
      usat_import_note(xml->import, item->line, "ignored <%.40s>", item->name);
    }
  }
}
