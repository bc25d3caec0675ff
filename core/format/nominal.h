// SPDX-License-Identifier: ISC

/** Rooms that are standard layouts in all but their distances, their wiring or a few degrees. */

#ifndef USAT_CORE_FORMAT_NOMINAL_H
#define USAT_CORE_FORMAT_NOMINAL_H

#include "core/format/layout.h"

#include <stdbool.h>

/**
 * How nearly `layout` is the standard layout whose names its main speakers have, in any
 * spelling. It is 1 while each stands within 1 degree of its nominal place, and falls to 0 as one
 * reaches 11. Unless it is 0, `nominal` is `layout` with the standard's places and spelling.
 */
double usat_nominal_layout(const UsatLayout* layout, UsatLayout* nominal);

/** Whether each main speaker stands exactly where some standard layout has one. */
bool usat_has_standard_places(const UsatLayout* layout);

#endif
