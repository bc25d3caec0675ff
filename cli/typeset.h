// SPDX-License-Identifier: ISC

/** Small helpers for setting figures and labels in columns. */

#ifndef USAT_CLI_TYPESET_H
#define USAT_CLI_TYPESET_H

#include "core/base/text.h"
#include "core/model/parameters.h"

#include <math.h>
#include <stddef.h>

/** The characters in valid UTF-8, from which the room that it needs is reckoned. */
static inline size_t count_characters(const char* string) {
  size_t n_characters = 0;
  for (; *string; ++string) {
    n_characters += !usat_utf8_continues(*string);
  }
  return n_characters;
}

/** `value`, or 0 if rounding it to `step` would print a zero with a minus sign. */
static inline double without_minus_zero(double value, double step) {
  return fabs(value) < step / 2 ? 0.0 : value;
}

/** What stands between a number and its unit. */
static inline const char* unit_space(UsatUnit unit) {
  return unit == USAT_UNIT_NONE || unit == USAT_UNIT_DEGREES ? "" : " ";
}

#endif
