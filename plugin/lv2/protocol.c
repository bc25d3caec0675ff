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
