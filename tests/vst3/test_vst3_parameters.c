// SPDX-License-Identifier: ISC

/** Parameters as hosts see and keep them, and the factory presets. */

#include "core/base/number.h"
#include "core/io/settings/factory.h"
#include "plugin/vst3/parameters/scale.h"
#include "plugin/vst3/utf16.h"
#include "tests/vst3/host.h"

static const char* narrow(const int16_t* string) {
  static char text[USAT_VST3_STRING_SIZE];
  usat_utf8_from_utf16(text, sizeof text, string);
  return text;
}

/** Projects hold these numbers. */
static void ids_and_normalised_values_never_change(void** state) {
  (void)state;
  static const struct {
    v3_param_id id;
    const char* title;
    const char* text;
    double normalised;
  } kept[] = {
      {0, "Input format", "AmbiX order 5", 5.0 / 127},
      {0, "Input format", "One moving object", 43.0 / 127},
      {2, "Output format", "7.1.4", 36.0 / 127},
      {2, "Output format", "Binaural", 54.0 / 127},
      {3, "Output channel order", "Film", 2.0 / 7},
      {4, "Method", "Reference", 1.0 / 7},
      {12, "Energy", "5", 0.42688791},
      {29, "Bass crossover", "145.00", 0.5},
      {34, "Source azimuth", "90.00", 0.75},
      {36, "Gain", "0.00", 60.0 / 84},
      {37, "Bypass", "On", 1},
      {48, "Yaw", "-90.00", 0.25},
  };
  Host* const host = host_new("Transcoder 16");
  for (size_t i = 0; i < USAT_COUNT(kept); ++i) {
    struct v3_param_info info = {.param_id = UINT32_MAX};
    for (int32_t index = 0; info.param_id != kept[i].id; ++index) {
      assert_int_equal(CALL(host->controller, get_parameter_info, index, &info), V3_OK);
    }
    assert_string_equal(narrow(info.title), kept[i].title);
    assert_string_equal(host_print(host, kept[i].id, kept[i].normalised), kept[i].text);
    assert_near(host_normalised(host, kept[i].id, kept[i].text), kept[i].normalised, 1e-8);
  }
  host_free(host);
}

static void check_row(Host* host, const struct v3_param_info* info) {
  const UsatParameter* const parameter = usat_parameter(info->param_id);
  assert_int_equal(!!(info->flags & V3_PARAM_IS_BYPASS), info->param_id == USAT_ENABLED);
  assert_true(info->flags & V3_PARAM_CAN_AUTOMATE);
  assert_string_equal(narrow(info->units), usat_unit_symbol(parameter->unit));
  v3_unit_info unit;
  assert_int_equal(CALL(host->units, get_unit_info, info->unit_id, &unit), V3_OK);
  assert_string_equal(narrow(unit.name), usat_group_label(parameter->group));
  assert_true(parameter->type != USAT_TYPE_CHOICE || parameter->maximum <= (float)info->step_count);
}

static void every_parameter_has_its_group_and_text_both_ways(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 16");
  const int32_t n_parameters = CALL(host->controller, get_parameter_count);
  // The preset and the status, instead of freewheel and wait_at_start.
  assert_int_equal(n_parameters, USAT_N_PARAMETERS);
  for (int32_t index = 0; index < n_parameters; ++index) {
    struct v3_param_info info;
    assert_int_equal(CALL(host->controller, get_parameter_info, index, &info), V3_OK);
    const v3_param_id id = info.param_id;
    if (id < USAT_N_PARAMETERS) {
      check_row(host, &info);
    }
    assert_near(CALL(host->controller, get_parameter_normalised, id), info.default_normalised_value,
                0);
    const int32_t n_steps = info.step_count ? info.step_count : 37;
    for (int32_t step = 0; step <= n_steps; ++step) {
      const double normalised = (double)step / n_steps;
      assert_near(host_normalised(host, id, host_print(host, id, normalised)), normalised,
                  info.step_count ? 0 : 0.003);
      const double plain = CALL(host->controller, normalised_parameter_to_plain, id, normalised);
      assert_near(CALL(host->controller, plain_parameter_to_normalised, id, plain), normalised,
                  1e-5);
    }
  }
  host_free(host);
}

