// SPDX-License-Identifier: ISC

/** Presets, import, export and the file browser, in a scratch folder that stands in for home. */

#include "tests/ui/rig.h"

#include "core/base/number.h"
#include "core/io/export/export.h"
#include "core/io/file.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#define mkdir(path, mode) mkdir(path)
#define mkdtemp(name) (_mktemp(name) && !mkdir(name, 0700))
#define setenv(name, value, replaces) _putenv_s("USERPROFILE", value)
#endif

static void start_import(Rig* rig, const char* subject) {
  char item[32];
  usat_snprintf(item, sizeof item, "%s" USAT_ELLIPSIS, subject);
  rig_click(rig, "Import");
  rig_click(rig, item);
}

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
  start_import(rig, "Speaker layout");
  rig_click(rig, "rooms");
  rig_double_click_at(rig, rig_place(rig, "studio.csv"));
  assert_shows(rig, "x points front");
  assert_false(rig_shows(rig, "unit"));
  assert_false(rig_shows(rig, "="));
  rig_click_at(rig, (UsatPoint){rig_place(rig, "Options").x,
                                rig_place(rig, "Which axis points to the front?").y});
  rig_click(rig, "y");
  assert_false(rig_shows(rig, "x points front"));
  assert_shows(rig, "Which axis points to the front?");

  // What the reader had no doubt of can be corrected too.
  rig_click(rig, "Options");
  rig_click(rig, "Unit of length");
  rig_click(rig, "Choose");
  rig_click(rig, "Feet");
  rig_key(rig, USAT_KEY_ENTER, false);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->azimuth_deg, 0, 1e-4);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "A")->distance_m, 0.6096, 1e-4);
  assert_shows(rig, "studio");
  rig_free(rig);
}

static void test_a_click_says_what_a_column_holds(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_paste(rig, "Name,Angle A,Angle B,el\nA,-30,30,0\nB,9,-19,5\n");
  assert_shows(rig, "Which column holds the azimuth?");
  assert_shows(rig, "It needs the answer");
  assert_false(rig_shows(rig, "azimuth_column"));
  rig_click(rig, "-19");
  rig_click(rig, "Import");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "B")->azimuth_deg, -19, 0);

  // A column that takes another's role gives it its own.
  rig_paste(rig, "Name,az,el\nD,10,30\nE,20,-40\n");
  rig_click(rig, "Elevation");
  rig_type(rig, "Azimuth");
  rig_key(rig, USAT_KEY_ENTER, false);
  rig_click(rig, "Import");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "E")->azimuth_deg, -40, 1e-4);
  assert_near(rig_speaker(rig, USAT_OUTPUT, "E")->elevation_deg, 20, 1e-4);
  rig_free(rig);
}

static void test_an_imported_matrix_is_heard_and_scored_beside_ours(void** state) {
  (void)state;
  write_file("cardioids.csv", "0.5,0.5,0,0\n0.5,-0.5,0,0\n");
  write_file("prose.csv", "no matrix at all\n");
  Rig* const rig = rig_new_playing("Matrix");
  rig_automate(rig, "out_format", "stereo");
  rig_settle(rig);
  assert_null(rig_find(rig, "Imported"));
  start_import(rig, "Matrix");
  type_name(rig, "prose.csv");
  assert_shows(rig, "prose.csv");
  assert_int_equal(rig->n_writes, 0);
  type_name(rig, "cardioids.csv");
  rig_settle(rig);
  assert_near(rig->plugin.values[USAT_METHOD], USAT_METHOD_IMPORTED, 0);
  assert_int_equal(rig_count(rig, USAT_MINUS "6.0"), 4);

  // Two cardioids, back to back, add up to the same bass from every direction.
  rig_click_at(rig, (UsatPoint){rig_place(rig, "Listen and compare").x - 30,
                                rig_beside(rig, "Imported", 0).y});
  rig_settle(rig);
  assert_near(rig->plugin.values[USAT_METHOD], USAT_METHOD_USAT, 0);
  assert_string_equal(rig_text_at(rig, rig_beside(rig, "Bass spread", 2)), "0.00 dB");
  assert_int_equal(rig_count(rig, "Imported"), 2);
  rig_key(rig, 'z', true);
  rig_key(rig, 'z', true);
  assert_null(rig->plugin.imported.high.values);
  rig_free(rig);
}

static void test_a_file_that_is_no_sofa_file_is_refused(void** state) {
  (void)state;
  write_file("prose.sofa", "no HRTF set at all");
  Rig* const rig = rig_new_playing("Sphere");
  start_import(rig, "HRTF set");
  type_name(rig, "prose.sofa");
  assert_shows(rig, "not a SOFA file");
  assert_int_equal(rig->n_writes, 0);
  rig_free(rig);
}

