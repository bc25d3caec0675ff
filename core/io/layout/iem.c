// SPDX-License-Identifier: ISC

#include "core/io/layout/formats.h"

#include "core/io/layout/json.h"
#include "core/io/layout/quantity.h"

#include <math.h>

/** Leaves `number` as it is where the member is missing. */
static UsatStatus read_number(UsatImport* import, UsatJsonNode member, double* number) {
  if (json_is_number(member.value)) {
    *number = json_number_value(member.value);
  } else if (member.value && !(json_is_string(member.value) &&
                               usat_plain_number(json_string_value(member.value), number))) {
    return USAT_REFUSE(import, member.line, "%s is not a number; write one, such as 30.0",
                       member.key);
  }
  return USAT_OK;
}

static UsatStatus read_flag(UsatImport* import, UsatJsonNode member, bool* flag) {
  const json_t* const value = member.value;
  *flag = json_is_true(value) || json_number_value(value) == 1;
  const bool is_flag = *flag || !value || json_is_false(value) ||
                       (json_is_number(value) && json_number_value(value) == 0) ||
                       (json_is_string(value) && usat_flag_parse(json_string_value(value), flag));
  return is_flag ? USAT_OK
                 : USAT_REFUSE(import, member.line,
                               "%s is neither true nor false; write one of them", member.key);
}

/** The keys after IEM's own are those of our exports and of `usat layout`. */
static UsatStatus read_fields(UsatImport* import, UsatJsonNode node, UsatEntry* entry) {
  const struct {
    UsatJsonNode member;
    double* number;
    bool* flag;
  } fields[] = {
      {USAT_JSON_MEMBER(node, "Azimuth"), &entry->azimuth_deg, NULL},
      {USAT_JSON_MEMBER(node, "Elevation"), &entry->elevation_deg, NULL},
      {USAT_JSON_MEMBER(node, "Radius", "distance"), &entry->distance_m, NULL},
      {USAT_JSON_MEMBER(node, "Channel"), &entry->channel, NULL},
      {USAT_JSON_MEMBER(node, "TrimDb", "trim"), &entry->trim_db, NULL},
      {USAT_JSON_MEMBER(node, "IsLFE", "lfe"), NULL, &entry->is_lfe},
      {USAT_JSON_MEMBER(node, "IsMuted", "mute"), NULL, &entry->is_muted},
      {USAT_JSON_MEMBER(node, "IsSolo", "solo"), NULL, &entry->is_solo},
  };
  UsatStatus status = USAT_OK;
  for (size_t i = 0; !status && i < USAT_COUNT(fields); ++i) {
    status = fields[i].number ? read_number(import, fields[i].member, fields[i].number)
                              : read_flag(import, fields[i].member, fields[i].flag);
    import->has_lfe_flags |= fields[i].flag == &entry->is_lfe && fields[i].member.value;
  }
  return status;
}

static UsatStatus read_speaker(UsatImport* import, UsatJsonNode node, size_t index, bool is_lfe) {
  bool is_imaginary = false;
  UsatStatus status =
      read_flag(import, USAT_JSON_MEMBER(node, "IsImaginary", "imaginary"), &is_imaginary);
  if (status || is_imaginary) {
    return status;
  }
  UsatEntry entry = {.line = node.line,
                     .label = json_string_value(USAT_JSON_MEMBER(node, "Label", "Name").value),
                     .channel = NAN,
                     .azimuth_deg = NAN,
                     .elevation_deg = NAN};
  status = read_fields(import, node, &entry);
  if (status) {
    return status;
  }
  if (isnan(entry.azimuth_deg) || isnan(entry.elevation_deg)) {
    return USAT_REFUSE(import, node.line, "speaker %zu has no %s; give one in degrees", index + 1,
                       isnan(entry.azimuth_deg) ? "Azimuth" : "Elevation");
  }
  if (isnan(entry.channel)) {
    entry.channel = usat_layout_n_channels(&import->layout) + 1;
    usat_import_note(import, node.line, "there is no Channel; assumed %g", entry.channel);
  }
  entry.is_lfe |= is_lfe;
  entry.distance_m *= usat_import_unit_m(import);
  return usat_import_add(import, &entry);
}

static UsatStatus read_list(UsatImport* import, UsatJsonNode list, bool is_lfe) {
  UsatStatus status = USAT_OK;
  UsatJsonNode node = list;
  for (size_t i = 0; !status && i < json_array_size(list.value); ++i) {
    node = usat_json_element(list, i, node);
    status = read_speaker(import, node, i, is_lfe);
  }
  return status;
}

static UsatStatus read_subwoofer(UsatImport* import, UsatJsonNode root) {
  const UsatJsonNode member =
      USAT_JSON_MEMBER(USAT_JSON_MEMBER(root, "Decoder"), "SubwooferChannel");
  UsatEntry entry = {.line = member.line, .label = "LFE", .is_lfe = true};
  const UsatStatus status = read_number(import, member, &entry.channel);
  if (status || entry.channel <= 0 || import->options.has_lfe) {
    return status;
  }
  const UsatSpeaker* const speaker =
      usat_layout_speaker_on(&import->layout, (uint32_t)fmin(entry.channel, UINT32_MAX));
  if (!speaker) {
    return usat_import_add(import, &entry);
  }
  if (!speaker->is_lfe) {
    usat_import_assume(
        import, member.line, "lfe", "",
        "SubwooferChannel %u has a speaker in the layout, which was kept; if it is a "
        "subwoofer, set the layout option lfe=%u",
        speaker->channel, speaker->channel);
  }
  return USAT_OK;
}

static UsatStatus refuse_without_speakers(UsatImport* import, UsatJsonNode root) {
  if (USAT_JSON_MEMBER(root, "Decoder", "TransformationMatrix", "Matrix").value) {
    return USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  }
  return USAT_REFUSE_KIND(
      import, "the JSON has no LoudspeakerLayout with a list of Loudspeakers; " USAT_LAYOUT_KINDS);
}

static UsatStatus read_root(UsatImport* import, UsatJsonNode root) {
  UsatJsonNode holder = USAT_JSON_MEMBER(root, "GenericLayout", "LoudspeakerLayout");
  holder = holder.value ? holder : root;
  const UsatJsonNode list = json_is_array(holder.value)
                                ? holder
                                : USAT_JSON_MEMBER(holder, "Elements", "Loudspeakers", "speakers");
  if (!json_is_array(list.value)) {
    return refuse_without_speakers(import, root);
  }
  const char* name = json_string_value(USAT_JSON_MEMBER(holder, "Name").value);
  name = name ? name : json_string_value(USAT_JSON_MEMBER(root, "Name").value);
  usat_copy_line(import->layout.name, sizeof import->layout.name, name ? name : "");

  UsatStatus status = read_list(import, list, false);
  status = status ? status : read_list(import, USAT_JSON_MEMBER(holder, "Subwoofers"), true);
  return status ? status : read_subwoofer(import, root);
}

UsatStatus usat_read_iem(UsatImport* import, char* text) {
  UsatJson json;
  UsatStatus status = usat_json_parse(import, text, &json);
  if (!status) {
    status = read_root(import, json.root);
  }
  usat_json_clear(&json);
  return status;
}
