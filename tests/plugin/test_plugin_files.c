// SPDX-License-Identifier: ISC

/** Presets and state as hosts keep them: in Turtle, in any locale, for years. */

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/file.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "tests/plugin/listen.h"

#include <usat/usat.h>

#include <lv2/presets/presets.h>

#include <locale.h>
#include <stdatomic.h>
#include <stdio.h>

static void set_port(const char* symbol, void* host, const void* value, uint32_t size,
                     uint32_t type) {
  UsatParameterId id = 0;
  assert_true(usat_parameter_find(symbol, &id));
  assert_int_equal(type, urid(LV2_ATOM__Float));
  memcpy(&((Host*)host)->values[id], value, size);
}

static const void* get_port(const char* symbol, void* host, uint32_t* size, uint32_t* type) {
  UsatParameterId id = 0;
  assert_true(usat_parameter_find(symbol, &id));
  *size = sizeof(float);
  *type = urid(LV2_ATOM__Float);
  return &((Host*)host)->values[id];
}

/** Frees `state`. */
static void apply(Host* host, LilvState* state) {
  assert_non_null(state);
  lilv_state_restore(state, host->instance, set_port, host, 0, NULL);
  lilv_state_free(state);
}

/** Returns whether the host's menu has it. */
static bool load_preset(Host* host, const char* name) {
  char uri[128];
  usat_snprintf(uri, sizeof uri, USAT_URI "preset:%s", name);
  LilvNode* const preset = lilv_new_uri(host_world(), uri);
  LilvNode* const kind = lilv_new_uri(host_world(), LV2_PRESETS__Preset);
  LilvNodes* const menu = lilv_plugin_get_related(host->plugin, kind);
  const bool is_offered = lilv_nodes_contains(menu, preset);
  if (is_offered) {
    lilv_world_load_resource(host_world(), preset);
    apply(host, lilv_state_new_from_world(host_world(), urid_map(), preset));
  }
  lilv_nodes_free(menu);
  lilv_node_free(kind);
  lilv_node_free(preset);
  return is_offered;
}

/** Binaural filters are no matrix, so these are compared with the library on noise. */
static void assert_plays_as_library(Host* host, const char* preset_name) {
  UsatTranscoder* const library = usat_transcoder_new(48000);
  assert_true(usat_transcoder_load_preset(library, preset_name) && usat_transcoder_solve(library));
  host_reactivate(host);
  fill_with_noise(host, &(uint64_t){1}, HOST_BLOCK);
  host_run(host, HOST_BLOCK);
  float expected[2][HOST_BLOCK];
  usat_transcoder_process(library, (const float* const*)host->inputs,
                          (float*[]){expected[0], expected[1]}, HOST_BLOCK);
  assert_true(output_peak(host, 0, HOST_BLOCK) > 0);
  assert_memory_equal(host->outputs[0], expected[0], sizeof expected[0]);
  assert_memory_equal(host->outputs[1], expected[1], sizeof expected[1]);
  fill_with(host, 0.0f, HOST_BLOCK);
  host_reactivate(host);
  usat_transcoder_free(library);
}

static void every_factory_preset_plays_as_in_the_command(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-128");
  const UsatFactoryPreset* preset = NULL;
  for (size_t i = 0; (preset = usat_factory_preset(i)); ++i) {
    UsatSettings settings;
    UsatError error;
    usat_settings_init(&settings);
    UsatGiven given;
    assert_ok(usat_preset_load(preset->name, &settings, &given, &error), error);
    if (!usat_preset_names_formats(&given)) {
      assert_true(load_preset(host, "ambix1-to-5.1"));
      settings.values[USAT_IN_FORMAT] = host->values[USAT_IN_FORMAT];
      settings.values[USAT_OUT_FORMAT] = host->values[USAT_OUT_FORMAT];
    }
    assert_true(load_preset(host, preset->name));
    assert_int_equal(host_settle(host), USAT_PORT_READY);
    if (settings.values[USAT_OUT_FORMAT] == USAT_FORMAT_BINAURAL) {
      assert_plays_as_library(host, preset->name);
    } else {
      UsatMatrix matrix = solved_matrix(&settings);
      assert_plays(host, &matrix);
      usat_matrix_clear(&matrix);
    }
    usat_settings_clear(&settings);
  }
  assert_int_equal(host->inbox.n_state_changes, 0);
  host_free(host);
}

