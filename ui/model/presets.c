// SPDX-License-Identifier: ISC

#include "ui/model/presets.h"

#include "ui/model/folder.h"

#include "core/format/standard.h"
#include "core/io/file.h"
#include "core/io/settings/factory.h"

#include <stdlib.h>
#include <string.h>

static void free_preset(UsatPreset* preset) {
  if (preset) {
    usat_settings_clear(&preset->settings);
    free(preset);
  }
}

/** NULL on failure. */
static UsatPreset* read_preset(const char* bytes, size_t length, UsatError* error) {
  UsatPreset* const preset = calloc(1, sizeof *preset);
  if (!preset) {
    usat_error_set(error, "out of memory");
  } else if (usat_settings_read_given(bytes, length, &preset->settings, &preset->given, error)) {
    free_preset(preset);
    return NULL;
  }
  return preset;
}

static bool names_formats(const UsatPreset* preset) {
  return preset->given.has[USAT_IN_FORMAT] || preset->given.has[USAT_OUT_FORMAT];
}

static bool suits(const UsatPreset* preset, const UsatWindowHost* host) {
  const bool is_for_panner = preset->settings.values[USAT_IN_FORMAT] == USAT_FORMAT_OBJECT;
  return !names_formats(preset) ||
         (is_for_panner == host->is_panner && !usat_check_fit(host, &preset->settings, NULL));
}

void usat_presets_add_factory(UsatPresets* presets, const UsatWindowHost* host) {
  for (size_t i = 0; usat_factory_preset(i) && presets->n_entries < USAT_MAX_PRESETS; ++i) {
    const UsatFactoryPreset* const factory = usat_factory_preset(i);
    UsatPreset* const preset = read_preset(factory->json, strlen(factory->json), NULL);
    if (!preset || !suits(preset, host)) {
      free_preset(preset);
      continue;
    }
    usat_copy_line(preset->label, sizeof preset->label, factory->label);
    preset->description = factory->description;
    uint32_t place = presets->n_entries++;
    for (; place && strcmp(presets->entries[place - 1]->label, preset->label) > 0; --place) {
      presets->entries[place] = presets->entries[place - 1];
    }
    presets->entries[place] = preset;
  }
}

UsatStatus usat_presets_add_file(UsatPresets* presets, const char* path, const UsatPreset** preset,
                                 UsatError* error) {
  UsatText text = {0};
  const UsatStatus status = usat_file_read(path, USAT_MAX_SETTINGS_BYTES, &text, error);
  UsatPreset* const added =
      status ? NULL : read_preset(usat_text_string(&text), text.length, error);
  usat_text_clear(&text);
  if (status) {
    return status;
  }
  if (!added) {
    usat_error_prefix(error, "%s", usat_path_name(path));
    return USAT_ERROR_INVALID;
  }

  usat_path_stem(path, added->label, sizeof added->label);
  uint32_t place = 0;
  while (place < presets->n_entries && place < USAT_MAX_PRESETS - 1 &&
         (presets->entries[place]->description ||
          strcmp(presets->entries[place]->label, added->label) != 0)) {
    ++place;
  }
  free_preset(presets->entries[place]);
  presets->entries[place] = added;
  presets->n_entries += place == presets->n_entries;
  *preset = added;
  return USAT_OK;
}

static bool decides(const UsatPreset* preset, UsatParameterId id) {
  const UsatParameter* const parameter = usat_parameter(id);
  if (parameter->stage >= USAT_STAGE_LIVE) {
    return parameter->stage == USAT_STAGE_LIVE && preset->given.has[id];
  }
  const bool is_of_place =
      parameter->group == USAT_GROUP_FORMATS || parameter->group == USAT_GROUP_ROOM;
  return !is_of_place || preset->given.has[id] || names_formats(preset);
}

static bool has_custom(const UsatPreset* preset, UsatSide side) {
  return usat_custom_is_loaded(&preset->settings.custom[side]);
}

UsatStatus usat_preset_apply(const UsatPreset* preset, UsatDocument* document, UsatError* error) {
  UsatSettings next;
  UsatSettings kept;
  UsatStatus status = usat_settings_copy(&next, &preset->settings, error);
  if (!status && !(status = usat_settings_copy(&kept, &document->asked, error))) {
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      next.values[id] = decides(preset, id) ? next.values[id] : kept.values[id];
    }
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      if (!has_custom(preset, side)) {
        usat_swap_side(&next, &kept, side);
      }
    }
    usat_settings_clear(&kept);
    status = usat_check_fit(document->host, &next, error);
  }
  if (!status) {
    usat_document_exchange(document, &next);
  }
  usat_settings_clear(&next);
  return status;
}

static bool amounts_to(const UsatPreset* preset, const UsatSettings* settings) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage < USAT_STAGE_LIVE && decides(preset, id) &&
        preset->settings.values[id] != settings->values[id]) {
      return false;
    }
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatCustomFormat* const own = &preset->settings.custom[side];
    if (has_custom(preset, side) &&
        !(usat_layout_equals(&own->layout, &settings->custom[side].layout) &&
          usat_matrix_equals(&own->linear.gains, &settings->custom[side].linear.gains))) {
      return false;
    }
  }
  return usat_matrix_equals(&preset->settings.direction_weights, &settings->direction_weights);
}

const UsatPreset* usat_presets_match(const UsatPresets* presets, const UsatSettings* settings) {
  for (uint32_t i = presets->n_entries; i > 0; --i) {
    if (amounts_to(presets->entries[i - 1], settings)) {
      return presets->entries[i - 1];
    }
  }
  return NULL;
}

void usat_presets_clear(UsatPresets* presets) {
  for (uint32_t i = 0; i < presets->n_entries; ++i) {
    free_preset(presets->entries[i]);
  }
  *presets = (UsatPresets){0};
}
