// SPDX-License-Identifier: ISC

#include "core/model/rooms.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>

/** Room for " 33" after a name. */
enum { NUMBER_BYTES = 4 };

static bool is_name_kept(const UsatRooms* rooms, const char* name) {
  for (uint32_t i = 0; i < rooms->n_rooms; ++i) {
    if (!strcmp(rooms->rooms[i].layout.name, name)) {
      return true;
    }
  }
  return false;
}

static void write_numbered(char name[USAT_NAME_SIZE], const char* plain, uint32_t number) {
  char stem[USAT_NAME_SIZE - NUMBER_BYTES];
  usat_copy_line(stem, sizeof stem, *plain ? plain : "Room");
  usat_snprintf(name, USAT_NAME_SIZE, "%s %u", stem, number);
}

bool usat_custom_is_same_room(const UsatCustomFormat* ours, const UsatCustomFormat* added) {
  UsatCustomFormat renamed = *added; // Shares the matrices, so it is never cleared
  for (uint32_t number = 2; strcmp(renamed.layout.name, ours->layout.name) != 0; ++number) {
    if (number > USAT_MAX_ROOMS + 1) {
      return false;
    }
    write_numbered(renamed.layout.name, added->layout.name, number);
  }
  return usat_custom_equals(ours, &renamed);
}

UsatStatus usat_settings_add_custom(UsatSettings* settings, UsatSide side,
                                    const UsatCustomFormat* room, UsatError* error) {
  UsatCustomFormat* const in_use = &settings->custom[side];
  UsatRooms* const rooms = &settings->rooms[side];
  if (usat_custom_is_same_room(in_use, room)) {
    return USAT_OK;
  }
  for (uint32_t i = 0; i < rooms->n_rooms; ++i) {
    if (usat_custom_is_same_room(&rooms->rooms[i], room)) {
      usat_settings_choose_room(settings, side, i);
      return USAT_OK;
    }
  }
  UsatCustomFormat added;
  UsatStatus status = usat_custom_copy(&added, room, error);
  if (!status && !usat_custom_is_empty(in_use)) {
    status = usat_rooms_append(rooms, in_use, error);
  }
  if (status) {
    usat_custom_clear(&added);
    return status;
  }
  for (uint32_t number = 2; is_name_kept(rooms, added.layout.name); ++number) {
    write_numbered(added.layout.name, room->layout.name, number);
  }
  usat_custom_clear(in_use);
  *in_use = added;
  return USAT_OK;
}

UsatStatus usat_settings_add_room(UsatSettings* settings, UsatSide side, const UsatLayout* layout,
                                  UsatError* error) {
  return usat_settings_add_custom(settings, side, &(UsatCustomFormat){.layout = *layout}, error);
}

void usat_settings_choose_room(UsatSettings* settings, UsatSide side, uint32_t index) {
  UsatCustomFormat* const place = &settings->rooms[side].rooms[index];
  const UsatCustomFormat chosen = *place;
  *place = settings->custom[side];
  place->has_idle_levels = false;
  settings->custom[side] = chosen;
  if (usat_custom_is_empty(place)) {
    usat_rooms_remove(&settings->rooms[side], index);
  }
}

UsatStatus usat_settings_rename_room(UsatSettings* settings, UsatSide side, const char* name,
                                     UsatError* error) {
  char line[USAT_NAME_SIZE];
  usat_copy_line(line, sizeof line, name);
  if (!line[strspn(line, " ")]) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "a room needs a name; type one");
  }
  if (is_name_kept(&settings->rooms[side], line)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "another room is called \"%s\"; choose a different name", line);
  }
  usat_copy_line(settings->custom[side].layout.name, USAT_NAME_SIZE, line);
  return USAT_OK;
}
