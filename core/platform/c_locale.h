// SPDX-License-Identifier: ISC

/** Numbers to and from text, the same whatever locale the process or the thread has. */

#ifndef USAT_CORE_PLATFORM_C_LOCALE_H
#define USAT_CORE_PLATFORM_C_LOCALE_H

#include "core/platform/attributes.h"

#include <stdarg.h>
#include <stddef.h>

/** vsnprintf in the C locale. */
USAT_PRINTF(3, 0) int usat_vsnprintf(char* buffer, size_t size, const char* format, va_list list);

/** strtod in the C locale. `end` may be NULL. */
double usat_strtod(const char* text, const char** end);

#endif
