// SPDX-License-Identifier: ISC

#include "plugin/vst3/parameters/scale.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/standard.h"

#include <string.h>

enum { N_FORMAT_PLACES = 128, N_CHOICE_PLACES = 8, TEXT_SIZE = 128 };

_Static_assert((int)USAT_N_FORMATS <= N_FORMAT_PLACES, "more formats need another parameter");

/** A coefficient's scale is linear below about this value, and logarithmic above it. */
#define KNEE 0.1

/** A float resolves a normalised value some thirty times as finely as this. */
#define RESOLUTION 1e-6

uint32_t usat_scale_n_steps(UsatParameterId id) {
  switch (usat_parameter(id)->type) {
  case USAT_TYPE_SWITCH:
    return 1;
  case USAT_TYPE_CHOICE:
    return (id == USAT_IN_FORMAT || id == USAT_OUT_FORMAT ? N_FORMAT_PLACES : N_CHOICE_PLACES) - 1;
  default:
    return 0;
  }
}

uint32_t usat_scale_step(double normalised, uint32_t n_steps) {
  return (uint32_t)usat_clamp(normalised * (n_steps + 1), 0, n_steps);
}

double usat_scale_plain(UsatParameterId id, double value) {
  return id == USAT_ENABLED ? 1 - value : value;
}

double usat_scale_normalised(UsatParameterId id, double value) {
  const UsatParameter* const parameter = usat_parameter(id);
  const uint32_t n_steps = usat_scale_n_steps(id);
  if (n_steps) {
    return usat_clamp(round(usat_scale_plain(id, value)), 0, n_steps) / n_steps;
  }
  const double low = parameter->minimum;
  const double high = parameter->maximum;
  value = usat_clamp(value, low, high);
  return parameter->type == USAT_TYPE_COEFFICIENT ? log1p(value / KNEE) / log1p(high / KNEE)
                                                  : (value - low) / (high - low);
}

/** To the first decimal place that is at least as coarse as `finest`. */
static double round_decimal(double value, double finest) {
  const double places_per_unit = pow(10, -ceil(log10(finest)));
  return round(value * places_per_unit) / places_per_unit;
}

float usat_scale_value(UsatParameterId id, double normalised) {
  const UsatParameter* const parameter = usat_parameter(id);
  const uint32_t n_steps = usat_scale_n_steps(id);
  if (n_steps) {
    return (float)usat_scale_plain(id, usat_scale_step(normalised, n_steps));
  }
  normalised = usat_clamp(normalised, 0, 1);
  double slope = parameter->maximum - parameter->minimum;
  double value = parameter->minimum + normalised * slope;
  if (parameter->type == USAT_TYPE_COEFFICIENT) {
    const double span = log1p(parameter->maximum / KNEE);
    value = KNEE * expm1(normalised * span);
    slope = span * (value + KNEE);
  }
  return usat_parameter_clamp(id, (float)round_decimal(value, RESOLUTION * slope));
}

bool usat_scale_is_reserved(UsatParameterId id, float value) {
  const UsatParameter* const parameter = usat_parameter(id);
  return parameter->type == USAT_TYPE_CHOICE &&
         (value > parameter->maximum || !usat_parameter_offers(id, (uint32_t)value));
}

void usat_scale_print(UsatParameterId id, float value, char* text, size_t size) {
  const UsatParameterType type = usat_parameter(id)->type;
  if (usat_scale_is_reserved(id, value)) {
    usat_snprintf(text, size, "(unused %.0f)", (double)value);
  } else if (type == USAT_TYPE_CHOICE) {
    usat_copy_line(text, size, usat_parameter_choice(id, (uint32_t)value).label);
  } else if (type == USAT_TYPE_SWITCH) {
    usat_copy_line(text, size, usat_scale_plain(id, value) > 0 ? "On" : "Off");
  } else if (type == USAT_TYPE_COEFFICIENT) {
    usat_snprintf(text, size, value < 1000 ? "%.4g" : "%.0f", (double)value);
  } else {
    // Adding zero drops the sign of a negative value that rounds to 0.
    usat_snprintf(text, size, "%.2f", round(value * 100.0) / 100 + 0.0);
  }
}

static bool parse_step(UsatParameterId id, const char* text, float* value) {
  for (uint32_t step = 0; step <= usat_scale_n_steps(id); ++step) {
    char printed[TEXT_SIZE];
    usat_scale_print(id, (float)step, printed, sizeof printed);
    if (usat_same_word(text, printed)) {
      *value = (float)step;
      return true;
    }
  }
  float plain = 0;
  if (usat_parameter_parse(id, text, &plain, NULL)) {
    return false;
  }
  *value = (float)usat_scale_plain(id, plain);
  return true;
}

bool usat_scale_parse(UsatParameterId id, const char* text, float* value) {
  if (usat_scale_n_steps(id)) {
    return parse_step(id, text, value);
  }
  char digits[TEXT_SIZE];
  usat_copy_line(digits, sizeof digits, text);
  const char* const unit = usat_unit_symbol(usat_parameter(id)->unit);
  const size_t length = strlen(digits);
  if (length > strlen(unit) && usat_same_word(digits + length - strlen(unit), unit)) {
    digits[length - strlen(unit)] = '\0';
  }
  double number = 0;
  if (!usat_parse_number(digits, &number)) {
    return false;
  }
  *value = usat_parameter_clamp(id, (float)number);
  return true;
}
