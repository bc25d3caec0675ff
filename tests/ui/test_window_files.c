// SPDX-License-Identifier: ISC

/** Presets, import, export and the file browser, in a scratch folder that stands in for home. */

#include "tests/ui/rig.h"

#include "core/base/number.h"
#include "core/io/export/export.h"
#include "core/io/file.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define IMPORT "Import" USAT_ELLIPSIS

static void write_file(const char* path, const char* contents) {
  UsatError error;
  UsatText text = {0};
  usat_text_printf(&text, "%s", contents);
  assert_ok(usat_file_write(path, &text, &error), error);
  usat_text_clear(&text);
}

static void assert_file_holds(const char* path, const char* expected) {
  UsatError error;
  UsatText text = {0};
  assert_ok(usat_file_read(path, 1U << 20U, &text, &error), error);
  assert_string_equal(usat_text_string(&text), expected);
  usat_text_clear(&text);
}

static void type_name(Rig* rig, const char* name) {
  rig_enter(rig, (UsatPoint){rig_place(rig, "Name").x + 300, rig_place(rig, "Name").y}, name);
}

static void test_a_pasted_table_is_shown_before_it_is_taken(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_paste(rig, "Name\tAzimuth\tElevation\r\nA\t22,5\t0\r\nB\t-40\t10\r\nC\t180\t0\r\n");
  assert_shows(rig, "3 speakers on 3 channels");
  assert_int_equal(rig->n_writes, 0);
  rig_click_at(rig, rig_beside(rig, "Use as", 1));
  rig_click(rig, "Import");
  assert_string_equal(rig_format(rig, USAT_INPUT), "custom");
  assert_near(rig_speaker(rig, USAT_INPUT, "A")->azimuth_deg, 22.5, 0);
  rig_key(rig, 'z', true);
  assert_string_equal(rig_format(rig, USAT_INPUT), "ambix1");
  rig_free(rig);
}

static void test_an_option_settles_an_ambiguous_file(void** state) {
  (void)state;
  assert_int_equal(mkdir("rooms", 0700), 0);
  write_file("rooms/studio.csv", "label,x,y,z\nA,0,2,0\nB,2,-1,0\nC,-2,-1,0\n");
  Rig* const rig = rig_new_playing("Sphere");
  rig_click(rig, IMPORT);
  rig_click(rig, "rooms");
  rig_double_click_at(rig, rig_place(rig, "studio.csv"));
  assert_shows(rig, "x points front");
  rig_click_at(rig, rig_beside(rig, "front", 1));
  rig_click(rig, "y");
  assert_false(rig_shows(rig, "x points front"));
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->azimuth_deg, 0, 1e-4);
  assert_shows(rig, "studio");
  rig_free(rig);
}

static void test_what_cannot_be_imported_says_why(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_paste(rig, "azimuth,elevation\n10,0\n20,high\n");
  assert_shows(rig, "Line 3");
  rig_click(rig, "Import");
  rig_click(rig, "Cancel");

  rig_paste(rig, "channel,azimuth,elevation\n1,30,0\n40,-30,0\n");
  assert_shows(rig, "This plugin has only 16 outputs");
  rig_key(rig, USAT_KEY_ENTER, false);
  rig_key(rig, USAT_KEY_ESCAPE, false);

  rig_click(rig, IMPORT);
  type_name(rig, "absent.csv");
  assert_shows(rig, "No such file");
  assert_int_equal(rig->n_writes, 0);
  rig_free(rig);
}

static void test_a_file_is_replaced_only_when_the_user_says_so(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  UsatError error;
  UsatText expected = {0};
  const UsatMatrixExport* const format = usat_matrix_export(0);
  assert_ok(format->write(&rig->plugin, &rig->solution, &expected, &error), error);
  write_file("ambix1-to-7.1.4.json", "precious");

  rig_click(rig, "Export");
  rig_click(rig, format->label);
  rig_double_click_at(rig, rig_place(rig, "Save"));
  rig_key(rig, USAT_KEY_ENTER, false);
  type_name(rig, "ambix1-to-7.1.4.json");
  assert_shows(rig, "is there already");
  assert_file_holds("ambix1-to-7.1.4.json", "precious");
  rig_click(rig, "Replace");
  assert_file_holds("ambix1-to-7.1.4.json", expected.bytes);
  assert_shows(rig, "Saved /");

  rig_click(rig, "Export");
  rig_click(rig, format->label);
  type_name(rig, "absent/matrix.json");
  assert_shows(rig, "No such file");
  rig_click(rig, "Copy to clipboard");
  assert_string_equal(usat_text_string(&rig->clipboard), expected.bytes);
  usat_text_clear(&expected);
  rig_free(rig);
}

