// SPDX-License-Identifier: ISC

#include "tests/plugin/host.h"

#include "core/base/number.h"
#include "tests/plugin/guard.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>

#include <stdatomic.h>
#include <time.h>

/** More than the plugin asks for, so that tests can overdo it. */
enum { CONTROL_BYTES = 8 * USAT_ATOM_PORT_BYTES };

static LilvWorld* world;
static atomic_uint n_logging;
static atomic_bool has_log_overlapped;

int host_load_bundle(void** state) {
  (void)state;
  world = lilv_world_new();
  LilvNode* const bundle = lilv_new_file_uri(world, NULL, USAT_BUNDLE_DIR "/");
  lilv_world_load_bundle(world, bundle);
  lilv_node_free(bundle);
  return 0;
}

int host_unload_bundle(void** state) {
  (void)state;
  lilv_world_free(world);
  return 0;
}

LilvWorld* host_world(void) {
  return world;
}

static int log_list(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list list) {
  (void)type;
  Host* const host = handle;
  char line[1024];
  const int length = usat_vsnprintf(line, sizeof line, format, list);
  if (n_logging++) {
    has_log_overlapped = true;
  }
  nanosleep(&(struct timespec){0, 200000}, NULL);
  --n_logging;
  pthread_mutex_lock(&host->log_lock);
  usat_text_printf(&host->log, "%s", line);
  pthread_mutex_unlock(&host->log_lock);
  return length;
}

bool host_has_logged(Host* host, const char* part) {
  pthread_mutex_lock(&host->log_lock);
  const bool has_logged = strstr(usat_text_string(&host->log), part) != NULL;
  pthread_mutex_unlock(&host->log_lock);
  return has_logged;
}

bool host_log_has_overlapped(void) {
  return has_log_overlapped;
}

static void disarm(void) {
  const char* const violation = guard_disarm();
  if (violation) {
    fail_with("the audio thread called %s", violation);
  }
}

static const LilvPort* find_port(const Host* host, const char* symbol) {
  LilvNode* const node = lilv_new_string(world, symbol);
  const LilvPort* const port = lilv_plugin_get_port_by_symbol(host->plugin, node);
  lilv_node_free(node);
  if (!port) {
    fail_with("there is no port %s", symbol);
  }
  return port;
}

void host_connect(Host* host, const char* symbol, void* data) {
  const uint32_t index = lilv_port_get_index(host->plugin, find_port(host, symbol));
  guard_arm(false);
  lilv_instance_connect_port(host->instance, index, data);
  disarm();
}

void host_connect_audio(Host* host, UsatSide side, uint32_t channel, float* samples) {
  char symbol[16];
  usat_snprintf(symbol, sizeof symbol, "%s_%u", side == USAT_INPUT ? "in" : "out", channel + 1);
  host_connect(host, symbol, samples);
}

static void empty_control(Host* host) {
  lv2_atom_forge_set_buffer(&host->forge, (uint8_t*)host->control, CONTROL_BYTES);
  lv2_atom_forge_sequence_head(&host->forge, &host->sequence, 0);
}

static void connect_all(Host* host) {
  host->control = malloc(CONTROL_BYTES);
  host->notify = malloc(USAT_ATOM_PORT_BYTES + 2 * sizeof(LV2_Atom));
  host->notify_bytes = USAT_ATOM_PORT_BYTES;
  lv2_atom_forge_init(&host->forge, urid_map());
  empty_control(host);
  host_connect(host, "control", host->control);
  host_connect(host, "notify", host->notify);
  host_connect(host, "status", &host->status);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const char* const symbol = usat_parameter(id)->symbol;
    LilvNode* initial = NULL;
    lilv_port_get_range(host->plugin, find_port(host, symbol), &initial, NULL, NULL);
    host->values[id] = lilv_node_as_float(initial);
    lilv_node_free(initial);
    host_connect(host, symbol, &host->values[id]);
  }
  for (uint32_t i = 0; i < host->variant->n_inputs; ++i) {
    host->inputs[i] = calloc(HOST_MAX_FRAMES, sizeof(float));
    host_connect_audio(host, USAT_INPUT, i, host->inputs[i]);
  }
  for (uint32_t i = 0; i < host->variant->n_outputs; ++i) {
    host->outputs[i] = calloc(HOST_MAX_FRAMES, sizeof(float));
    host_connect_audio(host, USAT_OUTPUT, i, host->outputs[i]);
  }
}

