// SPDX-License-Identifier: ISC

#include "core/model/settings.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/nominal.h"
#include "core/format/standard.h"

#include <string.h>

void usat_settings_init(UsatSettings* settings) {
  memset(settings, 0, sizeof *settings);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    settings->values[id] = usat_parameter(id)->default_value;
  }
}

UsatStatus usat_settings_copy(UsatSettings* settings, const UsatSettings* source,
                              UsatError* error) {
  usat_settings_init(settings);
  memcpy(settings->values, source->values, sizeof settings->values);
  settings->hrtf = usat_hrtf_share(source->hrtf);
  settings->absent_components = source->absent_components;
  bool has_failed =
      usat_matrix_copy(&settings->direction_weights, &source->direction_weights, error) ||
      usat_imported_copy(&settings->imported, &source->imported, error);
  for (UsatSide side = 0; !has_failed && side < USAT_N_SIDES; ++side) {
    settings->standard_levels[side] = source->standard_levels[side];
    has_failed = usat_custom_copy(&settings->custom[side], &source->custom[side], error) ||
                 usat_rooms_copy(&settings->rooms[side], &source->rooms[side], error);
  }
  if (has_failed) {
    usat_settings_clear(settings);
    return USAT_ERROR_MEMORY;
  }
  return USAT_OK;
}

void usat_settings_clear(UsatSettings* settings) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    usat_custom_clear(&settings->custom[side]);
    usat_rooms_clear(&settings->rooms[side]);
  }
  usat_hrtf_release(settings->hrtf);
  usat_imported_clear(&settings->imported);
  usat_matrix_clear(&settings->direction_weights);
  usat_settings_init(settings);
}

void usat_settings_set_layout(UsatSettings* settings, UsatSide side, const UsatLayout* layout) {
  UsatCustomFormat old = settings->custom[side]; // `layout` may be its own
  settings->custom[side] = (UsatCustomFormat){.layout = *layout};
  usat_custom_clear(&old);
}

void usat_settings_set_levels(UsatSettings* settings, UsatSide side, const UsatLayout* layout) {
  const uint32_t number = usat_settings_choice(settings, usat_format_parameter(side));
  if (number != USAT_FORMAT_CUSTOM) {
    usat_standard_levels_take(&settings->standard_levels[side], number, layout);
  } else if (layout->n_speakers) {
    usat_settings_set_layout(settings, side, layout);
  }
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
  if (side == USAT_INPUT && format->kind == USAT_KIND_BINAURAL) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "binaural is no input; choose stereo");
  }
  if (side == USAT_INPUT && format->kind == USAT_KIND_AMBISONICS) {
    // The first harmonic is never absent, so that every order keeps a channel.
    for (uint32_t acn = 1; acn < format->n_channels; ++acn) {
      if (usat_component_set_has(settings->absent_components, acn)) {
        usat_component_set_add(&format->absent, acn);
      }
    }
  }
  usat_standard_levels_give(&settings->standard_levels[side], number, &format->layout);
  return USAT_OK;
}

UsatStatus usat_settings_formats(const UsatSettings* settings, UsatFormat formats[USAT_N_SIDES],
                                 UsatError* error) {
  const UsatStatus status = usat_settings_format(settings, USAT_INPUT, &formats[USAT_INPUT], error);
  return status ? status
                : usat_settings_format(settings, USAT_OUTPUT, &formats[USAT_OUTPUT], error);
}

bool usat_settings_has_idle_levels(const UsatSettings* settings) {
  return usat_settings_choice(settings, USAT_IN_FORMAT) == USAT_FORMAT_CUSTOM &&
         settings->custom[USAT_INPUT].has_idle_levels;
}

bool usat_settings_is_rotated(const UsatSettings* settings) {
  bool is_rotated = false;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    is_rotated |= usat_parameter(id)->group == USAT_GROUP_ROTATION && id != USAT_HEAD_TRACKING &&
                  settings->values[id] != 0.0f;
  }
  return is_rotated;
}

