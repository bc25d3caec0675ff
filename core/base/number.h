// SPDX-License-Identifier: ISC

/** Numbers to and from text, the same in every locale; and decibels. */

#ifndef USAT_CORE_BASE_NUMBER_H
#define USAT_CORE_BASE_NUMBER_H

#include "core/base/attributes.h"
#include "core/platform/c_locale.h"

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** snprintf in the C locale. */
USAT_PRINTF(3, 4) int usat_snprintf(char* buffer, size_t size, const char* format, ...);

/** Read a finite number that is all of `text` but for blanks. A decimal comma counts as a point. */
bool usat_parse_number(const char* text, double* value);

/** The double with the fewest digits that rounds to `value`: "%.9g" prints it tidily and exactly.
 */
double usat_shortest(float value);

static inline uint32_t usat_smaller(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

static inline uint32_t usat_larger(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

USAT_REALTIME static inline double usat_gain_of_db(double level_db) {
  return pow(10.0, level_db / 20.0);
}

/** The level of an amplitude of either sign. Silence gives -240 dB. */
USAT_REALTIME static inline double usat_db_of_gain(double gain) {
  return 20.0 * log10(fmax(fabs(gain), 1e-12));
}

/** `value` held within its bounds. NaN gives `low`. */
USAT_REALTIME static inline double usat_clamp(double value, double low, double high) {
  if (value > high) {
    return high;
  }
  return value > low ? value : low;
}

/** 0 at `from`, 1 at `to`, linear between them and level beyond. They must differ. */
static inline double usat_ramp(double value, double from, double to) {
  return usat_clamp((value - from) / (to - from), 0.0, 1.0);
}

#endif
