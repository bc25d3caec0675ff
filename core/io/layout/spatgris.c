// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/base/number.h"
#include "core/io/layout/quantity.h"
#include "core/io/layout/words.h"

#include <expat.h>
#include <math.h>
#include <string.h>

enum { MAX_ELEMENTS = 8192, MAX_ATTRIBUTES = 65536 };

/** Where a group puts its own speakers. All is in SpatGRIS's axes: x right, y front, z up. */
typedef struct {
  double offset[3];
  double yaw_deg;
  double pitch_deg;
  double roll_deg;
} Group;

typedef struct {
  UsatImport* import;
  XML_Parser parser;
  UsatStatus status;
  const char** attributes; ///< Of the element being opened
  uint32_t n_lines_before; ///< Blank ones, which the parser does not see
  uint32_t n_elements;
  uint32_t depth;
  Group groups[USAT_MAX_NESTING + 1]; ///< By depth
  bool is_legacy_cube;
  UsatEntry entry;      ///< The speaker whose element is open
  uint32_t entry_depth; ///< 0 outside a speaker
  bool is_placed;
  uint32_t n_direct;
} Reader;

static uint32_t line_of(const Reader* reader) {
  return reader->n_lines_before + (uint32_t)XML_GetCurrentLineNumber(reader->parser);
}

static const char* attribute(const Reader* reader, const char* name) {
  for (const char** pair = reader->attributes; *pair; pair += 2) {
    if (usat_same_word(pair[0], name)) {
      return pair[1];
    }
  }
  return NULL;
}

static void refuse_attribute(Reader* reader, const char* name, const char* remedy) {
  const char* const text = attribute(reader, name);
  if (!reader->status) {
    reader->status =
        text ? USAT_REFUSE(reader->import, line_of(reader), "%s cannot be \"%.40s\"; give %s", name,
                           text, remedy)
             : USAT_REFUSE(reader->import, line_of(reader), "%s is missing; give %s", name, remedy);
  }
}

/** A `fallback` of NaN makes the attribute mandatory. A fault is kept in the reader's status. */
static double number(Reader* reader, const char* name, double fallback) {
  const char* const text = attribute(reader, name);
  double value = fallback;
  if (text ? !usat_plain_number(text, &value) : isnan(fallback)) {
    refuse_attribute(reader, name, "a number");
  }
  return value;
}

static bool flag(Reader* reader, const char* name) {
  const char* const text = attribute(reader, name);
  bool value = false;
  if (text && !usat_flag_parse(text, &value)) {
    refuse_attribute(reader, name, "0 or 1");
  }
  return value;
}

