// SPDX-License-Identifier: ISC

/**
 * The user's rooms on one side: the one in use and those that are kept, as one list. Each call is
 * one edit, and none replaces a room.
 */

#ifndef USAT_UI_MODEL_SPEAKERS_ROOMS_H
#define USAT_UI_MODEL_SPEAKERS_ROOMS_H

#include "ui/model/document.h"

/** A room's place is its index among those that are kept, or this. */
enum { USAT_ROOM_IN_USE = USAT_MAX_ROOMS };

typedef struct {
  uint32_t n_rooms;
  uint32_t places[USAT_MAX_ROOMS + 1]; ///< In the order of their names
} UsatRoomList;

UsatRoomList usat_list_rooms(const UsatSettings* settings, UsatSide side);

const UsatCustomFormat* usat_room_at(const UsatSettings* settings, UsatSide side, uint32_t place);

/** Never empty. */
const char* usat_room_name(const UsatCustomFormat* room);

uint32_t usat_room_n_channels(const UsatCustomFormat* room);

/** Add `layout`, which may be faulty, under a name that no other room has, and choose it. */
UsatStatus usat_add_room(UsatDocument* document, UsatSide side, const UsatLayout* layout,
                         UsatError* error);

/** The same, but a room that is there already is chosen instead. */
UsatStatus usat_adopt_room(UsatDocument* document, UsatSide side, const UsatLayout* layout,
                           UsatError* error);

UsatStatus usat_choose_room(UsatDocument* document, UsatSide side, uint32_t place,
                            UsatError* error);

UsatStatus usat_rename_room(UsatDocument* document, UsatSide side, uint32_t place, const char* name,
                            UsatError* error);

/** The room that is the side's format is refused. */
UsatStatus usat_delete_room(UsatDocument* document, UsatSide side, uint32_t place,
                            UsatError* error);

#endif
