// SPDX-License-Identifier: ISC

#include "core/format/standard.h"
#include "core/model/settings.h"
#include "tests/support/check.h"

static void the_table_is_whole(void** state) {
  (void)state;
  unsigned n_coefficients = 0;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    UsatParameterId found = 0;
    assert_true(usat_parameter_find(parameter->symbol, &found) && found == id);
    assert_true(parameter->label[0] && parameter->help[0]);
    assert_int_equal(usat_parameter_check(id, parameter->default_value, NULL), USAT_OK);
    assert_true(usat_parameter_clamp(id, NAN) == parameter->default_value);
    assert_true(usat_parameter_clamp(id, INFINITY) == parameter->maximum);
    assert_true(usat_parameter_clamp(id, -1e30f) == parameter->minimum);
    n_coefficients += parameter->type == USAT_TYPE_COEFFICIENT;
  }
  assert_int_equal(n_coefficients, USAT_N_TERMS);
  assert_int_equal(usat_term_parameter(USAT_TERM_PRESSURE), USAT_PRESSURE);
  assert_int_equal(usat_term_parameter(USAT_TERM_SPARSITY_QUAD), USAT_SPARSITY_QUAD);
}

static void text_sets_parameters(void** state) {
  (void)state;
  UsatSettings settings;
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_settings_set(&settings, "out_format", "5.1:FILM", &error), error);
  assert_string_equal(usat_standard_name(usat_settings_choice(&settings, USAT_OUT_FORMAT)), "5.1");
  assert_int_equal(usat_settings_choice(&settings, USAT_OUT_ORDER), USAT_ORDER_FILM);
  assert_ok(usat_settings_set(&settings, "method", "reference", &error), error);
  assert_ok(usat_settings_set(&settings, "auto_tune", "off", &error), error);
  assert_ok(usat_settings_set(&settings, "in_format", "5", &error), error);
  assert_true(settings.values[USAT_METHOD] == 1 && settings.values[USAT_AUTO_TUNE] == 0 &&
              settings.values[USAT_IN_FORMAT] == 5);
}

static void bad_text_is_refused_with_the_remedy(void** state) {
  (void)state;
  static const char* const cases[][3] = {{"enrgy", "1", "is not a parameter"},
                                         {"energy", "-1", "from 0 to 1000"},
                                         {"energy", "nan", "from 0 to 1000"},
                                         {"auto_tune", "2", "on or off"},
                                         {"method", "0.5", "usat or reference"},
                                         {"in_format", "8.0", "usat formats"},
                                         {"in_format", "binaural", "an input format"},
                                         {"out_format", "object", "an output format"},
                                         {"in_format", "5.1:dts", "itu or wave or film"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    UsatSettings settings;
    UsatError error;
    usat_settings_init(&settings);
    assert_int_equal(usat_settings_set(&settings, cases[i][0], cases[i][1], &error),
                     USAT_ERROR_INVALID);
    assert_contains(error.message, cases[i][2]);
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      assert_true(settings.values[id] == usat_parameter(id)->default_value);
    }
  }
}

static void only_geometry_and_coefficients_make_a_new_problem(void** state) {
  (void)state;
  UsatSettings standard;
  UsatFormat format;
  UsatError error;
  usat_settings_init(&standard);
  assert_ok(usat_settings_set(&standard, "out_format", "5.1", &error), error);
  assert_ok(usat_settings_format(&standard, USAT_OUTPUT, &format, &error), error);

  UsatSettings edited = standard;
  edited.values[USAT_OUT_FORMAT] = USAT_FORMAT_CUSTOM;
  assert_int_equal(usat_settings_format(&edited, USAT_OUTPUT, &(UsatFormat){0}, &error),
                   USAT_ERROR_INVALID);
  assert_contains(error.message, "custom output format: none is loaded");

  usat_settings_set_layout(&edited, USAT_OUTPUT, &format.layout);
  assert_true(usat_settings_same_problem(&standard, &edited));
  const UsatSettings room = edited;

  // Labels matter only between speakers, where they can make a room a standard layout.
  UsatSettings renamed = room;
  renamed.custom[USAT_OUTPUT].layout.speakers[0].label[0] = 'X';
  assert_true(usat_settings_same_problem(&room, &renamed));
  assert_ok(usat_settings_set(&renamed, "in_format", "7.1", &error), error);
  edited.values[USAT_IN_FORMAT] = renamed.values[USAT_IN_FORMAT];
  assert_false(usat_settings_same_problem(&edited, &renamed));
  edited = room;

  format.layout.speakers[0].is_muted = true;
  format.layout.speakers[1].distance_m = 7;
  format.layout.speakers[3].azimuth_deg = 0; // The LFE
  usat_settings_set_layout(&edited, USAT_OUTPUT, &format.layout);
  edited.values[USAT_METHOD] = USAT_METHOD_REFERENCE;
  assert_true(usat_settings_same_problem(&room, &edited));
  assert_false(usat_settings_same_custom(&room, &edited));

  edited.custom[USAT_OUTPUT].layout.speakers[0].azimuth_deg = 31;
  assert_false(usat_settings_same_problem(&room, &edited));
  edited = standard;
  edited.values[USAT_ENERGY] = 6;
  assert_false(usat_settings_same_problem(&standard, &edited));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_table_is_whole),
      cmocka_unit_test(text_sets_parameters),
      cmocka_unit_test(bad_text_is_refused_with_the_remedy),
      cmocka_unit_test(only_geometry_and_coefficients_make_a_new_problem),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