Host* host_new_with(const char* name, HostOptions options) {
  char uri[64];
  usat_snprintf(uri, sizeof uri, USAT_URI "%s", name);
  Host* const host = calloc(1, sizeof *host);
  LilvNode* const node = lilv_new_uri(world, uri);
  host->variant = usat_variant_of_uri(uri);
  host->plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), node);
  lilv_node_free(node);
  assert_non_null(host->plugin);

  pthread_mutex_init(&host->log_lock, NULL);
  host->log_feature = (LV2_Log_Log){host, NULL, log_list};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, urid_map()}, &(LV2_Feature){LV2_LOG__log, &host->log_feature},
      options.extra_feature ? &(LV2_Feature){options.extra_feature, NULL} : NULL, NULL};
  host->is_live = options.extra_feature != NULL;
  host->may_wait = !host->is_live;
  host->instance =
      lilv_plugin_instantiate(host->plugin, options.sample_rate_hz ? options.sample_rate_hz : 48000,
                              options.has_no_features ? NULL : features);
  assert_non_null(host->instance);
  lilv_instance_activate(host->instance); // Before any port is connected, as some hosts do
  connect_all(host);
  return host;
}

Host* host_new(const char* name) {
  return host_new_with(name, (HostOptions){0});
}

void host_free(Host* host) {
  lilv_instance_deactivate(host->instance);
  lilv_instance_free(host->instance);
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    free(host->inputs[i]);
    free(host->outputs[i]);
  }
  HostInbox* const inbox = &host->inbox;
  UsatText* const texts[] = {&host->log,
                             &inbox->message,
                             &inbox->custom.part,
                             &inbox->custom.whole,
                             &inbox->snapshot.part,
                             &inbox->snapshot.whole,
                             &inbox->view,
                             &inbox->figures,
                             &inbox->hrtf_set.part,
                             &inbox->hrtf_set.whole,
                             &inbox->paths};
  for (size_t i = 0; i < USAT_COUNT(texts); ++i) {
    usat_text_clear(texts[i]);
  }
  pthread_mutex_destroy(&host->log_lock);
  free(host->control);
  free(host->notify);
  free(host);
}

void host_reactivate(Host* host) {
  guard_arm(false);
  lilv_instance_deactivate(host->instance);
  lilv_instance_activate(host->instance);
  disarm();
  host->may_wait = !host->is_live;
}

void host_set_formats(Host* host, const char* input, const char* output) {
  UsatError error;
  assert_ok(usat_parameter_parse(USAT_IN_FORMAT, input, &host->values[USAT_IN_FORMAT], &error),
            error);
  assert_ok(usat_parameter_parse(USAT_OUT_FORMAT, output, &host->values[USAT_OUT_FORMAT], &error),
            error);
}

void host_set_values(Host* host, const float* values) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage != USAT_STAGE_HOST) {
      host->values[id] = values[id];
    }
  }
}

void host_send_get(Host* host, const char* property) {
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_frame_time(&host->forge, 0);
  lv2_atom_forge_object(&host->forge, &frame, 0, urid(LV2_PATCH__Get));
  if (property) {
    lv2_atom_forge_key(&host->forge, urid(LV2_PATCH__property));
    lv2_atom_forge_urid(&host->forge, urid(property));
  }
  lv2_atom_forge_pop(&host->forge, &frame);
}

void host_send(Host* host, const char* property, const char* type, const void* body, size_t size) {
  LV2_Atom_Forge* const forge = &host->forge;
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, &frame, 0, urid(LV2_PATCH__Set));
  lv2_atom_forge_key(forge, urid(LV2_PATCH__property));
  lv2_atom_forge_urid(forge, urid(property));
  lv2_atom_forge_key(forge, urid(LV2_PATCH__value));
  lv2_atom_forge_atom(forge, (uint32_t)size, urid(type));
  assert_true(lv2_atom_forge_write(forge, body, (uint32_t)size));
  lv2_atom_forge_pop(forge, &frame);
}

