// SPDX-License-Identifier: ISC

// Directions are radians, positive to the left, and "inf" for a channel that is no speaker. The set
// "foa" is in FuMa's order and scale, and leaves out Z where it is horizontal.

#include "core/io/matrix/file.h"

#include "core/format/position.h"
#include "core/io/text/quantity.h"

bool usat_is_atk(const char* text) {
  return usat_has_line_starting(text, "matrix : [") || usat_has_line_starting(text, "matrix: [");
}

/** Each is an azimuth, or a list of that and an elevation. */
static void read_directions(UsatMatrixSide* side, const UsatNode* list) {
  UsatLayout* const layout = &side->made_for.layout;
  for (const UsatNode* item = list && usat_node_count(list) == side->n_channels ? list->child
                                                                                : NULL;
       item; item = item->sibling) {
    double azimuth_rad = 0;
    double elevation_rad = 0;
    if (!usat_plain_number(usat_node_text(item->child ? item->child : item), &azimuth_rad) ||
        fabs(azimuth_rad) > 4 * USAT_PI ||
        (item->child && !(usat_plain_number(usat_node_text(item->child->sibling), &elevation_rad) &&
                          fabs(elevation_rad) < USAT_PI))) {
      layout->n_speakers = 0;
      return;
    }
    UsatSpeaker* const speaker = &layout->speakers[layout->n_speakers++];
    *speaker = (UsatSpeaker){.distance_m = USAT_NOMINAL_DISTANCE_M, .channel = layout->n_speakers};
    usat_speaker_set_direction(speaker, usat_degrees(azimuth_rad), usat_degrees(elevation_rad));
  }
}

void usat_read_atk_matrix(UsatMatrixFile* file, const UsatNode* root) {
  usat_matrix_file_read_lists(file, usat_node_child(root, "matrix"), NULL);
  static const char* const keys[] = {"dirInputs", "dirOutputs"};
  const char* const type = usat_node_text(usat_node_child(root, "type"));
  const bool is_first_order = usat_same_word(usat_node_text(usat_node_child(root, "set")), "foa");
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const bool is_b_format = usat_same_word(type, side == USAT_INPUT ? "decoder" : "encoder") ||
                             usat_same_word(type, "xformer");
    if (!is_b_format) {
      read_directions(&file->sides[side], usat_node_child(root, keys[side]));
    } else if (is_first_order && file->sides[side].n_channels <= 4) {
      usat_matrix_file_take_harmonics(file, side, (const uint32_t[]){0, 3, 1, 2},
                                      USAT_CONVENTION_FUMA);
    }
  }
  if (usat_node_child(root, "shelfFreq")) {
    USAT_NOTE(file->import, 0, "left out the decoder's shelf filters");
  }
}
