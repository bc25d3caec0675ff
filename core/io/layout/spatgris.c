// SPDX-License-Identifier: ISC

// Positions are in SpatGRIS's axes until they are placed: x right, y front, z up.

#include "core/io/layout/formats.h"

#include "core/base/number.h"
#include "core/io/layout/quantity.h"
#include "core/io/layout/words.h"

#include <math.h>
#include <string.h>

static void read_triple(UsatXml* xml, const UsatXmlElement* element, double triple[3]) {
  const char* text = usat_xml_text(element, "CARTESIAN_POSITION");
  for (size_t i = 0; text && i < 3; ++i) {
    const char* const start = text + strspn(text, i ? ", " : "( ");
    triple[i] = usat_strtod(start, &text);
    text = text > start && isfinite(triple[i]) ? text : NULL;
  }
  if (!text || text[strspn(text, ") ")]) {
    usat_xml_refuse(xml, element, "CARTESIAN_POSITION", "three numbers, as in (0, 1, 0)");
  }
}

static void turn(double position[3], size_t axis, double angle_deg) {
  double* const first = &position[(axis + 1) % 3];
  double* const second = &position[(axis + 2) % 3];
  const double angle_rad = usat_radians(angle_deg);
  const double turned = *first * cos(angle_rad) - *second * sin(angle_rad);
  *second = *first * sin(angle_rad) + *second * cos(angle_rad);
  *first = turned;
}

/** SpatGRIS 4.0 gives a half turn to every group that has any rotation at all. */
static void move_with_group(UsatXml* xml, const UsatXmlElement* group, double position[3]) {
  double offset[3] = {0};
  read_triple(xml, group, offset);
  const double yaw_deg = usat_xml_number(xml, group, "YAW", 0);
  const double pitch_deg = usat_xml_number(xml, group, "PITCH", 0);
  const double roll_deg = usat_xml_number(xml, group, "ROLL", 0);
  if (yaw_deg != 0 || pitch_deg != 0 || roll_deg != 0) {
    turn(position, 2, 180);
    turn(position, 1, pitch_deg);
    turn(position, 2, yaw_deg);
    turn(position, 0, roll_deg);
  }
  for (size_t i = 0; i < 3; ++i) {
    position[i] += offset[i];
  }
}

/** Before version 3: clockwise angles, which a cube takes as a bearing and a height. */
static void read_legacy_position(UsatXml* xml, const UsatXmlElement* speaker, double position[3]) {
  const bool is_cube = usat_xml_number(xml, xml->root, "SpatMode", 0) == 1;
  const double azimuth_deg = usat_xml_number(xml, speaker, "Azimuth", NAN);
  const double zenith_deg = usat_xml_number(xml, speaker, "Zenith", 0);
  const UsatVector at = usat_scaled(usat_direction(azimuth_deg, is_cube ? 0 : zenith_deg),
                                    usat_xml_number(xml, speaker, "Radius", 1));
  position[0] = at.y;
  position[1] = at.x;
  position[2] = is_cube ? zenith_deg / 90 : at.z;
}

/** Returns whether the element is a speaker. */
static bool read_place(UsatXml* xml, const UsatXmlElement* element, double* channel,
                       double position[3]) {
  if (usat_starts_with(element->name, "SPEAKER_") &&
      usat_plain_number(element->name + strlen("SPEAKER_"), channel)) { // Version 3
    const UsatXmlElement* const place = usat_xml_child(element, "POSITION");
    for (size_t i = 0; place && i < 3; ++i) {
      position[i] = usat_xml_number(xml, place, (const char[]){"XYZ"[i], '\0'}, NAN);
    }
    if (!place) {
      usat_xml_refuse(xml, element, "POSITION", "one");
    }
  } else if (!usat_xml_is(element, "SPEAKER")) {
    return false;
  } else if (usat_xml_text(element, "OutputPatch")) {
    *channel = usat_xml_number(xml, element, "OutputPatch", NAN);
    read_legacy_position(xml, element, position);
  } else { // Version 4
    *channel = usat_xml_number(xml, element, "SPEAKER_PATCH_ID", NAN);
    read_triple(xml, element, position);
    if (usat_xml_is(element->parent, "SPEAKER_GROUP")) {
      move_with_group(xml, element->parent, position);
    }
  }
  return true;
}

static void add_notes(UsatImport* import, uint32_t n_direct) {
  if (n_direct && !import->options.has_lfe) {
    usat_import_assume(import, 0, "lfe", "",
                       "took the direct outputs (%u) for subwoofers; if some are not, list the "
                       "right channels in the layout option lfe",
                       n_direct);
  }
  if (import->options.unit_m == 0) {
    usat_import_assume(import, 0, "unit", "",
                       "SpatGRIS coordinates are not metres, so all distances are set to 1 m; if "
                       "they are to scale, set the layout option unit to the metres in one unit");
  }
}

void usat_read_spatgris(UsatXml* xml, const UsatXmlElement* root) {
  UsatImport* const import = xml->import;
  uint32_t n_direct = 0;
  for (const UsatXmlElement* element = root->following; element; element = element->following) {
    UsatEntry entry = {.line = element->line};
    double at[3] = {0};
    if (xml->status || !read_place(xml, element, &entry.channel, at)) {
      continue;
    }
    const char* state = usat_xml_text(element, "IO_STATE");
    state = state ? state : usat_xml_text(element, "STATE");
    entry.trim_db = usat_xml_number(xml, element, "GAIN", 0);
    entry.is_lfe =
        usat_xml_flag(xml, element, "DIRECT_OUT_ONLY") || usat_xml_flag(xml, element, "DirectOut");
    entry.is_muted = state && usat_same_word(state, "muted");
    entry.is_solo = state && usat_same_word(state, "solo");
    n_direct += entry.is_lfe;
    USAT_XML_TRY(xml, usat_import_place(import, &entry, (UsatVector){at[1], -at[0], at[2]}));
    entry.distance_m *= import->options.unit_m; // Without the option, unknown
    USAT_XML_TRY(xml, usat_import_add(import, &entry));
  }
  if (!xml->status) {
    add_notes(import, n_direct);
  }
}
