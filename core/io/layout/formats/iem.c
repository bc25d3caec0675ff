// SPDX-License-Identifier: ISC

#include "core/io/layout/formats/formats.h"

#include <math.h>

/** The keys after IEM's own are those of our exports and of `usat layout`. */
static void read_speaker(UsatImport* import, const UsatNode* node, bool is_lfe) {
  if (usat_node_flag(import, node, "IsImaginary imaginary")) {
    return;
  }
  UsatSpeakerEntry entry = {.line = node->line,
                            .label = usat_node_text(usat_node_any_child(node, "Label Name"))};
  entry.azimuth_deg = usat_node_number(import, node, "Azimuth", NAN);
  entry.elevation_deg = usat_node_number(import, node, "Elevation", NAN);
  entry.distance_m = usat_node_number(import, node, "Radius distance", 0) * import->options.unit_m;
  entry.channel =
      usat_node_number(import, node, "Channel", usat_layout_n_channels(&import->layout) + 1);
  entry.trim_db = usat_node_number(import, node, "TrimDb trim", 0);
  entry.delay_ms = usat_node_number(import, node, "DelayMs delay", 0);
  entry.is_lfe = usat_node_flag(import, node, "IsLFE lfe") || is_lfe;
  entry.is_inverted = usat_node_flag(import, node, "IsInverted invert");
  entry.is_muted = usat_node_flag(import, node, "IsMuted mute");
  entry.is_solo = usat_node_flag(import, node, "IsSolo solo");
  import->has_lfe_flags |= usat_node_any_child(node, "IsLFE lfe") != NULL;
  if (!usat_node_child(node, "Channel")) {
    USAT_NOTE(import, node->line, "there is no Channel; assumed %g", entry.channel);
  }
  usat_import_add_speaker(import, &entry);
}

static void read_list(UsatImport* import, const UsatNode* list, bool is_lfe) {
  for (const UsatNode* node = list && list->is_list ? list->child : NULL; node;
       node = node->sibling) {
    read_speaker(import, node, is_lfe);
  }
}

static void read_subwoofer(UsatImport* import, const UsatNode* decoder) {
  const UsatNode* const node = usat_node_child(decoder, "SubwooferChannel");
  const double channel = usat_node_number(import, decoder, "SubwooferChannel", 0);
  if (!node || channel <= 0 || import->options.has[USAT_OPTION_LFE]) {
    return;
  }
  const UsatSpeaker* const speaker =
      usat_layout_speaker_on(&import->layout, (uint32_t)fmin(channel, UINT32_MAX));
  if (!speaker) {
    usat_import_add_speaker(
        import, &(UsatSpeakerEntry){
                    .line = node->line, .label = "LFE", .channel = channel, .is_lfe = true});
  } else if (!speaker->is_lfe) {
    USAT_ASSUME(import, node->line, USAT_OPTION_LFE, node->text, "",
                "SubwooferChannel %u has a speaker in the layout, which was kept as a main one",
                speaker->channel);
  }
}

void usat_read_iem(UsatImport* import, const UsatNode* root) {
  const UsatNode* holder = usat_node_any_child(root, "GenericLayout LoudspeakerLayout");
  holder = holder ? holder : root;
  const UsatNode* const list =
      holder->is_list ? holder : usat_node_any_child(holder, "Elements Loudspeakers speakers");
  if (!list || !list->is_list) {
    USAT_REFUSE_KIND(
        import, "%s",
        usat_node_any_child(root, "Decoder TransformationMatrix Matrix")
            ? USAT_MATRIX_ONLY
            : "the JSON has no LoudspeakerLayout with a list of Loudspeakers; " USAT_LAYOUT_KINDS);
  }
  const UsatNode* const name = usat_node_child(holder, "Name");
  usat_copy_line(import->layout.name, sizeof import->layout.name,
                 usat_node_text(name ? name : usat_node_child(root, "Name")));
  read_list(import, list, false);
  read_list(import, usat_node_child(holder, "Subwoofers"), true);
  read_subwoofer(import, usat_node_child(root, "Decoder"));
}
