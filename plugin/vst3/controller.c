// SPDX-License-Identifier: ISC

/** IEditController: the parameters, and the way to the window. */

#include "core/base/number.h"
#include "plugin/vst3/instance.h"
#include "plugin/vst3/parameters/list.h"
#include "plugin/vst3/parameters/scale.h"
#include "plugin/vst3/stream.h"
#include "plugin/vst3/utf16.h"

/** The component's state has the bypass too, but in the projects of version 1.1 it is only here. */
static const char* const bypass_states[] = {"bypass=on\n", "bypass=off\n"};
enum { STATE_SIZE = 16 };

/** The component has taken that state already, and is this same object. */
static v3_result V3_API set_component_state(void* self, struct v3_bstream** stream) {
  (void)self;
  return stream ? V3_OK : USAT_VST3_INVALID_ARGUMENT;
}

static v3_result V3_API set_state(void* self, struct v3_bstream** stream) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!stream) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  UsatText text = {0};
  usat_vst3_read_stream(stream, STATE_SIZE, &text);
  v3_result result = V3_FALSE;
  for (size_t is_enabled = 0; is_enabled < USAT_COUNT(bypass_states); ++is_enabled) {
    if (!strcmp(usat_text_string(&text), bypass_states[is_enabled])) {
      usat_controls_change(&plugin->controls, USAT_ENABLED, (float)is_enabled);
      result = V3_OK;
    }
  }
  usat_text_clear(&text);
  return result;
}

static v3_result V3_API get_state(void* self, struct v3_bstream** stream) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (!stream) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  char text[STATE_SIZE];
  const bool is_enabled = usat_controls_get(&plugin->controls, USAT_ENABLED) > 0;
  usat_snprintf(text, sizeof text, "%s", bypass_states[is_enabled]);
  return usat_vst3_result(usat_vst3_write_stream(stream, text, strlen(text)));
}

static int32_t V3_API get_parameter_count(void* self) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  return usat_vst3_n_parameters(plugin->variant);
}

static v3_result V3_API get_parameter_info(void* self, int32_t index, struct v3_param_info* info) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  return info && usat_vst3_describe_parameter(plugin->variant, &plugin->programs, index, info)
             ? V3_OK
             : USAT_VST3_INVALID_ARGUMENT;
}

/** The entries of the program's or the status's list. 0 for any other id. */
static uint32_t n_entries(const UsatVst3* plugin, v3_param_id id) {
  if (id == USAT_VST3_PROGRAM_ID) {
    return plugin->programs.n_programs;
  }
  return id == USAT_VST3_STATUS_ID ? USAT_VST3_N_STATUSES : 0;
}

static const char* entry_name(const UsatVst3* plugin, v3_param_id id, uint32_t entry) {
  return id == USAT_VST3_PROGRAM_ID ? plugin->programs.programs[entry].name
                                    : usat_vst3_status_name(entry);
}

static double V3_API normalised_to_plain(void* self, v3_param_id id, double normalised) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (usat_vst3_shows_parameter(plugin->variant, id)) {
    return usat_scale_plain(id, usat_scale_value(id, normalised));
  }
  return n_entries(plugin, id) ? usat_scale_step(normalised, n_entries(plugin, id) - 1) : 0;
}

static double V3_API plain_to_normalised(void* self, v3_param_id id, double plain) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (usat_vst3_shows_parameter(plugin->variant, id)) {
    return usat_scale_normalised(id, usat_scale_plain(id, plain));
  }
  return n_entries(plugin, id) > 1 ? usat_clamp(plain / (n_entries(plugin, id) - 1), 0, 1) : 0;
}

static v3_result V3_API get_string(void* self, v3_param_id id, double normalised,
                                   v3_str_128 string) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  char text[USAT_VST3_STRING_SIZE];
  if (string && usat_vst3_shows_parameter(plugin->variant, id)) {
    usat_scale_print(id, usat_scale_value(id, normalised), text, sizeof text);
  } else if (string && n_entries(plugin, id)) {
    const uint32_t entry = (uint32_t)normalised_to_plain(self, id, normalised);
    usat_copy_line(text, sizeof text, entry_name(plugin, id, entry));
  } else {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  usat_utf16_from_utf8(string, USAT_VST3_STRING_SIZE, text);
  return V3_OK;
}

static v3_result V3_API get_value(void* self, v3_param_id id, int16_t* string, double* normalised) {
  const UsatVst3* const plugin = usat_vst3_object(self);
  if (!string || !normalised) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  char text[USAT_VST3_STRING_SIZE];
  usat_utf8_from_utf16(text, sizeof text, string);
  float value = 0;
  if (usat_vst3_shows_parameter(plugin->variant, id) && usat_scale_parse(id, text, &value)) {
    *normalised = usat_scale_normalised(id, value);
    return V3_OK;
  }
  for (uint32_t entry = 0; entry < n_entries(plugin, id); ++entry) {
    if (usat_same_word(text, entry_name(plugin, id, entry))) {
      *normalised = plain_to_normalised(self, id, entry);
      return V3_OK;
    }
  }
  return V3_FALSE;
}

static double V3_API get_normalised(void* self, v3_param_id id) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (usat_vst3_shows_parameter(plugin->variant, id)) {
    return usat_scale_normalised(id, usat_controls_get(&plugin->controls, id));
  }
  return plain_to_normalised(self, id,
                             id == USAT_VST3_PROGRAM_ID ? plugin->program : plugin->status);
}

static v3_result V3_API set_normalised(void* self, v3_param_id id, double normalised) {
  UsatVst3* const plugin = usat_vst3_object(self);
  UsatControls* const controls = &plugin->controls;
  if (usat_vst3_shows_parameter(plugin->variant, id)) {
    usat_controls_propose(controls, id, usat_controls_interpret(controls, id, normalised));
    return V3_OK;
  }
  if (id == USAT_VST3_PROGRAM_ID) {
    usat_vst3_choose_program(plugin, (uint32_t)normalised_to_plain(self, id, normalised));
    return V3_OK;
  }
  // A host hands back the status that the processor gave it.
  return id == USAT_VST3_STATUS_ID ? V3_OK : USAT_VST3_INVALID_ARGUMENT;
}

static v3_result V3_API set_component_handler(void* self, struct v3_component_handler** handler) {
  UsatVst3* const plugin = usat_vst3_object(self);
  usat_vst3_retain(handler);
  usat_vst3_release(plugin->handler);
  plugin->handler = handler;
  return V3_OK;
}

static struct v3_plugin_view** V3_API create_view(void* self, const char* name) {
  return name && !strcmp(name, "editor") ? usat_vst3_view_new(usat_vst3_object(self)) : NULL;
}

const struct v3_edit_controller usat_vst3_controller = {
    USAT_VST3_PLUGIN_BASE,
    .set_component_state = set_component_state,
    .set_state = set_state,
    .get_state = get_state,
    .get_parameter_count = get_parameter_count,
    .get_parameter_info = get_parameter_info,
    .get_parameter_string_for_value = get_string,
    .get_parameter_value_for_string = get_value,
    .normalised_parameter_to_plain = normalised_to_plain,
    .plain_parameter_to_normalised = plain_to_normalised,
    .get_parameter_normalised = get_normalised,
    .set_parameter_normalised = set_normalised,
    .set_component_handler = set_component_handler,
    .create_view = create_view,
};
