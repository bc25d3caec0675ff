// SPDX-License-Identifier: ISC

/** The guard, under which the other tests run every block, does catch what it should. */

#include "tests/plugin/guard.h"
#include "tests/plugin/host.h"

#include <dlfcn.h>

static void planted_violations_are_caught(void** state) {
  (void)state;
  static const char* const names[] = {"malloc", "pthread_mutex_lock", "nanosleep", "close",
                                      "fflush"};
  void* const module = dlopen(USAT_PLANTED_MODULE, RTLD_NOW | RTLD_LOCAL);
  assert_non_null(module);
  void (*const commit)(const char*) = (void (*)(const char*))dlsym(module, "commit");
  for (size_t i = 0; i < USAT_COUNT(names); ++i) {
    guard_arm(false);
    commit(names[i]);
    const char* const violation = guard_disarm();
    assert_string_equal(violation ? violation : "nothing", names[i]);
  }
  guard_arm(false);
  commit("no offence");
  assert_null(guard_disarm());
  guard_arm(true);
  commit("malloc");
  assert_non_null(guard_disarm());
  dlclose(module);
}

static const char* violation_in_block(Host* host) {
  guard_arm(false);
  lilv_instance_run(host->instance, HOST_BLOCK);
  return guard_disarm();
}

static void the_plugins_own_wait_is_caught(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-36");
  host_connect(host, "notify", NULL);
  host->values[USAT_FREEWHEEL] = 1.0f;
  host_set_formats(host, "ambix3", "22.2");
  // A block need not wait if this thread is held up for a whole solve, so there are several tries.
  const char* violation = NULL;
  for (unsigned i = 1; !violation && i < 100; ++i) {
    host->values[USAT_ENERGY] = (float)i;
    violation = violation_in_block(host);
  }
  assert_string_equal(violation ? violation : "nothing", "pthread_mutex_lock");

  host->values[USAT_FREEWHEEL] = 0.0f;
  host_set_formats(host, "ambix4", "22.2");
  assert_null(violation_in_block(host));
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(planted_violations_are_caught),
      cmocka_unit_test(the_plugins_own_wait_is_caught),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