static void read_triple(Reader* reader, double triple[3]) {
  const char* text = attribute(reader, "CARTESIAN_POSITION");
  for (size_t i = 0; text && i < 3; ++i) {
    const char* const start = text + strspn(text, i ? ", " : "( ");
    triple[i] = usat_strtod(start, &text);
    text = text > start && isfinite(triple[i]) ? text : NULL;
  }
  if (!text || text[strspn(text, ") ")]) {
    refuse_attribute(reader, "CARTESIAN_POSITION", "three numbers, as in (0, 1, 0)");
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
static void move_with_group(double position[3], const Group* group) {
  if (group->yaw_deg != 0 || group->pitch_deg != 0 || group->roll_deg != 0) {
    turn(position, 2, 180);
    turn(position, 1, group->pitch_deg);
    turn(position, 2, group->yaw_deg);
    turn(position, 0, group->roll_deg);
  }
  for (size_t i = 0; i < 3; ++i) {
    position[i] += group->offset[i];
  }
}

static void place(Reader* reader, const double position[3]) {
  UsatEntry* const entry = &reader->entry;
  if (!reader->status) {
    reader->status = usat_import_place(reader->import, entry,
                                       (UsatVector){position[1], -position[0], position[2]});
  }
  entry->distance_m *= reader->import->options.unit_m; // Without the option, unknown
  reader->is_placed = true;
}

/** Before version 3: clockwise angles, which a cube takes as a bearing and a height. */
static void place_legacy(Reader* reader) {
  const double zenith_deg = number(reader, "Zenith", 0);
  const double radius = number(reader, "Radius", 1);
  const UsatVector at = usat_scaled(
      usat_direction(number(reader, "Azimuth", NAN), reader->is_legacy_cube ? 0 : zenith_deg),
      radius);
  place(reader, (double[]){at.y, at.x, reader->is_legacy_cube ? zenith_deg / 90 : at.z});
}

static void open_speaker(Reader* reader, double channel) {
  const char* state = attribute(reader, "IO_STATE");
  state = state ? state : attribute(reader, "STATE");
  reader->entry = (UsatEntry){.line = line_of(reader), .channel = channel};
  reader->entry.trim_db = number(reader, "GAIN", 0);
  reader->entry.is_lfe = flag(reader, "DIRECT_OUT_ONLY") || flag(reader, "DirectOut");
  reader->entry.is_muted = state && usat_same_word(state, "muted");
  reader->entry.is_solo = state && usat_same_word(state, "solo");
  reader->n_direct += reader->entry.is_lfe;
  reader->entry_depth = reader->depth;
  reader->is_placed = false;
}

static void open_group(Reader* reader, Group* group) {
  read_triple(reader, group->offset);
  group->yaw_deg = number(reader, "YAW", 0);
  group->pitch_deg = number(reader, "PITCH", 0);
  group->roll_deg = number(reader, "ROLL", 0);
}

static void open_root(Reader* reader, const char* name) {
  if (!usat_same_word(name, "SPEAKER_SETUP") && !usat_same_word(name, "SpeakerSetup")) {
    reader->status = USAT_REFUSE_KIND(reader->import,
                                      "the XML holds <%.40s>, not a SpatGRIS <SPEAKER_SETUP>; give "
                                      "one of those, or the positions as a table",
                                      name);
  }
  reader->is_legacy_cube = number(reader, "SpatMode", 0) == 1;
}

static void open_element(Reader* reader, const char* name) {
  double position[3] = {0};
  double channel = 0;
  if (reader->depth == 1) {
    open_root(reader, name);
  } else if (reader->entry_depth) {
    if (usat_same_word(name, "POSITION")) { // Version 3
      for (size_t i = 0; i < 3; ++i) {
        position[i] = number(reader, (const char[]){"XYZ"[i], '\0'}, NAN);
      }
      place(reader, position);
    }
  } else if (usat_same_word(name, "SPEAKER_GROUP")) {
    open_group(reader, &reader->groups[reader->depth]);
  } else if (usat_starts_with(name, "SPEAKER_") && usat_plain_number(name + 8, &channel)) {
    open_speaker(reader, channel);
  } else if (usat_same_word(name, "SPEAKER") && attribute(reader, "OutputPatch")) {
    open_speaker(reader, number(reader, "OutputPatch", NAN));
    place_legacy(reader);
  } else if (usat_same_word(name, "SPEAKER")) { // Version 4
    open_speaker(reader, number(reader, "SPEAKER_PATCH_ID", NAN));
    read_triple(reader, position);
    move_with_group(position, &reader->groups[reader->depth - 1]);
    place(reader, position);
  }
}

static void stop_on_failure(Reader* reader) {
  if (reader->status) {
    XML_StopParser(reader->parser, XML_FALSE);
  }
}

static void on_start(void* data, const char* name, const char** attributes) {
  Reader* const reader = data;
  if (reader->depth == USAT_MAX_NESTING) {
    reader->status = usat_import_refuse_nesting(reader->import, line_of(reader));
  } else if (++reader->n_elements > MAX_ELEMENTS) {
    reader->status = USAT_REFUSE_LIMIT(reader->import, line_of(reader),
                                       "there are more elements than the limit of %d; a layout has "
                                       "%u speakers at most",
                                       MAX_ELEMENTS, USAT_MAX_CHANNELS);
  } else {
    reader->attributes = attributes;
    reader->groups[++reader->depth] = (Group){0};
    open_element(reader, name);
  }
  stop_on_failure(reader);
}

static void on_end(void* data, const char* name) {
  Reader* const reader = data;
  if (reader->status || reader->depth-- != reader->entry_depth) {
    return;
  }
  reader->entry_depth = 0;
  reader->status = reader->is_placed ? usat_import_add(reader->import, &reader->entry)
                                     : USAT_REFUSE(reader->import, reader->entry.line,
                                                   "%.40s has no POSITION; give one", name);
  stop_on_failure(reader);
}

/** Entities are declared there, and could expand without bound or name other files. */
static void on_doctype(void* data, const char* name, const char* system_id, const char* public_id,
                       int has_subset) {
  (void)name;
  (void)system_id;
  (void)public_id;
  Reader* const reader = data;
  if (has_subset) {
    reader->status = USAT_REFUSE(reader->import, line_of(reader),
                                 "a speaker setup has no use for a DOCTYPE with declarations, such "
                                 "as entities; remove it");
  }
  stop_on_failure(reader);
}

static void add_notes(const Reader* reader) {
  UsatImport* const import = reader->import;
  if (reader->n_direct && !import->options.has_lfe) {
    usat_import_note(import, 0,
                     "took the direct outputs (%u) for subwoofers; if some are not, list the right "
                     "channels in the layout option lfe",
                     reader->n_direct);
  }
  if (import->options.unit_m == 0) {
    usat_import_note(
        import, 0,
        "SpatGRIS coordinates are not metres, so all distances are set to 1 m; if they "
        "are to scale, set the layout option unit to the metres in one unit");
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

UsatStatus usat_read_spatgris(UsatImport* import, const char* text) {
  if (has_too_many_attributes(text)) {
    return USAT_REFUSE_LIMIT(import, 0,
                             "there are more attributes than the limit of %d; a layout has %u "
                             "speakers at most",
                             MAX_ATTRIBUTES, USAT_MAX_CHANNELS);
  }
  Reader reader = {.import = import, .parser = XML_ParserCreate("UTF-8")};
  if (!reader.parser) {
    return USAT_FAIL_MEMORY(import->error);
  }
  XML_SetUserData(reader.parser, &reader);
  XML_SetElementHandler(reader.parser, on_start, on_end);
  XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);

  // A declaration is valid only at the very start, where a pasted one may not be.
  const char* const start = text + strspn(text, " \t\n");
  for (; text < start; ++text) {
    reader.n_lines_before += *text == '\n';
  }
  if (XML_Parse(reader.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK &&
      !reader.status) {
    reader.status =
        USAT_REFUSE(import, line_of(&reader), "the XML is not valid: %s; mend it or save it again",
                    XML_ErrorString(XML_GetErrorCode(reader.parser)));
  }
  XML_ParserFree(reader.parser);
  if (!reader.status) {
    add_notes(&reader);
  }
  return reader.status;
}
