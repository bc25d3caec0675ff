// SPDX-License-Identifier: ISC

#include "tests/bench_audio/bench.h"

#include "plugin/lv2/protocol.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static const LV2_Descriptor* find_descriptor(void) {
  void* const library = dlopen(PLUGIN_BINARY, RTLD_NOW);
  require(library, "cannot load " PLUGIN_BINARY);
  const LV2_Descriptor_Function entry = (LV2_Descriptor_Function)dlsym(library, "lv2_descriptor");
  require(entry, "the plugin has no entry point");
  uint32_t index = 0;
  while (entry(index) && strcmp(entry(index)->URI, USAT_URI "transcoder-64") != 0) {
    ++index;
  }
  require(entry(index), "the plugin has no 64-channel transcoder");
  return entry(index);
}

static void connect_ports(Instance* instance) {
  void (*const connect)(LV2_Handle, uint32_t, void*) = instance->descriptor->connect_port;
  connect(instance->handle, USAT_PORT_STATUS, &instance->status);
  for (uint32_t i = 0; i < USAT_N_PARAMETERS; ++i) {
    connect(instance->handle,
            usat_parameter_port(usat_variant_of_uri(instance->descriptor->URI), i),
            &instance->controls.values[i]);
  }
  for (uint32_t i = 0; i < N_CHANNELS; ++i) {
    connect(instance->handle, USAT_PORT_FIRST_AUDIO + i, instance->audio->input[i]);
    connect(instance->handle, USAT_PORT_FIRST_AUDIO + N_CHANNELS + i, instance->audio->output[i]);
  }
}

Instance* instance_new(Audio* audio, const char* in_format, const char* out_format) {
  Instance* const instance = calloc(1, sizeof *instance);
  require(instance, "out of memory");
  const LV2_Descriptor* const descriptor = find_descriptor();
  const LV2_Feature* const no_features[] = {NULL};
  instance->audio = audio;
  instance->descriptor = descriptor;
  instance->handle = descriptor->instantiate(descriptor, RATE_HZ, "", no_features);
  require(instance->handle, "the plugin did not instantiate");
  usat_settings_init(&instance->controls);
  set(&instance->controls, "in_format", in_format);
  set(&instance->controls, "out_format", out_format);
  connect_ports(instance);
  if (descriptor->activate) {
    descriptor->activate(instance->handle);
  }
  instance_settle(instance);
  return instance;
}

void instance_free(Instance* instance) {
  if (instance->descriptor->deactivate) {
    instance->descriptor->deactivate(instance->handle);
  }
  instance->descriptor->cleanup(instance->handle);
  usat_settings_clear(&instance->controls);
  free(instance);
}

void instance_run(Instance* instance, uint32_t n_frames) {
  instance->descriptor->run(instance->handle, n_frames);
}

void instance_settle(Instance* instance) {
  for (uint32_t n_ready_frames = 0; n_ready_frames < 2 * USAT_CROSSFADE_S * RATE_HZ;) {
    instance_run(instance, BLOCK_FRAMES);
    require(instance->status <= USAT_PORT_SOLVING, "the plugin cannot play these controls");
    if (instance->status == USAT_PORT_READY) {
      n_ready_frames += BLOCK_FRAMES;
    } else {
      nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
  }
}
