// SPDX-License-Identifier: ISC

/* SOFA files, whole and spoilt. All are made from libmysofa's KEMAR. */

#include "core/io/file.h"
#include "core/io/settings/hrtf_file.h"
#include "tests/binaural/listening.h"

#include <stdio.h>

#define COPY "spoilt.sofa"

enum { HDF5_HEADER_SIZE = 96 };

static UsatText kemar(void) {
  UsatText text = {0};
  UsatError error;
  assert_ok(usat_file_read(KEMAR_PATH, 1U << 24U, &text, &error), error);
  return text;
}

static void a_file_is_heard_as_it_was_measured(void** state) {
  (void)state;
  const UsatHrtf* head = NULL;
  UsatError error;
  assert_ok(usat_hrtf_load(KEMAR_PATH, &head, &error), error);
  assert_string_equal(usat_hrtf_name(head), "MIT_KEMAR_normal_pinna");

  // From the file's own 512 taps at 44.1 kHz, for 30 degrees to the left.
  static const double known[][3] = {{2000, 11.39, 3.77},
                                    {500, -9.84, -12.45},
                                    {4000, 8.67, -3.30},
                                    {12000, 2.18, -10.66},
                                    {15000, -3.77, -15.36}};
  const Pair pair = pair_from(head, 30, 0);
  const double offset_db = level_db(pair.ears[0], known[0][0]) - known[0][1];
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    assert_near(level_db(pair.ears[0], known[i][0]) - offset_db, known[i][1], 1);
    assert_near(level_db(pair.ears[1], known[i][0]) - offset_db, known[i][2], 1);
  }
  assert_true(usat_hrtf_needs_equaliser(head));
  assert_false(head->is_reverberation_cut);
  const Pair equalised = pair_from(head->equalised, 30, 0);
  const Pair built_in = pair_from(NULL, 30, 0);
  for (uint32_t tap = 0; tap < USAT_HRIR_N_TAPS; ++tap) {
    assert_near(equalised.ears[0][tap], built_in.ears[0][tap], 1e-4);
  }
  assert_ok(usat_hrtf_load("", &head, &error), error);
  assert_null(head);
}

static void assert_refused(const char* path, UsatStatus status, const char* words) {
  static const UsatVector front = {1, 0, 0};
  const UsatHrtf* const old = hrtf_of(made_up_measurements(&front, 1, 48000, 1));
  const UsatHrtf* head = old;
  UsatError error;
  assert_int_equal(usat_hrtf_load(path, &head, &error), status);
  assert_contains(error.message, path);
  assert_contains(error.message, words);
  assert_ptr_equal(head, old);
  usat_hrtf_release(head);
  usat_path_remove(COPY);
}

static void write_copy(UsatText text, size_t length) {
  UsatError error;
  text.length = length;
  assert_ok(usat_file_write(COPY, &text, &error), error);
}

static void what_is_no_whole_sofa_file_is_named(void** state) {
  (void)state;
  UsatText text = kemar();
  assert_refused("absent.sofa", USAT_ERROR_FILE, "No such file");
  assert_refused(".", USAT_ERROR_FILE, "");
  write_copy(text, 0);
  assert_refused(COPY, USAT_ERROR_INVALID, "empty");
  const size_t lengths[] = {8, 100, text.length / 2, text.length - 1};
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    write_copy(text, lengths[i]);
    assert_refused(COPY, USAT_ERROR_INVALID, "truncated");
  }
  memset(text.bytes + HDF5_HEADER_SIZE, 0, text.length - HDF5_HEADER_SIZE);
  write_copy(text, text.length);
  assert_refused(COPY, USAT_ERROR_UNSUPPORTED, "libmysofa cannot parse it");
  memcpy(text.bytes, "RIFF", 4);
  write_copy(text, text.length);
  assert_refused(COPY, USAT_ERROR_INVALID, "not a SOFA file");
  usat_text_clear(&text);
}

static void an_oversized_file_is_not_read(void** state) {
  (void)state;
  UsatStream stream = USAT_NO_STREAM;
  usat_path_remove(COPY);
  assert_int_equal(usat_stream_create(COPY, KEMAR_PATH, &stream), 0);
  assert_true(usat_stream_seek(stream, 128 << 20, SEEK_SET) > 0);
  assert_int_equal(usat_stream_write(stream, "", 1), 0);
  assert_int_equal(usat_stream_close(stream), 0);
  assert_refused(COPY, USAT_ERROR_LIMIT, "128 MB");
}

static void another_convention_is_named(void** state) {
  (void)state;
  static const char convention[] = "SimpleFreeFieldHRIR";
  UsatText text = kemar();
  for (size_t i = 0; i + sizeof convention < text.length; ++i) {
    if (text.bytes[i] == 'S' && !memcmp(text.bytes + i, convention, sizeof convention - 1)) {
      memcpy(text.bytes + i, "SimpleFreeFieldHRTF", sizeof convention - 1);
    }
  }
  write_copy(text, text.length);
  assert_refused(COPY, USAT_ERROR_UNSUPPORTED, "its convention is SimpleFreeFieldHRTF");
  usat_text_clear(&text);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_file_is_heard_as_it_was_measured),
      cmocka_unit_test(what_is_no_whole_sofa_file_is_named),
      cmocka_unit_test(an_oversized_file_is_not_read),
      cmocka_unit_test(another_convention_is_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