bool usat_settings_use_labels(const UsatSettings* settings,
                              const UsatFormat formats[USAT_N_SIDES]) {
  return usat_settings_is_on(settings, USAT_AUTO_TUNE) &&
         formats[USAT_INPUT].kind == USAT_KIND_SPEAKERS &&
         formats[USAT_OUTPUT].kind == USAT_KIND_SPEAKERS;
}

/** For layouts of the same geometry. */
static bool same_labels(const UsatLayout* a, const UsatLayout* b) {
  bool is_same = true;
  for (uint32_t i = 0; is_same && i < a->n_speakers; ++i) {
    const UsatSpeaker* const ours = &a->speakers[i];
    is_same = ours->is_lfe || !strcmp(ours->label, usat_layout_speaker_on(b, ours->channel)->label);
  }
  return is_same;
}

static bool is_near_standard(const UsatFormat* format) {
  UsatLayout nominal;
  return usat_nominal_layout(&format->layout, &nominal) > 0;
}

static bool same_formats(const UsatSettings* a, const UsatSettings* b) {
  UsatFormat ours[USAT_N_SIDES];
  UsatFormat theirs[USAT_N_SIDES];
  bool is_same = !usat_settings_formats(a, ours, NULL) && !usat_settings_formats(b, theirs, NULL);
  bool has_same_labels = true;
  for (UsatSide side = 0; is_same && side < USAT_N_SIDES; ++side) {
    is_same = usat_format_same_geometry(&ours[side], &theirs[side]);
    has_same_labels &= is_same && same_labels(&ours[side].layout, &theirs[side].layout);
  }
  return is_same &&
         (has_same_labels || !usat_settings_use_labels(a, ours) ||
          (!is_near_standard(&ours[USAT_OUTPUT]) && !is_near_standard(&theirs[USAT_OUTPUT])));
}

const UsatHrtf* usat_settings_hrtf(const UsatSettings* settings) {
  if (!settings->hrtf || usat_settings_is_on(settings, USAT_BUILT_IN_HRTF)) {
    return NULL;
  }
  return usat_settings_is_on(settings, USAT_HRTF_EQUALISER) ? settings->hrtf->equalised
                                                            : settings->hrtf;
}

bool usat_settings_same_hrtf(const UsatSettings* a, const UsatSettings* b) {
  return usat_hrtf_equals(usat_settings_hrtf(a), usat_settings_hrtf(b));
}

bool usat_settings_same_problem(const UsatSettings* a, const UsatSettings* b) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    if (parameter->stage == USAT_STAGE_SOLVE && parameter->group != USAT_GROUP_FORMATS &&
        parameter->group != USAT_GROUP_HRTF && a->values[id] != b->values[id]) {
      return false;
    }
  }
  const bool is_binaural = a->values[USAT_OUT_FORMAT] == USAT_FORMAT_BINAURAL;
  return (!is_binaural || usat_settings_same_hrtf(a, b)) &&
         usat_matrix_equals(&a->direction_weights, &b->direction_weights) && same_formats(a, b);
}

bool usat_settings_same_custom(const UsatSettings* a, const UsatSettings* b) {
  bool is_same = usat_matrix_equals(&a->direction_weights, &b->direction_weights) &&
                 usat_imported_equals(&a->imported, &b->imported) &&
                 usat_hrtf_equals(a->hrtf, b->hrtf) &&
                 usat_component_set_equals(a->absent_components, b->absent_components);
  for (UsatSide side = 0; is_same && side < USAT_N_SIDES; ++side) {
    is_same = usat_custom_equals(&a->custom[side], &b->custom[side]) &&
              usat_rooms_equal(&a->rooms[side], &b->rooms[side]) &&
              usat_standard_levels_equal(&a->standard_levels[side], &b->standard_levels[side]);
  }
  return is_same;
}

void usat_settings_swap_custom(UsatSettings* a, UsatSettings* b) {
  UsatSettings next_b = *a;
  memcpy(next_b.values, b->values, sizeof b->values);
  memcpy(b->values, a->values, sizeof b->values);
  *a = *b;
  *b = next_b;
}

const char* usat_side_name(UsatSide side) {
  return side == USAT_INPUT ? "input" : "output";
}
