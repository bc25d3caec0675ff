// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/format/standard.h"
#include "core/io/settings/strict_json.h"

#include <string.h>

#define VERSION_KEY "usat_preset"
enum { PRESET_VERSION = 3 };

static UsatStatus check_key(const char* key, const json_t* value, UsatError* error) {
  UsatParameterId id = 0;
  if (usat_parameter_find(key, &id)) {
    return usat_parameter(id)->stage == USAT_STAGE_HOST
               ? USAT_FAIL(error, USAT_ERROR_INVALID,
                           "%s belongs to the host and not in a preset; leave it out", key)
               : USAT_OK;
  }
  if (!strcmp(key, "name") || !strcmp(key, "description")) {
    return json_is_string(value)
               ? USAT_OK
               : USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be text, in quotes", key);
  }
  if (!strcmp(key, VERSION_KEY) || usat_custom_json_has_key(key)) {
    return USAT_OK;
  }
  return USAT_FAIL(error, USAT_ERROR_INVALID,
                   "\"%.80s\" is not a key of a preset; `usat parameters` lists them", key);
}

static UsatStatus read_parameter(const json_t* value, UsatParameterId id, UsatSettings* settings,
                                 UsatError* error) {
  const UsatParameter* const parameter = usat_parameter(id);
  if (json_is_string(value)) {
    return usat_settings_set(settings, parameter->symbol, json_string_value(value), error);
  }
  if (json_is_boolean(value)) {
    return usat_settings_set(settings, parameter->symbol, json_is_true(value) ? "true" : "false",
                             error);
  }
  if (!json_is_number(value)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s must be a number or a name", parameter->symbol);
  }
  // Whoever writes 5.0 means the layout, not the format whose number is 5.
  if (parameter->type == USAT_TYPE_CHOICE && json_is_real(value)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s cannot be the number %.1f; put a name in quotes, or use a whole number",
                     parameter->symbol, json_real_value(value));
  }
  const UsatStatus status = usat_parameter_check(id, json_number_value(value), error);
  if (!status) {
    settings->values[id] = usat_parameter_clamp(id, (float)json_number_value(value));
  }
  return status;
}

/**
 * A custom format implies "custom", a matrix implies "imported", an HRTF set implies that it is
 * played, and a format such as "7.1:film" gives its order too.
 */
static void add_implied(const json_t* preset, UsatSettings* settings, UsatGiven* given) {
  if (!given->has[USAT_METHOD] && json_object_get(preset, USAT_MATRIX_KEY)) {
    settings->values[USAT_METHOD] = USAT_METHOD_IMPORTED;
    given->has[USAT_METHOD] = true;
  }
  given->has[USAT_BUILT_IN_HRTF] |= json_object_get(preset, USAT_HRTF_KEY) != NULL;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatParameterId id = usat_format_parameter(side);
    const char* const name = json_string_value(json_object_get(preset, usat_parameter(id)->symbol));
    given->has[usat_order_parameter(side)] |= name && strchr(name, ':');
    if (!given->has[id] && usat_custom_json_describes(preset, side)) {
      settings->values[id] = USAT_FORMAT_CUSTOM;
      given->has[id] = true;
    }
  }
}

UsatStatus usat_preset_object_read(json_t* preset, UsatSettings* settings, UsatGiven* given,
                                   UsatError* error) {
  *given = (UsatGiven){0};
  UsatStatus status = usat_json_check_version(preset, VERSION_KEY, PRESET_VERSION, error);
  const char* key = NULL;
  const json_t* value = NULL;
  json_object_foreach(preset, key, value) {
    status = status ? status : check_key(key, value, error);
  }
  // In the order of the table, so that the order of the keys has no effect.
  for (UsatParameterId id = 0; !status && id < USAT_N_PARAMETERS; ++id) {
    value = json_object_get(preset, usat_parameter(id)->symbol);
    if (value) {
      status = read_parameter(value, id, settings, error);
      given->has[id] = true;
    }
  }
  if (status) {
    return status;
  }
  add_implied(preset, settings, given);
  status = usat_custom_json_read(preset, settings, error);
  if (!status && json_number_value(json_object_get(preset, VERSION_KEY)) < 3) {
    usat_imported_json_migrate(settings);
  }
  return status;
}

static void append_parameter(UsatText* text, const UsatSettings* settings, UsatParameterId id) {
  const UsatParameterType type = usat_parameter(id)->type;
  if (type == USAT_TYPE_CHOICE) {
    usat_json_append_string(text,
                            usat_parameter_choice(id, usat_settings_choice(settings, id)).name);
  } else if (type == USAT_TYPE_SWITCH) {
    usat_text_printf(text, "%s", usat_settings_is_on(settings, id) ? "true" : "false");
  } else {
    usat_json_append_float(text, settings->values[id]);
  }
}

void usat_preset_object_append(UsatText* text, const UsatSettings* settings, int indent) {
  usat_text_printf(text, "{");
  usat_json_append_key(text, VERSION_KEY, indent + 2);
  usat_text_printf(text, "%d", PRESET_VERSION);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage != USAT_STAGE_HOST) {
      usat_json_append_key(text, usat_parameter(id)->symbol, indent + 2);
      append_parameter(text, settings, id);
    }
  }
  usat_custom_json_append(text, settings, indent + 2);
  usat_json_append_end(text, indent);
}
