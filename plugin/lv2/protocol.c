// SPDX-License-Identifier: ISC

#include "plugin/lv2/protocol.h"

#include <math.h>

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

static bool is_coefficient(UsatParameterId id) {
  return usat_parameter(id)->type == USAT_TYPE_COEFFICIENT;
}

float usat_value_to_port(UsatParameterId id, float value) {
  return value == 0.0f && is_coefficient(id) ? USAT_COEFFICIENT_FLOOR : value;
}

float usat_value_from_port(UsatParameterId id, float value) {
  // A slider's arithmetic, or a host's eight decimals, may miss the floor by a little.
  return fabsf(value - USAT_COEFFICIENT_FLOOR) <= 1e-8f && is_coefficient(id) ? 0.0f : value;
}
