// SPDX-License-Identifier: ISC

// Azimuths are positive to the left, distances are metres, gains decibels and delays seconds.

#include "core/io/layout/formats/formats.h"

static bool has_elements(const UsatNode* node) {
  const UsatNode* child = node->child;
  while (child && child->text) {
    child = child->sibling;
  }
  return child != NULL;
}

/** The first layout from `node` on, at any depth; or NULL. */
static const UsatNode* find_layout(const UsatNode* node) {
  while (node && !usat_node_is(node, "layout")) {
    node = node->following;
  }
  return node;
}

static void read_speakers(UsatImport* import, const UsatNode* layout, bool are_subs) {
  for (const UsatNode* item = layout->child; item; item = item->sibling) {
    if (!usat_node_is(item, are_subs ? "sub" : "speaker")) {
      continue;
    }
    UsatSpeakerEntry entry = {.line = item->line,
                              .label = usat_node_text(usat_node_child(item, "label")),
                              .port = usat_node_text(usat_node_child(item, "connect")),
                              .channel = import->layout.n_speakers + 1,
                              .is_lfe = are_subs};
    entry.azimuth_deg = usat_node_number(import, item, "az", 0);
    entry.elevation_deg = usat_node_number(import, item, "el", 0);
    entry.distance_m = usat_node_number(import, item, "r", 1) * import->options.unit_m;
    entry.trim_db = usat_node_number(import, item, "gain", 0);
    entry.delay_ms = 1000 * usat_node_number(import, item, "delay", 0);
    // Every attribute has a default, so another tool's <layout> would pass as speakers in front.
    if (usat_node_any_child(item, "x azimuth") || has_elements(item)) {
      usat_node_refuse(import, item, "az", "TASCAR's az, el and r, or the positions as a table");
    }
    usat_import_add_speaker(import, &entry);
  }
}

void usat_read_tascar(UsatImport* import, const UsatNode* root) {
  const UsatNode* const layout = find_layout(root);
  if (!layout) {
    usat_node_refuse(import, root, "layout", "the .spk file that its receiver names");
    return;
  }
  const UsatNode* const another = find_layout(layout->following);
  if (another) {
    USAT_NOTE(import, another->line, "ignored a second layout");
  }
  const char* const name = usat_node_text(usat_node_child(layout, "name"));
  usat_copy_line(import->layout.name, sizeof import->layout.name, name);
  import->has_lfe_flags = true;

  const uint32_t n_ring = !has_elements(layout) && usat_node_child(layout, "addring")
                              ? usat_read_count(import, layout, "addring", 0)
                              : 0;
  for (uint32_t i = 0; i < n_ring; ++i) {
    const UsatSpeakerEntry entry = {
        .line = layout->line, .channel = i + 1, .azimuth_deg = 360.0 * i / n_ring};
    usat_import_add_speaker(import, &entry);
  }
  // TASCAR's outputs are the speakers and then the subwoofers, however the file mixes them.
  read_speakers(import, layout, false);
  read_speakers(import, layout, true);
}
