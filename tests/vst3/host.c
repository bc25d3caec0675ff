// SPDX-License-Identifier: ISC

#include "tests/vst3/host.h"

#include "core/platform/clock.h"
#include "plugin/vst3/utf16.h"
#include "tests/plugin/guard.h"
#include "tests/vst3/system.h"

#define PATIENCE_S 120.0

/** Half a second. */
enum { N_SETTLING_BLOCKS = 24000 / HOST_FRAMES };

static void* create(const char* name) {
  struct v3_plugin_factory** const factory = system_load_factory();
  struct v3_class_info info;
  for (int32_t i = 0; CALL(factory, get_class_info, i, &info) == V3_OK; ++i) {
    void* component = NULL;
    if (!strcmp(info.name + strlen("USAT "), name) &&
        CALL(factory, create_instance, info.class_id, v3_component_iid, &component) == V3_OK) {
      return component;
    }
  }
  fail_with("there is no %s", name);
}

Host* host_new(const char* name) {
  Host* const host = calloc(1, sizeof *host);
  host->component = create(name);
  assert_int_equal(CALL(host->component, initialize, NULL), V3_OK);
  host->processor = usat_vst3_query(host->component, v3_audio_processor_iid);
  host->controller = usat_vst3_query(host->component, v3_edit_controller_iid);
  host->units = usat_vst3_query(host->controller, v3_unit_information_iid);
  changes_init(&host->changes);
  handler_init(&host->handler, &host->changes);
  assert_int_equal(CALL(host->controller, set_component_handler, (void*)&host->handler), V3_OK);

  uint64_t seed = 1;
  for (size_t channel = 0; channel < HOST_CHANNELS; ++channel) {
    host->channels[V3_INPUT][channel] = host->inputs[channel];
    host->channels[V3_OUTPUT][channel] = host->outputs[channel];
    for (size_t frame = 0; frame < HOST_FRAMES; ++frame) {
      host->inputs[channel][frame] = (float)random_between(&seed, -0.1, 0.1);
    }
  }
  host->data = (struct v3_process_data){.process_mode = V3_OFFLINE,
                                        .symbolic_sample_size = V3_SAMPLE_32,
                                        .nframes = HOST_FRAMES,
                                        .num_input_buses = 1,
                                        .num_output_buses = 1,
                                        .inputs = &host->buses[V3_INPUT],
                                        .outputs = &host->buses[V3_OUTPUT],
                                        .input_params = (void*)&host->changes,
                                        .output_params = (void*)&host->reports};
  return host;
}

void host_free(Host* host) {
  CALL(host->component, terminate);
  usat_vst3_release(host->units);
  usat_vst3_release(host->controller);
  usat_vst3_release(host->processor);
  assert_int_equal(CALL(host->component, unref), 0);
  usat_text_clear(&host->handler.gestures);
  free(host);
}

void host_arrange(Host* host, uint64_t input, uint64_t output) {
  assert_int_equal(CALL(host->processor, set_bus_arrangements, &input, 1, &output, 1), V3_TRUE);
  for (int32_t side = V3_INPUT; side <= V3_OUTPUT; ++side) {
    struct v3_bus_info info;
    assert_int_equal(CALL(host->component, get_bus_info, V3_AUDIO, side, 0, &info), V3_OK);
    host->buses[side].num_channels = info.channel_count;
    host->buses[side].channel_buffers_32 = host->channels[side];
  }
}

static void assert_guard_is_quiet(void) {
  const char* const violation = guard_disarm();
  if (violation) {
    fail_with("the audio thread called %s()", violation);
  }
}

void host_start(Host* host, double sample_rate_hz) {
  struct v3_process_setup setup = {host->data.process_mode, V3_SAMPLE_32, HOST_FRAMES,
                                   sample_rate_hz};
  assert_int_equal(CALL(host->processor, setup_processing, &setup), V3_OK);
  guard_arm(false); // Ardour activates on the audio thread
  assert_int_equal(CALL(host->component, set_active, true), V3_OK);
  assert_int_equal(CALL(host->processor, set_processing, true), V3_OK);
  assert_guard_is_quiet();
}

void host_stop(Host* host) {
  guard_arm(false);
  assert_int_equal(CALL(host->processor, set_processing, false), V3_OK);
  assert_int_equal(CALL(host->component, set_active, false), V3_OK);
  assert_guard_is_quiet();
}

Host* host_running(const char* name, uint64_t input, uint64_t output) {
  Host* const host = host_new(name);
  host_arrange(host, input, output);
  host_start(host, 48000);
  return host;
}

