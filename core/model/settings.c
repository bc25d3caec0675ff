// SPDX-License-Identifier: ISC

#include "core/model/settings.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/standard.h"

#include <string.h>

void usat_settings_init(UsatSettings* settings) {
  memset(settings, 0, sizeof *settings);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    settings->values[id] = usat_parameter(id)->default_value;
  }
}

static void clear_linear(UsatLinearFormat* linear) {
  usat_matrix_clear(&linear->directions);
  usat_matrix_clear(&linear->gains);
}

static UsatStatus copy_custom(UsatCustomFormat* custom, const UsatCustomFormat* source,
                              UsatError* error) {
  custom->layout = source->layout;
  const UsatStatus status =
      usat_matrix_copy(&custom->linear.directions, &source->linear.directions, error);
  return status ? status : usat_matrix_copy(&custom->linear.gains, &source->linear.gains, error);
}

UsatStatus usat_settings_copy(UsatSettings* settings, const UsatSettings* source,
                              UsatError* error) {
  usat_settings_init(settings);
  memcpy(settings->values, source->values, sizeof settings->values);
  UsatStatus status =
      usat_matrix_copy(&settings->direction_weights, &source->direction_weights, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    status = copy_custom(&settings->custom[side], &source->custom[side], error);
  }
  if (status) {
    usat_settings_clear(settings);
  }
  return status;
}

void usat_settings_clear(UsatSettings* settings) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    clear_linear(&settings->custom[side].linear);
  }
  usat_matrix_clear(&settings->direction_weights);
  usat_settings_init(settings);
}

void usat_settings_set_layout(UsatSettings* settings, UsatSide side, const UsatLayout* layout) {
  clear_linear(&settings->custom[side].linear);
  settings->custom[side].layout = *layout;
}

/** Sets a side's format and order from text such as "7.1:film". */
static UsatStatus set_ordered_format(UsatSettings* settings, UsatSide side, const char* text,
                                     const char* colon, UsatError* error) {
  char name[USAT_NAME_SIZE];
  usat_snprintf(name, sizeof name, "%.*s", (int)(colon - text), text);
  float format = 0.0f;
  float order = 0.0f;
  UsatStatus status = usat_parameter_parse(usat_format_parameter(side), name, &format, error);
  if (!status) {
    status = usat_parameter_parse(usat_order_parameter(side), colon + 1, &order, error);
  }
  if (!status) {
    settings->values[usat_format_parameter(side)] = format;
    settings->values[usat_order_parameter(side)] = order;
  }
  return status;
}

UsatStatus usat_settings_set(UsatSettings* settings, const char* symbol, const char* text,
                             UsatError* error) {
  UsatParameterId id = 0;
  if (!usat_parameter_find(symbol, &id)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "\"%.80s\" is not a parameter; `usat parameters` lists them", symbol);
  }
  const char* const colon = strchr(text, ':');
  if (colon && (id == USAT_IN_FORMAT || id == USAT_OUT_FORMAT)) {
    const UsatSide side = id == USAT_IN_FORMAT ? USAT_INPUT : USAT_OUTPUT;
    return set_ordered_format(settings, side, text, colon, error);
  }
  return usat_parameter_parse(id, text, &settings->values[id], error);
}

static UsatStatus describe_custom(const UsatCustomFormat* custom, UsatFormat* format,
                                  UsatError* error) {
  *format = (UsatFormat){.kind = USAT_KIND_SPEAKERS};
  usat_copy_line(format->name, sizeof format->name,
                 custom->layout.name[0] ? custom->layout.name : "custom");
  if (custom->linear.gains.values) {
    format->kind = USAT_KIND_LINEAR;
    format->n_channels = custom->linear.gains.n_columns;
    format->linear = &custom->linear;
    return usat_linear_format_check(&custom->linear, error);
  }
  if (!custom->layout.n_speakers) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "none is loaded; load a layout or choose a standard format");
  }
  const UsatStatus status = usat_layout_check(&custom->layout, NULL, error);
  if (!status) {
    format->layout = custom->layout;
    format->n_channels = usat_layout_n_channels(&custom->layout);
  }
  return status;
}

UsatStatus usat_settings_format(const UsatSettings* settings, UsatSide side, UsatFormat* format,
                                UsatError* error) {
  const uint32_t number = usat_settings_choice(settings, usat_format_parameter(side));
  if (number == USAT_FORMAT_CUSTOM) {
    UsatStatus status = describe_custom(&settings->custom[side], format, error);
    if (!status && side == USAT_OUTPUT && format->linear &&
        format->linear->gains.n_rows > USAT_MAX_CHANNELS) {
      status = USAT_FAIL(error, USAT_ERROR_LIMIT, "it has %u speakers; use %u at most",
                         format->linear->gains.n_rows, USAT_MAX_CHANNELS);
    }
    if (status) {
      usat_error_prefix(error, "custom %s format", usat_side_name(side));
    }
    return status;
  }
  usat_standard_format(number, usat_settings_choice(settings, usat_order_parameter(side)), format);
  if (side == USAT_OUTPUT && format->kind == USAT_KIND_OBJECT) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "a moving object is no output; choose mono");
  }
  return USAT_OK;
}

static bool same_format(const UsatSettings* a, const UsatSettings* b, UsatSide side) {
  UsatFormat ours;
  UsatFormat theirs;
  return !usat_settings_format(a, side, &ours, NULL) &&
         !usat_settings_format(b, side, &theirs, NULL) && usat_format_same_geometry(&ours, &theirs);
}

bool usat_settings_same_problem(const UsatSettings* a, const UsatSettings* b) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    if (parameter->stage == USAT_STAGE_SOLVE && parameter->group != USAT_GROUP_FORMATS &&
        a->values[id] != b->values[id]) {
      return false;
    }
  }
  return usat_matrix_equals(&a->direction_weights, &b->direction_weights) &&
         same_format(a, b, USAT_INPUT) && same_format(a, b, USAT_OUTPUT);
}

bool usat_settings_same_custom(const UsatSettings* a, const UsatSettings* b) {
  bool is_same = usat_matrix_equals(&a->direction_weights, &b->direction_weights);
  for (UsatSide side = 0; is_same && side < USAT_N_SIDES; ++side) {
    const UsatCustomFormat* const ours = &a->custom[side];
    const UsatCustomFormat* const theirs = &b->custom[side];
    is_same = usat_layout_equals(&ours->layout, &theirs->layout) &&
              usat_linear_format_equals(&ours->linear, &theirs->linear);
  }
  return is_same;
}

const char* usat_side_name(UsatSide side) {
  return side == USAT_INPUT ? "input" : "output";
}
