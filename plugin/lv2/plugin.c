// SPDX-License-Identifier: ISC

/** The LV2 plugins: ports, messages and state round an engine. */

#include "core/platform/module.h"
#include "plugin/engine.h"
#include "plugin/lv2/messages.h"
#include "plugin/lv2/notifier.h"
#include "plugin/lv2/protocol.h"

#include <lv2/core/lv2.h>
#include <lv2/core/lv2_util.h>
#include <lv2/instance-access/instance-access.h>
#include <lv2/log/logger.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  // Set once.
  const UsatVariant* variant;
  UsatEngine* engine;
  LV2_Log_Logger logger;
  bool has_urids;
  UsatUrids urids;

  // The audio thread's.
  const LV2_Atom_Sequence* control;
  LV2_Atom_Sequence* notify;
  float* status;
  const float* parameters[USAT_N_PARAMETERS];
  const float* inputs[USAT_MAX_CHANNELS];
  float* outputs[USAT_MAX_CHANNELS];
  UsatNotifier notifier;
} Plugin;

/** Without the host's log, the logger writes to standard error. */
static void write_log(void* context, UsatLogLevel level, const char* text) {
  static int (*const writers[])(LV2_Log_Logger*, const char*,
                                ...) = {[USAT_LOG_NOTE] = lv2_log_note,
                                        [USAT_LOG_WARNING] = lv2_log_warning,
                                        [USAT_LOG_ERROR] = lv2_log_error};
  // Ardour's log has no lock of its own, and each instance writes from its own thread.
  usat_log_lock();
  writers[level](context, "USAT: %s\n", text);
  usat_log_unlock();
}

/** Hosts that only render files have no worker threads and no windows. */
static bool is_live_host(const LV2_Feature* const* features) {
  for (; features && *features; ++features) {
    if (!strcmp((*features)->URI, LV2_WORKER__schedule) ||
        !strcmp((*features)->URI, LV2_INSTANCE_ACCESS_URI)) {
      return true;
    }
  }
  return false;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double sample_rate_hz,
                              const char* bundle_path, const LV2_Feature* const* features) {
  (void)bundle_path;
  const UsatVariant* const variant = usat_variant_of_uri(descriptor->URI);
  Plugin* const plugin = variant && isfinite(sample_rate_hz) && sample_rate_hz > 0.0
                             ? calloc(1, sizeof *plugin)
                             : NULL;
  if (!plugin) {
    return NULL;
  }
  plugin->variant = variant;
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  lv2_log_logger_init(&plugin->logger, map, map ? lv2_features_data(features, LV2_LOG__log) : NULL);
  plugin->has_urids = map != NULL;
  if (map) {
    usat_urids_init(&plugin->urids, map);
  }

  UsatEngineConfig config = {.n_inputs = variant->n_inputs,
                             .n_outputs = variant->n_outputs,
                             .sample_rate_hz = sample_rate_hz,
                             .is_live = is_live_host(features),
                             .coefficient_floor = USAT_COEFFICIENT_FLOOR,
                             .log = write_log,
                             .log_context = &plugin->logger};
  usat_variant_defaults(variant, config.defaults);
  plugin->engine = usat_engine_new(&config);
  if (!plugin->engine) {
    write_log(&plugin->logger, USAT_LOG_ERROR,
              "the system has no memory or threads left for the plugin");
    free(plugin);
    return NULL;
  }
  usat_notifier_init(&plugin->notifier, plugin->engine, &plugin->urids, &config);
  return plugin;
}

static void cleanup(LV2_Handle instance) {
  Plugin* const plugin = instance;
  usat_engine_free(plugin->engine);
  free(plugin);
}

USAT_REALTIME static void connect_port(LV2_Handle instance, uint32_t port, void* data) {
  Plugin* const plugin = instance;
  const uint32_t first_output = USAT_PORT_FIRST_AUDIO + plugin->variant->n_inputs;
  UsatParameterId id = 0;
  if (port == USAT_PORT_CONTROL) {
    plugin->control = data;
  } else if (port == USAT_PORT_NOTIFY) {
    plugin->notify = data;
  } else if (port == USAT_PORT_STATUS) {
    plugin->status = data;
  } else if (usat_port_parameter(plugin->variant, port, &id)) {
    plugin->parameters[id] = data;
  } else if (port < first_output) {
    plugin->inputs[port - USAT_PORT_FIRST_AUDIO] = data;
  } else if (port - first_output < plugin->variant->n_outputs) {
    plugin->outputs[port - first_output] = data;
  }
}

/** Both activates and deactivates. Ardour does so on the audio thread. */
USAT_REALTIME static void reset(LV2_Handle instance) {
  usat_engine_reset(((Plugin*)instance)->engine);
}

