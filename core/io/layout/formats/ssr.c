// SPDX-License-Identifier: ISC

// A setup is flat, in metres from the listener, with x to the front and y to the left. Delays are
// in seconds.

#include "core/io/layout/formats/formats.h"

#include <math.h>

static UsatVector read_position(UsatImport* import, const UsatNode* holder) {
  const UsatNode* const position = usat_node_child(holder, "position");
  if (!position) {
    usat_node_refuse(import, holder, "position", "one");
    return (UsatVector){0};
  }
  const double x = usat_node_number(import, position, "x", NAN);
  return (UsatVector){x, usat_node_number(import, position, "y", NAN), 0};
}

static void add(UsatImport* import, uint32_t* n_channels, UsatSpeakerEntry entry,
                UsatVector position) {
  entry.channel = ++*n_channels;
  usat_import_place(import, &entry, usat_scaled(position, import->options.unit_m));
  usat_import_add_speaker(import, &entry);
}

static void read_loudspeaker(UsatImport* import, uint32_t* n_channels, const UsatNode* element) {
  const char* const model = usat_node_text(usat_node_child(element, "model"));
  UsatSpeakerEntry entry = {.line = element->line,
                            .label = usat_node_text(usat_node_child(element, "name")),
                            .is_lfe = usat_same_word(model, "subwoofer"),
                            .delay_ms = 1000 * usat_node_number(import, element, "delay", 0)};
  usat_speaker_entry_set_gain(&entry, usat_node_number(import, element, "weight", 1));
  add(import, n_channels, entry, read_position(import, element));
}

/** An array has its first speaker, and its second or its last; a circle may have neither. */
static void read_array(UsatImport* import, uint32_t* n_channels, const UsatNode* array,
                       bool is_circle) {
  const uint32_t count = usat_read_count(import, array, "number", 2);
  const UsatNode* const first = usat_node_child(array, "first");
  const UsatNode* const second = usat_node_child(array, "second");
  const UsatNode* const other = second ? second : usat_node_child(array, "last");
  if (!first || (!other && !is_circle)) {
    usat_node_refuse(import, array, first ? "second" : "first",
                     first ? "that or last, with a position" : "one, with a position");
    return;
  }
  const double n_steps = second ? 1 : count - 1;
  const UsatVector start = read_position(import, first);
  const UsatNode* const middle = usat_node_child(array, "center");
  const UsatVector centre =
      usat_node_child(middle, "position") ? read_position(import, middle) : (UsatVector){0};
  const UsatNode* const angle = usat_node_child(other, "angle");
  const double step_deg =
      angle ? usat_node_number(import, angle, "azimuth", NAN) / n_steps : 360.0 / count;
  const UsatVector span = is_circle ? usat_plus_scaled(start, centre, -1)
                                    : usat_plus_scaled(read_position(import, other), start, -1);
  for (uint32_t i = 0; i < count; ++i) {
    add(import, n_channels, (UsatSpeakerEntry){.line = array->line},
        is_circle ? usat_plus_scaled(centre,
                                     usat_rotated_about_z(span, usat_direction(i * step_deg, 0)), 1)
                  : usat_plus_scaled(start, span, i / n_steps));
  }
}

void usat_read_ssr(UsatImport* import, const UsatNode* root) {
  const UsatNode* const setup = usat_node_child(root, "reproduction_setup");
  if (!setup) {
    usat_node_refuse(import, root, "reproduction_setup", "a loudspeaker setup, not a scene");
    return;
  }
  uint32_t n_channels = 0; // Taken or skipped so far
  import->has_lfe_flags = true;
  for (const UsatNode* item = setup->child; item && !import->status; item = item->sibling) {
    if (usat_node_is(item, "loudspeaker")) {
      read_loudspeaker(import, &n_channels, item);
    } else if (usat_node_is(item, "linear_array") || usat_node_is(item, "circular_array")) {
      read_array(import, &n_channels, item, usat_node_is(item, "circular_array"));
    } else if (usat_node_is(item, "skip")) {
      n_channels +=
          usat_node_child(item, "number") ? usat_read_count(import, item, "number", 1) : 1;
    } else if (!item->text) {
      USAT_NOTE(import, item->line, "ignored <%.40s>", item->name);
    }
  }
}
