// SPDX-License-Identifier: ISC

/** The window's binary, in a host that has no cairo of its own. */

#include "tests/plugin/host.h"

#include <lv2/ui/ui.h>

#include <dlfcn.h>

#define WINDOW_PATH USAT_BUNDLE_DIR "/usat_window.so"

static void write_nothing(LV2UI_Controller controller, uint32_t port, uint32_t size,
                          uint32_t protocol, const void* buffer) {
  (void)controller;
  (void)port;
  (void)size;
  (void)protocol;
  (void)buffer;
}

/** Each unloading of cairo and Fontconfig would lose their caches, a megabyte or two. */
static void it_stays_loaded_once_a_window_has_been_made(void** state) {
  (void)state;
  void* const module = dlopen(WINDOW_PATH, RTLD_NOW | RTLD_LOCAL);
  assert_non_null(module);
  const LV2UI_Descriptor* const descriptor =
      ((LV2UI_DescriptorFunction)dlsym(module, "lv2ui_descriptor"))(0);
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, urid_map()}, NULL};
  LV2UI_Widget widget = NULL;
  // The test has no display, so the window is made and then cannot open.
  assert_null(descriptor->instantiate(descriptor, USAT_URI "transcoder-8", USAT_BUNDLE_DIR,
                                      write_nothing, NULL, &widget, features));
  assert_false(dlclose(module));
  assert_non_null(dlopen(WINDOW_PATH, RTLD_NOW | RTLD_NOLOAD));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_stays_loaded_once_a_window_has_been_made),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
