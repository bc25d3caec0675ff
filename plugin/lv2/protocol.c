// SPDX-License-Identifier: ISC

#include "plugin/lv2/protocol.h"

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

uint32_t usat_parameter_port(const UsatVariant* variant, UsatParameterId id) {
  const bool is_added = (uint32_t)id >= USAT_FIRST_ADDED_PARAMETER;
  return USAT_PORT_FIRST_PARAMETER + (uint32_t)id +
         (is_added ? variant->n_inputs + variant->n_outputs : 0);
}

bool usat_port_parameter(const UsatVariant* variant, uint32_t port, UsatParameterId* id) {
  const uint32_t n_audio =
      port < USAT_PORT_FIRST_AUDIO ? 0 : variant->n_inputs + variant->n_outputs;
  const uint32_t index = port - n_audio - USAT_PORT_FIRST_PARAMETER; // May wrap round
  if (index >= USAT_N_PARAMETERS || usat_parameter_port(variant, index) != port) {
    return false;
  }
  *id = index;
  return true;
}