static void a_variant_offers_the_presets_that_fit(void** state) {
  (void)state;
  Host* const narrow = host_new("transcoder-8");
  assert_false(load_preset(narrow, "7.1.4-to-5.1"));
  assert_false(load_preset(narrow, "5.1-to-ambix3"));
  assert_true(load_preset(narrow, "7.1-to-5.1"));

  host_set_formats(narrow, "ambix1", "custom"); // A character leaves all this alone
  host_send_text(narrow, USAT_URI_OUTPUT_LAYOUT, RING_LAYOUT);
  narrow->values[USAT_CROSSOVER] = 100.0f;
  host_settle(narrow);
  assert_true(load_preset(narrow, "smooth"));
  assert_comes_to_play(narrow, RING_LAYOUT);
  assert_near(narrow->values[USAT_CROSSOVER], 100.0, 0.0);
  host_free(narrow);

  Host* const panner = host_new("panner-16");
  assert_false(load_preset(panner, "5.1-to-stereo"));
  assert_true(load_preset(panner, "paper-4"));
  assert_int_equal(host_settle(panner), USAT_PORT_READY);
  host_free(panner);
}

static void a_preset_keeps_the_gain_and_the_rooms(void** state) {
  (void)state;
  Host* const host = new_on_ring("transcoder-8");
  host->values[USAT_GAIN] = -40.0f;
  host->values[USAT_MUTE] = host->values[USAT_DIM] = 1.0f;
  host->values[USAT_YAW] = 30.0f;
  host->values[USAT_CROSSOVER] = 100.0f;
  host_settle(host);
  assert_true(load_preset(host, "7.1-to-5.1"));
  host_settle(host);
  UsatSettings saved = saved_settings(host);
  assert_near(saved.values[USAT_GAIN], -40.0, 0.0);
  assert_near(saved.values[USAT_MUTE] + saved.values[USAT_DIM], 2.0, 0.0);
  assert_near(saved.values[USAT_YAW], 30.0, 0.0);
  assert_near(saved.values[USAT_CROSSOVER], usat_parameter(USAT_CROSSOVER)->default_value, 0.0);
  assert_int_equal(saved.custom[USAT_OUTPUT].layout.n_speakers, 5);
  usat_settings_clear(&saved);
  host_free(host);
}

/** Ardour keeps only one of two such labels as "7.1" and "7.1.4". */
static void no_label_of_a_format_starts_another(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  LilvScalePoints* const points = lilv_port_get_scale_points(
      host->plugin,
      lilv_plugin_get_port_by_index(host->plugin, USAT_PORT_FIRST_PARAMETER + USAT_IN_FORMAT));
  unsigned n_offered = 0;
  for (uint32_t value = 0; value <= (uint32_t)usat_parameter(USAT_IN_FORMAT)->maximum; ++value) {
    n_offered += usat_parameter_offers(USAT_IN_FORMAT, value);
  }
  assert_int_equal(lilv_scale_points_size(points), n_offered);
  LILV_FOREACH(scale_points, i, points) {
    const char* const label =
        lilv_node_as_string(lilv_scale_point_get_label(lilv_scale_points_get(points, i)));
    LILV_FOREACH(scale_points, j, points) {
      const char* const other =
          lilv_node_as_string(lilv_scale_point_get_label(lilv_scale_points_get(points, j)));
      assert_true(other == label || strncmp(other, label, strlen(label)) != 0);
    }
  }
  lilv_scale_points_free(points);
  host_free(host);
}

static Host* new_in_room(void) {
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "custom");
  host->values[USAT_ENERGY] = 2.5f;
  host_send_text(host, USAT_URI_OUTPUT_LAYOUT, ROOM_LAYOUT);
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  return host;
}

static void state_comes_through_turtle_unchanged(void** state) {
  (void)state;
  Host* const host = new_in_room();
  LilvState* const saved =
      lilv_state_new_from_instance(host->plugin, host->instance, urid_map(), NULL, NULL, NULL, NULL,
                                   get_port, host, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, NULL);
  char* const turtle =
      lilv_state_to_string(host_world(), urid_map(), urid_unmap(), saved, "urn:example:s", NULL);
  Host* const again = host_new("transcoder-8");
  apply(again, lilv_state_new_from_string(host_world(), urid_map(), turtle));
  host_settle(again);

  UsatText texts[2] = {{0}};
  host_save(host, &texts[0]);
  host_save(again, &texts[1]);
  assert_string_equal(texts[0].bytes, texts[1].bytes);
  usat_text_clear(&texts[0]);
  usat_text_clear(&texts[1]);
  lilv_free(turtle);
  lilv_state_free(saved);
  host_free(again);
  host_free(host);
}

