// SPDX-License-Identifier: ISC

/** The window as an LV2 user interface. */

#include "ui/lv2/link.h"
#include "ui/shell/shell.h"

#include <lv2/core/lv2_util.h>
#include <lv2/options/options.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
  UsatPluginLink link;
  UsatShell* shell;
  const LV2UI_Resize* resize; ///< May be NULL
} Instance;

/** 0 if the host gives none. */
static double scale_factor(const LV2_Feature* const* features, LV2_URID_Map* map) {
  const LV2_Options_Option* option = lv2_features_data(features, LV2_OPTIONS__options);
  for (; option && option->key; ++option) {
    if (option->key == map->map(map->handle, LV2_UI__scaleFactor) &&
        option->type == map->map(map->handle, LV2_ATOM__Float) && option->value) {
      return *(const float*)option->value;
    }
  }
  return 0;
}

static void cleanup(LV2UI_Handle handle) {
  Instance* const instance = handle;
  usat_shell_free(instance->shell);
  usat_link_clear(&instance->link);
  free(instance);
}

static void send_size(const Instance* instance) {
  int width = 0;
  int height = 0;
  usat_shell_size(instance->shell, &width, &height);
  if (instance->resize) {
    instance->resize->ui_resize(instance->resize->handle, width, height);
  }
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle_path, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
  (void)descriptor;
  (void)bundle_path;
  const UsatVariant* const variant = usat_variant_of_uri(plugin_uri);
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  Instance* const instance = variant && map ? calloc(1, sizeof *instance) : NULL;
  if (!instance) {
    return NULL;
  }
  usat_link_init(&instance->link, variant, map, write, controller,
                 lv2_features_data(features, LV2_UI__touch));
  const UsatWindowHost host = usat_link_host(&instance->link);
  instance->resize = lv2_features_data(features, LV2_UI__resize);
  instance->shell = usat_shell_create(&host);
  if (instance->shell) {
    usat_shell_set_scale(instance->shell, scale_factor(features, map));
  }
  if (!instance->shell ||
      !usat_shell_open(instance->shell, (uintptr_t)lv2_features_data(features, LV2_UI__parent))) {
    cleanup(instance);
    return NULL;
  }

  // NOLINTNEXTLINE(performance-no-int-to-ptr): LV2 passes a native window's number as a pointer
  *widget = (LV2UI_Widget)usat_shell_native_window(instance->shell);
  send_size(instance);
  return instance;
}

static void port_event(LV2UI_Handle handle, uint32_t port, uint32_t size, uint32_t protocol,
                       const void* buffer) {
  Instance* const instance = handle;
  usat_link_receive(&instance->link, usat_shell_model(instance->shell), port, size, protocol,
                    buffer);
}

static int idle(LV2UI_Handle handle) {
  const Instance* const instance = handle;
  if (!usat_shell_idle(instance->shell)) {
    return 1;
  }
  int width = 0;
  int height = 0;
  if (usat_shell_wanted_size(instance->shell, &width, &height)) {
    usat_shell_resize(instance->shell, width, height);
    send_size(instance);
    usat_shell_fit_frame(instance->shell);
  }
  return 0;
}

static const void* extension_data(const char* uri) {
  static const LV2UI_Idle_Interface idler = {idle};
  return strcmp(uri, LV2_UI__idleInterface) ? NULL : &idler;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
  static const LV2UI_Descriptor descriptor = {USAT_URI_WINDOW, instantiate, cleanup, port_event,
                                              extension_data};
  return index ? NULL : &descriptor;
}
