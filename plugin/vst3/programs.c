// SPDX-License-Identifier: ISC

#include "plugin/vst3/programs.h"

#include "core/io/settings/settings_json.h"

#include <string.h>

static void insert(UsatPrograms* programs, const UsatFactoryPreset* preset) {
  uint32_t place = programs->n_programs++;
  for (; place > 1 && strcmp(programs->presets[place - 1]->label, preset->label) > 0; --place) {
    programs->presets[place] = programs->presets[place - 1];
  }
  programs->presets[place] = preset;
}

void usat_programs_init(UsatPrograms* programs, const UsatVariant* variant) {
  *programs = (UsatPrograms){.n_programs = 1};
  UsatSettings settings;
  usat_settings_init(&settings);
  for (size_t i = 0; usat_factory_preset(i) && programs->n_programs < USAT_MAX_PROGRAMS; ++i) {
    const UsatFactoryPreset* const preset = usat_factory_preset(i);
    UsatGiven given;
    if (!usat_settings_read_given(preset->json, strlen(preset->json), &settings, &given, NULL) &&
        usat_variant_suits(variant, &settings, &given)) {
      insert(programs, preset);
    }
  }
  usat_settings_clear(&settings);
}

const char* usat_program_name(const UsatPrograms* programs, uint32_t index) {
  return index ? programs->presets[index]->label : "(No preset)";
}
