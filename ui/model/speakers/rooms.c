// SPDX-License-Identifier: ISC

#include "ui/model/speakers/rooms.h"

#include "core/base/number.h"
#include "core/model/rooms.h"

#include <string.h>

typedef struct {
  UsatSide side;
  uint32_t place;
  const UsatLayout* layout;
  const char* name;
} Request;

const UsatCustomFormat* usat_room_at(const UsatSettings* settings, UsatSide side, uint32_t place) {
  return place == USAT_ROOM_IN_USE ? &settings->custom[side] : &settings->rooms[side].rooms[place];
}

const char* usat_room_name(const UsatCustomFormat* room) {
  return room->layout.name[0] ? room->layout.name : "Custom";
}

uint32_t usat_room_n_channels(const UsatCustomFormat* room) {
  return room->linear.gains.values ? room->linear.gains.n_columns
                                   : usat_layout_n_channels(&room->layout);
}

static const char* name_at(const UsatSettings* settings, UsatSide side, uint32_t place) {
  return usat_room_name(usat_room_at(settings, side, place));
}

UsatRoomList usat_list_rooms(const UsatSettings* settings, UsatSide side) {
  UsatRoomList list = {!usat_custom_is_empty(&settings->custom[side]), {USAT_ROOM_IN_USE}};
  for (uint32_t place = 0; place < settings->rooms[side].n_rooms; ++place) {
    const char* const name = name_at(settings, side, place);
    uint32_t i = list.n_rooms++;
    for (; i && strcmp(name_at(settings, side, list.places[i - 1]), name) > 0; --i) {
      list.places[i] = list.places[i - 1];
    }
    list.places[i] = place;
  }
  return list;
}

static bool is_name_taken(const UsatSettings* settings, UsatSide side, const char* name) {
  const UsatRoomList list = usat_list_rooms(settings, side);
  for (uint32_t i = 0; i < list.n_rooms; ++i) {
    if (!strcmp(name_at(settings, side, list.places[i]), name)) {
      return true;
    }
  }
  return false;
}

static UsatStatus add(UsatSettings* settings, const void* context, UsatError* error) {
  const Request* const request = context;
  settings->values[usat_format_parameter(request->side)] = USAT_FORMAT_CUSTOM;
  return usat_settings_add_room(settings, request->side, request->layout, error);
}

UsatStatus usat_adopt_room(UsatDocument* document, UsatSide side, const UsatLayout* layout,
                           UsatError* error) {
  return usat_document_change(document, add, &(Request){.side = side, .layout = layout}, error);
}

UsatStatus usat_add_room(UsatDocument* document, UsatSide side, const UsatLayout* layout,
                         UsatError* error) {
  // Under a name of its own it is never taken for a twin, which the next edit would then change.
  UsatLayout named = *layout;
  char stem[USAT_NAME_SIZE - sizeof " 99"];
  usat_copy_line(stem, sizeof stem, layout->name);
  for (unsigned number = 2; is_name_taken(&document->asked, side, named.name); ++number) {
    usat_snprintf(named.name, sizeof named.name, "%s %u", stem, number);
  }
  return usat_adopt_room(document, side, &named, error);
}

static UsatStatus choose(UsatSettings* settings, const void* context, UsatError* error) {
  (void)error;
  const Request* const request = context;
  if (request->place < settings->rooms[request->side].n_rooms) {
    usat_settings_choose_room(settings, request->side, request->place);
  }
  settings->values[usat_format_parameter(request->side)] = USAT_FORMAT_CUSTOM;
  return USAT_OK;
}

UsatStatus usat_choose_room(UsatDocument* document, UsatSide side, uint32_t place,
                            UsatError* error) {
  return usat_document_change(document, choose, &(Request){.side = side, .place = place}, error);
}

static void swap_with_used(UsatSettings* settings, const Request* request) {
  if (request->place != USAT_ROOM_IN_USE) {
    UsatCustomFormat* const kept = &settings->rooms[request->side].rooms[request->place];
    const UsatCustomFormat used = settings->custom[request->side];
    settings->custom[request->side] = *kept;
    *kept = used;
  }
}

static UsatStatus set_name(UsatSettings* settings, const void* context, UsatError* error) {
  const Request* const request = context;
  swap_with_used(settings, request);
  const UsatStatus status =
      usat_settings_rename_room(settings, request->side, request->name, error);
  swap_with_used(settings, request);
  return status;
}

UsatStatus usat_rename_room(UsatDocument* document, UsatSide side, uint32_t place, const char* name,
                            UsatError* error) {
  return usat_document_change(document, set_name,
                              &(Request){.side = side, .place = place, .name = name}, error);
}

static UsatStatus discard(UsatSettings* settings, const void* context, UsatError* error) {
  const Request* const request = context;
  if (request->place != USAT_ROOM_IN_USE) {
    usat_rooms_remove(&settings->rooms[request->side], request->place);
    return USAT_OK;
  }
  if (usat_is_custom(settings, request->side)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "this room is in use; choose another room or format first");
  }
  usat_custom_clear(&settings->custom[request->side]);
  if (settings->rooms[request->side].n_rooms) {
    usat_settings_choose_room(settings, request->side, 0);
  }
  return USAT_OK;
}

UsatStatus usat_delete_room(UsatDocument* document, UsatSide side, uint32_t place,
                            UsatError* error) {
  return usat_document_change(document, discard, &(Request){.side = side, .place = place}, error);
}
