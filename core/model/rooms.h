// SPDX-License-Identifier: ISC

/**
 * Several named rooms in one project. Each side has one in use, `custom`, and keeps the others in
 * `rooms`. None of these calls chooses "custom" as the format of a side.
 */

#ifndef USAT_CORE_MODEL_ROOMS_H
#define USAT_CORE_MODEL_ROOMS_H

#include "core/model/settings.h"

/**
 * Put a copy of `room` in use and keep the one that was, or leave all as it was. A room that the
 * side already has is chosen instead. If another has its name, it gets a number after it.
 */
UsatStatus usat_settings_add_custom(UsatSettings* settings, UsatSide side,
                                    const UsatCustomFormat* room, UsatError* error);

/** The same for a layout. */
UsatStatus usat_settings_add_room(UsatSettings* settings, UsatSide side, const UsatLayout* layout,
                                  UsatError* error);

/** Put one of the side's `rooms` in use. The one that was takes its place in the list. */
void usat_settings_choose_room(UsatSettings* settings, UsatSide side, uint32_t index);

/** Name the room in use. An empty name, or one that another of the side's has, is refused. */
UsatStatus usat_settings_rename_room(UsatSettings* settings, UsatSide side, const char* name,
                                     UsatError* error);

/** Whether `ours` is `added`, but for a number that its name may have got when it was added. */
bool usat_custom_is_same_room(const UsatCustomFormat* ours, const UsatCustomFormat* added);

#endif