void host_send_text(Host* host, const char* property, const char* text) {
  const bool is_path = strstr(property, "File") != NULL;
  host_send(host, property, is_path ? LV2_ATOM__Path : LV2_ATOM__String, text, strlen(text) + 1);
}

void host_send_int(Host* host, const char* property, int32_t value) {
  const bool is_bool = !strcmp(property, USAT_URI_WATCH);
  host_send(host, property, is_bool ? LV2_ATOM__Bool : LV2_ATOM__Int, &value, sizeof value);
}

static void read_slice(HostSliced* sliced, const LV2_Atom* value) {
  const UsatSliceHeader* const header = LV2_ATOM_BODY_CONST(value);
  if (!header->offset) {
    usat_text_clear(&sliced->part);
  }
  if (header->offset != sliced->part.length) {
    return; // A window has asked for part of it again
  }
  usat_text_append(&sliced->part, (const char*)(header + 1), value->size - sizeof *header);
  if (sliced->part.length == header->total_length) {
    usat_text_clear(&sliced->whole);
    sliced->whole = sliced->part;
    sliced->part = (UsatText){0};
    ++sliced->n_whole;
  }
}

static void read_text(UsatText* text, const LV2_Atom* value) {
  const char* const body = LV2_ATOM_BODY_CONST(value);
  assert_int_equal(strnlen(body, value->size), value->size - 1);
  usat_text_clear(text);
  usat_text_append(text, body, value->size - 1);
}

static void read_property(HostInbox* inbox, const char* property, const LV2_Atom* value) {
  const char* const body = LV2_ATOM_BODY_CONST(value);
  const size_t vector_head = sizeof(LV2_Atom_Vector_Body);
  if (!strcmp(property, USAT_URI_MESSAGE)) {
    read_text(&inbox->message, value);
  } else if (!strcmp(property, USAT_URI_VIEW)) {
    read_text(&inbox->view, value);
  } else if (!strcmp(property, USAT_URI_FIGURES)) {
    read_text(&inbox->figures, value);
  } else if (value->type == urid(LV2_ATOM__Path)) {
    usat_text_printf(&inbox->paths, "%s %s\n", property, body);
  } else if (!strcmp(property, USAT_URI_INPUT_PEAKS)) {
    memcpy(inbox->input_peaks, body + vector_head, value->size - vector_head);
  } else if (!strcmp(property, USAT_URI_HRTF_SET_SLICE)) {
    read_slice(&inbox->hrtf_set, value);
  } else if (!strcmp(property, USAT_URI_PEAKS)) {
    memcpy(inbox->peaks, body + vector_head, value->size - vector_head);
    ++inbox->n_peaks;
  } else if (!strcmp(property, USAT_URI_SNAPSHOT_SLICE)) {
    read_slice(&inbox->snapshot, value);
  } else if (!strcmp(property, USAT_URI_CUSTOM_SLICE)) {
    read_slice(&inbox->custom, value);
  } else if (!strcmp(property, USAT_URI_TEST_SPEAKER)) {
    inbox->test_speaker = ((const LV2_Atom_Int*)value)->body;
  } else if (!strcmp(property, USAT_URI_TEST_LEVEL)) {
    inbox->test_level_db = ((const LV2_Atom_Float*)value)->body;
  } else if (strcmp(property, USAT_URI_CUSTOM_RECEIPT) != 0) {
    assert_string_equal(property, USAT_URI_TEST_DIRECTION);
    memcpy(inbox->test_angles_deg, body + vector_head, sizeof inbox->test_angles_deg);
  }
}