/** Hosts write a control with 8 decimals, or 6 digits, which may not bring back the same float. */
static void recall_survives_a_hosts_rounding_of_controls(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "ambix1", "5.1");
  host->values[USAT_ENERGY] = 10.0f / 3.0f;
  host->values[USAT_SPARSITY_LIN] = 0.01f / 7.0f;
  host->values[USAT_FRONT_FOCUS] = -1e-9f;
  host->values[USAT_WAIT_AT_START] = 0.0f;
  UsatText saved = {0};
  UsatMatrix matrix = invent_state(host, NULL, 1, &saved);
  host_restore(host, &saved);
  host->values[USAT_ENERGY] = 3.33333f;
  host->values[USAT_SPARSITY_LIN] = 0.00142857f;
  host->values[USAT_FRONT_FOCUS] = 0.0f;
  assert_plays(host, &matrix);
  assert_int_equal(host->status, USAT_PORT_READY);
  UsatText again = {0};
  host_save(host, &again);
  assert_string_equal(again.bytes, saved.bytes);
  host_settle(host);
  assert_plays(host, &matrix);
  usat_matrix_clear(&matrix);
  usat_text_clear(&again);
  usat_text_clear(&saved);
  host_free(host);
}

// NOLINTBEGIN(concurrency-mt-unsafe): no instance exists while the locale changes
static void a_decimal_comma_changes_nothing(void** state) {
  (void)state;
  UsatText plain = {0};
  UsatText comma = {0};
  Host* host = new_in_room();
  host_save(host, &plain);
  host_free(host);

  assert_non_null(setlocale(LC_ALL, "de_DE.UTF-8"));
  assert_string_equal(localeconv()->decimal_point, ",");
  host = new_in_room();
  host_save(host, &comma);
  // All is the same up to the solution, which holds the time that its solve took.
  const char* const solution = strstr(plain.bytes, "\"solution\"");
  assert_non_null(solution);
  assert_memory_equal(comma.bytes, plain.bytes, (size_t)(solution - plain.bytes));
  assert_int_equal(host_restore(host, &comma), LV2_STATE_SUCCESS);
  assert_int_equal(host_restore(host, &plain), LV2_STATE_SUCCESS);
  host_settle(host);
  host_save(host, &comma);
  assert_string_equal(comma.bytes, plain.bytes);
  host_free(host);
  setlocale(LC_ALL, "C");
  usat_text_clear(&plain);
  usat_text_clear(&comma);
}

static void* ask_for_the_locale(void* must_end) {
  while (!*(atomic_bool*)must_end) {
    localeconv(); // It rewrites one structure for the whole process
  }
  return NULL;
}

static void another_thread_s_locale_cannot_upset_a_restore(void** state) {
  (void)state;
  assert_non_null(setlocale(LC_ALL, "de_DE.UTF-8"));
  Host* const host = new_in_room();
  UsatText saved = {0};
  UsatText again = {0};
  host_save(host, &saved);
  atomic_bool must_end = false;
  pthread_t thread = 0;
  assert_false(pthread_create(&thread, NULL, ask_for_the_locale, &must_end));
  unsigned n_faults = 0;
  for (unsigned i = 0; i < 300; ++i) {
    n_faults += host_restore(host, &saved) != LV2_STATE_SUCCESS;
  }
  must_end = true;
  pthread_join(thread, NULL);
  assert_int_equal(n_faults, 0);
  host_save(host, &again);
  assert_string_equal(again.bytes, saved.bytes);
  host_free(host);
  setlocale(LC_ALL, "C");
  usat_text_clear(&again);
  usat_text_clear(&saved);
}
// NOLINTEND(concurrency-mt-unsafe)

/** Both files are as release 1.0 wrote them. Never write them again: users' projects hold such. */
static void a_state_of_format_1_plays_as_it_did(void** state) {
  (void)state;
  Host* const host = host_new("transcoder-8");
  host->values[USAT_WAIT_AT_START] = 0.0f;
  apply(host,
        lilv_state_new_from_file(host_world(), urid_map(), NULL, USAT_FIXTURE_DIR "/format-1.ttl"));
  enum { N_FRAMES = 1024, FRAME_STEP = 16 };
  fill_with_noise(host, &(uint64_t){1}, N_FRAMES);
  host_run(host, N_FRAMES);
  assert_int_equal(host->status, USAT_PORT_READY);

  // A line for every sixteenth frame. The tolerance allows for the rounding of different kernels.
  UsatText expected = {0};
  UsatError error;
  assert_ok(usat_file_read(USAT_FIXTURE_DIR "/format-1.txt", 100000, &expected, &error), error);
  const char* cursor = expected.bytes;
  for (uint32_t frame = 0; frame < N_FRAMES; frame += FRAME_STEP) {
    for (uint32_t i = 0; i < 6; ++i) {
      const double sample = usat_strtod(cursor, &cursor);
      assert_near(host->outputs[i][frame], sample, 1e-5);
    }
  }
  assert_string_equal(cursor, "\n");
  usat_text_clear(&expected);
  host_free(host);
}

