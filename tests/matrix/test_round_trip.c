// SPDX-License-Identifier: ISC

// Whatever we export, we import to the same sound.

#include "core/io/matrix/reader.h"
#include "core/model/heard.h"
#include "tests/export/example.h"
#include "tests/support/check.h"

#define ROOM \
  "ch,name,az,el,r\n1,=1+1,30,0,2\n2,LFE,,,\n3,\"a \"\"b\"\", #c\",-30,10,3\n4,azimuth,180,0,2\n"
#define UNLABELLED "az\n30\n-30\n"

static void assert_same_band(const UsatMatrix* found, const UsatMatrix* expected,
                             double tolerance) {
  assert_int_equal(found->n_rows, expected->n_rows);
  assert_int_equal(found->n_columns, expected->n_columns);
  for (size_t i = 0; i < usat_matrix_size(found); ++i) {
    assert_near(found->values[i], expected->values[i], tolerance);
  }
}

/** Import into `settings`, which are then cleared. */
static void assert_same_sound(Example* example, UsatSettings* settings, UsatFormatClaim claim,
                              double tolerance) {
  UsatError* const error = &example->error;
  const UsatMatrixOptions options = {.claims = {claim, claim}};
  assert_ok(usat_matrix_import(example->text.bytes, example->text.length, "copy", &options,
                               settings, NULL, error),
            *error);
  UsatFormat formats[2][USAT_N_SIDES];
  UsatHeardMatrices heard[2];
  for (size_t i = 0; i < 2; ++i) {
    const UsatSettings* const source = i ? &example->settings : settings;
    assert_ok(usat_settings_formats(source, formats[i], error), *error);
    assert_ok(usat_heard_matrices_init(&heard[i], source, &example->solution, error), *error);
  }
  assert_true(usat_format_same_geometry(&formats[0][USAT_INPUT], &formats[1][USAT_INPUT]));
  assert_true(usat_format_same_geometry(&formats[0][USAT_OUTPUT], &formats[1][USAT_OUTPUT]));
  assert_same_band(&heard[0].high, &heard[1].high, tolerance);
  assert_same_band(&heard[0].low, &heard[1].low, tolerance);
  assert_near(heard[0].crossover_hz, heard[1].crossover_hz, 0);
  usat_heard_matrices_clear(&heard[0]);
  usat_heard_matrices_clear(&heard[1]);
  usat_settings_clear(settings);
}

static void between_the_same_formats(void** state) {
  (void)state;
  static const char* const pairs[][2] = {
      {"ambix1", "stereo"},  {"n3d3", "7.1.4:film"},   {"fuma2", ROOM},
      {"ambix2", "n3d1"},    {"7.1:wave", "5.1"},      {"mono", "mono"},
      {ROOM, ROOM},          {UNLABELLED, UNLABELLED}, {"stereo", "fuma1"},
      {"objects72", "22.2"}, {"ambix10", "objects72"}};
  uint32_t n_tried = 0;
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    Example* const example = example_new(pairs[i][0], pairs[i][1]);
    for (size_t k = 0; usat_matrix_export(k); ++k) {
      const char* const name = usat_matrix_export(k)->name;
      UsatSettings settings;
      if (!example_export(example, name)) {
        assert_ok(usat_settings_copy(&settings, &example->settings, &example->error),
                  example->error);
        assert_same_sound(example, &settings, USAT_CLAIM_REQUIRED, strstr(name, "dec") ? 1e-6 : 0);
        ++n_tried;
      }
    }
    example_free(example);
  }
  assert_int_equal(n_tried, 36);
}

static void the_file_alone_gives_the_formats(void** state) {
  (void)state;
  static const char* const cases[][3] = {
      {"ambix3", ROOM, "iem-decoder"}, {"n3d2", "5.1:film", "ambdec"},
      {"fuma1", "stereo", "ambdec"},   {"7.1.4:wave", "5.1:film", "csv"},
      {"fuma3", "ambix2", "csv"},      {"22.2", "9.1.6:wave", "iem-matrix"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Example* const example = example_new(cases[i][0], cases[i][1]);
    if (!strcmp(cases[i][2], "ambdec")) {
      example->settings.values[USAT_DUAL_BAND] = 1;
      assert_ok(usat_matrix_copy(&example->solution.low_band, &example->solution.reference,
                                 &example->error),
                example->error);
    }
    assert_ok(example_export(example, cases[i][2]), example->error);
    UsatSettings settings;
    usat_settings_init(&settings);
    assert_same_sound(example, &settings, USAT_CLAIM_FALLBACK, 1e-6);
    example_free(example);
  }
}

static void rows_follow_a_later_change_of_the_output(void** state) {
  (void)state;
  static const struct {
    const char* imported_to;
    const char* played_on;
    uint32_t old_row;
    uint32_t new_row;
    double scale;
  } cases[] = {{"7.1:itu", "7.1:wave", 4, 6, 1},    {"7.1:wave", "7.1:film", 4, 5, 1},
               {"5.1:film", "7.1.4:wave", 5, 3, 1}, {"5.1:film", "7.1.4:wave", 3, 6, 1},
               {"ambix1", "n3d2", 1, 1, 1.7320508}, {"fuma1", "ambix1", 1, 3, 1},
               {"fuma1", "ambix1", 0, 0, 1.4142136}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Example* const example = example_new("stereo", cases[i].imported_to);
    UsatError* const error = &example->error;
    UsatSettings* const settings = &example->settings;
    const UsatMatrixOptions options = {.claims = {USAT_CLAIM_REQUIRED, USAT_CLAIM_REQUIRED}};
    assert_ok(example_export(example, "csv"), *error);
    assert_ok(usat_matrix_import(example->text.bytes, example->text.length, "copy", &options,
                                 settings, NULL, error),
              *error);
    assert_ok(usat_settings_set(settings, "out_format", cases[i].played_on, error), *error);
    UsatFormat formats[USAT_N_SIDES];
    UsatMatrix played;
    assert_ok(usat_settings_formats(settings, formats, error), *error);
    assert_ok(usat_imported_fit(&settings->imported, &settings->imported.high, &formats[USAT_INPUT],
                                &formats[USAT_OUTPUT], &played, error),
              *error);
    assert_near(usat_matrix_row(&played, cases[i].new_row)[1],
                cases[i].scale * usat_matrix_row(&example->solution.optimised, cases[i].old_row)[1],
                1e-6);
    usat_matrix_clear(&played);
    example_free(example);
  }
}

static void the_largest_table_fits(void** state) {
  (void)state;
  UsatText room = {0};
  usat_text_printf(&room, "az\n");
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    usat_text_printf(&room, "%u\n", i);
  }
  Example* const example = example_new(room.bytes, room.bytes);
  UsatSettings settings;
  assert_ok(example_export(example, "csv"), example->error);
  assert_ok(usat_settings_copy(&settings, &example->settings, &example->error), example->error);
  assert_same_sound(example, &settings, USAT_CLAIM_REQUIRED, 0);
  example_free(example);
  usat_text_clear(&room);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(between_the_same_formats),
      cmocka_unit_test(the_file_alone_gives_the_formats),
      cmocka_unit_test(rows_follow_a_later_change_of_the_output),
      cmocka_unit_test(the_largest_table_fits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