static void test_an_exported_layout_reads_back(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_click(rig, "Export");
  rig_click(rig, "CSV");
  rig_click(rig, "Copy to clipboard");
  rig_key(rig, 'v', true);
  rig_click(rig, "Import");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_true(usat_settings_same_problem(&rig->plugin, &rig->solved));
  rig_free(rig);
}

static void test_a_saved_preset_brings_back_its_layout(void** state) {
  (void)state;
  Rig* rig = rig_new_playing("Sphere");
  rig_load_dome(rig, 9);
  rig_automate(rig, "energy", "7");
  rig_settle(rig);
  const UsatSettings saved = rig->plugin;
  rig_click(rig, "None");
  rig_click(rig, "Save preset" USAT_ELLIPSIS);
  type_name(rig, "~/My dome.json");
  assert_non_null(rig_find(rig, "My dome"));
  rig_free(rig);

  for (uint32_t n_channels = 8; n_channels <= 16; n_channels += 8) {
    rig = rig_new(16, n_channels);
    rig_click(rig, "None");
    rig_click(rig, "Open preset" USAT_ELLIPSIS);
    rig_click(rig, "My dome.json");
    rig_click(rig, "Open");
    assert_int_equal(rig_shows(rig, "has 9 channels, and this plugin only 8"), n_channels == 8);
    assert_int_equal(usat_settings_same_problem(&rig->plugin, &saved), n_channels == 16);
    rig_free(rig);
  }
}

static void test_factory_presets_fit_and_spare_the_room(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_load_dome(rig, 9);
  rig_automate(rig, "gain", "-20");
  rig_automate(rig, "bass_management", "on");
  rig_settle(rig);
  rig_click(rig, "None");
  assert_null(rig_find(rig, "AmbiX 5 to 7.1.4"));
  rig_click(rig, "Smooth");
  assert_shows(rig, "Character: smooth");
  assert_true(rig->plugin.values[USAT_ENERGY] != 5);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_near(rig->plugin.values[USAT_BASS_MANAGEMENT], 1, 0);

  rig_click(rig, "Character: smooth");
  rig_click(rig, "A-format to AmbiX 1");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "ambix1");
  assert_int_equal(rig->plugin.custom[USAT_INPUT].linear.gains.n_columns, 4);
  assert_int_equal(rig->plugin.custom[USAT_OUTPUT].layout.n_speakers, 9);
  assert_near(rig->plugin.values[USAT_GAIN], -20, 0);
  rig_key(rig, 'z', true);
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  assert_string_equal(rig_format(rig, USAT_INPUT), "ambix1");
  rig_free(rig);
}

static int remove_path(const char* path, const struct stat* status, int kind, struct FTW* place) {
  (void)status;
  (void)kind;
  (void)place;
  return remove(path);
}

// NOLINTBEGIN(concurrency-mt-unsafe): there is one thread
int main(void) {
  char home[] = "/tmp/usat-window-XXXXXX";
  if (!mkdtemp(home) || chdir(home) || setenv("HOME", home, 1)) {
    return 1;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_pasted_table_is_shown_before_it_is_taken),
      cmocka_unit_test(test_an_option_settles_an_ambiguous_file),
      cmocka_unit_test(test_what_cannot_be_imported_says_why),
      cmocka_unit_test(test_a_file_is_replaced_only_when_the_user_says_so),
      cmocka_unit_test(test_an_exported_layout_reads_back),
      cmocka_unit_test(test_a_saved_preset_brings_back_its_layout),
      cmocka_unit_test(test_factory_presets_fit_and_spare_the_room),
  };
  const int n_failed = cmocka_run_group_tests(tests, NULL, NULL);
  return nftw(home, remove_path, 8, FTW_DEPTH | FTW_PHYS) || n_failed;
}
// NOLINTEND(concurrency-mt-unsafe)
