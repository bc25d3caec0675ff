// SPDX-License-Identifier: ISC

#include "core/model/custom.h"

#include <stdlib.h>
#include <string.h>

UsatStatus usat_custom_copy(UsatCustomFormat* custom, const UsatCustomFormat* source,
                            UsatError* error) {
  *custom = *source;
  custom->linear = (UsatLinearFormat){0};
  if (usat_matrix_copy(&custom->linear.directions, &source->linear.directions, error) ||
      usat_matrix_copy(&custom->linear.gains, &source->linear.gains, error)) {
    usat_custom_clear(custom);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_custom_clear(UsatCustomFormat* custom) {
  usat_matrix_clear(&custom->linear.directions);
  usat_matrix_clear(&custom->linear.gains);
  memset(custom, 0, sizeof *custom);
}

bool usat_custom_equals(const UsatCustomFormat* a, const UsatCustomFormat* b) {
  return usat_layout_equals(&a->layout, &b->layout) &&
         usat_linear_format_equals(&a->linear, &b->linear) &&
         a->has_idle_levels == b->has_idle_levels;
}

static size_t n_numbers(const UsatCustomFormat* custom) {
  return usat_matrix_size(&custom->linear.directions) + usat_matrix_size(&custom->linear.gains);
}

UsatStatus usat_rooms_append(UsatRooms* rooms, const UsatCustomFormat* room, UsatError* error) {
  if (rooms->n_rooms == USAT_MAX_ROOMS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the project already keeps %d other rooms; delete one first", USAT_MAX_ROOMS);
  }
  size_t n_kept = n_numbers(room);
  for (uint32_t i = 0; i < rooms->n_rooms; ++i) {
    n_kept += n_numbers(&rooms->rooms[i]);
  }
  if (n_kept > USAT_MAX_KEPT_NUMBERS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the linear format \"%s\" is too large to keep beside another; save it as a "
                     "preset, and delete it first",
                     room->layout.name);
  }
  UsatCustomFormat* const grown = realloc(rooms->rooms, (rooms->n_rooms + 1) * sizeof *grown);
  if (!grown) {
    return USAT_FAIL_MEMORY(error);
  }
  rooms->rooms = grown;
  const UsatStatus status = usat_custom_copy(&grown[rooms->n_rooms], room, error);
  grown[rooms->n_rooms].has_idle_levels = false;
  rooms->n_rooms += !status;
  return status;
}

void usat_rooms_remove(UsatRooms* rooms, uint32_t index) {
  UsatCustomFormat* const room = &rooms->rooms[index];
  usat_custom_clear(room);
  memmove(room, room + 1, (--rooms->n_rooms - index) * sizeof *room);
}

UsatStatus usat_rooms_copy(UsatRooms* rooms, const UsatRooms* source, UsatError* error) {
  *rooms = (UsatRooms){0};
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; !status && i < source->n_rooms; ++i) {
    status = usat_rooms_append(rooms, &source->rooms[i], error);
  }
  if (status) {
    usat_rooms_clear(rooms);
  }
  return status;
}

void usat_rooms_clear(UsatRooms* rooms) {
  for (uint32_t i = 0; i < rooms->n_rooms; ++i) {
    usat_custom_clear(&rooms->rooms[i]);
  }
  free(rooms->rooms);
  *rooms = (UsatRooms){0};
}

bool usat_rooms_equal(const UsatRooms* a, const UsatRooms* b) {
  bool is_same = a->n_rooms == b->n_rooms;
  for (uint32_t i = 0; is_same && i < a->n_rooms; ++i) {
    is_same = usat_custom_equals(&a->rooms[i], &b->rooms[i]);
  }
  return is_same;
}
