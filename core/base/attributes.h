// SPDX-License-Identifier: ISC

/** Annotations and constants that every layer shares. */

#ifndef USAT_CORE_BASE_ATTRIBUTES_H
#define USAT_CORE_BASE_ATTRIBUTES_H

#include "core/platform/attributes.h"

#define USAT_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define USAT_PI 3.14159265358979323846

/** The most channels that one side of a transcoding can have. */
#define USAT_MAX_CHANNELS 256U

#endif
