// SPDX-License-Identifier: ISC

#include "core/base/text.h"
#include "tests/support/check.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void text_is_decoded_up_to_its_first_fault(void** state) {
  (void)state;
  static const struct {
    const char* name;
    const char* bytes;
    size_t length;
    const char* utf8;
    size_t n_left;
  } cases[] = {
      {"CP1252", BYTES("30\xB0 \x80"), "30\u00B0 \u20AC", 0},
      {"CP1252", BYTES("a\x81z"), "a", 2},
      {"windows-1251", BYTES("\xE7\xE0\xEB"), "\u0437\u0430\u043B", 0},
      {"cp850", BYTES("9\xF8"), "9\u00B0", 0},
      {"ISO-8859-2", BYTES("\xB3"), "\u0142", 0},
      {"Shift_JIS", BYTES("\x8D\xB6L\x8D"), "\u5DE6L", 1},
      {"UTF-8", BYTES("\xF0\x9F\x8E\xA7\xC3("), "\U0001F3A7", 2},
      {"UTF-16", BYTES("\xFF\xFEL\0\x3C\xD8\xA7\xDF"), "L\U0001F3A7", 0},
      {"UTF-16", BYTES("\xFE\xFF\0L\0"), "L", 1},
      {"UTF-16BE", BYTES("\0L\xD8\x3C\0R"), "L", 4},
      {"UTF-32", BYTES("\0\0\xFE\xFF\0\x01\xF3\xA7"), "\U0001F3A7", 0},
      {"UTF-32LE", BYTES("L\0\0\0\0\0\x11\0"), "L", 4},
      {"UTF-16", BYTES(""), "", 0},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    UsatCharset* const charset = usat_charset_open(cases[i].name);
    assert_non_null(charset);
    UsatText text = {0};
    const size_t n_left = usat_text_decode(&text, charset, cases[i].bytes, cases[i].length);
    assert_string_equal(text.bytes, cases[i].utf8);
    assert_int_equal(n_left, cases[i].n_left);
    usat_text_clear(&text);
    usat_charset_close(charset);
  }
}

static void unknown_names_are_refused(void** state) {
  (void)state;
  assert_null(usat_charset_open("Klingon"));
  assert_null(usat_charset_open("CP7"));
  assert_null(usat_charset_open("CP1252x"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(text_is_decoded_up_to_its_first_fault),
      cmocka_unit_test(unknown_names_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
