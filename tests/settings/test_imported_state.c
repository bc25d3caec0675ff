// SPDX-License-Identifier: ISC

/** An imported matrix comes back whole from a project's state. */

#include "core/io/settings/snapshot.h"
#include "tests/support/check.h"

static const char two_bands[] =
    "{\"matrix\": {\"gains\": [[0.5, 0.25], [0.125, -1]], \"low_gains\": [[1, 0], [0.3, 0.7]],"
    " \"crossover\": 333.5}}";

static void an_imported_matrix_keeps_both_bands_and_its_crossover(void** state) {
  (void)state;
  UsatError error;
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatText text = {0};
  usat_settings_init(&settings);
  assert_ok(usat_snapshot_read(two_bands, strlen(two_bands), &settings, &solution, NULL, &error),
            error);
  assert_ok(usat_snapshot_write(&settings, &solution, "", "", &text, &error), error);
  usat_settings_clear(&settings);

  usat_settings_init(&settings);
  assert_ok(usat_snapshot_read(text.bytes, text.length, &settings, &solution, NULL, &error), error);
  static const float high[] = {0.5f, 0.25f, 0.125f, -1};
  static const float low[] = {1, 0, 0.3f, 0.7f};
  assert_int_equal(usat_matrix_size(&settings.imported.low), USAT_COUNT(low));
  assert_memory_equal(settings.imported.high.values, high, sizeof high);
  assert_memory_equal(settings.imported.low.values, low, sizeof low);
  assert_near(settings.imported.crossover_hz, 333.5, 0);
  usat_settings_clear(&settings);
  usat_text_clear(&text);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_imported_matrix_keeps_both_bands_and_its_crossover),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