v3_result host_try_block(Host* host) {
  memset(host->outputs, 0xFF, sizeof host->outputs);
  changes_init(&host->reports);
  guard_arm(host->data.process_mode == V3_OFFLINE);
  const v3_result result = CALL(host->processor, process, &host->data);
  assert_guard_is_quiet();
  changes_init(&host->changes);
  const double status = changes_last(&host->reports, STATUS_ID);
  host->status = isnan(status) ? host->status : status;
  return result;
}

void host_block(Host* host) {
  assert_int_equal(host_try_block(host), V3_OK);
}

void host_settle(Host* host) {
  const double deadline_s = usat_clock_s() + PATIENCE_S;
  for (host_block(host); !strcmp(host_print(host, STATUS_ID, host->status), "Solving");
       host_block(host)) {
    assert_true(usat_clock_s() < deadline_s);
    system_sleep_ms(1);
  }
  for (int i = 0; i < N_SETTLING_BLOCKS; ++i) {
    host_block(host);
  }
}

double host_normalised(Host* host, v3_param_id id, const char* text) {
  v3_str_128 string;
  usat_utf16_from_utf8(string, USAT_VST3_STRING_SIZE, text);
  double normalised = NAN;
  if (CALL(host->controller, get_parameter_value_for_string, id, string, &normalised) != V3_OK) {
    fail_with("parameter %u refuses \"%s\"", id, text);
  }
  return normalised;
}

void host_set(Host* host, v3_param_id id, const char* text) {
  const float normalised = (float)host_normalised(host, id, text); // As most hosts keep it
  assert_int_equal(CALL(host->controller, set_parameter_normalised, id, normalised), V3_OK);
  changes_add(&host->changes, id, 0, normalised);
}

const char* host_print(Host* host, v3_param_id id, double normalised) {
  static _Thread_local char text[USAT_VST3_STRING_SIZE];
  v3_str_128 string;
  assert_int_equal(CALL(host->controller, get_parameter_string_for_value, id, normalised, string),
                   V3_OK);
  usat_utf8_from_utf16(text, sizeof text, string);
  return text;
}

const char* host_get(Host* host, v3_param_id id) {
  return host_print(host, id, CALL(host->controller, get_parameter_normalised, id));
}

UsatText host_save(Host* host) {
  Stream stream;
  assert_int_equal(CALL(host->component, get_state, stream_init(&stream, "", 0)), V3_OK);
  return stream.text;
}

v3_result host_restore(Host* host, const char* bytes, size_t length) {
  Stream stream;
  const v3_result result = CALL(host->component, set_state, stream_init(&stream, bytes, length));
  stream.position = 0;
  CALL(host->controller, set_component_state, (void*)&stream);
  usat_text_clear(&stream.text);
  return result;
}

UsatTranscoder* reference_new(const char* key, ...) {
  UsatTranscoder* const reference = usat_transcoder_new(48000);
  va_list list;
  va_start(list, key);
  for (; key; key = va_arg(list, const char*)) {
    assert_true(usat_transcoder_set(reference, key, va_arg(list, const char*)));
  }
  va_end(list);
  assert_true(usat_transcoder_solve(reference));
  return reference;
}

double host_difference(Host* host, UsatTranscoder* reference) {
  float expected[HOST_CHANNELS][HOST_FRAMES] = {0};
  const float* inputs[HOST_CHANNELS];
  float* outputs[HOST_CHANNELS];
  for (size_t channel = 0; channel < HOST_CHANNELS; ++channel) {
    inputs[channel] = host->inputs[channel];
    outputs[channel] = expected[channel];
  }
  usat_transcoder_process(reference, inputs, outputs, HOST_FRAMES);
  double worst = 0;
  for (int32_t channel = 0; channel < host->buses[V3_OUTPUT].num_channels; ++channel) {
    for (size_t frame = 0; frame < HOST_FRAMES; ++frame) {
      const double difference = fabsf(host->outputs[channel][frame] - expected[channel][frame]);
      worst = isnan(difference) ? INFINITY : fmax(worst, difference);
    }
  }
  return worst;
}

double host_output_peak(const Host* host) {
  double peak = 0;
  for (int32_t channel = 0; channel < host->buses[V3_OUTPUT].num_channels; ++channel) {
    for (size_t frame = 0; frame < HOST_FRAMES; ++frame) {
      assert_false(isnan(host->outputs[channel][frame]));
      peak = fmax(peak, fabsf(host->outputs[channel][frame]));
    }
  }
  return peak;
}
