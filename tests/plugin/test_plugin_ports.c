// SPDX-License-Identifier: ISC

/** Hosts keep automation by a port's index and values by its symbol, so neither may change. */

#include "core/base/number.h"
#include "tests/plugin/listen.h"

#include <lv2/port-props/port-props.h>

/** The ports of release 1.0 that come before the audio. */
static const char* const released[] = {"control",
                                       "notify",
                                       "status",
                                       "in_format",
                                       "in_order",
                                       "out_format",
                                       "out_order",
                                       "method",
                                       "auto_tune",
                                       "keep_matched",
                                       "front_focus",
                                       "horizon_focus",
                                       "channel_focus",
                                       "lfe_to_mains",
                                       "virtual_decoder",
                                       "energy",
                                       "radial_intensity",
                                       "transverse_intensity",
                                       "pressure",
                                       "radial_velocity",
                                       "transverse_velocity",
                                       "in_phase_lin",
                                       "in_phase_quad",
                                       "symmetry_lin",
                                       "symmetry_quad",
                                       "total_gains_lin",
                                       "total_gains_quad",
                                       "sparsity_lin",
                                       "sparsity_quad",
                                       "max_boost",
                                       "distance_compensation",
                                       "bass_management",
                                       "crossover",
                                       "bass_trim",
                                       "dual_band",
                                       "band_crossover",
                                       "near_field",
                                       "azimuth",
                                       "elevation",
                                       "gain",
                                       "enabled",
                                       "freewheel",
                                       "wait_at_start"};

static const LilvPort* assert_port(const Host* host, uint32_t index, const char* symbol) {
  const LilvPort* const port = lilv_plugin_get_port_by_index(host->plugin, index);
  assert_non_null(port);
  assert_string_equal(lilv_node_as_string(lilv_port_get_symbol(host->plugin, port)), symbol);
  return port;
}

static uint32_t assert_audio_ports(const Host* host, uint32_t index, const char* side,
                                   uint32_t n_ports) {
  for (uint32_t i = 0; i < n_ports; ++i) {
    char symbol[16];
    usat_snprintf(symbol, sizeof symbol, "%s_%u", side, i + 1);
    assert_port(host, index++, symbol);
  }
  return index;
}

static void released_ports_stay_and_added_ones_follow(void** state) {
  (void)state;
  static const struct {
    const char* name;
    uint32_t n_inputs;
    uint32_t n_outputs;
  } plugins[] = {{"transcoder-8", 8, 8},    {"transcoder-16", 16, 16},    {"transcoder-36", 36, 36},
                 {"transcoder-64", 64, 64}, {"transcoder-128", 128, 128}, {"panner-16", 1, 16},
                 {"panner-64", 1, 64}};
  LilvNode* const optional = lilv_new_uri(host_world(), LV2_CORE__connectionOptional);
  for (size_t i = 0; i < USAT_COUNT(plugins); ++i) {
    Host* const host = host_new(plugins[i].name);
    uint32_t index = 0;
    for (; index < USAT_COUNT(released); ++index) {
      assert_port(host, index, released[index]);
    }
    index = assert_audio_ports(host, index, "in", plugins[i].n_inputs);
    index = assert_audio_ports(host, index, "out", plugins[i].n_outputs);
    for (uint32_t id = USAT_FIRST_ADDED_PARAMETER; id < USAT_N_PARAMETERS; ++id) {
      const LilvPort* const port = assert_port(host, index++, usat_parameter(id)->symbol);
      assert_true(lilv_port_has_property(host->plugin, port, optional));
    }
    assert_int_equal(lilv_plugin_get_num_ports(host->plugin), index);
    host_free(host);
  }
  lilv_node_free(optional);
}

static void a_host_need_not_connect_the_added_ports(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "5.1");
  for (uint32_t id = USAT_FIRST_ADDED_PARAMETER; id < USAT_N_PARAMETERS; ++id) {
    host_connect(host, usat_parameter(id)->symbol, NULL);
  }
  assert_comes_to_play(host, NULL);
  host_free(host);
}

static void a_coefficient_has_a_logarithmic_port_whose_lowest_value_is_off(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  LilvNode* const logarithmic = lilv_new_uri(host_world(), LV2_PORT_PROPS__logarithmic);
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    const UsatParameterId id = usat_term_parameter(term);
    const LilvPort* const port =
        assert_port(host, usat_parameter_port(host->variant, id), usat_parameter(id)->symbol);
    LilvNode* lowest = NULL;
    lilv_port_get_range(host->plugin, port, NULL, &lowest, NULL);
    assert_true(lilv_port_has_property(host->plugin, port, logarithmic));
    host->values[id] = lilv_node_as_float(lowest);
    assert_true(host->values[id] > 0.0f); // Or Ardour would make it linear
    lilv_node_free(lowest);
  }
  host_settle(host);
  UsatSettings saved = saved_settings(host);
  for (UsatTerm term = 0; term < USAT_N_TERMS; ++term) {
    assert_near(saved.values[usat_term_parameter(term)], 0.0, 0.0);
  }
  usat_settings_clear(&saved);
  lilv_node_free(logarithmic);
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(released_ports_stay_and_added_ones_follow),
      cmocka_unit_test(a_host_need_not_connect_the_added_ports),
      cmocka_unit_test(a_coefficient_has_a_logarithmic_port_whose_lowest_value_is_off),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
