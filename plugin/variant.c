// SPDX-License-Identifier: ISC

#include "plugin/variant.h"

#include "core/format/standard.h"

#include <string.h>

#define VARIANT(suffix, name, n_inputs, n_outputs) \
  {USAT_URI suffix, "USAT " name, n_inputs, n_outputs},

static const UsatVariant variants[] = {USAT_VARIANTS(VARIANT)};

const UsatVariant* usat_variant(uint32_t index) {
  return index < USAT_COUNT(variants) ? &variants[index] : NULL;
}

const UsatVariant* usat_variant_of_uri(const char* uri) {
  for (size_t i = 0; i < USAT_COUNT(variants); ++i) {
    if (!strcmp(uri, variants[i].uri)) {
      return &variants[i];
    }
  }
  return NULL;
}

float usat_variant_default(const UsatVariant* variant, UsatParameterId id) {
  if (id == USAT_IN_FORMAT && usat_variant_is_panner(variant)) {
    return USAT_FORMAT_OBJECT;
  }
  if (id == USAT_IN_FORMAT || id == USAT_OUT_FORMAT) {
    return (float)usat_standard_widest(variant->n_outputs);
  }
  return usat_parameter(id)->default_value;
}

void usat_variant_defaults(const UsatVariant* variant, float values[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = usat_variant_default(variant, id);
  }
}

bool usat_variant_suits(const UsatVariant* variant, const UsatSettings* preset,
                        const UsatGiven* given) {
  UsatFormat formats[USAT_N_SIDES];
  if (!usat_preset_names_formats(given)) {
    return true;
  }
  if (usat_settings_formats(preset, formats, NULL)) {
    return false;
  }
  const UsatFormat* const input = &formats[USAT_INPUT];
  const bool suits_input = usat_variant_is_panner(variant)
                               ? input->kind == USAT_KIND_OBJECT || input->kind == USAT_KIND_OBJECTS
                               : input->n_channels <= variant->n_inputs;
  return suits_input && formats[USAT_OUTPUT].n_channels <= variant->n_outputs;
}