static void typed_text_may_have_a_unit_or_the_commands_name(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 16");
  static const struct {
    UsatParameterId id;
    const char* typed;
    const char* shown;
  } cases[] = {{USAT_GAIN, "-6,5 dB", "-6.50"},
               {USAT_GAIN, "100", "24.00"},
               {USAT_GAIN, "-0.001", "0.00"},
               {USAT_YAW, "30\xC2\xB0", "30.00"},
               {USAT_IN_FORMAT, "fuma1", "FuMa order 1"},
               {USAT_ENABLED, "yes", "On"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    host_set(host, cases[i].id, cases[i].typed);
    assert_string_equal(host_get(host, cases[i].id), cases[i].shown);
  }
  v3_str_128 loud = {'l', 'o', 'u', 'd'};
  double normalised = 0;
  assert_int_equal(
      CALL(host->controller, get_parameter_value_for_string, USAT_GAIN, loud, &normalised),
      V3_FALSE);
  assert_int_not_equal(CALL(host->controller, set_parameter_normalised, USAT_FREEWHEEL, 1), V3_OK);
  host_free(host);
}

static void short_numbers_survive_a_hosts_floats(void** state) {
  (void)state;
  uint64_t seed = 7;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    float value = parameter->default_value;
    for (int i = 0; i < 200; ++i) {
      assert_near(usat_scale_value(id, (float)usat_scale_normalised(id, value)), value, 0);
      char text[USAT_VST3_STRING_SIZE];
      usat_scale_print(id, usat_scale_value(id, random_between(&seed, 0, 1)), text, sizeof text);
      assert_true(usat_scale_parse(id, text, &value));
      value = fabsf(value) < 0.1f ? 0 : value;
    }
  }
}

static void a_reserved_choice_or_nan_changes_nothing(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 16", AMBIX_1, STEREO);
  host_set(host, USAT_IN_FORMAT, "(unused 54)"); // Binaural
  changes_add(&host->changes, USAT_OUT_FORMAT, 0, 1);
  changes_add(&host->changes, USAT_GAIN, 100, NAN);
  changes_add(&host->changes, 12345, 0, 0.5);
  assert_plays(host, reference_new("in_format", "ambix1", "out_format", "stereo", NULL));
  host_free(host);
}

static void the_controllers_late_values_leave_automation_alone(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", STEREO, STEREO);
  changes_add(&host->changes, USAT_GAIN, 0, host_normalised(host, USAT_GAIN, "-12"));
  host_block(host);
  CALL(host->controller, set_parameter_normalised, USAT_GAIN, 1);
  assert_plays(host,
               reference_new("in_format", "stereo", "out_format", "stereo", "gain", "-12", NULL));

  // With no automation, a host need tell only the controller.
  CALL(host->controller, set_parameter_normalised, USAT_MUTE, 1);
  host_settle(host);
  assert_near(host_output_peak(host), 0, 0);
  host_free(host);
}

/** An export plays many seconds while the controller hears of one value. */
static void automation_holds_for_a_whole_export(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", STEREO, STEREO);
  changes_add(&host->changes, USAT_MUTE, 0, 1);
  for (int i = 0; i < 3 * 48000 / HOST_FRAMES; ++i) {
    host_block(host);
  }
  CALL(host->controller, set_parameter_normalised, USAT_MUTE, 0);
  host_settle(host);
  assert_near(host_output_peak(host), 0, 0);

  host_stop(host);
  CALL(host->controller, set_parameter_normalised, USAT_MUTE, 0);
  host_start(host, 48000);
  host_settle(host);
  assert_true(host_output_peak(host) > 0);
  host_free(host);
}

static void a_change_starts_on_its_frame(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", STEREO, STEREO);
  host_block(host);
  changes_add(&host->changes, USAT_MUTE, 100, 1);
  host_block(host);
  assert_memory_equal(host->outputs[0], host->inputs[0], 100 * sizeof(float));
  assert_true(fabsf(host->outputs[0][110]) < fabsf(host->inputs[0][110]));
  host_free(host);
}