/** What release 1.0 played for the state of the same name: a line for each output. */
static UsatMatrix read_played(const char* name, uint32_t n_rows, uint32_t n_columns) {
  char path[512];
  UsatText text = {0};
  UsatMatrix matrix;
  UsatError error;
  usat_snprintf(path, sizeof path, USAT_FIXTURE_DIR "/%s.txt", name);
  assert_ok(usat_file_read(path, 100000, &text, &error), error);
  assert_ok(usat_matrix_init(&matrix, n_rows, n_columns, &error), error);
  const char* cursor = text.bytes;
  for (size_t i = 0; i < usat_matrix_size(&matrix); ++i) {
    matrix.values[i] = (float)usat_strtod(cursor, &cursor);
  }
  assert_string_equal(cursor, "\n");
  usat_text_clear(&text);
  return matrix;
}

/** The project as release 1.0 saved it, with each control held to its port's range as in Ardour. */
static Host* open_released(const char* name) {
  char path[512];
  Host* const host = host_new("transcoder-16");
  host->values[USAT_WAIT_AT_START] = 0.0f;
  usat_snprintf(path, sizeof path, USAT_FIXTURE_DIR "/%s.ttl", name);
  apply(host, lilv_state_new_from_file(host_world(), urid_map(), NULL, path));
  host->may_wait = false;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    host->values[id] = fmaxf(host->values[id], usat_value_to_port(id, usat_parameter(id)->minimum));
  }
  return host;
}

static void a_released_project_keeps_its_matrix_until_asked_to_solve_again(void** state) {
  (void)state;
  static const struct {
    const char* name;
    uint32_t n_inputs;
    uint32_t n_outputs;
  } projects[] = {{"7.1.4-to-7.1", 12, 8}, {"5.1-to-stereo", 6, 2}, {"ambix1-to-stereo", 4, 2}};
  for (size_t i = 0; i < USAT_COUNT(projects); ++i) {
    UsatMatrix played = read_played(projects[i].name, projects[i].n_outputs, projects[i].n_inputs);
    Host* const host = open_released(projects[i].name);
    UsatText saved = {0};
    for (unsigned round = 0; round < 2; ++round) { // The second time, from the newest format
      assert_plays(host, &played);
      assert_int_equal(host_save(host, &saved), LV2_STATE_SUCCESS);
      assert_int_equal(host_settle(host), USAT_PORT_READY);
      assert_plays(host, &played);
      assert_int_equal(host_restore(host, &saved), LV2_STATE_SUCCESS);
    }
    assert_int_equal(host->inbox.n_state_changes, 0);

    UsatSettings settings = saved_settings(host);
    UsatMatrix today = solved_matrix(&settings);
    assert_false(usat_matrix_equals(&today, &played));
    if (i % 2) {
      host_send_int(host, USAT_URI_SOLVE_AGAIN, true);
    } else {
      assert_true(load_preset(host, "solve-again"));
    }
    assert_int_equal(host_settle(host), USAT_PORT_READY);
    assert_plays(host, &today);
    assert_int_equal(host->inbox.n_state_changes, 1);
    usat_matrix_clear(&today);
    usat_settings_clear(&settings);
    usat_text_clear(&saved);
    usat_matrix_clear(&played);
    host_free(host);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_factory_preset_plays_as_in_the_command),
      cmocka_unit_test(a_variant_offers_the_presets_that_fit),
      cmocka_unit_test(a_preset_keeps_the_gain_and_the_rooms),
      cmocka_unit_test(no_label_of_a_format_starts_another),
      cmocka_unit_test(state_comes_through_turtle_unchanged),
      cmocka_unit_test(recall_survives_a_hosts_rounding_of_controls),
      cmocka_unit_test(a_decimal_comma_changes_nothing),
      cmocka_unit_test(another_thread_s_locale_cannot_upset_a_restore),
      cmocka_unit_test(a_state_of_format_1_plays_as_it_did),
      cmocka_unit_test(a_released_project_keeps_its_matrix_until_asked_to_solve_again),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
