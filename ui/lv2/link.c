// SPDX-License-Identifier: ISC

#include "ui/lv2/link.h"

#include "core/base/number.h"
#include "core/io/settings/settings_json.h"

#include <lv2/atom/util.h>

#include <stdlib.h>
#include <string.h>

/** More than a patch:Set adds to its value's body, and a sequence to that. */
enum { ENVELOPE_BYTES = 128 };

void usat_link_init(UsatPluginLink* link, const UsatVariant* variant, LV2_URID_Map* map,
                    LV2UI_Write_Function write, LV2UI_Controller controller,
                    const LV2UI_Touch* touch) {
  *link = (UsatPluginLink){
      .variant = variant, .write = write, .controller = controller, .touch = touch};
  usat_urids_init(&link->urids, map);
  link->forge = link->urids.atom;
}

void usat_link_clear(UsatPluginLink* link) {
  usat_text_clear(&link->snapshot);
  usat_text_clear(&link->custom);
}

/** Returns false if memory runs out. */
static bool send(UsatPluginLink* link, LV2_URID property, LV2_URID type, const void* body,
                 size_t size) {
  LV2_Atom* const message = malloc(size + ENVELOPE_BYTES);
  if (!message) {
    return false;
  }
  LV2_Atom_Forge* const forge = &link->forge;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)message, size + ENVELOPE_BYTES);
  lv2_atom_forge_object(forge, &frame, 0, link->urids.patch_set);
  lv2_atom_forge_key(forge, link->urids.patch_property);
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, link->urids.patch_value);
  lv2_atom_forge_atom(forge, (uint32_t)size, type);
  lv2_atom_forge_write(forge, body, (uint32_t)size);
  lv2_atom_forge_pop(forge, &frame);
  link->write(link->controller, USAT_PORT_CONTROL, forge->offset, link->urids.event_transfer,
              message);
  free(message);
  return true;
}

static void set_parameter(void* context, UsatParameterId id, float value) {
  const UsatPluginLink* const link = context;
  link->write(link->controller, usat_parameter_port(link->variant, id), sizeof value, 0, &value);
}

static void touch_parameter(void* context, UsatParameterId id, bool is_touched) {
  const UsatPluginLink* const link = context;
  if (link->touch) {
    link->touch->touch(link->touch->handle, usat_parameter_port(link->variant, id), is_touched);
  }
}

static UsatStatus send_custom(void* context, const UsatText* preset, UsatError* error) {
  UsatPluginLink* const link = context;
  if (preset->length + ENVELOPE_BYTES >= USAT_ATOM_PORT_BYTES) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the custom formats take %zu kB, and the window can send the plugin only %d; "
                     "load the preset as the plugin's custom file, in the host's own controls",
                     preset->length / 1024, USAT_ATOM_PORT_BYTES / 1024);
  }
  return send(link, link->urids.edits[USAT_EDIT_CUSTOM], link->forge.String,
              usat_text_string(preset), preset->length + 1)
             ? USAT_OK
             : USAT_FAIL_MEMORY(error);
}

static void send_test_signal(void* context, const UsatTestSignal* signal) {
  UsatPluginLink* const link = context;
  send(link, link->urids.test_level, link->forge.Float, &signal->level_db, sizeof(float));
  if (signal->mode == USAT_TEST_DIRECTION) {
    const struct {
      LV2_Atom_Vector_Body head;
      float angles_deg[2];
    } vector = {{sizeof(float), link->forge.Float}, {signal->azimuth_deg, signal->elevation_deg}};
    send(link, link->urids.test_direction, link->forge.Vector, &vector, sizeof vector);
  } else {
    const int32_t channel = signal->mode == USAT_TEST_SPEAKER ? (int32_t)signal->channel : 0;
    send(link, link->urids.test_speaker, link->forge.Int, &channel, sizeof channel);
  }
}

static void watch(void* context, bool wants_everything) {
  UsatPluginLink* const link = context;
  const int32_t value = wants_everything;
  send(link, link->urids.watch, link->forge.Bool, &value, sizeof value);
}

UsatWindowHost usat_link_host(UsatPluginLink* link) {
  const UsatVariant* const variant = link->variant;
  UsatWindowHost host = {
      .name = variant->name + strlen("USAT "),
      .n_channels = {[USAT_INPUT] = variant->n_inputs, [USAT_OUTPUT] = variant->n_outputs},
      .is_panner = usat_variant_is_panner(variant),
      .context = link,
      .set_parameter = set_parameter,
      .touch_parameter = touch_parameter,
      .send_custom = send_custom,
      .send_test_signal = send_test_signal,
      .watch = watch,
  };
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    host.defaults[id] = usat_variant_default(variant, id);
  }
  return host;
}

