// SPDX-License-Identifier: ISC

/** Settings from a line of text, for the tests of the model. */

#ifndef USAT_TESTS_MODEL_CHOOSE_H
#define USAT_TESTS_MODEL_CHOOSE_H

#include "core/model/settings.h"
#include "tests/support/check.h"

#include <stdio.h>

/** Apply "key=value" pairs, with spaces between them. */
static inline void choose(UsatSettings* settings, const char* assignments) {
  char key[32];
  char value[32];
  int length = 0;
  while (sscanf(assignments, " %31[^=]=%31s %n", key, value, &length) == 2) {
    UsatError error;
    assert_ok(usat_settings_set(settings, key, value, &error), error);
    assignments += length;
  }
  assert_string_equal(assignments, "");
}

static inline UsatLayout layout_of(const UsatSettings* settings, UsatSide side) {
  UsatFormat format;
  UsatError error;
  assert_ok(usat_settings_format(settings, side, &format, &error), error);
  return format.layout;
}

#endif