static void read_notify(Host* host) {
  assert_true(host->notify->atom.size <= host->notify_bytes);
  LV2_ATOM_SEQUENCE_FOREACH(host->notify, event) {
    const LV2_Atom_Object* const object = (const LV2_Atom_Object*)&event->body;
    const LV2_Atom_URID* key = NULL;
    const LV2_Atom* value = NULL;
    ++host->inbox.n_events;
    lv2_atom_object_get(object, urid(LV2_PATCH__property), &key, urid(LV2_PATCH__value), &value, 0);
    if (key && value) {
      const bool is_message_set =
          key->body == urid(USAT_URI_MESSAGE) && object->body.otype == urid(LV2_PATCH__Set);
      const bool is_set = is_message_set || value->type == urid(LV2_ATOM__Path);
      assert_int_equal(object->body.otype, urid(is_set ? LV2_PATCH__Set : USAT_URI_REPORT));
      host->inbox.n_message_sets += is_message_set;
      read_property(&host->inbox, urid_unmap()->unmap(NULL, key->body), value);
    } else {
      assert_int_equal(object->body.otype, urid(LV2_STATE__StateChanged));
      ++host->inbox.n_state_changes;
    }
  }
}

void host_run(Host* host, uint32_t n_frames) {
  static const uint64_t fence = 0x0123456789ABCDEFU;
  char* const notify_end = (char*)host->notify + sizeof(LV2_Atom) + host->notify_bytes;
  memcpy(notify_end, &fence, sizeof fence);
  host->notify->atom = (LV2_Atom){host->notify_bytes, host->forge.Chunk};
  const bool is_first = host->may_wait && n_frames;
  host->may_wait &= !is_first;

  guard_arm(!(host->values[USAT_FREEWHEEL] <= 0.0f) ||
            (is_first && !(host->values[USAT_WAIT_AT_START] <= 0.0f)));
  lilv_instance_run(host->instance, n_frames);
  disarm();

  assert_memory_equal(notify_end, &fence, sizeof fence);
  if (host->notify->atom.type == host->forge.Sequence) {
    read_notify(host);
  }
  empty_control(host);
}

void host_tick(Host* host, unsigned* n_ticks) {
  if (++*n_ticks > 300000) {
    fail_with("the plugin never got there; its status is %g", host->status);
  }
  nanosleep(&(struct timespec){0, 200000}, NULL);
  host_run(host, HOST_BLOCK);
}

void host_run_for(Host* host, double duration_s) {
  for (unsigned n_ticks = 0; n_ticks * HOST_BLOCK < duration_s * 48000;) {
    host_tick(host, &n_ticks);
  }
}

UsatPortStatus host_settle(Host* host) {
  host_run(host, HOST_BLOCK);
  host_run_until(host, host->status != USAT_PORT_SOLVING);
  return (UsatPortStatus)host->status;
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
  const bool is_right = key == urid(USAT_URI_STATE) && type == urid(LV2_ATOM__String) &&
                        flags == (LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE) &&
                        strnlen(value, size) == size - 1;
  usat_text_append(handle, value, size - 1);
  return is_right ? LV2_STATE_SUCCESS : LV2_STATE_ERR_BAD_TYPE;
}

static const LV2_State_Interface* state_interface(const Host* host) {
  return lilv_instance_get_extension_data(host->instance, LV2_STATE__interface);
}

LV2_State_Status host_save(Host* host, UsatText* state) {
  usat_text_clear(state);
  return state_interface(host)->save(lilv_instance_get_handle(host->instance), store, state, 0,
                                     (const LV2_Feature*[]){NULL});
}

typedef struct {
  const void* bytes;
  size_t size;
  LV2_URID type;
} Stored;

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  const Stored* const stored = handle;
  *size = stored->size;
  *type = stored->type;
  *flags = LV2_STATE_IS_POD;
  return key == urid(USAT_URI_STATE) ? stored->bytes : NULL;
}

LV2_State_Status host_restore_as(Host* host, const void* bytes, size_t size, LV2_URID type) {
  Stored stored = {bytes, size, type};
  return state_interface(host)->restore(lilv_instance_get_handle(host->instance), retrieve, &stored,
                                        0, (const LV2_Feature*[]){NULL});
}

LV2_State_Status host_restore(Host* host, const UsatText* state) {
  return host_restore_as(host, state->bytes, state->length + 1, urid(LV2_ATOM__String));
}
