// SPDX-License-Identifier: ISC

// Azimuths are positive to the left, distances are metres and gains are decibels.

#include "core/io/layout/formats.h"

static void read_speakers(UsatXml* xml, const UsatXmlElement* layout, bool are_subs) {
  UsatImport* const import = xml->import;
  for (const UsatXmlElement* item = layout->child; item; item = item->sibling) {
    if (!usat_xml_is(item, are_subs ? "sub" : "speaker")) {
      continue;
    }
    UsatEntry entry = {.line = item->line,
                       .label = usat_xml_text(item, "label"),
                       .port = usat_xml_text(item, "connect"),
                       .channel = import->layout.n_speakers + 1,
                       .is_lfe = are_subs};
    entry.azimuth_deg = usat_xml_number(xml, item, "az", 0);
    entry.elevation_deg = usat_xml_number(xml, item, "el", 0);
    entry.distance_m = usat_xml_number(xml, item, "r", 1) * usat_import_unit_m(import);
    entry.trim_db = usat_xml_number(xml, item, "gain", 0);
    entry.has_delay = usat_xml_number(xml, item, "delay", 0) != 0;
    // Every attribute has a default, so another tool's <layout> would pass as speakers in front.
    if (usat_xml_text(item, "x") || usat_xml_text(item, "azimuth") || item->child) {
      usat_xml_refuse(xml, item, "az", "TASCAR's az, el and r, or the positions as a table");
    }
    USAT_XML_TRY(xml, usat_import_add(import, &entry));
  }
}

void usat_read_tascar(UsatXml* xml, const UsatXmlElement* root) {
  UsatImport* const import = xml->import;
  const UsatXmlElement* const layout = usat_xml_find(root, "layout");
  if (!layout) {
    usat_xml_refuse(xml, root, "layout", "the .spk file that its receiver names");
    return;
  }
  const UsatXmlElement* const another = usat_xml_find(layout->following, "layout");
  if (another) {
    usat_import_note(import, another->line, "ignored a second layout");
  }
  const char* const name = usat_xml_text(layout, "name");
  usat_copy_line(import->layout.name, sizeof import->layout.name, name ? name : "");
  import->has_lfe_flags = true;

  const uint32_t n_ring = !layout->child && usat_xml_text(layout, "addring")
                              ? usat_xml_count(xml, layout, "addring", 0)
                              : 0;
  for (uint32_t i = 0; i < n_ring; ++i) {
    const UsatEntry entry = {
        .line = layout->line, .channel = i + 1, .azimuth_deg = 360.0 * i / n_ring};
    USAT_XML_TRY(xml, usat_import_add(import, &entry));
  }
  // TASCAR's outputs are the speakers and then the subwoofers, however the file mixes them.
  read_speakers(xml, layout, false);
  read_speakers(xml, layout, true);
}
