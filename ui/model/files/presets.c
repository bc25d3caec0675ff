// SPDX-License-Identifier: ISC

#include "ui/model/files/presets.h"

#include "ui/model/files/folder.h"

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
  } else if (usat_settings_read(bytes, length, &preset->settings, &preset->given, error)) {
    free_preset(preset);
    return NULL;
  }
  return preset;
}

static bool suits(const UsatPreset* preset, const UsatWindowHost* host) {
  const bool is_for_panner = preset->settings.values[USAT_IN_FORMAT] == USAT_FORMAT_OBJECT;
  return !usat_preset_names_formats(&preset->given) ||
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

UsatStatus usat_presets_add_file(UsatPresets* presets, const char* path, const UsatText* bytes,
                                 const UsatPreset** preset, UsatError* error) {
  UsatPreset* const added = read_preset(usat_text_string(bytes), bytes->length, error);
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

static UsatStatus apply(UsatSettings* settings, const void* context, UsatError* error) {
  const UsatPreset* const preset = context;
  return usat_settings_apply_preset(settings, &preset->settings, &preset->given, error);
}

UsatStatus usat_preset_apply(const UsatPreset* preset, UsatDocument* document, UsatError* error) {
  return usat_document_change(document, apply, preset, error);
}

const UsatPreset* usat_presets_match(const UsatPresets* presets, const UsatSettings* settings) {
  for (uint32_t i = presets->n_entries; i > 0; --i) {
    const UsatPreset* const preset = presets->entries[i - 1];
    if (usat_settings_match_preset(settings, &preset->settings, &preset->given)) {
      return preset;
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
