// SPDX-License-Identifier: ISC

/** Formats of the user's own: one, and a list of them. */

#ifndef USAT_CORE_MODEL_CUSTOM_H
#define USAT_CORE_MODEL_CUSTOM_H

#include "core/format/format.h"

#include <stdbool.h>
#include <stdint.h>

/** Of one side, besides the one in use. They keep any state small enough to be read back. */
enum { USAT_MAX_ROOMS = 32, USAT_MAX_KEPT_NUMBERS = 100000 };

/** A linear format if it has gains, else the layout. Either goes by the layout's name. */
typedef struct {
  UsatLayout layout;
  UsatLinearFormat linear;

  /**
   * Its trims, mutes and solos come from state of format 1, where an input's had no effect. They
   * have none until the layout is edited or put aside.
   */
  bool has_idle_levels;
} UsatCustomFormat;

/** {0} is empty. */
typedef struct {
  uint32_t n_rooms;
  UsatCustomFormat* rooms;
} UsatRooms;

/** What `custom` held is overwritten, not released. Empty on failure. */
UsatStatus usat_custom_copy(UsatCustomFormat* custom, const UsatCustomFormat* source,
                            UsatError* error);

/** Release the matrices and return to {0}. */
void usat_custom_clear(UsatCustomFormat* custom);

bool usat_custom_equals(const UsatCustomFormat* a, const UsatCustomFormat* b);

static inline bool usat_custom_is_empty(const UsatCustomFormat* custom) {
  return !custom->layout.n_speakers && !custom->linear.gains.values;
}

/** Append a copy of `room`, or leave the list as it was. */
UsatStatus usat_rooms_append(UsatRooms* rooms, const UsatCustomFormat* room, UsatError* error);

void usat_rooms_remove(UsatRooms* rooms, uint32_t index);

/** What `rooms` held is overwritten, not released. Empty on failure. */
UsatStatus usat_rooms_copy(UsatRooms* rooms, const UsatRooms* source, UsatError* error);

void usat_rooms_clear(UsatRooms* rooms);

bool usat_rooms_equal(const UsatRooms* a, const UsatRooms* b);

#endif
