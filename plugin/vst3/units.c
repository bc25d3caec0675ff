// SPDX-License-Identifier: ISC

/** IUnitInfo: the groups of parameters, and the list of programs. */

#include "plugin/vst3/instance.h"
#include "plugin/vst3/parameters/list.h"
#include "plugin/vst3/utf16.h"

enum { NONE = -1, N_UNITS = USAT_VST3_FIRST_GROUP_UNIT + USAT_N_GROUPS };

/** Hosts expect a list to have the id of the parameter that chooses from it. */
enum { LIST_ID = USAT_VST3_PROGRAM_ID };

static int32_t V3_API get_unit_count(void* self) {
  (void)self;
  return N_UNITS;
}

static v3_result V3_API get_unit_info(void* self, int32_t index, v3_unit_info* info) {
  (void)self;
  if (!info || index < 0 || index >= N_UNITS) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  const bool is_root = index == USAT_VST3_ROOT_UNIT;
  *info = (v3_unit_info){.id = index,
                         .parent_unit_id = is_root ? NONE : USAT_VST3_ROOT_UNIT,
                         .program_list_id = is_root ? LIST_ID : NONE};
  usat_utf16_from_utf8(info->name, USAT_VST3_STRING_SIZE,
                       is_root ? "USAT"
                               : usat_group_label((UsatGroup)(index - USAT_VST3_FIRST_GROUP_UNIT)));
  return V3_OK;
}

static int32_t V3_API get_program_list_count(void* self) {
  (void)self;
  return 1;
}

static v3_result V3_API get_program_list_info(void* self, int32_t index,
                                              v3_program_list_info* info) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (!info || index) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *info =
      (v3_program_list_info){.id = LIST_ID, .programCount = (int32_t)plugin->programs.n_programs};
  usat_utf16_from_utf8(info->name, USAT_VST3_STRING_SIZE, "Factory presets");
  return V3_OK;
}

static v3_result V3_API get_program_name(void* self, int32_t list_id, int32_t index,
                                         v3_str_128 name) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (!name || list_id != LIST_ID || (uint32_t)index >= plugin->programs.n_programs) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  usat_utf16_from_utf8(name, USAT_VST3_STRING_SIZE, plugin->programs.programs[index].name);
  return V3_OK;
}

static int32_t V3_API get_selected_unit(void* self) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  return plugin->selected_unit;
}

static v3_result V3_API select_unit(void* self, int32_t unit) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (unit < 0 || unit >= N_UNITS) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  plugin->selected_unit = unit;
  return V3_OK;
}

// The rest is for instruments.
// NOLINTBEGIN(readability-non-const-parameter): the interface has them so

static v3_result V3_API get_program_info(void* self, int32_t list_id, int32_t index,
                                         const char* attribute, v3_str_128 value) {
  (void)self, (void)list_id, (void)index, (void)attribute, (void)value;
  return V3_FALSE;
}

static v3_result V3_API has_program_pitch_names(void* self, int32_t list_id, int32_t index) {
  (void)self, (void)list_id, (void)index;
  return V3_FALSE;
}

static v3_result V3_API get_program_pitch_name(void* self, int32_t list_id, int32_t index,
                                               int16_t pitch, v3_str_128 name) {
  (void)self, (void)list_id, (void)index, (void)pitch, (void)name;
  return V3_FALSE;
}

static v3_result V3_API get_unit_by_bus(void* self, int32_t media_type, int32_t direction,
                                        int32_t index, int32_t channel, int32_t* unit) {
  (void)self, (void)media_type, (void)direction, (void)index, (void)channel, (void)unit;
  return V3_FALSE;
}

static v3_result V3_API set_unit_program_data(void* self, int32_t id, int32_t index,
                                              struct v3_bstream** data) {
  (void)self, (void)id, (void)index, (void)data;
  return USAT_VST3_NOT_IMPLEMENTED;
}

// NOLINTEND(readability-non-const-parameter)

const struct v3_unit_information usat_vst3_units = {
    USAT_VST3_UNKNOWN,
    .get_unit_count = get_unit_count,
    .get_unit_info = get_unit_info,
    .get_program_list_count = get_program_list_count,
    .get_program_list_info = get_program_list_info,
    .get_program_name = get_program_name,
    .get_program_info = get_program_info,
    .has_program_pitch_names = has_program_pitch_names,
    .get_program_pitch_name = get_program_pitch_name,
    .get_selected_unit = get_selected_unit,
    .select_unit = select_unit,
    .get_unit_by_bus = get_unit_by_bus,
    .set_unit_program_data = set_unit_program_data,
};
