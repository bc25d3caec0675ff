// SPDX-License-Identifier: ISC

#include "core/format/standard.h"
#include "core/io/settings/settings_json.h"
#include "tests/settings/random_settings.h"
#include "tests/support/check.h"

#include <locale.h>

static UsatGiven read_preset(const char* json, UsatSettings* settings) {
  UsatError error;
  UsatGiven given;
  usat_settings_init(settings);
  assert_ok(usat_settings_read(json, strlen(json), settings, &given, &error), error);
  return given;
}

/** Returns the length of the text. */
static size_t assert_round_trip(const UsatSettings* settings) {
  UsatError error;
  UsatText text = {0};
  UsatSettings copy;
  assert_ok(usat_settings_write(settings, &text, &error), error);
  const UsatGiven given = read_preset(text.bytes, &copy);
  assert_same_settings(settings, &copy);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    assert_int_equal(given.has[id], usat_parameter(id)->stage != USAT_STAGE_HOST);
  }
  const size_t length = text.length;
  usat_settings_clear(&copy);
  usat_text_clear(&text);
  return length;
}

static void values_go_by_name_or_number(void** state) {
  (void)state;
  UsatSettings settings;
  const UsatGiven given = read_preset(
      "\xEF\xBB\xBF{\"name\": \"Mine\", \"description\": \"\", \"in_format\": 5, \"out_format\": "
      "\"7.1.4:wave\", \"keep_matched\": \"channels\", \"method\": 1, \"auto_tune\": false,\r\n"
      "\"dual_band\": \"on\", \"near_field\": 1, \"energy\": 0.1}",
      &settings);
  assert_string_equal(usat_standard_name(usat_settings_choice(&settings, USAT_IN_FORMAT)),
                      "ambix5");
  assert_string_equal(usat_standard_name(usat_settings_choice(&settings, USAT_OUT_FORMAT)),
                      "7.1.4");
  assert_int_equal(settings.values[USAT_OUT_ORDER], USAT_ORDER_WAVE);
  assert_int_equal(settings.values[USAT_KEEP_MATCHED], USAT_KEEP_CHANNELS);
  assert_int_equal(settings.values[USAT_METHOD], USAT_METHOD_REFERENCE);
  assert_false(usat_settings_is_on(&settings, USAT_AUTO_TUNE));
  assert_true(usat_settings_is_on(&settings, USAT_DUAL_BAND));
  assert_true(usat_settings_is_on(&settings, USAT_NEAR_FIELD));
  assert_near(settings.values[USAT_ENERGY], 0.1f, 0);
  assert_near(settings.values[USAT_CROSSOVER], usat_parameter(USAT_CROSSOVER)->default_value, 0);
  assert_true(given.has[USAT_OUT_ORDER] && !given.has[USAT_IN_ORDER] && !given.has[USAT_GAIN]);
}

static void a_short_layout_is_filled_in(void** state) {
  (void)state;
  UsatSettings settings;
  const UsatGiven given = read_preset(
      "{\"out_layout\": {\"speakers\": [{\"azimuth\": 330}, {\"lfe\": true, \"channel\": 4}]}}",
      &settings);
  const UsatSpeaker* const speakers = settings.custom[USAT_OUTPUT].layout.speakers;
  assert_int_equal(settings.values[USAT_OUT_FORMAT], USAT_FORMAT_CUSTOM);
  assert_true(given.has[USAT_OUT_FORMAT] && !given.has[USAT_IN_FORMAT]);
  assert_near(speakers[0].azimuth_deg, -30, 0);
  assert_near(speakers[0].distance_m, 1, 0);
  assert_true(speakers[0].channel == 1 && speakers[1].channel == 4 && speakers[1].is_lfe);
}

static void plain_weights_join_their_directions(void** state) {
  (void)state;
  static const float expected[] = {0, 10, 3, 90, 20, 0.5f};
  UsatSettings settings;
  read_preset("{\"in_linear\": {\"directions\": [[0, 10], [90, 20]], \"G\": [[1], [0.5]], "
              "\"weights\": [3, 0.5]}}",
              &settings);
  assert_int_equal(usat_matrix_size(&settings.direction_weights), USAT_COUNT(expected));
  assert_memory_equal(settings.direction_weights.values, expected, sizeof expected);
  usat_settings_clear(&settings);
}

