// SPDX-License-Identifier: ISC

/** What a host asks when it scans the plugin, and sizes its own arrays by. */

#include "core/model/parameters.h"
#include "tests/vst3/host.h"
#include "tests/vst3/system.h"

static void the_factory_names_its_vendor(void** state) {
  (void)state;
  struct v3_plugin_factory** const factory =
      usat_vst3_query(system_load_factory(), v3_plugin_factory_iid);
  struct v3_factory_info info;
  memset(&info, 'x', sizeof info);
  assert_int_equal(CALL(factory, get_factory_info, &info), V3_OK);
  assert_contains(info.vendor, "USAT");
  assert_non_null(memchr(info.url, '\0', sizeof info.url));
  assert_non_null(memchr(info.email, '\0', sizeof info.email));
}

static void there_is_one_audio_bus_each_way_and_no_latency(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 16", AMBIX_1, SURROUND_5_1);
  for (int32_t side = V3_INPUT; side <= V3_OUTPUT; ++side) {
    struct v3_bus_info info;
    assert_int_equal(CALL(host->component, get_bus_count, V3_AUDIO, side), 1);
    assert_int_equal(CALL(host->component, get_bus_count, V3_EVENT, side), 0);
    assert_int_equal(CALL(host->component, get_bus_info, V3_AUDIO, side, 0, &info), V3_OK);
    assert_int_equal(info.channel_count, side == V3_INPUT ? 4 : 6);
    assert_int_not_equal(CALL(host->component, get_bus_info, V3_AUDIO, side, 1, &info), V3_OK);
    assert_int_equal(CALL(host->component, activate_bus, V3_AUDIO, side, 0, true), V3_OK);
    assert_int_not_equal(CALL(host->component, activate_bus, V3_EVENT, side, 0, true), V3_OK);
  }
  assert_int_equal(CALL(host->processor, get_latency_samples), 0);
  host_free(host);
}

static void every_unit_and_list_that_is_counted_is_there(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 16");
  const int32_t n_units = CALL(host->units, get_unit_count);
  assert_int_equal(n_units, 1 + USAT_N_GROUPS);
  v3_unit_info unit;
  for (int32_t i = 0; i < n_units; ++i) {
    assert_int_equal(CALL(host->units, get_unit_info, i, &unit), V3_OK);
    assert_true(unit.name[0]);
    assert_int_equal(unit.parent_unit_id, i ? 0 : -1);
    assert_int_equal(CALL(host->units, select_unit, unit.id), V3_OK);
    assert_int_equal(CALL(host->units, get_selected_unit), unit.id);
  }
  assert_int_not_equal(CALL(host->units, get_unit_info, n_units, &unit), V3_OK);

  v3_program_list_info list;
  v3_str_128 name;
  assert_int_equal(CALL(host->units, get_program_list_count), 1);
  assert_int_equal(CALL(host->units, get_program_list_info, 0, &list), V3_OK);
  assert_int_not_equal(CALL(host->units, get_program_name, list.id, list.programCount, name),
                       V3_OK);
  assert_int_not_equal(CALL(host->units, get_program_name, list.id, -1, name), V3_OK);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_factory_names_its_vendor),
      cmocka_unit_test(there_is_one_audio_bus_each_way_and_no_latency),
      cmocka_unit_test(every_unit_and_list_that_is_counted_is_there),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
