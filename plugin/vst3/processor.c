// SPDX-License-Identifier: ISC

/** IAudioProcessor: arrangements, the sample rate and the blocks. */

#include "core/base/number.h"
#include "plugin/vst3/arrangement.h"
#include "plugin/vst3/instance.h"
#include "plugin/vst3/parameters/automation.h"
#include "plugin/vst3/parameters/list.h"
#include "plugin/vst3/parameters/scale.h"

#include <math.h>

#define INFINITE_TAIL UINT32_MAX

/** Make the engine at least so wide, at this rate. It costs nothing if the engine is so already. */
static bool reshape(UsatVst3* plugin, uint32_t n_inputs, uint32_t n_outputs,
                    double sample_rate_hz) {
  const uint32_t old_inputs = plugin->n_channels[USAT_INPUT];
  const uint32_t old_outputs = plugin->n_channels[USAT_OUTPUT];
  n_inputs = usat_larger(n_inputs, old_inputs);
  n_outputs = usat_larger(n_outputs, old_outputs);
  if (n_inputs == old_inputs && n_outputs == old_outputs &&
      sample_rate_hz == plugin->sample_rate_hz) {
    return true;
  }
  if (!usat_engine_reshape(plugin->engine, n_inputs, n_outputs, sample_rate_hz)) {
    return false;
  }
  plugin->n_channels[USAT_INPUT] = n_inputs;
  plugin->n_channels[USAT_OUTPUT] = n_outputs;
  plugin->sample_rate_hz = sample_rate_hz;
  return true;
}

// NOLINTBEGIN(readability-non-const-parameter): the interface has them so
static v3_result V3_API set_bus_arrangements(void* self, v3_speaker_arrangement* inputs,
                                             int32_t n_inputs, v3_speaker_arrangement* outputs,
                                             int32_t n_outputs) {
  // NOLINTEND(readability-non-const-parameter)
  UsatVst3* const plugin = usat_vst3_object(self);
  if (n_inputs < 0 || n_outputs < 0 || (n_inputs && !inputs) || (n_outputs && !outputs)) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  if (plugin->is_active || n_inputs != 1 || n_outputs != 1 || !*inputs || !*outputs) {
    return V3_FALSE;
  }
  if (!reshape(plugin, usat_arrangement_n_channels(*inputs), usat_arrangement_n_channels(*outputs),
               plugin->sample_rate_hz)) {
    return USAT_VST3_NO_MEMORY;
  }
  plugin->arrangements[USAT_INPUT] = *inputs;
  plugin->arrangements[USAT_OUTPUT] = *outputs;
  usat_vst3_follow_arrangements(plugin);
  return V3_TRUE;
}

static v3_result V3_API get_bus_arrangement(void* self, int32_t direction, int32_t index,
                                            v3_speaker_arrangement* arrangement) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!arrangement || index || (direction != V3_INPUT && direction != V3_OUTPUT)) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *arrangement = plugin->arrangements[direction == V3_INPUT ? USAT_INPUT : USAT_OUTPUT];
  return V3_OK;
}

static v3_result V3_API can_process_sample_size(void* self, int32_t sample_size) {
  (void)self;
  return usat_vst3_result(sample_size == V3_SAMPLE_32);
}

static uint32_t V3_API get_latency_samples(void* self) {
  (void)self;
  return 0;
}

/** The test signal sounds with no input at all, so a host must never stop calling for silence. */
static uint32_t V3_API get_tail_samples(void* self) {
  (void)self;
  return INFINITE_TAIL;
}

static v3_result V3_API setup_processing(void* self, struct v3_process_setup* setup) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!setup || !isfinite(setup->sample_rate) || setup->sample_rate <= 0) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  if (!plugin->is_initialised) {
    return USAT_VST3_NOT_INITIALISED;
  }
  if (plugin->is_active || setup->symbolic_sample_size != V3_SAMPLE_32) {
    return V3_FALSE;
  }
  if (!reshape(plugin, 0, 0, setup->sample_rate)) {
    return USAT_VST3_NO_MEMORY;
  }
  plugin->is_set_up = true;
  usat_vst3_apply_controls(plugin); // A head start for the first solve
  return V3_OK;
}

