// SPDX-License-Identifier: ISC

/**
 * Settings with their solution, as versioned text: what a host stores, and what the window is
 * shown. [not the audio thread]
 */

#ifndef USAT_CORE_IO_SETTINGS_SNAPSHOT_H
#define USAT_CORE_IO_SETTINGS_SNAPSHOT_H

#include "core/base/text.h"
#include "core/model/solution.h"

#include <stddef.h>

/** Append a snapshot. `solution` belongs to `settings`, or is empty. */
UsatStatus usat_snapshot_write(const UsatSettings* settings, const UsatSolution* solution,
                               UsatText* text, UsatError* error);

/**
 * Replace initialised `settings` and `solution`, bit for bit, or leave both as they were if the
 * text is damaged, truncated or newer than we are. A preset is a snapshot with an empty solution.
 */
UsatStatus usat_snapshot_read(const char* bytes, size_t length, UsatSettings* settings,
                              UsatSolution* solution, UsatError* error);

#endif