/** Adds a slice to `text`, and hands that to `deliver` once it is whole. */
static void receive_slice(UsatModel* model, const LV2_Atom* value, UsatText* text,
                          void (*deliver)(UsatModel*, const char*, size_t)) {
  UsatSliceHeader header;
  memcpy(&header, value + 1, sizeof header);
  if (!header.offset) {
    usat_text_clear(text);
  }
  if (header.offset != text->length || header.total_length > USAT_MAX_SETTINGS_BYTES) {
    usat_text_clear(text);
    usat_model_receive_gap(model);
    return;
  }
  usat_text_append(text, (const char*)(value + 1) + sizeof header, value->size - sizeof header);
  if (text->length >= header.total_length) {
    deliver(model, usat_text_string(text), text->length);
    usat_text_clear(text);
  }
}

static void receive_floats(UsatPluginLink* link, UsatModel* model, LV2_URID property,
                           const LV2_Atom_Vector* vector) {
  const float* const values = (const float*)(vector + 1);
  const uint32_t n_values = (uint32_t)((vector->atom.size - sizeof vector->body) / sizeof(float));
  if (property == link->urids.peaks) {
    usat_model_receive_peaks(model, values, n_values);
  } else if (property == link->urids.test_direction && n_values == 2) {
    link->test = (UsatTestSignal){USAT_TEST_DIRECTION, 0, values[0], values[1], 0};
  }
}

static void receive_property(UsatPluginLink* link, UsatModel* model, LV2_URID property,
                             const LV2_Atom* value) {
  const LV2_Atom_Forge* const types = &link->forge;
  const bool is_slice = usat_atom_holds(value, types->Chunk, sizeof(UsatSliceHeader));
  if (is_slice && property == link->urids.snapshot_slice) {
    receive_slice(model, value, &link->snapshot, usat_model_receive_snapshot);
  } else if (is_slice && property == link->urids.custom_slice) {
    receive_slice(model, value, &link->custom, usat_model_receive_custom);
  } else if (usat_atom_holds(value, types->Vector, sizeof(LV2_Atom_Vector_Body))) {
    receive_floats(link, model, property, (const LV2_Atom_Vector*)value);
  } else if (usat_atom_holds(value, types->String, 0) && property == link->urids.message) {
    UsatError message;
    usat_error_set(&message, "%.*s", (int)value->size, (const char*)(value + 1));
    usat_model_receive_message(model, message.message);
  } else if (usat_atom_holds(value, types->Int, sizeof(int32_t)) &&
             property == link->urids.test_speaker) {
    const int32_t channel = ((const LV2_Atom_Int*)value)->body;
    link->test = channel > 0 ? (UsatTestSignal){USAT_TEST_SPEAKER, (uint32_t)channel, 0, 0, 0}
                             : (UsatTestSignal){0};
  } else if (usat_atom_holds(value, types->Float, sizeof(float)) &&
             property == link->urids.test_level) {
    link->test.level_db = ((const LV2_Atom_Float*)value)->body;
    usat_model_receive_test(model, &link->test);
  }
}

static void receive_atom(UsatPluginLink* link, UsatModel* model, const LV2_Atom* atom) {
  const LV2_Atom_Object* const object = (const LV2_Atom_Object*)atom;
  if (!usat_atom_holds(atom, link->forge.Object, sizeof object->body)) {
    return;
  }
  const LV2_Atom* key = NULL;
  const LV2_Atom* value = NULL;
  lv2_atom_object_get(object, link->urids.patch_property, &key, link->urids.patch_value, &value, 0);
  if (key && value && usat_atom_holds(key, link->forge.URID, sizeof(LV2_URID))) {
    receive_property(link, model, ((const LV2_Atom_URID*)key)->body, value);
  }
}

static void receive_control(const UsatPluginLink* link, UsatModel* model, uint32_t port,
                            float value) {
  UsatParameterId id = 0;
  if (port == USAT_PORT_STATUS && value >= USAT_PORT_TOO_WIDE) {
    usat_model_receive_state(model, USAT_PLUGIN_FAILED);
  } else if (port == USAT_PORT_STATUS) {
    usat_model_receive_state(model,
                             value == USAT_PORT_SOLVING ? USAT_PLUGIN_SOLVING : USAT_PLUGIN_READY);
  } else if (usat_port_parameter(link->variant, port, &id)) {
    usat_model_receive_value(model, id, value);
  }
}

void usat_link_receive(UsatPluginLink* link, UsatModel* model, uint32_t port, uint32_t size,
                       uint32_t protocol, const void* buffer) {
  if (!protocol && size == sizeof(float)) {
    receive_control(link, model, port, *(const float*)buffer);
  } else if (protocol == link->urids.event_transfer && port == USAT_PORT_NOTIFY &&
             size >= sizeof(LV2_Atom) && size >= lv2_atom_total_size(buffer)) {
    receive_atom(link, model, buffer);
  }
}
