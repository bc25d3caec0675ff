// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/io/settings/strict_json.h"

#include <string.h>

#define ABSENT_KEY "absent_components"
#define IDLE_KEY "in_levels_idle"

enum { LAYOUT, LINEAR, ROOMS, LEVELS, N_SIDE_KEYS };

static const char* const side_keys[USAT_N_SIDES][N_SIDE_KEYS] = {
    [USAT_INPUT] = {"in_layout", "in_linear", "in_rooms", "in_levels"},
    [USAT_OUTPUT] = {"out_layout", "out_linear", "out_rooms", "out_levels"},
};

static bool is_among(const char* key, const char* const* keys, size_t n_keys) {
  while (n_keys && strcmp(key, keys[n_keys - 1]) != 0) {
    --n_keys;
  }
  return n_keys;
}

bool usat_custom_json_has_key(const char* key) {
  static const char* const keys[] = {USAT_WEIGHTS_KEY, USAT_MATRIX_KEY, ABSENT_KEY, USAT_HRTF_KEY,
                                     IDLE_KEY};
  return is_among(key, keys, USAT_COUNT(keys)) ||
         is_among(key, side_keys[USAT_INPUT], N_SIDE_KEYS) ||
         is_among(key, side_keys[USAT_OUTPUT], N_SIDE_KEYS);
}

bool usat_custom_json_describes(const json_t* preset, UsatSide side) {
  return json_object_get(preset, side_keys[side][LAYOUT]) ||
         json_object_get(preset, side_keys[side][LINEAR]);
}

static UsatStatus read_room(json_t* object, UsatSide side, UsatRooms* rooms, UsatError* error) {
  UsatCustomFormat room = {0};
  UsatMatrix weights = {0};
  UsatStatus status = usat_linear_json_is(object, side)
                          ? usat_linear_json_read(object, side, &room, &weights, error)
                          : usat_layout_json_read(object, &room.layout, error);
  if (!status && (weights.values || usat_custom_is_empty(&room))) {
    status = USAT_FAIL(error, USAT_ERROR_INVALID, "give it speakers or gains, and no weights");
  }
  if (!status) {
    status = usat_rooms_append(rooms, &room, error);
  }
  usat_custom_clear(&room);
  usat_matrix_clear(&weights);
  return status;
}

static UsatStatus read_rooms(const json_t* list, UsatSide side, UsatRooms* rooms,
                             UsatError* error) {
  if (!json_is_array(list)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it must be a list of layouts");
  }
  for (size_t i = 0; i < json_array_size(list); ++i) {
    const UsatStatus status = read_room(json_array_get(list, i), side, rooms, error);
    if (status) {
      usat_error_prefix(error, "room %zu", i + 1);
      return status;
    }
  }
  return USAT_OK;
}

static UsatStatus read_side_member(json_t* value, unsigned key, UsatSide side,
                                   UsatSettings* settings, UsatError* error) {
  switch (key) {
  case LAYOUT:
    return usat_layout_json_read(value, &settings->custom[side].layout, error);
  case LINEAR:
    return usat_linear_json_read(value, side, &settings->custom[side], &settings->direction_weights,
                                 error);
  case ROOMS:
    return read_rooms(value, side, &settings->rooms[side], error);
  default:
    return usat_levels_json_read(value, &settings->standard_levels[side], error);
  }
}

static UsatStatus read_side(const json_t* preset, UsatSide side, UsatSettings* settings,
                            UsatError* error) {
  const char* const* const keys = side_keys[side];
  if (json_object_get(preset, keys[LAYOUT]) && json_object_get(preset, keys[LINEAR])) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give %s or %s, not both", keys[LAYOUT],
                     keys[LINEAR]);
  }
  for (unsigned key = 0; key < N_SIDE_KEYS; ++key) {
    json_t* const value = json_object_get(preset, keys[key]);
    const UsatStatus status = value ? read_side_member(value, key, side, settings, error) : USAT_OK;
    if (status) {
      usat_error_prefix(error, "%s", keys[key]);
      return status;
    }
  }
  return USAT_OK;
}