USAT_REALTIME static v3_result V3_API set_processing(void* self, v3_bool is_processing) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!is_processing) {
    plugin->needs_reset = true;
  }
  return plugin->is_active || !is_processing ? V3_OK : USAT_VST3_NOT_INITIALISED;
}

/** A block's channels on one side. Some of them may be NULL. */
typedef struct {
  uint32_t n_channels;
  float** channels;
} Bus;

/** False if the host's description makes no sense. A bus that is absent has no channels. */
static bool read_bus(const struct v3_audio_bus_buffers* buses, int32_t n_buses, Bus* bus) {
  *bus = (Bus){0};
  if (n_buses <= 0 || !buses) {
    return !n_buses;
  }
  if (buses->num_channels <= 0 || !buses->channel_buffers_32) {
    return !buses->num_channels;
  }
  *bus = (Bus){(uint32_t)buses->num_channels, buses->channel_buffers_32};
  return true;
}

static v3_result read_buses(UsatVst3* plugin, const struct v3_process_data* data, Bus* input,
                            Bus* output) {
  if (!plugin->is_active || !plugin->is_set_up) {
    return USAT_VST3_NOT_INITIALISED;
  }
  const bool is_valid = data->symbolic_sample_size == V3_SAMPLE_32 && data->nframes > 0 &&
                        read_bus(data->inputs, data->num_input_buses, input) &&
                        read_bus(data->outputs, data->num_output_buses, output) &&
                        output->n_channels;
  return is_valid ? V3_OK : USAT_VST3_INVALID_ARGUMENT;
}

static float* channel_from(const Bus* bus, uint32_t channel, int32_t frame) {
  return channel < bus->n_channels && bus->channels[channel] ? bus->channels[channel] + frame
                                                             : NULL;
}

static void run_engine(UsatVst3* plugin, bool is_offline, const Bus* input, const Bus* output,
                       int32_t start, int32_t end) {
  float values[USAT_N_PARAMETERS];
  usat_controls_get_played(&plugin->controls, values);
  values[USAT_FREEWHEEL] = is_offline;
  const float* inputs[USAT_VST3_MAX_CHANNELS];
  float* outputs[USAT_VST3_MAX_CHANNELS];
  for (uint32_t i = 0; i < USAT_VST3_MAX_CHANNELS; ++i) {
    inputs[i] = channel_from(input, i, start);
    outputs[i] = channel_from(output, i, start);
  }
  usat_engine_set_controls(plugin->engine, values);
  const uint32_t program = atomic_exchange(&plugin->due_program, 0);
  if (program && !usat_engine_edit(plugin->engine, &plugin->programs.programs[program].edit)) {
    plugin->due_program = program;
  }
  usat_engine_run(plugin->engine, inputs, outputs, (uint32_t)(end - start));
}

static bool is_silent(const float* samples, int32_t n_frames) {
  for (int32_t i = 0; samples && i < n_frames; ++i) {
    if (samples[i] != 0) {
      return false;
    }
  }
  return true;
}

/**
 * Clear the channels beyond the engine's, and return the flags of those that are silent. They come
 * from the samples, since a silent input says nothing of a tail or the test signal.
 */
static uint64_t finish_output(const Bus* output, uint32_t n_written, int32_t n_frames) {
  uint64_t flags = 0;
  for (uint32_t i = 0; i < output->n_channels; ++i) {
    if (i >= n_written && output->channels[i]) {
      memset(output->channels[i], 0, (size_t)n_frames * sizeof(float));
    }
    if (i < USAT_VST3_MAX_CHANNELS && is_silent(output->channels[i], n_frames)) {
      flags |= UINT64_C(1) << i;
    }
  }
  return flags;
}

