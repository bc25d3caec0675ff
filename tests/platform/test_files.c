// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/io/file.h"
#include "tests/support/check.h"

#include <errno.h>
#include <stdio.h>

/** In three scripts, and with a character beyond UTF-16's first plane. */
#define NAME "\u0437\u0430\u043B \U0001F3A7.txt"
#define PATH FOLDER "/" NAME

static void write_text(const char* path, const char* string) {
  UsatText text = {0};
  UsatError error;
  usat_text_printf(&text, "%s", string);
  assert_ok(usat_file_write(path, &text, &error), error);
  usat_text_clear(&text);
}

static void assert_holds(const char* path, const char* expected) {
  UsatText text = {0};
  UsatError error;
  assert_ok(usat_file_read(path, 100, &text, &error), error);
  assert_string_equal(usat_text_string(&text), expected);
  usat_text_clear(&text);
}

static void add_name(void* names, const char* name) {
  usat_text_printf(names, "%s|", name);
}

static void assert_folder_lists(const char* expected) {
  UsatText names = {0};
  assert_int_equal(usat_folder_visit(FOLDER, add_name, &names), 0);
  assert_string_equal(usat_text_string(&names), expected);
  usat_text_clear(&names);
}

static void remove_entry(void* context, const char* name) {
  (void)context;
  char path[USAT_PATH_SIZE];
  usat_snprintf(path, sizeof path, FOLDER "/%s", name);
  assert_int_equal(usat_path_remove(path), 0);
}

static int empty_folder(void** state) {
  return usat_folder_visit(FOLDER, remove_entry, state);
}

static void a_file_is_replaced_whole_or_not_at_all(void** state) {
  (void)state;
  write_text(PATH, "first");
  write_text(PATH, "a\r\nb\n\x1A.");
  assert_holds(PATH, "a\r\nb\n\x1A.");

  UsatDraft draft;
  UsatError error;
  assert_ok(usat_draft_open(&draft, PATH, &error), error);
  assert_int_equal(usat_stream_write(draft.descriptor, "lost", 4), 0);
  usat_draft_discard(&draft);
  assert_holds(PATH, "a\r\nb\n\x1A.");
  write_text(FOLDER "/.hidden", "");
  assert_folder_lists(NAME "|");
}

/** With its folder, this is beyond the 260 characters that Windows takes unless it is told. */
static void a_long_path_works(void** state) {
  (void)state;
  char path[USAT_PATH_SIZE];
  usat_snprintf(path, sizeof path, FOLDER "/%0235d", 0);
  write_text(path, "first");
  write_text(path, "second");
  assert_holds(path, "second");
}

static void a_file_is_known_under_any_name(void** state) {
  (void)state;
  write_text(PATH, "one");
  write_text(FOLDER "/other", "one");
  char resolved[USAT_PATH_SIZE];
  assert_int_equal(usat_path_resolve(FOLDER "/../" PATH, resolved), 0);
  assert_true(usat_path_is_absolute(resolved));
  assert_false(usat_path_is_absolute(PATH));
  assert_string_equal(resolved + strlen(resolved) - strlen(PATH), PATH);
  assert_string_equal(usat_path_name(resolved), NAME);

  UsatStream stream = USAT_NO_STREAM;
  assert_int_equal(usat_stream_open(PATH, USAT_OPEN_READ, &stream), 0);
  assert_true(usat_same_file(usat_stream_info(stream), usat_path_info(resolved)));
  assert_false(usat_same_file(usat_stream_info(stream), usat_path_info(FOLDER "/other")));
  assert_false(usat_same_file(usat_path_info("missing"), usat_path_info("missing")));
  assert_false(usat_stream_is_terminal(stream));
  usat_stream_close(stream);
}

static void a_stream_seeks_beyond_4_gb(void** state) {
  (void)state;
  UsatStream stream = USAT_NO_STREAM;
  UsatStream second = USAT_NO_STREAM;
  assert_int_equal(usat_stream_create(PATH, PATH, &stream), 0);
  assert_int_equal(usat_stream_create(PATH, PATH, &second), EEXIST);
  assert_int_equal(usat_stream_write(stream, "abcd", 4), 0);
  assert_int_equal(usat_stream_seek(stream, 5000000000, SEEK_CUR), 5000000004);
  assert_int_equal(usat_stream_seek(stream, -2, SEEK_END), 2);
  char bytes[8] = "";
  size_t n_read = 0;
  assert_int_equal(usat_stream_read(stream, bytes, sizeof bytes, &n_read), 0);
  assert_int_equal(n_read, 2);
  assert_string_equal(bytes, "cd");
  assert_int_equal(usat_stream_info(stream).n_bytes, 4);
  assert_int_equal(usat_stream_close(stream), 0);
}

static void failures_name_their_cause(void** state) {
  (void)state;
  UsatText text = {0};
  UsatError error;
  assert_int_equal(usat_file_read(PATH, 100, &text, &error), USAT_ERROR_FILE);
  assert_contains(error.message, PATH ": No such file");
  assert_int_equal(usat_file_read(FOLDER, 100, &text, &error), USAT_ERROR_FILE);
  assert_contains(error.message, "Is a directory");
  assert_int_equal(usat_file_write(FOLDER, &text, &error), USAT_ERROR_FILE);
  assert_contains(error.message, "Is a directory");
  assert_int_equal(usat_file_write(FOLDER "/no/file", &text, &error), USAT_ERROR_FILE);
  assert_contains(error.message, "No such file");
  write_text(PATH, "12345");
  assert_int_equal(usat_file_read(PATH, 4, &text, &error), USAT_ERROR_LIMIT);
  assert_int_equal(usat_file_read(PATH, 5, &text, &error), USAT_OK);
  usat_text_clear(&text);
}

/** The file browser climbs so. On Windows the last step leads from a drive to the list of them. */
static void every_folder_leads_up_to_the_root(void** state) {
  (void)state;
  char resolved[USAT_PATH_SIZE];
  usat_home_folder(resolved);
  assert_true(usat_path_is_absolute(resolved));
  assert_int_equal(usat_path_resolve(FOLDER, resolved), 0);
  for (int depth = 0; depth < 100; ++depth) {
    char path[USAT_PATH_SIZE + 4];
    usat_snprintf(path, sizeof path, "%s%s..", resolved, *usat_path_name(resolved) ? "/" : "");
    assert_int_equal(usat_path_resolve(path, resolved), 0);
    assert_int_equal(usat_path_kind(resolved), USAT_PATH_FOLDER);
  }
  assert_string_equal(resolved, "/");
#ifdef _WIN32
  UsatText names = {0};
  assert_int_equal(usat_folder_visit(resolved, add_name, &names), 0);
  assert_contains(usat_text_string(&names), "C:|");
  assert_int_equal(usat_path_resolve("/./C:", resolved), 0);
  assert_string_equal(resolved, "C:/");
  usat_text_clear(&names);
#endif
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup(a_file_is_replaced_whole_or_not_at_all, empty_folder),
      cmocka_unit_test_setup(a_long_path_works, empty_folder),
      cmocka_unit_test_setup(a_file_is_known_under_any_name, empty_folder),
      cmocka_unit_test_setup(a_stream_seeks_beyond_4_gb, empty_folder),
      cmocka_unit_test_setup(failures_name_their_cause, empty_folder),
      cmocka_unit_test(every_folder_leads_up_to_the_root),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
