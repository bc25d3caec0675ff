// SPDX-License-Identifier: ISC

#include "plugin/vst3/instance.h"

#include "core/base/number.h"
#include "plugin/vst3/arrangement.h"

#include <math.h>
#include <stdlib.h>

/** Until the host gives its own. */
#define FIRST_SAMPLE_RATE_HZ 48000.0

/** A host that sends the program again after the state does so within its first blocks. */
enum { RESEND_FRAMES = 24000 };

UsatVst3* usat_vst3_new(const UsatVariant* variant) {
  UsatEngineConfig config = {.n_inputs = variant->n_inputs,
                             .n_outputs = variant->n_outputs,
                             .sample_rate_hz = FIRST_SAMPLE_RATE_HZ,
                             .is_live = true};
  usat_variant_defaults(variant, config.defaults);
  UsatVst3* const plugin = calloc(1, sizeof *plugin);
  UsatEngine* const engine = plugin ? usat_engine_new(&config) : NULL;
  if (!engine) {
    free(plugin);
    return NULL;
  }
  plugin->component = (UsatVst3Interface){&usat_vst3_component, plugin};
  plugin->processor = (UsatVst3Interface){&usat_vst3_processor, plugin};
  plugin->requirements = (UsatVst3Interface){&usat_vst3_requirements, plugin};
  plugin->controller = (UsatVst3Interface){&usat_vst3_controller, plugin};
  plugin->units = (UsatVst3Interface){&usat_vst3_units, plugin};
  plugin->variant = variant;
  plugin->engine = engine;
  usat_vst3_programs_init(&plugin->programs, variant);
  atomic_init(&plugin->n_references, 1);
  usat_controls_init(&plugin->controls, config.defaults);
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const uint32_t n_channels = side == USAT_INPUT ? variant->n_inputs : variant->n_outputs;
    atomic_init(&plugin->n_channels[side], n_channels);
    atomic_init(&plugin->arrangements[side],
                usat_arrangement_of_format(usat_standard_widest(n_channels)));
  }
  plugin->sample_rate_hz = config.sample_rate_hz;
  return plugin;
}

v3_result V3_API usat_vst3_query_interface(void* self, const v3_tuid id, void** found) {
  UsatVst3* const plugin = usat_vst3_object(self);
  const UsatVst3Offer offers[] = {
      {v3_funknown_iid, &plugin->component},
      {v3_plugin_base_iid, &plugin->component},
      {v3_component_iid, &plugin->component},
      {v3_audio_processor_iid, &plugin->processor},
      {v3_process_context_requirements_iid, &plugin->requirements},
      {v3_edit_controller_iid, &plugin->controller},
      {v3_unit_information_iid, &plugin->units},
  };
  return usat_vst3_find_interface(offers, USAT_COUNT(offers), id, found);
}

uint32_t V3_API usat_vst3_ref(void* self) {
  UsatVst3* const plugin = usat_vst3_object(self);
  return ++plugin->n_references;
}

uint32_t V3_API usat_vst3_unref(void* self) {
  UsatVst3* const plugin = usat_vst3_object(self);
  const uint32_t n_left = --plugin->n_references;
  if (!n_left) {
    usat_vst3_release(plugin->handler);
    usat_engine_free(plugin->engine);
    free(plugin);
  }
  return n_left;
}

v3_result V3_API usat_vst3_initialise(void* self, struct v3_funknown** context) {
  (void)context;
  UsatVst3* const plugin = usat_vst3_object(self);
  return usat_vst3_result(!atomic_exchange(&plugin->is_initialised, true));
}

v3_result V3_API usat_vst3_terminate(void* self) {
  UsatVst3* const plugin = usat_vst3_object(self);
  plugin->is_active = false;
  usat_vst3_release(plugin->handler);
  plugin->handler = NULL;
  return atomic_exchange(&plugin->is_initialised, false) ? V3_OK : USAT_VST3_NOT_INITIALISED;
}

void usat_vst3_apply_controls(UsatVst3* plugin) {
  float values[USAT_N_PARAMETERS];
  usat_controls_get_all(&plugin->controls, values);
  usat_engine_apply_controls(plugin->engine, values);
}

static void recall(UsatVst3* plugin, const float* recalled) {
  float values[USAT_N_PARAMETERS];
  memcpy(values, recalled, sizeof values);
  if (usat_variant_is_panner(plugin->variant)) {
    values[USAT_IN_FORMAT] = NAN;
  }
  usat_controls_recall(&plugin->controls, values);
}

/** Whether there was any. */
static bool take_news(UsatVst3* plugin) {
  bool has_news = false;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    has_news |= usat_controls_take_news(&plugin->controls, id);
  }
  return has_news;
}

/** With its name and the length of the list, which grows from release to release. */
static void print_program(const UsatVst3* plugin, uint32_t index, char* text, size_t size) {
  usat_snprintf(text, size, "program=%s (of %u)", plugin->programs.programs[index].name,
                plugin->programs.n_programs);
}