static v3_result play(UsatVst3* plugin, struct v3_process_data* data, UsatAutomation* automation) {
  Bus input;
  Bus output;
  const v3_result result = read_buses(plugin, data, &input, &output);
  if (result != V3_OK) {
    return result;
  }
  if (atomic_exchange(&plugin->needs_reset, false)) {
    usat_engine_reset(plugin->engine);
  }
  ++plugin->n_block_edges;
  for (int32_t start = 0, end = 0; start < data->nframes; start = end) {
    end = usat_automation_advance(automation, start, data->nframes);
    run_engine(plugin, data->process_mode == V3_OFFLINE, &input, &output, start, end);
  }
  data->outputs->channel_silence_bitset =
      finish_output(&output, plugin->n_channels[USAT_OUTPUT], data->nframes);
  usat_controls_pass_time(&plugin->controls, data->nframes / plugin->sample_rate_hz,
                          data->process_mode == V3_OFFLINE);
  plugin->n_resend_frames -= plugin->n_resend_frames > 0 ? data->nframes : 0;
  plugin->status = usat_engine_status(plugin->engine);
  ++plugin->n_block_edges;
  return V3_OK;
}

/** False if the host has no room for it, as Cubase has none in its first blocks. */
static bool report(struct v3_param_changes** changes, v3_param_id id, double normalised) {
  int32_t index = 0;
  struct v3_param_value_queue** const queue =
      changes ? (*changes)->add_param_data(changes, &id, &index) : NULL;
  return queue && (*queue)->add_point(queue, 0, normalised, &index) == V3_OK;
}

/**
 * This is how a host hears of a preset's values, or an arrangement's. Asking it at once to read
 * them again, as is usual, deadlocks Ardour 7 and makes JUCE forget values that it has yet to send.
 */
static void report_changes(UsatVst3* plugin, struct v3_param_changes** changes) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_controls_take_news(&plugin->controls, id) &&
        usat_vst3_shows_parameter(plugin->variant, id) &&
        !report(changes, id, usat_scale_normalised(id, usat_controls_get(&plugin->controls, id)))) {
      plugin->controls.is_news[id] = true;
    }
  }
  const uint32_t status = plugin->status;
  if (status != plugin->reported_status &&
      report(changes, USAT_VST3_STATUS_ID, (double)status / (USAT_VST3_N_STATUSES - 1))) {
    plugin->reported_status = status;
  }
}

USAT_REALTIME static v3_result V3_API process(void* self, struct v3_process_data* data) {
  UsatVst3* const plugin = usat_vst3_object(self);
  if (!data) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  // A block of no frames only delivers values. So does one that is refused, or they would be lost.
  UsatAutomation automation;
  if (plugin->needs_reset) {
    usat_controls_pass_time(&plugin->controls, INFINITY, false); // No automation is running
  }
  usat_controls_adopt_proposals(&plugin->controls);
  const double program = usat_automation_last_value(data->input_params, USAT_VST3_PROGRAM_ID);
  if (!isnan(program)) {
    usat_vst3_choose_program_in_block(plugin,
                                      usat_scale_step(program, plugin->programs.n_programs - 1));
  }
  usat_automation_begin(&automation, &plugin->controls, plugin->variant, data->input_params);
  const v3_result result = data->nframes ? play(plugin, data, &automation) : V3_OK;
  usat_automation_finish(&automation);
  report_changes(plugin, data->output_params);
  return result;
}

const struct v3_audio_processor usat_vst3_processor = {
    USAT_VST3_UNKNOWN,
    .set_bus_arrangements = set_bus_arrangements,
    .get_bus_arrangement = get_bus_arrangement,
    .can_process_sample_size = can_process_sample_size,
    .get_latency_samples = get_latency_samples,
    .setup_processing = setup_processing,
    .set_processing = set_processing,
    .process = process,
    .get_tail_samples = get_tail_samples,
};

/** Nothing here depends on the transport. */
static uint32_t V3_API get_process_context_requirements(void* self) {
  (void)self;
  return 0;
}

const struct v3_process_context_requirements usat_vst3_requirements = {
    USAT_VST3_UNKNOWN,
    .get_process_context_requirements = get_process_context_requirements,
};