static void faults_are_named_and_change_nothing(void** state) {
  (void)state;
#define SPEAKERS(list) "{\"out_layout\": {\"speakers\": [" list "]}}"
#define LINEAR(members) "{\"in_linear\": {\"directions\": [[0, 0], [90, 0]], " members "}}"
  static const char* const cases[][2] = {
      {"", "empty"},
      {"[]", "a JSON object"},
      {"\xFF\xFE{", "UTF-16"},
      {"{\n\"gain\": 1,\n}", "line 3"},
      {"{\"gain\": 1, \"gain\": 2}", "duplicate"},
      {"{\"gian\": 1}", "\"gian\" is not a key"},
      {"{\"gain\": 99}", "gain cannot be \"99\"; use a number from -60 to 24"},
      {"{\"gain\": true}", "gain cannot be \"true\""},
      {"{\"gain\": null}", "gain must be a number"},
      {"{\"enabled\": true}", "enabled belongs to the host"},
      {"{\"name\": 3}", "name must be text"},
      {"{\"out_format\": 5.0}", "put a name in quotes"},
      {"{\"out_format\": \"5.1:smpte\"}", "use itu or wave or film"},
      {"{\"name\": \"Caf\xE9\"}", "save it as UTF-8"},
      {"{\"out_rooms\": [{\"speakers\": []}]}", "out_rooms: room 1: give it speakers"},
      {"{\"in_levels\": [{\"format\": \"5.1\", \"label\": \"Lss\"}]}", "5.1 has no speaker"},
      {"{\"in_levels\": [{\"format\": \"5.1\", \"label\": \"C\", \"trim\": 20}]}",
       "trim 20 is out of range"},
      {"{\"matrix\": {\"plays_on\": \"5.1\", \"gains\": [[1, 0]]}}", "1 rows, but 5.1 has 6"},
      {"{\"matrix\": {\"made_for\": \"5.1\", \"gains\": [[1, 0]]}}", "2 columns, but 5.1 has 6"},
      {"{\"matrix\": {\"gains\": [[1]], \"low_gains\": [[1]]}}", "the crossover is 0 Hz"},
      {"{\"absent_components\": [121]}", "from 1 to 120"},
      {"{\"usat_preset\": 4, \"reverb\": 1}", "format 4, which is newer"},
      {"{\"out_layout\": []}", "out_layout: it must be an object"},
      {"{\"out_layout\": {}, \"out_linear\": {}}", "not both"},
      {SPEAKERS("{\"azimuth\": 0}, {\"az\": 1}"), "out_layout: speaker 2: \"az\" is not a key"},
      {SPEAKERS("{\"elevation\": 0}"), "speaker 1: it has no azimuth"},
      {SPEAKERS("{\"azimuth\": \"30\"}"), "azimuth must be a finite number"},
      {SPEAKERS("{\"azimuth\": 1e300}"), "azimuth must be a finite number"},
      {SPEAKERS("{\"azimuth\": 0, \"elevation\": 100}"), "elevation 100 is out of range"},
      {SPEAKERS("{\"azimuth\": 0, \"channel\": 0}"), "channel must be a whole number from 1"},
      {SPEAKERS("{\"azimuth\": 0, \"lfe\": 1}"), "lfe must be true or false"},
      {SPEAKERS("{\"azimuth\": 0}, {\"azimuth\": 9, \"channel\": 1}"), "channel 1 is taken"},
      {LINEAR("\"name\": \"\""), "in_linear: give G as a list of rows"},
      {LINEAR("\"G\": [[1, 0], [1]]"), "G, row 2: it must be a list of 2 numbers"},
      {LINEAR("\"G\": [[1]]"), "an azimuth and an elevation for each"},
      {LINEAR("\"Dspk\": [[1], [1]]"), "use name, directions, G, weights"},
      {LINEAR("\"G\": [[1], [1]], \"weights\": [1]"), "weights: it must be a list of 2"},
      {"{\"direction_weights\": [[0, 120, 1]]}", "row 1: (0, 120) is no direction"},
      {"{\"direction_weights\": [[0, 0, -1]]}", "a weight cannot be -1"},
      {"{\"direction_weights\": [[0, 0, 0]]}", "all direction_weights are 0"},
  };
  uint64_t seed = 1;
  UsatSettings settings;
  UsatSettings before;
  UsatError error;
  random_settings(&seed, 4, true, &settings);
  assert_ok(usat_settings_copy(&before, &settings, &error), error);
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    assert_int_not_equal(
        usat_settings_read(cases[i][0], strlen(cases[i][0]), &settings, NULL, &error), USAT_OK);
    assert_contains(error.message, cases[i][1]);
    assert_same_settings(&settings, &before);
  }
  usat_settings_clear(&settings);
  usat_settings_clear(&before);
}