/** A host's line from point to point sounds as if it had been sent in short blocks. */
static void a_number_moves_in_a_line_between_points(void** state) {
  (void)state;
  Host* const whole = host_running("Transcoder 8", STEREO, STEREO);
  Host* const cut = host_running("Transcoder 8", STEREO, STEREO);
  changes_add(&whole->changes, USAT_GAIN, 0, 0.75);
  changes_add(&whole->changes, USAT_GAIN, HOST_FRAMES, 0.25);
  host_block(whole);
  cut->data.nframes = 64;
  for (int start = 0; start < HOST_FRAMES; start += 64) {
    cut->channels[V3_INPUT][0] = cut->inputs[0] + start;
    changes_add(&cut->changes, USAT_GAIN, 0, 0.75 - 0.5 * start / HOST_FRAMES);
    host_block(cut);
    assert_memory_equal(cut->outputs[0], whole->outputs[0] + start, 64 * sizeof(float));
  }
  assert_string_equal(host_get(whole, USAT_GAIN), "-39.00");
  host_free(whole);
  host_free(cut);
}

/** Its number, or 0 if there is none. */
static int32_t find_program(Host* host, const char* name) {
  v3_program_list_info list;
  assert_int_equal(CALL(host->units, get_program_list_info, 0, &list), V3_OK);
  int32_t found = 0;
  for (int32_t i = 0; i < list.programCount; ++i) {
    v3_str_128 string;
    assert_int_equal(CALL(host->units, get_program_name, list.id, i, string), V3_OK);
    found = strcmp(narrow(string), name) ? found : i;
  }
  return found;
}

static void a_factory_preset_keeps_the_gain_and_the_wiring(void** state) {
  (void)state;
  const char* const name = "Decode: AmbiX 5 to 7.1.4";
  Host* const narrow_host = host_new("Transcoder 16");
  assert_false(find_program(narrow_host, name));
  // Those of version 1.1 keep their numbers.
  assert_true(find_program(narrow_host, "Headphones: 5.1") >
              find_program(narrow_host, usat_factory_preset_named("paper-3")->label));
  host_free(narrow_host);

  Host* const host = host_running("Transcoder 36", LOWEST(36), SURROUND_7_1_4);
  assert_true(find_program(host, name));
  host_set(host, USAT_GAIN, "-40");
  host_set(host, USAT_IN_FORMAT, "Mono");
  host_block(host);
  host_set(host, PROGRAM_ID, name);
  assert_string_equal(host_get(host, USAT_IN_FORMAT), "AmbiX order 5");
  assert_int_equal(host->handler.n_restarts, 0); // Ardour holds a lock that a restart needs
  host_block(host);
  assert_near(changes_last(&host->reports, USAT_IN_FORMAT), 5.0 / 127, 0);

  host_set(host, PROGRAM_ID, "(No preset)");
  host_settle(host);
  assert_plays(
      host, reference_new("in_format", "ambix5", "out_format", "7.1.4:wave", "gain", "-40", NULL));
  host_free(host);
}

/** As in JUCE, which tells the controller much later or never. This preset has its own room. */
static void a_preset_may_come_in_a_block_alone(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 36", LOWEST(36), LOWEST(36));
  const double program =
      host_normalised(host, PROGRAM_ID, usat_factory_preset_named("paper-3")->label);
  changes_add(&host->changes, PROGRAM_ID, 0, program);
  UsatTranscoder* const reference = usat_transcoder_new(48000);
  assert_true(usat_transcoder_load_preset(reference, "paper-3") &&
              usat_transcoder_solve(reference));
  assert_plays(host, reference);

  host_set(host, USAT_ENERGY, "7");
  CALL(host->controller, set_parameter_normalised, PROGRAM_ID, program);
  assert_string_equal(host_get(host, USAT_ENERGY), "7");
  host_set(host, PROGRAM_ID, "(No preset)");
  CALL(host->controller, set_parameter_normalised, PROGRAM_ID, program);
  assert_string_not_equal(host_get(host, USAT_ENERGY), "7");
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ids_and_normalised_values_never_change),
      cmocka_unit_test(every_parameter_has_its_group_and_text_both_ways),
      cmocka_unit_test(typed_text_may_have_a_unit_or_the_commands_name),
      cmocka_unit_test(short_numbers_survive_a_hosts_floats),
      cmocka_unit_test(a_reserved_choice_or_nan_changes_nothing),
      cmocka_unit_test(the_controllers_late_values_leave_automation_alone),
      cmocka_unit_test(automation_holds_for_a_whole_export),
      cmocka_unit_test(a_change_starts_on_its_frame),
      cmocka_unit_test(a_number_moves_in_a_line_between_points),
      cmocka_unit_test(a_factory_preset_keeps_the_gain_and_the_wiring),
      cmocka_unit_test(a_preset_may_come_in_a_block_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
