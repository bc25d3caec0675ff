// SPDX-License-Identifier: ISC

/**
 * Each allocation of a load or a solve fails in turn. The call must then say so and leave the old
 * matrix playing, or do without and give the very same matrix. AddressSanitizer finds any leak.
 */

#include "core/base/number.h"
#include "tests/allocation/allocator.h"
#include "tests/support/check.h"
#include "usat/usat.h"

#include <dirent.h>
#include <stdio.h>

/** Of a long run of allocations, these first ones fail, and then ever fewer. */
enum { N_ALL_TRIED = 60 };

typedef bool Load(UsatTranscoder* transcoder, const char* argument);

static bool load_layout(UsatTranscoder* transcoder, const char* path) {
  return usat_transcoder_load_layout(transcoder, "out_format", path, NULL);
}

/** `assignments` are KEY=VALUE, with spaces between. */
static bool set_all(UsatTranscoder* transcoder, const char* assignments) {
  char key[32];
  char value[32];
  for (int length = 0; sscanf(assignments, " %31[^=]=%31s%n", key, value, &length) == 2;
       assignments += length) {
    assert_true(usat_transcoder_set(transcoder, key, value));
  }
  return true;
}

static UsatTranscoder* new_playing(void) {
  UsatTranscoder* const transcoder = usat_transcoder_new(48000);
  assert_non_null(transcoder);
  set_all(transcoder, "in_format=stereo out_format=stereo");
  assert_true(usat_transcoder_solve(transcoder));
  return transcoder;
}

static bool has_same_matrix(const UsatTranscoder* a, const UsatTranscoder* b) {
  const uint32_t n_inputs = usat_transcoder_n_inputs(a);
  const uint32_t n_outputs = usat_transcoder_n_outputs(a);
  return n_inputs == usat_transcoder_n_inputs(b) && n_outputs == usat_transcoder_n_outputs(b) &&
         !memcmp(usat_transcoder_matrix(a), usat_transcoder_matrix(b),
                 sizeof(float) * n_inputs * n_outputs);
}

/** Fails allocations in the load, and in the solve that follows if `is_solve_tried`. */
static void try_failures(Load* load, const char* argument, bool is_solve_tried) {
  UsatTranscoder* const before = new_playing();
  UsatTranscoder* const after = new_playing();
  const bool is_valid = load(after, argument) && usat_transcoder_solve(after);
  bool has_failed = true;
  for (long n = 0; has_failed; n += 1 + n / N_ALL_TRIED * 3) {
    UsatTranscoder* const transcoder = new_playing();
    allocator_fail_after(n);
    bool is_done = load(transcoder, argument);
    has_failed = !is_solve_tried && allocator_relent();
    is_done = is_done && usat_transcoder_solve(transcoder);
    has_failed |= allocator_relent();
    const char* const message = usat_transcoder_message(transcoder);
    if (is_valid && !is_done && !(has_failed && strstr(message, "memory"))) {
      fail_with("%s, allocation %ld: \"%s\"", argument, n, message);
    }
    assert_true(is_valid || !is_done);
    if (!has_same_matrix(transcoder, is_done ? after : before)) {
      fail_with("%s, allocation %ld: a wrong matrix plays", argument, n);
    }
    usat_transcoder_free(transcoder);
  }
  usat_transcoder_free(after);
  usat_transcoder_free(before);
}

static void try_folder(Load* load, const char* folder) {
  DIR* const entries = opendir(folder);
  assert_non_null(entries);
  unsigned n_files = 0;
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has the folder
  for (const struct dirent* entry = NULL; (entry = readdir(entries));) {
    if (entry->d_name[0] != '.') {
      char path[4096];
      usat_snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
      try_failures(load, path, false);
      ++n_files;
    }
  }
  closedir(entries);
  assert_true(n_files > 0);
}

static void in_a_new_transcoder(void** state) {
  (void)state;
  for (long n = 0;; ++n) {
    allocator_fail_after(n);
    UsatTranscoder* const transcoder = usat_transcoder_new(48000);
    const bool has_failed = allocator_relent();
    assert_int_equal(!transcoder, has_failed);
    usat_transcoder_free(transcoder);
    if (!has_failed) {
      assert_true(n > 0);
      return;
    }
  }
}

static void in_each_kind_of_solve(void** state) {
  (void)state;
  static const char* const jobs[] = {
      "in_format=ambix1 out_format=5.1 dual_band=1 bass_management=1 near_field=1",
      "in_format=ambix1 out_format=stereo auto_tune=0",
      "in_format=5.1 out_format=quad lfe_to_mains=1",
      "in_format=5.1 out_format=stereo method=itu match_level=1",
      "in_format=quad out_format=ambix1",
      "in_format=object out_format=lcr",
      "in_format=stereo out_format=binaural",
      "in_format=mono out_format=stereo headphones=1",
  };
  for (size_t i = 0; i < USAT_COUNT(jobs); ++i) {
    try_failures(set_all, jobs[i], true);
  }
}

static void in_the_cut_against_clipping(void** state) {
  (void)state;
  // These allocations come last in a solve, where try_failures() would skip most of them.
  UsatTranscoder* const wanted = new_playing();
  UsatTranscoder* const transcoder = new_playing();
  for (int i = 0; i < 2; ++i) {
    set_all(i ? wanted : transcoder,
            "in_format=5.1 out_format=quad headphones=1 match_level=1 prevent_clipping=1");
    assert_true(usat_transcoder_solve(i ? wanted : transcoder));
  }
  bool has_failed = true;
  for (long n = 0; has_failed; ++n) {
    allocator_fail_after(n);
    const bool is_done = usat_transcoder_solve(transcoder);
    has_failed = allocator_relent();
    assert_true(is_done || strstr(usat_transcoder_message(transcoder), "memory"));
    assert_true(has_same_matrix(transcoder, wanted));
  }
  usat_transcoder_free(transcoder);
  usat_transcoder_free(wanted);
}

static void in_layout_files(void** state) {
  (void)state;
  try_folder(load_layout, USAT_TESTS_DIR "/layout/corpus");
}

static void in_matrix_files(void** state) {
  (void)state;
  try_folder(usat_transcoder_load_matrix, USAT_TESTS_DIR "/matrix/corpus");
}

static void in_presets(void** state) {
  (void)state;
  try_folder(usat_transcoder_load_preset, USAT_TESTS_DIR "/settings/seeds");
  try_failures(usat_transcoder_load_preset, "5.1-to-ltrt", true);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(in_a_new_transcoder), cmocka_unit_test(in_each_kind_of_solve),
      cmocka_unit_test(in_layout_files),     cmocka_unit_test(in_matrix_files),
      cmocka_unit_test(in_presets),          cmocka_unit_test(in_the_cut_against_clipping),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
