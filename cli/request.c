// SPDX-License-Identifier: ISC

#include "cli/request.h"

#include "cli/sofa/sofa.h"
#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/file.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/factory.h"

#include <string.h>

static bool is_missing(const char* path) {
  return usat_path_kind(path) == USAT_PATH_MISSING;
}

/** A preset that was saved lists every parameter, whether anyone chose its value or not. */
static bool is_saved(const UsatGiven* given) {
  bool has_all = true;
  for (UsatParameterId id = 0; id <= USAT_GAIN; ++id) {
    has_all &= given->has[id];
  }
  return has_all;
}

static void mark(Request* request, UsatParameterId id) {
  request->given.has[id] = request->by_option.has[id] = true;
  request->is_order_chosen |= id == USAT_IN_ORDER;
}

static UsatStatus read_preset(Request* request, const char* word, UsatError* error) {
  if (!usat_factory_preset_named(word) && is_missing(word)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "\"%s\" is neither a preset nor a file; `usat presets` lists the presets",
                     word);
  }
  const UsatStatus status = usat_preset_load(word, &request->settings, &request->given, error);
  request->is_order_chosen = request->given.has[USAT_IN_ORDER] && !is_saved(&request->given);
  return status;
}

static UsatStatus set_parameter(Request* request, const char* symbol, const char* text,
                                UsatError* error) {
  const UsatStatus status = usat_settings_set(&request->settings, symbol, text, error);
  UsatParameterId id = 0;
  if (!status && usat_parameter_find(symbol, &id)) {
    mark(request, id);
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      if (id == usat_format_parameter(side) && strchr(text, ':')) {
        mark(request, usat_order_parameter(side));
      }
    }
  }
  return status;
}

static UsatStatus set_pair(Request* request, const char* pair, UsatError* error) {
  const char* const sign = strchr(pair, '=');
  if (!sign) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "--set %s has no value; write KEY=VALUE, as in gain=-6", pair);
  }
  char symbol[USAT_NAME_SIZE];
  usat_snprintf(symbol, sizeof symbol, "%.*s", (int)(sign - pair), pair);
  return set_parameter(request, symbol, sign + 1, error);
}

static UsatStatus join_options(const Arguments* arguments, OptionId id, UsatText* options,
                               UsatError* error) {
  for (size_t i = 0; i < arguments->n_options; ++i) {
    if (arguments->options[i].id == id) {
      usat_text_printf(options, "%s%s", options->length ? ";" : "", arguments->options[i].value);
    }
  }
  return usat_text_status(options, error);
}

static UsatStatus read_layout(const char* path, const Arguments* arguments, UsatLayout* layout,
                              UsatText* notes, UsatError* error) {
  UsatText options = {0};
  UsatStatus status = join_options(arguments, OPTION_LAYOUT_OPTION, &options, error);
  if (!status) {
    status = usat_layout_read_file(path, options.bytes, layout, notes, error);
  }
  usat_text_clear(&options);
  return status;
}

UsatStatus request_set_format(Request* request, UsatSide side, const char* word,
                              const Arguments* arguments, UsatText* notes, UsatError* error) {
  const UsatParameterId id = usat_format_parameter(side);
  char name[USAT_NAME_SIZE];
  usat_snprintf(name, sizeof name, "%.*s", (int)strcspn(word, ":"), word);
  uint32_t number = 0;
  if (usat_standard_find(name, &number)) {
    return set_parameter(request, usat_parameter(id)->symbol, word, error);
  }
  if (is_missing(word)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "\"%s\" is neither a format nor a file; `usat formats` lists the formats",
                     word);
  }
  UsatLayout layout = {0};
  const UsatStatus status = read_layout(word, arguments, &layout, notes, error);
  if (!status) {
    usat_settings_set_layout(&request->settings, side, &layout);
    request->settings.values[id] = USAT_FORMAT_CUSTOM;
    mark(request, id);
  }
  return status;
}

UsatStatus request_read(Request* request, const Arguments* arguments, UsatText* notes,
                        UsatError* error) {
  *request = (Request){0};
  usat_settings_init(&request->settings);
  const char* const preset = arguments_value(arguments, OPTION_PRESET);
  UsatStatus status = preset ? read_preset(request, preset, error) : USAT_OK;
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    const char* const word =
        arguments_value(arguments, side == USAT_INPUT ? OPTION_FROM : OPTION_TO);
    if (word) {
      status = request_set_format(request, side, word, arguments, notes, error);
    }
  }
  for (size_t i = 0; !status && i < arguments->n_options; ++i) {
    if (arguments->options[i].id == OPTION_SET) {
      status = set_pair(request, arguments->options[i].value, error);
    }
  }
  const char* const sofa = arguments_value(arguments, OPTION_SOFA);
  if (status || !sofa) {
    return status;
  }
  if (!usat_settings_is_for_headphones(&request->settings)) {
    usat_text_printf(notes, "%s is only heard with --to binaural or --set headphones=on\n", sofa);
  }
  return sofa_load(sofa, &request->settings.hrtf, error);
}

UsatStatus request_import_matrix(Request* request, const Arguments* arguments, UsatText* notes,
                                 UsatError* error) {
  const char* const path = arguments_value(arguments, OPTION_MATRIX);
  if (!path) {
    return USAT_OK;
  }
  UsatText layout_options = {0};
  join_options(arguments, OPTION_LAYOUT_OPTION, &layout_options, error);
  UsatStatus status = join_options(arguments, OPTION_MATRIX_OPTION, &layout_options, error);
  UsatMatrixOptions options = {.layout_options = layout_options.bytes};
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    bool* const is_given = &request->given.has[usat_format_parameter(side)];
    options.claims[side] = *is_given ? USAT_CLAIM_REQUIRED : USAT_CLAIM_FALLBACK;
    *is_given = true;
  }
  const float method = request->settings.values[USAT_METHOD];
  if (!status) {
    status = usat_matrix_import_file(path, &options, &request->settings, notes, error);
  }
  if (request->by_option.has[USAT_METHOD]) {
    request->settings.values[USAT_METHOD] = method;
  }
  usat_text_clear(&layout_options);
  return status;
}

UsatStatus request_save(const Request* request, const Arguments* arguments, UsatError* error) {
  const char* const path = arguments_value(arguments, OPTION_SAVE_PRESET);
  if (!path) {
    return USAT_OK;
  }
  UsatText json = {0};
  UsatStatus status = usat_settings_write(&request->settings, &json, error);
  if (!status) {
    status = usat_file_write(path, &json, error);
  }
  usat_text_clear(&json);
  return status;
}