/** Some hosts connect an atom port to a lone float of 0, so only its first field may be read. */
static bool is_usable(const Plugin* plugin, const void* port) {
  uint32_t size = 0;
  if (plugin->has_urids && port) {
    memcpy(&size, port, sizeof size);
  }
  return size >= sizeof(LV2_Atom_Sequence_Body);
}

static void read_parameters(Plugin* plugin) {
  // NaN stands for the default.
  float values[USAT_N_PARAMETERS];
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = plugin->parameters[id] ? usat_value_from_port(id, *plugin->parameters[id]) : NAN;
  }
  if (usat_variant_is_panner(plugin->variant)) {
    values[USAT_IN_FORMAT] = NAN;
  }
  usat_engine_set_controls(plugin->engine, values);
}

static bool pass_edit(void* engine, const UsatEdit* edit) {
  return usat_engine_edit(engine, edit);
}

static void read_messages(Plugin* plugin) {
  UsatIncoming incoming = {.test = usat_engine_test_signal(plugin->engine),
                           .reception = &plugin->notifier.reception};
  usat_messages_read(plugin->control, &plugin->urids, &incoming, pass_edit, plugin->engine);
  usat_engine_set_test_signal(plugin->engine, &incoming.test);
  usat_notifier_schedule(&plugin->notifier, &incoming);
}

USAT_REALTIME static void run(LV2_Handle instance, uint32_t n_frames) {
  static const UsatPortStatus port_statuses[] = {[USAT_ENGINE_READY] = USAT_PORT_READY,
                                                 [USAT_ENGINE_SOLVING] = USAT_PORT_SOLVING,
                                                 [USAT_ENGINE_TOO_WIDE] = USAT_PORT_TOO_WIDE,
                                                 [USAT_ENGINE_FAILED] = USAT_PORT_FAILED};
  Plugin* const plugin = instance;
  read_parameters(plugin);
  if (is_usable(plugin, plugin->control)) {
    read_messages(plugin);
  }
  usat_engine_hold_controls(plugin->engine, plugin->notifier.reception.timeout_s > 0.0);
  usat_engine_run(plugin->engine, plugin->inputs, plugin->outputs, n_frames);
  if (plugin->status) {
    *plugin->status = (float)port_statuses[usat_engine_status(plugin->engine)];
  }
  usat_notifier_run(&plugin->notifier, is_usable(plugin, plugin->notify) ? plugin->notify : NULL,
                    n_frames);
}

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features) {
  (void)flags;
  (void)features;
  Plugin* const plugin = instance;
  if (!plugin->has_urids) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  UsatText text = {0};
  UsatError error;
  LV2_State_Status status = LV2_STATE_ERR_UNKNOWN;
  if (usat_engine_save(plugin->engine, "", &text, &error)) {
    usat_error_prefix(&error, "the state was not saved");
    write_log(&plugin->logger, USAT_LOG_ERROR, error.message);
  } else {
    status = store(handle, plugin->urids.state, usat_text_string(&text), text.length + 1,
                   plugin->urids.atom.String, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  }
  usat_text_clear(&text);
  return status;
}

static LV2_State_Status restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features) {
  (void)features;
  Plugin* const plugin = instance;
  if (!plugin->has_urids) {
    return LV2_STATE_ERR_NO_FEATURE;
  }
  size_t size = 0;
  uint32_t type = 0;
  if (retrieve(handle, plugin->urids.edits[USAT_EDIT_SOLVE_AGAIN], &size, &type, &flags)) {
    usat_engine_apply_edit(plugin->engine, &(UsatEdit){USAT_EDIT_SOLVE_AGAIN, "", 0});
  }
  const char* const bytes = retrieve(handle, plugin->urids.state, &size, &type, &flags);
  if (!bytes) {
    return LV2_STATE_SUCCESS; // A preset of controls alone, or jalv's empty state
  }
  // The type is not asked about: PipeWire gives none, and the text has to prove itself anyway.
  const size_t length = size && !bytes[size - 1] ? size - 1 : size;
  UsatRestored restored; // The controls are the host's to set
  return usat_engine_restore(plugin->engine, bytes, length, &restored) ? LV2_STATE_ERR_UNKNOWN
                                                                       : LV2_STATE_SUCCESS;
}

static const void* extension_data(const char* uri) {
  static const LV2_State_Interface state = {save, restore};
  return strcmp(uri, LV2_STATE__interface) ? NULL : &state;
}

#define DESCRIPTOR(suffix, ...) \
  {USAT_URI suffix, instantiate, connect_port, reset, run, reset, cleanup, extension_data},

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor descriptors[] = {USAT_VARIANTS(DESCRIPTOR)};
  return index < USAT_COUNT(descriptors) ? &descriptors[index] : NULL;
}
