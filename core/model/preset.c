// SPDX-License-Identifier: ISC

#include "core/model/preset.h"

#include "core/format/standard.h"
#include "core/model/rooms.h"

bool usat_preset_names_formats(const UsatGiven* given) {
  return given->has[USAT_IN_FORMAT] || given->has[USAT_OUT_FORMAT];
}

bool usat_preset_sets(const UsatGiven* given, UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  if (parameter->stage == USAT_STAGE_HOST || id == USAT_MUTE || id == USAT_DIM) {
    return false;
  }
  // The order of the channels is the track's wiring.
  if (id == USAT_IN_ORDER || id == USAT_OUT_ORDER) {
    return given->has[id];
  }
  switch (parameter->group) {
  case USAT_GROUP_METHOD:
  case USAT_GROUP_FOCUS:
  case USAT_GROUP_COEFFICIENTS:
    return true;
  case USAT_GROUP_FORMATS:
  case USAT_GROUP_LEVELS:
  case USAT_GROUP_ROOM:
    return given->has[id] || usat_preset_names_formats(given);
  default:
    return given->has[id];
  }
}

static UsatStatus add_rooms(UsatSettings* settings, const UsatSettings* preset, UsatSide side,
                            UsatError* error) {
  // Each room added comes into use, so the one that is to stay in use comes last.
  const UsatCustomFormat* const own = &preset->custom[side];
  UsatCustomFormat last;
  UsatStatus status =
      usat_custom_copy(&last, usat_custom_is_empty(own) ? &settings->custom[side] : own, error);
  for (uint32_t i = 0; !status && i < preset->rooms[side].n_rooms; ++i) {
    status = usat_settings_add_custom(settings, side, &preset->rooms[side].rooms[i], error);
  }
  if (!status && !usat_custom_is_empty(&last)) {
    status = usat_settings_add_custom(settings, side, &last, error);
  }
  usat_custom_clear(&last);
  return status;
}

static void take_standard_levels(UsatStandardLevels* levels, const UsatStandardLevels* given) {
  for (uint32_t i = 0; i < given->n_entries; ++i) {
    const uint32_t number = given->entries[i].format;
    UsatFormat format;
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    usat_standard_levels_give(given, number, &format.layout);
    usat_standard_levels_take(levels, number, &format.layout);
  }
}

static UsatStatus apply(UsatSettings* settings, const UsatSettings* preset, const UsatGiven* given,
                        UsatError* error) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_preset_sets(given, id)) {
      settings->values[id] = preset->values[id];
    }
  }
  if (usat_preset_names_formats(given)) {
    settings->absent_components = preset->absent_components;
  }
  if (preset->hrtf) {
    usat_hrtf_release(settings->hrtf);
    settings->hrtf = usat_hrtf_share(preset->hrtf);
  }
  usat_matrix_clear(&settings->direction_weights);
  UsatStatus status =
      usat_matrix_copy(&settings->direction_weights, &preset->direction_weights, error);
  if (!status && preset->imported.high.values) {
    usat_imported_clear(&settings->imported);
    status = usat_imported_copy(&settings->imported, &preset->imported, error);
  }
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    take_standard_levels(&settings->standard_levels[side], &preset->standard_levels[side]);
    status = add_rooms(settings, preset, side, error);
  }
  return status;
}

UsatStatus usat_settings_apply_preset(UsatSettings* settings, const UsatSettings* preset,
                                      const UsatGiven* given, UsatError* error) {
  UsatSettings next;
  UsatStatus status = usat_settings_copy(&next, settings, error);
  if (!status) {
    status = apply(&next, preset, given, error);
  }
  usat_settings_clear(status ? &next : settings);
  if (!status) {
    *settings = next;
  }
  return status;
}

bool usat_settings_match_preset(const UsatSettings* settings, const UsatSettings* preset,
                                const UsatGiven* given) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage != USAT_STAGE_LIVE && usat_preset_sets(given, id) &&
        preset->values[id] != settings->values[id]) {
      return false;
    }
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatCustomFormat* const own = &preset->custom[side];
    if (!usat_custom_is_empty(own) && !usat_custom_is_same_room(&settings->custom[side], own)) {
      return false;
    }
  }
  return usat_matrix_equals(&preset->direction_weights, &settings->direction_weights) &&
         (!preset->imported.high.values ||
          usat_imported_equals(&preset->imported, &settings->imported));
}
