// SPDX-License-Identifier: ISC

#include "core/platform/clock.h"

#include "core/platform/windows/system.h"

double usat_clock_s(void) {
  LARGE_INTEGER ticks;
  LARGE_INTEGER ticks_per_s;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&ticks_per_s);
  return (double)ticks.QuadPart / (double)ticks_per_s.QuadPart;
}
