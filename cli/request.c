// SPDX-License-Identifier: ISC

#include "cli/request.h"

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/file.h"
#include "core/io/layout/reader.h"
#include "core/io/settings/factory.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool is_missing(const char* path) {
  return access(path, F_OK) && errno == ENOENT;
}

static UsatStatus read_preset(Request* request, const char* word, UsatError* error) {
  const UsatFactoryPreset* const factory = usat_factory_preset_named(word);
  if (!factory && is_missing(word)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "\"%s\" is neither a preset nor a file; `usat presets` lists the presets",
                     word);
  }
  UsatText json = {0};
  UsatStatus status = USAT_OK;
  if (factory) {
    usat_text_append(&json, factory->json, strlen(factory->json));
  } else {
    status = usat_file_read(word, USAT_MAX_SETTINGS_BYTES, &json, error);
  }
  if (!status) {
    status = usat_settings_read_given(json.bytes, json.length, &request->settings, &request->given,
                                      error);
    if (status) {
      usat_error_prefix(error, "%s", word);
    }
  }
  usat_text_clear(&json);
  return status;
}

static UsatStatus set_parameter(Request* request, const char* symbol, const char* text,
                                UsatError* error) {
  const UsatStatus status = usat_settings_set(&request->settings, symbol, text, error);
  UsatParameterId id = 0;
  if (!status && usat_parameter_find(symbol, &id)) {
    request->given.has[id] = true;
    for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
      request->given.has[usat_order_parameter(side)] |=
          id == usat_format_parameter(side) && strchr(text, ':');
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

static UsatStatus read_layout(const char* path, const Arguments* arguments, UsatLayout* layout,
                              UsatText* notes, UsatError* error) {
  UsatText options = {0};
  for (size_t i = 0; i < arguments->n_options; ++i) {
    if (arguments->options[i].id == OPTION_LAYOUT_OPTION) {
      usat_text_printf(&options, "%s%s", options.length ? ";" : "", arguments->options[i].value);
    }
  }
  UsatStatus status = usat_text_status(&options, error);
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
    request->given.has[id] = true;
  }
  return status;
}

UsatStatus request_read(Request* request, const Arguments* arguments, UsatText* notes,
                        UsatError* error) {
  usat_settings_init(&request->settings);
  request->given = (UsatGiven){0};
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