#ifndef _WIN32
static void test_an_hrtf_set_is_sent_once_undone_and_saved(void** state) {
  (void)state;
  Rig* rig = rig_new_playing("Sphere");
  rig_automate(rig, "built_in_hrtf", "on");
  start_import(rig, "HRTF set");
  type_name(rig, USAT_HEAD_SOFA);
  rig_settle(rig);
  const uint64_t id = usat_hrtf_id(usat_settings_hrtf(&rig->plugin));
  assert_true(id);
  rig_key(rig, 'z', true);
  assert_null(rig->plugin.hrtf);
  assert_near(rig->plugin.values[USAT_BUILT_IN_HRTF], 1, 0);
  rig_key(rig, 'y', true);

  // A new window learns of it, and neither sends it with an edit nor undoes it with one.
  rig_reopen(rig);
  rig_drag(rig, rig_on_globe(rig, 30, 0), rig_on_globe(rig, 40, 0));
  assert_between(rig->n_sent_bytes, 1000, 10000);
  rig_key(rig, 'z', true);
  assert_true(usat_hrtf_id(usat_settings_hrtf(&rig->plugin)) == id);
  rig_click(rig, "None");
  rig_click(rig, "Save preset" USAT_ELLIPSIS);
  type_name(rig, "My ears");
  rig_free(rig);

  rig = rig_new_playing("Sphere");
  rig_click(rig, "None");
  rig_click(rig, "Open preset" USAT_ELLIPSIS);
  type_name(rig, "My ears.json");
  assert_true(usat_hrtf_id(usat_settings_hrtf(&rig->plugin)) == id);
  rig_free(rig);
}

static void test_a_stalled_file_holds_up_neither_the_window_nor_its_closing(void** state) {
  (void)state;
  assert_false(mkfifo("stalled.csv", 0600));
  const int pipe = open("stalled.csv", O_RDWR | O_CLOEXEC); // A reader waits until it is closed
  write_file("quad.csv", "azimuth,elevation\n45,0\n-45,0\n135,0\n-135,0\n");
  Rig* const rig = rig_new_playing("Sphere");
  for (int is_closing = 0; is_closing < 2; ++is_closing) {
    start_import(rig, "Speaker layout");
    rig->is_impatient = true;
    type_name(rig, "stalled.csv");
    rig_tick(rig, 10);
    assert_shows(rig, "Waiting for ");
    if (!is_closing) {
      rig->is_impatient = false;
      rig->pointer = rig_place(rig, "Home");
      usat_window_handle(rig->window,
                         (UsatEvent){.kind = USAT_EVENT_PRESS, .position = rig->pointer});
      rig_release(rig);
      type_name(rig, "quad.csv");
      assert_shows(rig, "4 speakers on 4 channels");
      rig_click(rig, "Cancel");
    }
  }
  rig_free(rig);
  close(pipe);
}
#endif

static void test_an_export_says_what_it_leaves_out(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_automate(rig, "bass_management", "on");
  rig_settle(rig);
  rig_click(rig, "Export");
  rig_click(rig, usat_matrix_export(0)->label);
  assert_shows(rig, "leaves out");
  type_name(rig, "to-7.1.4");
  assert_int_equal(usat_path_kind("to-7.1.4.json"), USAT_PATH_FILE);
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

  start_import(rig, "Speaker layout");
  type_name(rig, "absent.csv");
  assert_shows(rig, "No such file");

  UsatText path = {0};
  while (path.length < 220) {
    usat_text_printf(&path, "a folder of long ago/");
  }
  usat_text_printf(&path, "room.csv");
  type_name(rig, path.bytes);
  assert_shows(rig, "Cannot read ");
  assert_shows(rig, "room.csv: No such file");
  assert_int_equal(rig->n_writes, 0);
  usat_text_clear(&path);
  rig_free(rig);
}

static void test_a_file_is_replaced_only_when_the_user_says_so(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  UsatError error;
  UsatText expected = {0};
  const UsatMatrixExport* const format = usat_matrix_export(0);
  assert_ok(usat_matrix_export_write(format, &rig->plugin, &rig->solution, &expected, &error),
            error);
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
  assert_shows(rig, "Saved ");
  assert_shows(rig, "/usat-window-");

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
  UsatFormat standard;
  assert_int_equal(usat_settings_format(&rig->solved, USAT_OUTPUT, &standard, NULL), USAT_OK);
  assert_true(usat_layout_same_geometry(&rig->plugin.custom[USAT_OUTPUT].layout, &standard.layout));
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
  type_name(rig, "~/My dome");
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
  return remove(path) && rmdir(path);
}

// NOLINTBEGIN(concurrency-mt-unsafe): there is one thread
int main(void) {
  char name[] = "usat-window-XXXXXX";
  char home[USAT_PATH_SIZE];
  if (!mkdtemp(name) || usat_path_resolve(name, home) || chdir(home) || setenv("HOME", home, 1)) {
    return 1;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_pasted_table_is_shown_before_it_is_taken),
      cmocka_unit_test(test_an_option_settles_an_ambiguous_file),
      cmocka_unit_test(test_a_click_says_what_a_column_holds),
      cmocka_unit_test(test_an_imported_matrix_is_heard_and_scored_beside_ours),
      cmocka_unit_test(test_a_file_that_is_no_sofa_file_is_refused),
#ifndef _WIN32
      cmocka_unit_test(test_an_hrtf_set_is_sent_once_undone_and_saved),
      cmocka_unit_test(test_a_stalled_file_holds_up_neither_the_window_nor_its_closing),
#endif
      cmocka_unit_test(test_an_export_says_what_it_leaves_out),
      cmocka_unit_test(test_what_cannot_be_imported_says_why),
      cmocka_unit_test(test_a_file_is_replaced_only_when_the_user_says_so),
      cmocka_unit_test(test_an_exported_layout_reads_back),
      cmocka_unit_test(test_a_saved_preset_brings_back_its_layout),
      cmocka_unit_test(test_factory_presets_fit_and_spare_the_room),
  };
  const int n_failed = cmocka_run_group_tests(tests, NULL, NULL);
  return chdir("..") || nftw(home, remove_path, 8, FTW_DEPTH | FTW_PHYS) || n_failed;
}
// NOLINTEND(concurrency-mt-unsafe)
