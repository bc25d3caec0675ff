// SPDX-License-Identifier: ISC

/** Time, for deadlines and durations. */

#ifndef USAT_CORE_PLATFORM_CLOCK_H
#define USAT_CORE_PLATFORM_CLOCK_H

/** Seconds since some moment in the past. It never jumps, even when the time of day is set. */
double usat_clock_s(void);

#endif
