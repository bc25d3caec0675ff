// SPDX-License-Identifier: ISC

// Which speaker plays a row does not depend on the order in which a matrix and formats are chosen.

#include "core/format/standard.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/settings_json.h"
#include "tests/support/check.h"

typedef enum { AS_TABLE, AS_IEM, AS_AMBDEC, N_KINDS } Kind;

static uint32_t pick(uint64_t* seed, size_t n) {
  return (uint32_t)random_between(seed, 0, (double)n);
}

static void set(UsatSettings* settings, const char* symbol, const char* value) {
  UsatError error;
  assert_ok(usat_settings_set(settings, symbol, value, &error), error);
}

/** The speakers of a format in any order, a little out of place. Each has its ITU row as its trim.
 */
static void shuffle(const UsatFormat* format, uint64_t* seed, UsatLayout* room) {
  *room = format->layout;
  for (uint32_t i = 0; i < room->n_speakers; ++i) {
    UsatSpeaker speaker = format->layout.speakers[i];
    speaker.trim_db = (float)i + 1;
    usat_speaker_set_direction(&speaker, speaker.azimuth_deg + random_between(seed, -8, 8),
                               speaker.elevation_deg);
    const uint32_t other = pick(seed, i + 1);
    room->speakers[i] = room->speakers[other];
    room->speakers[other] = speaker;
  }
}

/** A first-order decoder in which the gain of W tells the speakers apart. */
static void write_decoder(const UsatLayout* room, Kind kind, UsatText* text) {
  static const char* const parts[N_KINDS][3] = {
      {",W,Y,Z,X\n", "", ""},
      {"{\"Decoder\": {\"ExpectedInputNormalization\": \"sn3d\", \"Matrix\": [",
       "]}, \"LoudspeakerLayout\": [", "]}"},
      {"/dec/chan_mask f\n/dec/coeff_scale sn3d\n/matrix/{\n", "/}\n/speakers/{\n", "/}\n"}};
  usat_text_printf(text, "%s", parts[kind][0]);
  for (const UsatSpeaker* at = room->speakers; at < room->speakers + room->n_speakers; ++at) {
    usat_text_printf(text,
                     kind == AS_TABLE ? "%s,%g,0,0,0\n"
                     : kind == AS_IEM ? "%.0s[%g,0,0,0],"
                                      : "%.0sadd_row %g 0 0 0\n",
                     at->label, at->trim_db);
  }
  usat_text_printf(text, "%s", parts[kind][1]);
  for (const UsatSpeaker* at = room->speakers;
       kind != AS_TABLE && at < room->speakers + room->n_speakers; ++at) {
    usat_text_printf(text,
                     kind == AS_IEM ? "{\"Label\": \"%s\", \"Azimuth\": %g, \"Elevation\": %g},"
                                    : "add_spkr %s 2 %g %g\n",
                     at->is_lfe ? "LFE" : "x", at->azimuth_deg, at->elevation_deg);
  }
  usat_text_printf(text, "%s", parts[kind][2]);
}

static void save_and_open(UsatSettings* settings) {
  UsatError error;
  UsatText json = {0};
  assert_ok(usat_settings_write(settings, &json, &error), error);
  usat_settings_clear(settings);
  assert_ok(usat_settings_read(json.bytes, json.length, settings, NULL, &error), error);
  usat_text_clear(&json);
}

/** Returns whether the matrix plays. If it does, each row is on a speaker like its own, once. */
static bool plays_rightly(const UsatSettings* settings, const UsatFormat* own) {
  UsatFormat formats[USAT_N_SIDES];
  UsatMatrix played;
  assert_int_equal(usat_settings_formats(settings, formats, NULL), USAT_OK);
  if (usat_imported_fit(&settings->imported, &settings->imported.high, &formats[USAT_INPUT],
                        &formats[USAT_OUTPUT], &played, NULL)) {
    return false;
  }
  const bool is_own = !strcmp(formats[USAT_OUTPUT].name, own->name);
  uint32_t rows = 0;
  for (uint32_t channel = 1; channel <= played.n_rows; ++channel) {
    const uint32_t row = (uint32_t)usat_matrix_row(&played, channel - 1)[0];
    const UsatSpeaker* const speaker =
        usat_layout_speaker_on(&formats[USAT_OUTPUT].layout, channel);
    if (row) {
      const UsatSpeaker* const meant = &own->layout.speakers[row - 1];
      assert_int_equal(speaker->is_lfe, meant->is_lfe);
      assert_between(usat_angle_deg(usat_speaker_direction(speaker), usat_speaker_direction(meant)),
                     0, 38);
      assert_true(!is_own || !strcmp(speaker->label, meant->label));
      rows += 1U << (row - 1);
    }
  }
  assert_int_equal(rows, (1U << own->n_channels) - 1);
  usat_matrix_clear(&played);
  return true;
}

