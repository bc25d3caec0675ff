// SPDX-License-Identifier: ISC

#include "core/model/parameters.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/standard.h"

#include <string.h>

bool usat_parameter_find(const char* symbol, UsatParameterId* id) {
  for (UsatParameterId i = 0; i < USAT_N_PARAMETERS; ++i) {
    if (!strcmp(symbol, usat_parameter(i)->symbol)) {
      *id = i;
      return true;
    }
  }
  return false;
}

static bool is_format(const UsatParameter* parameter) {
  return parameter->type == USAT_TYPE_CHOICE && !parameter->choices;
}

UsatChoice usat_parameter_choice(UsatParameterId id, uint32_t value) {
  const UsatChoice* const choices = usat_parameter(id)->choices;
  return choices ? choices[value]
                 : (UsatChoice){usat_standard_name(value), usat_standard_label(value)};
}

bool usat_parameter_offers(UsatParameterId id, uint32_t value) {
  return !(id == USAT_OUT_FORMAT && value == USAT_FORMAT_OBJECT) &&
         !(id == USAT_IN_FORMAT && value == USAT_FORMAT_BINAURAL);
}

float usat_parameter_clamp(UsatParameterId id, float value) {
  const UsatParameter* const parameter = usat_parameter(id);
  if (isnan(value)) {
    return parameter->default_value;
  }
  if (parameter->type == USAT_TYPE_SWITCH) {
    return value > 0.0f ? 1.0f : 0.0f;
  }
  // Adding zero turns -0 into 0, so that equal values are equal bit for bit.
  const float held = (float)usat_clamp(value, parameter->minimum, parameter->maximum) + 0.0f;
  return parameter->type == USAT_TYPE_CHOICE ? roundf(held) : held;
}

/** Fails with what the parameter takes, after the value that it does not. */
static UsatStatus refuse(UsatParameterId id, const char* value, UsatError* error) {
  const UsatParameter* const parameter = usat_parameter(id);
  UsatText allowed = {0};
  if (is_format(parameter)) {
    usat_text_printf(&allowed, "an %s format that `usat formats` lists",
                     id == USAT_IN_FORMAT ? "input" : "output");
  } else if (parameter->type == USAT_TYPE_SWITCH) {
    usat_text_printf(&allowed, "on or off");
  } else if (parameter->type == USAT_TYPE_CHOICE) {
    for (uint32_t i = 0; i <= (uint32_t)parameter->maximum; ++i) {
      usat_text_printf(&allowed, "%s%s", i ? " or " : "", usat_parameter_choice(id, i).name);
    }
  } else {
    usat_text_printf(&allowed, "a number from %g to %g", (double)parameter->minimum,
                     (double)parameter->maximum);
  }
  usat_error_set(error, "%s cannot be \"%.80s\"; use %s", parameter->symbol, value,
                 usat_text_string(&allowed));
  usat_text_clear(&allowed);
  return USAT_ERROR_INVALID;
}

static bool is_allowed(UsatParameterId id, double value) {
  const UsatParameter* const parameter = usat_parameter(id);
  return value >= parameter->minimum && value <= parameter->maximum &&
         usat_parameter_clamp(id, (float)value) == (float)value &&
         (!is_format(parameter) || usat_parameter_offers(id, (uint32_t)value));
}

UsatStatus usat_parameter_check(UsatParameterId id, double value, UsatError* error) {
  if (is_allowed(id, value)) {
    return USAT_OK;
  }
  char text[32];
  usat_snprintf(text, sizeof text, "%.9g", value);
  return refuse(id, text, error);
}

static bool find_word(UsatParameterId id, const char* text, uint32_t* value) {
  static const char* const switches[] = {"off", "on", "false", "true", "no", "yes"};
  const UsatParameter* const parameter = usat_parameter(id);
  if (is_format(parameter)) {
    return usat_standard_find(text, value);
  }
  for (uint32_t i = 0; parameter->type == USAT_TYPE_SWITCH && i < USAT_COUNT(switches); ++i) {
    if (usat_same_word(text, switches[i])) {
      *value = i % 2;
      return true;
    }
  }
  for (uint32_t i = 0; parameter->choices && i <= (uint32_t)parameter->maximum; ++i) {
    if (usat_same_word(text, parameter->choices[i].name)) {
      *value = i;
      return true;
    }
  }
  return false;
}

UsatStatus usat_parameter_parse(UsatParameterId id, const char* text, float* value,
                                UsatError* error) {
  // A choice's number has digits alone, so that the unknown layout "8.0" is not format 8.
  const bool may_be_number =
      usat_parameter(id)->type != USAT_TYPE_CHOICE || !text[strspn(text, "0123456789")];
  uint32_t index = 0;
  double number = 0.0;
  if (find_word(id, text, &index)) {
    number = index;
  } else if (!may_be_number || !usat_parse_number(text, &number)) {
    return refuse(id, text, error);
  }
  if (!is_allowed(id, number)) {
    return refuse(id, text, error);
  }
  *value = usat_parameter_clamp(id, (float)number);
  return USAT_OK;
}

UsatParameterId usat_term_parameter(UsatTerm term) {
  // The terms are the parameters of type coefficient, in order.
  UsatParameterId id = 0;
  for (unsigned n_passed = 0;; ++id) {
    if (usat_parameter(id)->type == USAT_TYPE_COEFFICIENT && n_passed++ == term) {
      return id;
    }
  }
}