static void too_much_is_refused(void** state) {
  (void)state;
  static const struct {
    const char* start;
    const char* item;
    size_t n_items;
    const char* end;
  } cases[] = {
      {"{\"in_layout\": {\"speakers\": [", "{\"azimuth\": 0},", USAT_MAX_CHANNELS, "{}]}}"},
      {"{\"direction_weights\": [", "[0, 0, 1],", USAT_MAX_LINEAR_DIRECTIONS, "[0, 0, 1]]}"},
      {"{\"gain\": ", "[", 400000, ""},
      {"{\"gain\": [", "0,0,0,0,0,0,0,0,0,0,", 200000, "0]}"},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    UsatText text = {0};
    usat_text_printf(&text, "%s", cases[i].start);
    for (size_t n = 0; n < cases[i].n_items; ++n) {
      usat_text_append(&text, cases[i].item, strlen(cases[i].item));
    }
    usat_text_printf(&text, "%s", cases[i].end);
    UsatSettings settings;
    usat_settings_init(&settings);
    assert_int_equal(usat_settings_read(text.bytes, text.length, &settings, NULL, NULL),
                     USAT_ERROR_LIMIT);
    usat_text_clear(&text);
  }
}

static void settings_come_back_exactly(void** state) {
  (void)state;
  for (uint64_t seed = 0, round = 0; round < 40; ++round) {
    UsatSettings settings;
    random_settings(&seed, 1 + round, round % 2, &settings);
    assert_round_trip(&settings);
    usat_settings_clear(&settings);
  }
}

static void every_format_comes_back(void** state) {
  (void)state;
  UsatSettings settings;
  usat_settings_init(&settings);
  for (uint32_t number = 0; number < USAT_N_FORMATS; ++number) {
    settings.values[number == USAT_FORMAT_BINAURAL ? USAT_OUT_FORMAT : USAT_IN_FORMAT] =
        (float)number;
    assert_round_trip(&settings);
  }
}

/** A host may send such a preset to the plugin in one message. Delays can take it beyond. */
static void the_longest_layouts_fit_in_128_kb(void** state) {
  (void)state;
  const float longest = -1.17549435e-38f;
  uint64_t seed = 3;
  UsatSettings settings;
  random_settings(&seed, USAT_MAX_CHANNELS, false, &settings);
  for (uint32_t i = 0; i < 2 * USAT_MAX_CHANNELS; ++i) {
    UsatSpeaker* const speaker = &settings.custom[i % 2].layout.speakers[i / 2];
    *speaker = (UsatSpeaker){.azimuth_deg = longest,
                             .elevation_deg = longest,
                             .distance_m = 0.0123456789f,
                             .trim_db = longest,
                             .channel = i / 2 + 1,
                             .is_muted = true,
                             .is_solo = true};
    memset(speaker->label, '"', USAT_LABEL_SIZE - 1);
  }
  assert_between(assert_round_trip(&settings), 100000, 128 * 1024 - 1024);
  usat_settings_clear(&settings);
}

#ifndef _WIN32
/** This locale's decimal sign has two bytes, which is harder on a parser than a comma. */
static void the_locale_changes_nothing(void** state) {
  (void)state;
  uint64_t seed = 4;
  UsatSettings settings;
  UsatText texts[2] = {0};
  random_settings(&seed, 5, false, &settings);
  usat_settings_write(&settings, &texts[0], NULL);
  // NOLINTBEGIN(concurrency-mt-unsafe): a host sets the locale of the whole process
  assert_non_null(setlocale(LC_NUMERIC, "ps_AF.UTF-8"));
  assert_int_equal(strlen(localeconv()->decimal_point), 2);
  usat_settings_write(&settings, &texts[1], NULL);
  assert_round_trip(&settings);
  setlocale(LC_NUMERIC, "C");
  // NOLINTEND(concurrency-mt-unsafe)
  assert_string_equal(texts[0].bytes, texts[1].bytes);
  usat_text_clear(&texts[0]);
  usat_text_clear(&texts[1]);
  usat_settings_clear(&settings);
}
#endif

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_go_by_name_or_number),
      cmocka_unit_test(a_short_layout_is_filled_in),
      cmocka_unit_test(plain_weights_join_their_directions),
      cmocka_unit_test(faults_are_named_and_change_nothing),
      cmocka_unit_test(too_much_is_refused),
      cmocka_unit_test(settings_come_back_exactly),
      cmocka_unit_test(every_format_comes_back),
      cmocka_unit_test(the_longest_layouts_fit_in_128_kb),
#ifndef _WIN32
      cmocka_unit_test(the_locale_changes_nothing),
#endif
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