static UsatStatus read_absent(const json_t* list, UsatComponentSet* absent, UsatError* error) {
  bool is_valid = !list || json_is_array(list);
  for (size_t i = 0; is_valid && i < json_array_size(list); ++i) {
    const json_int_t acn = json_integer_value(json_array_get(list, i));
    is_valid = acn >= 1 && acn < USAT_MAX_HARMONICS;
    if (is_valid) {
      usat_component_set_add(absent, (uint32_t)acn);
    }
  }
  return is_valid ? USAT_OK
                  : USAT_FAIL(error, USAT_ERROR_INVALID,
                              ABSENT_KEY " must be a list of ACN numbers from 1 to %d",
                              USAT_MAX_HARMONICS - 1);
}

UsatStatus usat_custom_json_read(const json_t* preset, UsatSettings* settings, UsatError* error) {
  UsatStatus status = usat_weights_json_read(preset, &settings->direction_weights, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    status = read_side(preset, side, settings, error);
  }
  if (!status) {
    status =
        usat_json_read_flag(preset, IDLE_KEY, &settings->custom[USAT_INPUT].has_idle_levels, error);
  }
  if (!status) {
    status = read_absent(json_object_get(preset, ABSENT_KEY), &settings->absent_components, error);
  }
  json_t* const matrix = json_object_get(preset, USAT_MATRIX_KEY);
  if (!status && matrix && (status = usat_imported_json_read(matrix, &settings->imported, error))) {
    usat_error_prefix(error, USAT_MATRIX_KEY);
  }
  json_t* const hrtf = json_object_get(preset, USAT_HRTF_KEY);
  if (!status && hrtf && (status = usat_hrtf_json_read(hrtf, &settings->hrtf, error))) {
    usat_error_prefix(error, USAT_HRTF_KEY);
  }
  return status;
}

static void append_room(UsatText* text, const UsatCustomFormat* room, UsatSide side, int indent) {
  if (room->linear.gains.values) {
    usat_linear_json_append(text, room, side, indent);
  } else {
    usat_layout_json_append(text, &room->layout, indent);
  }
}

static void append_side(UsatText* text, const UsatSettings* settings, UsatSide side, int indent) {
  const UsatCustomFormat* const custom = &settings->custom[side];
  if (!usat_custom_is_empty(custom) || custom->layout.name[0]) {
    usat_json_append_key(text, side_keys[side][custom->linear.gains.values ? LINEAR : LAYOUT],
                         indent);
    append_room(text, custom, side, indent);
  }
  const UsatRooms* const rooms = &settings->rooms[side];
  if (rooms->n_rooms) {
    usat_json_append_key(text, side_keys[side][ROOMS], indent);
    for (uint32_t i = 0; i < rooms->n_rooms; ++i) {
      usat_text_printf(text, "%s", i ? ", " : "[");
      append_room(text, &rooms->rooms[i], side, indent);
    }
    usat_text_printf(text, "]");
  }
  if (settings->standard_levels[side].n_entries) {
    usat_json_append_key(text, side_keys[side][LEVELS], indent);
    usat_levels_json_append(text, &settings->standard_levels[side], indent);
  }
}

static void append_absent(UsatText* text, UsatComponentSet absent, int indent) {
  float numbers[USAT_MAX_HARMONICS];
  size_t n_absent = 0;
  for (uint32_t acn = 1; acn < USAT_MAX_HARMONICS; ++acn) {
    if (usat_component_set_has(absent, acn)) {
      numbers[n_absent++] = (float)acn;
    }
  }
  if (n_absent) {
    usat_json_append_key(text, ABSENT_KEY, indent);
    usat_json_append_floats(text, numbers, n_absent);
  }
}

void usat_custom_json_append(UsatText* text, const UsatSettings* settings, int indent) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    append_side(text, settings, side, indent);
  }
  if (settings->custom[USAT_INPUT].has_idle_levels) {
    usat_json_append_key(text, IDLE_KEY, indent);
    usat_text_printf(text, "true");
  }
  append_absent(text, settings->absent_components, indent);
  if (settings->direction_weights.n_rows) {
    usat_json_put_matrix(text, USAT_WEIGHTS_KEY, &settings->direction_weights, indent);
  }
  if (settings->imported.high.values) {
    usat_json_append_key(text, USAT_MATRIX_KEY, indent);
    usat_imported_json_append(text, &settings->imported, indent);
  }
  if (settings->hrtf) {
    usat_json_append_key(text, USAT_HRTF_KEY, indent);
    usat_hrtf_json_append(text, settings->hrtf, indent);
  }
}
