// SPDX-License-Identifier: ISC

#include "plugin/vst3/parameters/list.h"

#include "plugin/engine_types.h"
#include "plugin/vst3/parameters/scale.h"
#include "plugin/vst3/utf16.h"

bool usat_vst3_shows_parameter(const UsatVariant* variant, v3_param_id id) {
  if (id == USAT_IN_FORMAT || id == USAT_IN_ORDER) {
    return !usat_variant_is_panner(variant);
  }
  return id < USAT_N_PARAMETERS &&
         (usat_parameter(id)->stage != USAT_STAGE_HOST || id == USAT_ENABLED);
}

enum { MAX_IDS = USAT_N_PARAMETERS + 2 };

/** Fills `ids`, and counts them. Some hosts go by index, so the table's, which grow, come last. */
static int32_t list_ids(const UsatVariant* variant, v3_param_id ids[MAX_IDS]) {
  int32_t n_ids = 0;
  ids[n_ids++] = USAT_VST3_PROGRAM_ID;
  ids[n_ids++] = USAT_VST3_STATUS_ID;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_vst3_shows_parameter(variant, id)) {
      ids[n_ids++] = id;
    }
  }
  return n_ids;
}

int32_t usat_vst3_n_parameters(const UsatVariant* variant) {
  v3_param_id ids[MAX_IDS];
  return list_ids(variant, ids);
}

static void name(struct v3_param_info* info, const char* title) {
  usat_utf16_from_utf8(info->title, USAT_VST3_STRING_SIZE, title);
  usat_utf16_from_utf8(info->short_title, USAT_VST3_STRING_SIZE, title);
}

static void describe_row(const UsatVariant* variant, UsatParameterId id,
                         struct v3_param_info* info) {
  const UsatParameter* const parameter = usat_parameter(id);
  name(info, id == USAT_ENABLED ? "Bypass" : parameter->label);
  usat_utf16_from_utf8(info->units, USAT_VST3_STRING_SIZE, usat_unit_symbol(parameter->unit));
  info->step_count = (int32_t)usat_scale_n_steps(id);
  info->default_normalised_value = usat_scale_normalised(id, usat_variant_default(variant, id));
  info->unit_id = USAT_VST3_FIRST_GROUP_UNIT + (int32_t)parameter->group;

  const bool is_full_circle =
      parameter->unit == USAT_UNIT_DEGREES && parameter->maximum - parameter->minimum == 360;
  info->flags = V3_PARAM_CAN_AUTOMATE | (id == USAT_ENABLED ? V3_PARAM_IS_BYPASS : 0) |
                (parameter->type == USAT_TYPE_CHOICE ? V3_PARAM_IS_LIST : 0) |
                (is_full_circle ? V3_PARAM_WRAP_AROUND : 0);
}

bool usat_vst3_describe_parameter(const UsatVariant* variant, const UsatVst3Programs* programs,
                                  int32_t index, struct v3_param_info* info) {
  v3_param_id ids[MAX_IDS];
  if (index < 0 || index >= list_ids(variant, ids)) {
    return false;
  }
  *info = (struct v3_param_info){.param_id = ids[index], .unit_id = USAT_VST3_ROOT_UNIT};
  if (info->param_id == USAT_VST3_PROGRAM_ID) {
    name(info, "Preset");
    info->step_count = (int32_t)programs->n_programs - 1;
    info->flags = V3_PARAM_PROGRAM_CHANGE | V3_PARAM_IS_LIST;
  } else if (info->param_id == USAT_VST3_STATUS_ID) {
    name(info, "Status");
    info->step_count = USAT_VST3_N_STATUSES - 1;
    info->flags = V3_PARAM_READ_ONLY | V3_PARAM_IS_LIST;
  } else {
    describe_row(variant, info->param_id, info);
  }
  return true;
}

const char* usat_vst3_status_name(uint32_t status) {
  static const char* const names[USAT_VST3_N_STATUSES] = {[USAT_ENGINE_READY] = "Ready",
                                                          [USAT_ENGINE_SOLVING] = "Solving",
                                                          [USAT_ENGINE_TOO_WIDE] = "Too wide",
                                                          [USAT_ENGINE_FAILED] = "Failed"};
  return names[status];
}
