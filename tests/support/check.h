// SPDX-License-Identifier: ISC

/** cmocka, with the assertions and seeded random numbers that all suites share. */

#ifndef USAT_TESTS_SUPPORT_CHECK_H
#define USAT_TESTS_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/** Like cmocka's fail_msg, but analysers can see that it does not return. */
#define fail_with(...)     \
  do {                     \
    fail_msg(__VA_ARGS__); \
    abort();               \
  } while (0)

#define assert_between(value, low, high)                                                           \
  do {                                                                                             \
    const double value_ = (value);                                                                 \
    if (!(value_ >= (low) && value_ <= (high))) {                                                  \
      fail_with("%s is %.10g, not %.10g to %.10g", #value, value_, (double)(low), (double)(high)); \
    }                                                                                              \
  } while (0)

#define assert_near(value, expected, tolerance) \
  assert_between(value, (double)(expected) - (tolerance), (double)(expected) + (tolerance))

/** Assert that `call` returns USAT_OK, and show the message of the UsatError `error` if not. */
#define assert_ok(call, error)                     \
  do {                                             \
    if ((call) != USAT_OK) {                       \
      fail_with("%s: %s", #call, (error).message); \
    }                                              \
  } while (0)

#define assert_contains(text, part)                     \
  do {                                                  \
    if (!strstr((text), (part))) {                      \
      fail_with("\"%s\" lacks \"%s\"", (text), (part)); \
    }                                                   \
  } while (0)

/** The next number of the sequence that `seed` started, uniform from `low` up to `high`. */
static inline double random_between(uint64_t* seed, double low, double high) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return low + (high - low) * (double)(*seed >> 11U) / 9007199254740992.0;
}

#endif
