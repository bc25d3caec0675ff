// SPDX-License-Identifier: ISC

#include "core/base/error.h"
#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "tests/support/check.h"

static void numbers_are_read_with_a_point_or_a_comma(void** state) {
  (void)state;
  double value = 0;
  assert_true(usat_parse_number(" -1.5e1 ", &value));
  assert_near(value, -15, 0);
  assert_true(usat_parse_number("0,25", &value));
  assert_near(value, 0.25, 0);
  const char* const bad[] = {"", " ", "1,2,3", "1.2x", "nan", "inf", "0x10", "1e999", "1 2"};
  for (size_t i = 0; i < USAT_COUNT(bad); ++i) {
    assert_false(usat_parse_number(bad[i], &value));
  }
}

static void floats_print_tidily_and_exactly(void** state) {
  (void)state;
  char text[32];
  usat_snprintf(text, sizeof text, "%.9g", usat_shortest(0.1f));
  assert_string_equal(text, "0.1");
  uint64_t seed = 1;
  for (int i = 0; i < 2000; ++i) {
    const float value = (float)(random_between(&seed, -1, 1) * pow(10, i % 30 - 15));
    usat_snprintf(text, sizeof text, "%.9g", usat_shortest(value));
    assert_true((float)usat_strtod(text, NULL) == value);
  }
}

static void a_copied_line_is_whole_utf8(void** state) {
  (void)state;
  char line[6];
  usat_copy_line(line, sizeof line, "abcd\xC3\xA9");
  assert_string_equal(line, "abcd");
  usat_copy_line(line, sizeof line, "a\n\xFF\xC3\xA9");
  assert_string_equal(line, "a ?\xC3\xA9");
  assert_int_equal(usat_utf8_length("\xED\xA0\x80"), 0); // A surrogate
  assert_int_equal(usat_utf8_length("\xE0\x80\x80"), 0); // Overlong
  assert_int_equal(usat_utf8_length("\xF0\x9F\x94\x8A"), 4);
}

static void a_message_gains_context_and_stays_one_line(void** state) {
  (void)state;
  UsatError error;
  assert_int_equal(USAT_FAIL(&error, USAT_ERROR_LIMIT, "%s", "too\nlong"), USAT_ERROR_LIMIT);
  usat_error_prefix(&error, "line %d", 3);
  assert_string_equal(error.message, "line 3: too long");
}

static void a_long_path_leaves_room_for_the_cause(void** state) {
  (void)state;
  for (size_t length = 400; length < 4096; length += 97) {
    UsatText path = {0};
    while (path.length < length) {
      usat_text_printf(&path, "/\u00E9\u20AC");
    }
    UsatError errors[2];
    usat_error_set(&errors[0], "cannot read %s/room.csv: it is absent", path.bytes);
    usat_error_set(&errors[1], "it is absent");
    usat_error_prefix(&errors[1], "cannot read %s/room.csv", path.bytes);
    for (size_t i = 0; i < USAT_COUNT(errors); ++i) {
      assert_contains(errors[i].message, "cannot read /\u00E9");
      assert_contains(errors[i].message, "\u20AC/room.csv: it is absent");
      assert_null(strchr(errors[i].message, '?'));
    }
    usat_text_clear(&path);
  }
}

static void text_grows(void** state) {
  (void)state;
  UsatText text = {0};
  assert_string_equal(usat_text_string(&text), "");
  for (int i = 0; i < 1000; ++i) {
    usat_text_printf(&text, "%03d", i);
  }
  assert_int_equal(text.length, 3000);
  assert_string_equal(text.bytes + 2994, "998999");
  usat_text_clear(&text);
}

static void the_grid_interpolates_and_wraps(void** state) {
  (void)state;
  float elevations[USAT_GRID_N_POINTS];
  float fronts[USAT_GRID_N_POINTS];
  for (uint32_t point = 0; point < USAT_GRID_N_POINTS; ++point) {
    elevations[point] = usat_grid_elevation_deg(point);
    fronts[point] = usat_grid_azimuth_deg(point) == 0 ? 1.0f : 0.0f;
  }
  const float cases[][4] = {{0, 0, 0, 1},       {-1, 12, 12, 0.8f}, {721, 90, 90, 0.8f},
                            {180, -99, -90, 0}, {-1e-9f, 0, 0, 1},  {NAN, NAN, -90, 1}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    const UsatGridCell cell = usat_grid_cell(cases[i][0], cases[i][1]);
    assert_near(usat_grid_value(&cell, elevations), cases[i][2], 1e-4);
    assert_near(usat_grid_value(&cell, fronts), cases[i][3], 1e-4);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_are_read_with_a_point_or_a_comma),
      cmocka_unit_test(floats_print_tidily_and_exactly),
      cmocka_unit_test(a_copied_line_is_whole_utf8),
      cmocka_unit_test(a_message_gains_context_and_stays_one_line),
      cmocka_unit_test(a_long_path_leaves_room_for_the_cause),
      cmocka_unit_test(text_grows),
      cmocka_unit_test(the_grid_interpolates_and_wraps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
