// SPDX-License-Identifier: ISC

#include "core/platform/clock.h"

#include <time.h>

double usat_clock_s(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}
