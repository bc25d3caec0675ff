// SPDX-License-Identifier: ISC

/** The import dialog: its questions on matrices, and the columns that it brings into view. */

#include "tests/ui/rig.h"

#include "core/io/file.h"

#define FILE_NAME "test_window_import.txt"

static void import_matrix(Rig* rig, const char* contents) {
  UsatError error;
  UsatText text = {0};
  char path[USAT_PATH_SIZE];
  usat_text_printf(&text, "%s", contents);
  assert_ok(usat_file_write(FILE_NAME, &text, &error), error);
  usat_text_clear(&text);
  assert_int_equal(usat_path_resolve(FILE_NAME, path), 0);
  rig_click(rig, "Import");
  rig_click(rig, "Matrix" USAT_ELLIPSIS);
  rig_enter(rig, (UsatPoint){rig_place(rig, "Name").x + 300, rig_place(rig, "Name").y}, path);
  rig_settle(rig);
  usat_path_remove(FILE_NAME);
}

/** The gain that the plugin plays from its first input to the speaker with a label. */
static double gain_to(Rig* rig, const char* label) {
  const UsatImportedMatrix* const imported = &rig->plugin.imported;
  UsatFormat formats[USAT_N_SIDES];
  UsatMatrix played;
  UsatError error;
  assert_ok(usat_settings_formats(&rig->plugin, formats, &error), error);
  assert_ok(usat_imported_fit(imported, &imported->high, &formats[USAT_INPUT],
                              &formats[USAT_OUTPUT], &played, &error),
            error);
  const double gain =
      usat_matrix_row(&played, rig_speaker(rig, USAT_OUTPUT, label)->channel - 1)[0];
  usat_matrix_clear(&played);
  return gain;
}

static void test_a_decoder_keeps_its_speakers_when_the_output_changes(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Matrix");
  import_matrix(rig, "/dec/chan_mask b\n/dec/coeff_scale sn3d\n/speakers/{\nadd_spkr LS 2 110 "
                     "0\nadd_spkr LF 2 30 0\n"
                     "add_spkr CE 2 0 0\nadd_spkr RF 2 -30 0\nadd_spkr RS 2 -110 "
                     "0\n/}\n/matrix/{\nadd_row .1 0 0\n"
                     "add_row .2 0 0\nadd_row .3 0 0\nadd_row .4 0 0\nadd_row .5 0 0\n/}\n");
  assert_string_equal(rig_format(rig, USAT_OUTPUT), "custom");
  rig_choose_format(rig, USAT_OUTPUT, "5.1");
  rig_settle(rig);
  static const char* const labels[] = {"LFE", "Ls", "L", "C", "R", "Rs"};
  for (uint32_t i = 0; i < USAT_COUNT(labels); ++i) {
    assert_near(gain_to(rig, labels[i]), 0.1 * i, 1e-6);
  }
  rig_free(rig);
}

static void test_a_matrix_that_could_be_read_in_two_ways_is_asked_about(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Matrix");
  import_matrix(rig, ",C,L,R\nL,-3,0,\nR,-3,,0\n");
  assert_shows(rig, "Are the numbers factors or decibels?");
  assert_shows(rig, "It needs the answer");
  assert_false(rig_shows(rig, "gains="));
  rig_click(rig, "Import");
  assert_null(rig->plugin.imported.high.values);
  rig_click(rig, "Choose");
  rig_click(rig, "Decibels");
  assert_shows(rig, "From lcr to stereo");
  assert_int_equal(rig_count(rig, "-3.0 dB"), 2);
  rig_click(rig, "Import");
  rig_settle(rig);
  assert_near(gain_to(rig, "L"), 1, 1e-6);
  assert_near(gain_to(rig, "R"), 0, 0);
  rig_key(rig, 'z', true);
  assert_null(rig->plugin.imported.high.values);
  rig_free(rig);
}

static void test_the_columns_in_doubt_are_in_view(void** state) {
  (void)state;
  Rig* const rig = rig_new_playing("Sphere");
  rig_paste(rig,
            "Name,Angle A,a,b,c,d,e,f,g,Angle B,Elevation\nP,-21,,,,,,,,21,0\nQ,42,,,,,,,,-42,0\n");
  assert_non_null(rig_find(rig, "Angle A"));
  const UsatPoint before = rig_place(rig, "Angle B");
  rig_click(rig, "21");
  assert_near(rig_place(rig, "Angle B").x, before.x, 0);
  rig_click(rig, "Import");
  assert_near(rig_speaker(rig, USAT_OUTPUT, "P")->azimuth_deg, 21, 0);

  rig_paste(rig, "Name,Azimuth,a,b,c,d,e,f,g,Distance\nP,20,,,,,,,,far\n");
  assert_non_null(rig_find(rig, "far"));
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_a_decoder_keeps_its_speakers_when_the_output_changes),
      cmocka_unit_test(test_a_matrix_that_could_be_read_in_two_ways_is_asked_about),
      cmocka_unit_test(test_the_columns_in_doubt_are_in_view),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
