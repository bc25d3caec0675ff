// SPDX-License-Identifier: ISC

/**
 * Settings with their solution, as versioned text: what a host stores, and what the window is
 * shown. [not the audio thread]
 */

#ifndef USAT_CORE_IO_SETTINGS_SNAPSHOT_H
#define USAT_CORE_IO_SETTINGS_SNAPSHOT_H

#include "core/base/text.h"
#include "core/model/preset.h"
#include "core/model/solution.h"

#include <stddef.h>

/** What a text that is given as state may hold besides settings and a solution. */
typedef struct {
  bool is_preset;
  UsatGiven given;
  char view[256];    ///< How the window was left, in a line that only it reads; may be empty
  char adapter[192]; ///< What the plugin API keeps besides, in a line that only its adapter reads
} UsatStateExtras;

/** Append a snapshot. `solution` belongs to `settings`, or is empty, as the two lines may be. */
UsatStatus usat_snapshot_write(const UsatSettings* settings, const UsatSolution* solution,
                               const char* view, const char* adapter, UsatText* text,
                               UsatError* error);

/**
 * Replace initialised `settings` and `solution`, bit for bit, or leave both as they were if the
 * text is damaged, truncated or newer than we are. A preset is a snapshot with an empty solution.
 * `extras` may be NULL.
 */
UsatStatus usat_snapshot_read(const char* bytes, size_t length, UsatSettings* settings,
                              UsatSolution* solution, UsatStateExtras* extras, UsatError* error);

#endif