static void no_order_of_choices_moves_a_row(void** state) {
  (void)state;
  static const char* const names[] = {"2.1", "quad", "5.0",   "5.1",   "6.1",
                                      "7.0", "7.1",  "5.1.4", "7.1.4", "9.1.6"};
  static const char* const orders[] = {"itu", "wave", "film", "vst3"};
  uint64_t seed = 18;
  uint32_t n_played_elsewhere = 0;
  for (uint32_t trial = 0; trial < 120; ++trial) {
    uint32_t number = 0;
    UsatFormat own;
    UsatLayout room;
    UsatText file = {0};
    assert_true(usat_standard_find(names[pick(&seed, USAT_COUNT(names))], &number));
    usat_standard_format(number, USAT_ORDER_ITU, &own);
    shuffle(&own, &seed, &room);
    write_decoder(&room, trial % N_KINDS, &file);

    UsatSettings settings;
    UsatError error;
    usat_settings_init(&settings);
    const uint32_t import_step = pick(&seed, 4);
    for (uint32_t step = 0; step < 6; ++step) {
      if (step == import_step) {
        assert_ok(
            usat_matrix_import(file.bytes, file.length, "file", NULL, &settings, NULL, &error),
            error);
        assert_true(plays_rightly(&settings, &own));
      }
      if (pick(&seed, 4) == 0) {
        save_and_open(&settings);
      }
      const char* const name = pick(&seed, 3) ? names[pick(&seed, USAT_COUNT(names))] : own.name;
      set(&settings, "in_format", pick(&seed, 2) ? "ambix3" : "ambix1");
      set(&settings, "out_format", name);
      set(&settings, "out_order", orders[pick(&seed, USAT_COUNT(orders))]);
      const bool plays = step >= import_step && plays_rightly(&settings, &own);
      assert_true(plays || step < import_step || strcmp(name, own.name) != 0);
      n_played_elsewhere += plays && strcmp(name, own.name) != 0;
    }
    usat_settings_clear(&settings);
    usat_text_clear(&file);
  }
  assert_true(n_played_elsewhere > 50);
}

/** The first input's gains, by output; or "refused". */
static void assert_plays(const UsatSettings* settings, const char* expected) {
  UsatFormat formats[USAT_N_SIDES];
  UsatMatrix played = {0};
  UsatText text = {0};
  assert_int_equal(usat_settings_formats(settings, formats, NULL), USAT_OK);
  if (usat_imported_fit(&settings->imported, &settings->imported.high, &formats[USAT_INPUT],
                        &formats[USAT_OUTPUT], &played, NULL)) {
    usat_text_printf(&text, "refused");
  }
  for (uint32_t row = 0; row < played.n_rows; ++row) {
    usat_text_printf(&text, "%s%g", row ? " " : "", usat_matrix_row(&played, row)[0]);
  }
  assert_string_equal(text.bytes, expected);
  usat_matrix_clear(&played);
  usat_text_clear(&text);
}

#define PRESET_2(rest) "{\"usat_preset\": 2, \"in_format\": \"mono\", " rest "}"
#define RING                                                                                  \
  "\"out_layout\": {\"speakers\": [{\"azimuth\": 110}, {\"azimuth\": 30}, {\"azimuth\": 0}, " \
  "{\"azimuth\": -30}, {\"azimuth\": -110}]}"
#define FIVE_ROWS "\"gains\": [[1], [2], [3], [4], [5]]"

static void matrices_stored_without_speakers_play_as_before(void** state) {
  (void)state;
  static const char* const cases[][4] = {
      {PRESET_2(RING ", \"matrix\": {" FIVE_ROWS "}"), "1 2 3 4 5", "5.1", "2 4 3 0 1 5"},
      {PRESET_2("\"out_format\": \"5.0\", \"matrix\": {" FIVE_ROWS "}"), "1 2 3 4 5", "5.1",
       "refused"},
      {PRESET_2("\"out_format\": \"5.0:film\", \"matrix\": {\"made_for\": \"mono\", \"plays_on\": "
                "\"5.0\", " FIVE_ROWS "}"),
       "1 3 2 4 5", "7.1:itu", "1 2 3 0 4 5 0 0"},
      {PRESET_2("\"out_format\": \"2.1\", \"matrix\": {\"gains\": [[1], [2], [3]]}"), "1 2 3",
       "5.1", "1 2 3 0 0 0"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    UsatSettings settings;
    UsatError error;
    usat_settings_init(&settings);
    assert_ok(usat_settings_read(cases[i][0], strlen(cases[i][0]), &settings, NULL, &error), error);
    assert_plays(&settings, cases[i][1]);
    set(&settings, "out_format", cases[i][2]);
    assert_plays(&settings, cases[i][3]);
    usat_settings_clear(&settings);
  }
}

static void a_present_preset_is_not_migrated(void** state) {
  (void)state;
  static const char preset[] =
      "{\"usat_preset\": 3, \"in_format\": \"mono\", " RING ", \"matrix\": {" FIVE_ROWS "}}";
  UsatSettings settings;
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_settings_read(preset, strlen(preset), &settings, NULL, &error), error);
  assert_int_equal(settings.imported.output.layout.n_speakers, 0);
  assert_plays(&settings, "1 2 3 4 5");
  usat_settings_clear(&settings);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_order_of_choices_moves_a_row),
      cmocka_unit_test(matrices_stored_without_speakers_play_as_before),
      cmocka_unit_test(a_present_preset_is_not_migrated),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
