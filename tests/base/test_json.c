// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/io/json.h"
#include "core/platform/thread.h"
#include "tests/support/check.h"

#include <locale.h>
#include <stdatomic.h>

static const char sample[] =
    "{\"a\\\"1.5\": [0, -0.0, 12, 1.25e-3, -7E+2, 0.1],\n"
    " \"\xC3\xA9\": {\"b\": 9007199254740993, \"c\": [true, \"2.5\\\\\"]},\n"
    " \"d\": 3.0}";

static json_t* load(const char* text, size_t flags, json_error_t* fault) {
  return usat_json_load(text, strlen(text), flags, fault);
}

static bool quotes_malformed_number(const char* message) {
  const char* quoted = strstr(message, " near '");
  if (!quoted || !strspn(quoted += strlen(" near '"), "-0123456789")) {
    return false;
  }
  json_t* const number = json_loadb(quoted, strlen(quoted) - 1, JSON_DECODE_ANY, NULL);
  json_decref(number);
  return !number;
}

/** Jansson alone is the reference, which it can be in the C locale. Returns whether it is JSON. */
static bool assert_as_jansson(const char* text, size_t flags) {
  json_error_t ours;
  json_error_t theirs;
  json_t* const value = load(text, flags, &ours);
  json_t* const expected = json_loads(text, flags, &theirs);
  if (expected ? !json_equal(value, expected) : value != NULL) {
    fail_with("misread %s", text);
  }
  // We take a malformed number whole, and look for numbers that are too large last.
  const bool may_differ =
      !expected && (quotes_malformed_number(ours.text) || strstr(theirs.text, "too big") ||
                    strstr(theirs.text, "overflow"));
  if (!expected && !may_differ &&
      (strcmp(ours.text, theirs.text) != 0 || ours.line != theirs.line ||
       ours.column != theirs.column)) {
    fail_with("%s\n%d:%d %s\nis not\n%d:%d %s", text, ours.line, ours.column, ours.text,
              theirs.line, theirs.column, theirs.text);
  }
  json_decref(value);
  json_decref(expected);
  return expected != NULL;
}

static void values_and_faults_are_janssons(void** state) {
  (void)state;
  static const char bytes[] = "0123456789.-+eE\"\\,:[]{} \nx\xC3";
  uint64_t seed = 1;
  int n_valid = 0;
  for (int i = 0; i < 4000; ++i) {
    char text[sizeof sample];
    memcpy(text, sample, sizeof sample);
    for (int n_changes = i % 3; n_changes; --n_changes) {
      text[(size_t)random_between(&seed, 0, sizeof text - 1)] =
          bytes[(size_t)random_between(&seed, 0, sizeof bytes)];
    }
    text[i % 10 ? sizeof text - 1 : (size_t)random_between(&seed, 0, sizeof text)] = '\0';
    n_valid += assert_as_jansson(text, i % 2 ? JSON_DECODE_INT_AS_REAL : JSON_REJECT_DUPLICATES);
  }
  assert_between(n_valid, 1200, 3000);
}

static void a_bad_number_is_quoted_and_placed(void** state) {
  (void)state;
  static const char* const cases[][2] = {
      {"[1.5,\n 2.5.1]", "2:6 invalid token near '2.5.1'"},
      {"[1.5,\n 01]", "2:3 invalid token near '01'"},
      {"[1.5,\n 1e999]", "2:6 real number overflow near '1e999'"},
      {"[-9223372036854775809]", "1:21 too big negative integer near '-9223372036854775809'"},
      {"[0.125 0.25]", "1:11 ']' expected near '0.25'"},
      {"[0.125, nope]", "1:12 invalid token near 'nope'"},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    json_error_t fault;
    assert_null(load(cases[i][0], 0, &fault));
    char text[256];
    usat_snprintf(text, sizeof text, "%d:%d %s", fault.line, fault.column, fault.text);
    assert_string_equal(text, cases[i][1]);
  }
}

static void assert_reads_and_writes(void) {
  const float values[] = {0.1f, -1.5e-7f, 1234.5f};
  UsatText text = {0};
  usat_json_append_floats(&text, values, USAT_COUNT(values));
  assert_string_equal(text.bytes, "[0.1, -1.5e-07, 1234.5]");
  json_t* const list = load(text.bytes, 0, NULL);
  for (size_t i = 0; i < USAT_COUNT(values); ++i) {
    assert_near((float)json_real_value(json_array_get(list, i)), values[i], 0);
  }
  json_decref(list);
  usat_text_clear(&text);
}

// NOLINTBEGIN(concurrency-mt-unsafe): these do as hosts do

static void ask_for_decimal_sign(void* must_end) {
  while (!atomic_load((atomic_bool*)must_end)) {
    localeconv();
  }
}

static void a_host_in_german_changes_nothing(void** state) {
  (void)state;
  assert_non_null(setlocale(LC_NUMERIC, GERMAN));
  const struct lconv* const hosts_answer = localeconv();
  assert_reads_and_writes();
#ifndef _WIN32 // There, this program's localeconv() is ours
  assert_string_equal(hosts_answer->decimal_point, ",");
#endif
  (void)hosts_answer;

  atomic_bool must_end = false;
  UsatSystemThread* const host = usat_system_thread_start(ask_for_decimal_sign, &must_end);
  for (int i = 0; i < 5000; ++i) {
    assert_reads_and_writes();
  }
  atomic_store(&must_end, true);
  usat_system_thread_join(host);
  setlocale(LC_NUMERIC, "C");
}

// NOLINTEND(concurrency-mt-unsafe)

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_and_faults_are_janssons),
      cmocka_unit_test(a_bad_number_is_quoted_and_placed),
      cmocka_unit_test(a_host_in_german_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
