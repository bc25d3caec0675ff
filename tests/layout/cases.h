// SPDX-License-Identifier: ISC

/** Cases for the layout readers: a file's text, and what must be made of it. */

#ifndef USAT_TESTS_LAYOUT_CASES_H
#define USAT_TESTS_LAYOUT_CASES_H

#include "core/io/layout/reader.h"

#include <stddef.h>

// A case leaves out the fields that it does not need.
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

typedef struct {
  const char* text;
  /**
   * For each speaker "channel:azimuth/elevation/distance", or "channel:lfe/distance", then any
   * "/trim dB", "/delay ms", "/invert", "/mute" and "/solo". NULL if the file must be refused.
   */
  const char* speakers;
  const char* message; ///< Part of the error, or of the notes; NULL if there must be no notes
  const char* options;
} Case;

/** `length` counts the bytes of the case's text. */
void check_bytes(const Case* expected, size_t length);

void check_cases(const Case* cases, size_t n_cases);

#define CHECK_CASES(...)                        \
  do {                                          \
    static const Case cases_[] = {__VA_ARGS__}; \
    check_cases(cases_, USAT_COUNT(cases_));    \
  } while (0)

/** Read a text that must be accepted. */
UsatLayout read_layout(const char* text);

#endif
