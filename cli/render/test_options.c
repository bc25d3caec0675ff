// SPDX-License-Identifier: ISC

#include "cli/render/test_options.h"

#include "core/base/number.h"
#include "core/base/text.h"

bool test_options_given(const Arguments* arguments) {
  return arguments_value(arguments, OPTION_TEST_SPEAKER) ||
         arguments_value(arguments, OPTION_TEST_DIRECTION);
}

static UsatStatus read_speaker(const char* text, const UsatFormat* output, UsatTestSignal* test,
                               UsatError* error) {
  test->mode = USAT_TEST_SPEAKER;
  double number = 0.0;
  const bool is_number = usat_parse_number(text, &number);
  for (test->channel = 1; test->channel <= output->n_channels; ++test->channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(output, test->channel, label);
    if (is_number ? number == test->channel : usat_same_word(text, label)) {
      return USAT_OK;
    }
  }
  return USAT_FAIL(error, USAT_ERROR_INVALID,
                   "--test-speaker cannot be \"%s\"; use a channel from 1 to %u, or its label",
                   text, output->n_channels);
}

static UsatStatus read_direction(const char* text, UsatTestSignal* test, UsatError* error) {
  const char* end = NULL;
  const double azimuth_deg = usat_strtod(text, &end);
  double elevation_deg = 0.0;
  const bool is_read =
      end != text && (!*end || (*end == ',' && usat_parse_number(end + 1, &elevation_deg)));
  if (!(is_read && fabs(azimuth_deg) <= 360.0 && fabs(elevation_deg) <= 90.0)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "--test-direction cannot be \"%s\"; give an azimuth and an elevation in "
                     "degrees, as in -45,30",
                     text);
  }
  test->mode = USAT_TEST_DIRECTION;
  test->azimuth_deg = (float)remainder(azimuth_deg, 360.0);
  test->elevation_deg = (float)elevation_deg;
  return USAT_OK;
}

UsatStatus test_options_read(const Arguments* arguments, const UsatFormat* output,
                             UsatTestSignal* test, UsatError* error) {
  const char* const speaker = arguments_value(arguments, OPTION_TEST_SPEAKER);
  const char* const direction = arguments_value(arguments, OPTION_TEST_DIRECTION);
  *test = (UsatTestSignal){0};
  if (!speaker && !direction && !arguments_value(arguments, OPTION_TEST_LEVEL)) {
    return USAT_OK;
  }
  if (!speaker == !direction) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "a test signal has one place; give either --test-speaker or --test-direction");
  }
  double level_db = USAT_TEST_DEFAULT_LEVEL_DB;
  const UsatStatus status = arguments_number(arguments, OPTION_TEST_LEVEL, USAT_TEST_MIN_LEVEL_DB,
                                             USAT_TEST_MAX_LEVEL_DB, &level_db, error);
  if (status) {
    return status;
  }
  test->level_db = (float)level_db;
  return speaker ? read_speaker(speaker, output, test, error)
                 : read_direction(direction, test, error);
}
