// SPDX-License-Identifier: ISC

// Positions are in SpatGRIS's axes until they are placed: x right, y front, z up.

#include "core/io/layout/formats/formats.h"

#include "core/base/number.h"
#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <math.h>
#include <string.h>

static void read_triple(UsatImport* import, const UsatNode* element, double triple[3]) {
  const char* text = usat_node_text(usat_node_child(element, "CARTESIAN_POSITION"));
  for (size_t i = 0; text && i < 3; ++i) {
    const char* const start = text + strspn(text, i ? ", " : "( ");
    triple[i] = usat_strtod(start, &text);
    text = text > start && isfinite(triple[i]) ? text : NULL;
  }
  if (!text || text[strspn(text, ") ")]) {
    usat_node_refuse(import, element, "CARTESIAN_POSITION", "three numbers, as in (0, 1, 0)");
  }
}

static void rotate(double position[3], size_t axis, double angle_deg) {
  double* const first = &position[(axis + 1) % 3];
  double* const second = &position[(axis + 2) % 3];
  const double angle_rad = usat_radians(angle_deg);
  const double rotated = *first * cos(angle_rad) - *second * sin(angle_rad);
  *second = *first * sin(angle_rad) + *second * cos(angle_rad);
  *first = rotated;
}

/** SpatGRIS 4.0 gives a half turn to every group that has any rotation at all. */
static void move_with_group(UsatImport* import, const UsatNode* group, double position[3]) {
  double offset[3] = {0};
  read_triple(import, group, offset);
  const double yaw_deg = usat_node_number(import, group, "YAW", 0);
  const double pitch_deg = usat_node_number(import, group, "PITCH", 0);
  const double roll_deg = usat_node_number(import, group, "ROLL", 0);
  if (yaw_deg != 0 || pitch_deg != 0 || roll_deg != 0) {
    rotate(position, 2, 180);
    rotate(position, 1, pitch_deg);
    rotate(position, 2, yaw_deg);
    rotate(position, 0, roll_deg);
  }
  for (size_t i = 0; i < 3; ++i) {
    position[i] += offset[i];
  }
}

/** Before version 3: clockwise angles, which a cube takes as a bearing and a height. */
static void read_legacy_position(UsatImport* import, const UsatNode* speaker, bool is_cube,
                                 double position[3]) {

  const double azimuth_deg = usat_node_number(import, speaker, "Azimuth", NAN);
  const double zenith_deg = usat_node_number(import, speaker, "Zenith", 0);
  const UsatVector at = usat_scaled(usat_direction(azimuth_deg, is_cube ? 0 : zenith_deg),
                                    usat_node_number(import, speaker, "Radius", 1));
  position[0] = at.y;
  position[1] = at.x;
  position[2] = is_cube ? zenith_deg / 90 : at.z;
}

/** Returns whether the element is a speaker. */
static bool read_place(UsatImport* import, const UsatNode* root, const UsatNode* element,
                       double* channel, double position[3]) {
  if (usat_starts_with(element->name, "SPEAKER_") &&
      usat_plain_number(element->name + strlen("SPEAKER_"), channel)) { // Version 3
    const UsatNode* const place = usat_node_child(element, "POSITION");
    for (size_t i = 0; place && i < 3; ++i) {
      position[i] = usat_node_number(import, place, (const char[]){"XYZ"[i], '\0'}, NAN);
    }
    if (!place) {
      usat_node_refuse(import, element, "POSITION", "one");
    }
  } else if (!usat_node_is(element, "SPEAKER")) {
    return false;
  } else if (usat_node_child(element, "OutputPatch")) {
    *channel = usat_node_number(import, element, "OutputPatch", NAN);
    read_legacy_position(import, element, usat_node_number(import, root, "SpatMode", 0) == 1,
                         position);
  } else { // Version 4
    *channel = usat_node_number(import, element, "SPEAKER_PATCH_ID", NAN);
    read_triple(import, element, position);
    if (usat_node_is(element->parent, "SPEAKER_GROUP")) {
      move_with_group(import, element->parent, position);
    }
  }
  return true;
}

void usat_read_spatgris(UsatImport* import, const UsatNode* root) {
  const bool has_unit = import->options.has[USAT_OPTION_UNIT];
  uint32_t n_direct = 0;
  for (const UsatNode* element = root->following; element; element = element->following) {
    UsatSpeakerEntry entry = {.line = element->line};
    double at[3] = {0};
    if (import->status || element->text || !read_place(import, root, element, &entry.channel, at)) {
      continue;
    }
    const char* const state = usat_node_text(usat_node_any_child(element, "IO_STATE STATE"));
    entry.trim_db = usat_node_number(import, element, "GAIN", 0);
    entry.is_lfe = usat_node_flag(import, element, "DIRECT_OUT_ONLY DirectOut");
    entry.is_muted = usat_same_word(state, "muted");
    entry.is_solo = usat_same_word(state, "solo");
    n_direct += entry.is_lfe;
    usat_import_place(import, &entry, (UsatVector){at[1], -at[0], at[2]});
    entry.distance_m *= has_unit ? import->options.unit_m : 0;
    usat_import_add_speaker(import, &entry);
  }
  if (n_direct && !import->options.has[USAT_OPTION_LFE]) {
    USAT_ASSUME(import, 0, USAT_OPTION_LFE, NULL, "", "took the direct outputs (%u) for subwoofers",
                n_direct);
  }
  if (!has_unit) {
    USAT_ASSUME(import, 0, USAT_OPTION_UNIT, "METRES, for the length of one unit", "",
                "assumed that SpatGRIS's coordinates are not metres, and set all distances to 1 m");
  }
}