UsatStatus usat_vst3_save(UsatVst3* plugin, UsatText* text) {
  UsatStateExtras extras;
  const bool is_enabled = usat_controls_get(&plugin->controls, USAT_ENABLED) > 0;
  const int length =
      usat_snprintf(extras.adapter, sizeof extras.adapter, "bypass=%s ", is_enabled ? "off" : "on");
  print_program(plugin, plugin->program, extras.adapter + length,
                sizeof extras.adapter - (size_t)length);
  usat_vst3_apply_controls(plugin);
  return usat_engine_save(plugin->engine, extras.adapter, text, NULL);
}

/**
 * Cubase and JUCE send the program again after the state, and that must not undo the user's edits.
 * A state from another release does not tell which index they will send, so then the first counts.
 */
static void recall_program(UsatVst3* plugin, const UsatStateExtras* extras) {
  uint32_t index = 0;
  bool is_known = false;
  for (uint32_t i = 0; i < plugin->programs.n_programs && !is_known; ++i) {
    char text[sizeof extras->adapter];
    print_program(plugin, i, text, sizeof text);
    is_known = strstr(extras->adapter, text) != NULL;
    index = is_known ? i : 0;
  }
  plugin->n_resend_frames = is_known || extras->is_preset ? 0 : RESEND_FRAMES;
  plugin->program = index;
  plugin->due_program = 0;
}

UsatStatus usat_vst3_restore(UsatVst3* plugin, const char* bytes, size_t length) {
  UsatRestored restored;
  const UsatStatus status = usat_engine_restore(plugin->engine, bytes, length, &restored);
  if (!status) {
    if (strstr(restored.extras.adapter, "bypass=")) {
      restored.values[USAT_ENABLED] = strstr(restored.extras.adapter, "bypass=on") ? 0.0f : 1.0f;
    }
    recall_program(plugin, &restored.extras);
    recall(plugin, restored.values);
    take_news(plugin); // A host reads them all now, and would take a report for a user's change
    usat_vst3_apply_controls(plugin);
  }
  return status;
}

/**
 * Returns whether the program is to be applied. A host tells the controller of it, or the
 * processor, or both in either order.
 */
static bool note_program(UsatVst3* plugin, uint32_t index) {
  const bool is_resent = atomic_exchange(&plugin->n_resend_frames, 0) > 0;
  return atomic_exchange(&plugin->program, index) != index && index && !is_resent;
}

void usat_vst3_choose_program(UsatVst3* plugin, uint32_t index) {
  if (note_program(plugin, index)) {
    const UsatVst3Program* const program = &plugin->programs.programs[index];
    plugin->due_program = 0;
    usat_engine_apply_edit(plugin->engine, &program->edit);
    recall(plugin, program->values);
    usat_vst3_apply_controls(plugin);
  }
}

void usat_vst3_choose_program_in_block(UsatVst3* plugin, uint32_t index) {
  if (note_program(plugin, index)) {
    plugin->due_program = index;
    recall(plugin, plugin->programs.programs[index].values);
  }
}

void usat_vst3_follow_arrangements(UsatVst3* plugin) {
  const UsatVariant* const variant = plugin->variant;
  const UsatSide first = usat_variant_is_panner(variant) ? USAT_OUTPUT : USAT_INPUT;
  for (UsatSide side = first; side < USAT_N_SIDES; ++side) {
    uint32_t format = 0;
    UsatChannelOrder order = 0;
    // Nothing can be panned on one speaker, so the window then asks for a wider track.
    if (usat_arrangement_format(plugin->arrangements[side], &format, &order) &&
        (first == USAT_INPUT || format != usat_standard_widest(1))) {
      usat_controls_suggest(&plugin->controls, side, (float)format, (float)order);
    } else {
      usat_controls_suggest(&plugin->controls, side,
                            usat_variant_default(variant, usat_format_parameter(side)),
                            usat_variant_default(variant, usat_order_parameter(side)));
    }
  }
}

static void mark_project(struct v3_component_handler** handler) {
  struct v3_component_handler2** const marker = usat_vst3_query(handler, v3_component_handler2_iid);
  if (marker) {
    (*marker)->set_dirty(marker, true);
    usat_vst3_release(marker);
  } else {
    // A host without that interface takes this for a sign of change.
    (*handler)->restart_component(handler, V3_RESTART_PARAM_VALUES_CHANGED);
  }
}

void usat_vst3_notify_host(UsatVst3* plugin) {
  if (!plugin->handler) {
    return;
  }
  const uint32_t n_state_changes = usat_engine_n_state_changes(plugin->engine);
  if (n_state_changes != plugin->n_state_changes) {
    plugin->n_state_changes = n_state_changes;
    mark_project(plugin->handler);
  }
  if (take_news(plugin)) {
    (*plugin->handler)->restart_component(plugin->handler, V3_RESTART_PARAM_VALUES_CHANGED);
  }
}
