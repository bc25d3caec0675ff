// SPDX-License-Identifier: ISC

#include "plugin/vst3/parameters/programs.h"

#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"

#include <math.h>
#include <string.h>

/** Later releases' presets go last, so that the others keep their numbers. */
static bool comes_after(const UsatVst3Program* program, const UsatFactoryPreset* preset) {
  return program->version != preset->version ? program->version > preset->version
                                             : strcmp(program->name, preset->label) > 0;
}

static void insert(UsatVst3Programs* list, const UsatFactoryPreset* preset, const float* values,
                   const UsatGiven* given) {
  UsatVst3Program* place = &list->programs[list->n_programs++];
  for (; place > &list->programs[1] && comes_after(place - 1, preset); --place) {
    *place = place[-1];
  }
  place->name = preset->label;
  place->version = preset->version;
  place->edit = (UsatEdit){USAT_EDIT_PRESET, preset->json, strlen(preset->json)};
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    place->values[id] = usat_preset_sets(given, id) ? values[id] : NAN;
  }
}

void usat_vst3_programs_init(UsatVst3Programs* programs, const UsatVariant* variant) {
  *programs = (UsatVst3Programs){.n_programs = 1, .programs = {{.name = "(No preset)"}}};
  UsatSettings settings;
  usat_settings_init(&settings);
  for (size_t i = 0; usat_factory_preset(i) && programs->n_programs < USAT_VST3_MAX_PROGRAMS; ++i) {
    const UsatFactoryPreset* const preset = usat_factory_preset(i);
    UsatGiven given;
    if (!usat_settings_read(preset->json, strlen(preset->json), &settings, &given, NULL) &&
        usat_variant_suits(variant, &settings, &given)) {
      insert(programs, preset, settings.values, &given);
    }
  }
  usat_settings_clear(&settings);
}
