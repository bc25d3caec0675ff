// SPDX-License-Identifier: ISC

/** IComponent: the buses, activation and state. */

#include "core/io/settings/settings_json.h"
#include "plugin/vst3/arrangement.h"
#include "plugin/vst3/instance.h"
#include "plugin/vst3/stream.h"
#include "plugin/vst3/utf16.h"

// NOLINTNEXTLINE(readability-non-const-parameter): the interface has it so
static v3_result V3_API get_controller_class_id(void* self, v3_tuid class_id) {
  (void)self;
  (void)class_id;
  return USAT_VST3_NOT_IMPLEMENTED; // The controller is this same object
}

static v3_result V3_API set_io_mode(void* self, int32_t mode) {
  (void)self;
  (void)mode;
  return USAT_VST3_NOT_IMPLEMENTED;
}

static bool is_bus(int32_t media_type, int32_t direction, int32_t index) {
  return media_type == V3_AUDIO && (direction == V3_INPUT || direction == V3_OUTPUT) && !index;
}

static int32_t V3_API get_bus_count(void* self, int32_t media_type, int32_t direction) {
  (void)self;
  return is_bus(media_type, direction, 0);
}

static v3_result V3_API get_bus_info(void* self, int32_t media_type, int32_t direction,
                                     int32_t index, struct v3_bus_info* info) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!info || !is_bus(media_type, direction, index)) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  const UsatSide side = direction == V3_INPUT ? USAT_INPUT : USAT_OUTPUT;
  *info = (struct v3_bus_info){.media_type = media_type,
                               .direction = direction,
                               .channel_count =
                                   (int32_t)usat_arrangement_n_channels(plugin->arrangements[side]),
                               .bus_type = V3_MAIN,
                               .flags = V3_DEFAULT_ACTIVE};
  usat_utf16_from_utf8(info->bus_name, USAT_VST3_STRING_SIZE,
                       side == USAT_INPUT ? "Input" : "Output");
  return V3_OK;
}

static v3_result V3_API get_routing_info(void* self, struct v3_routing_info* input,
                                         struct v3_routing_info* output) {
  (void)self;
  (void)input;
  (void)output;
  return USAT_VST3_NOT_IMPLEMENTED;
}

/** Nothing is kept, since each block says which channels it has. */
static v3_result V3_API activate_bus(void* self, int32_t media_type, int32_t direction,
                                     int32_t index, v3_bool is_active) {
  (void)self;
  (void)is_active;
  return is_bus(media_type, direction, index) ? V3_OK : USAT_VST3_INVALID_ARGUMENT;
}

USAT_REALTIME static v3_result V3_API set_active(void* self, v3_bool is_active) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!plugin->is_initialised) {
    return USAT_VST3_NOT_INITIALISED;
  }
  if (plugin->is_active == (is_active != 0)) {
    return is_active ? V3_FALSE : V3_OK; // Hosts deactivate to be sure
  }
  usat_vst3_follow_arrangements(plugin); // A host need not repeat one that it accepts
  usat_engine_reset(plugin->engine);
  plugin->is_active = is_active != 0;
  return V3_OK;
}

static v3_result V3_API set_state(void* self, struct v3_bstream** stream) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!stream) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  UsatText text = {0};
  usat_vst3_read_stream(stream, USAT_MAX_SETTINGS_BYTES, &text);
  size_t length = text.length;
  while (length && !text.bytes[length - 1]) {
    --length; // LV2 stores the text with its NUL
  }
  UsatStatus status = usat_text_status(&text, NULL);
  if (!status) {
    status = usat_vst3_restore(plugin, usat_text_string(&text), length);
  }
  usat_text_clear(&text);
  return status == USAT_ERROR_MEMORY ? USAT_VST3_NO_MEMORY : usat_vst3_result(!status);
}

static v3_result V3_API get_state(void* self, struct v3_bstream** stream) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!stream) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  UsatText text = {0};
  const bool is_saved =
      !usat_vst3_save(plugin, &text) && usat_vst3_write_stream(stream, text.bytes, text.length);
  usat_text_clear(&text);
  return usat_vst3_result(is_saved);
}

const struct v3_component usat_vst3_component = {
    USAT_VST3_PLUGIN_BASE,        .get_controller_class_id = get_controller_class_id,
    .set_io_mode = set_io_mode,   .get_bus_count = get_bus_count,
    .get_bus_info = get_bus_info, .get_routing_info = get_routing_info,
    .activate_bus = activate_bus, .set_active = set_active,
    .set_state = set_state,       .get_state = get_state,
};
