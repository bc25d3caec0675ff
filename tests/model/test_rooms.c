// SPDX-License-Identifier: ISC

/** Rooms, levels on standard layouts, and what a preset sets: nothing of the user's is lost. */

#include "core/format/standard.h"
#include "core/io/settings/factory.h"
#include "core/io/settings/settings_json.h"
#include "core/model/rooms.h"
#include "tests/model/choose.h"

static UsatLayout room(const char* name, float azimuth_deg) {
  UsatLayout layout = {.n_speakers = 1,
                       .speakers = {{.azimuth_deg = azimuth_deg, .distance_m = 1, .channel = 1}}};
  usat_copy_line(layout.name, sizeof layout.name, name);
  return layout;
}

static UsatStatus add(UsatSettings* settings, const char* name, float azimuth_deg,
                      UsatError* error) {
  const UsatLayout layout = room(name, azimuth_deg);
  return usat_settings_add_room(settings, USAT_OUTPUT, &layout, error);
}

static void assert_comes_back(const UsatSettings* settings) {
  UsatText text = {0};
  UsatSettings read;
  UsatError error;
  usat_settings_init(&read);
  assert_ok(usat_settings_write(settings, &text, &error), error);
  assert_ok(usat_settings_read(text.bytes, text.length, &read, NULL, &error), error);
  assert_true(usat_settings_same_custom(settings, &read));
  usat_settings_clear(&read);
  usat_text_clear(&text);
}

static void a_new_room_never_replaces_another(void** state) {
  (void)state;
  UsatSettings settings;
  UsatError error;
  usat_settings_init(&settings);
  const UsatLayout* const in_use = &settings.custom[USAT_OUTPUT].layout;
  const UsatRooms* const kept = &settings.rooms[USAT_OUTPUT];
  assert_ok(add(&settings, "Studio", 0, &error), error);
  assert_ok(add(&settings, "Studio", 1, &error), error);
  assert_string_equal(in_use->name, "Studio 2");
  assert_ok(add(&settings, "Studio", 0, &error), error);
  assert_ok(add(&settings, "Studio", 1, &error), error);
  assert_true(kept->n_rooms == 1 && in_use->speakers[0].azimuth_deg == 1);

  assert_int_equal(usat_settings_rename_room(&settings, USAT_OUTPUT, "Studio", NULL),
                   USAT_ERROR_INVALID);
  assert_int_equal(usat_settings_rename_room(&settings, USAT_OUTPUT, " ", NULL),
                   USAT_ERROR_INVALID);
  assert_ok(usat_settings_rename_room(&settings, USAT_OUTPUT, "Hall", &error), error);
  usat_settings_choose_room(&settings, USAT_OUTPUT, 0);
  assert_string_equal(in_use->name, "Studio");
  assert_string_equal(kept->rooms[0].layout.name, "Hall");

  for (int i = 2; i <= USAT_MAX_ROOMS; ++i) {
    assert_ok(add(&settings, "", (float)i, &error), error);
  }
  assert_int_equal(add(&settings, "One too many", 90, &error), USAT_ERROR_LIMIT);
  assert_near(in_use->speakers[0].azimuth_deg, USAT_MAX_ROOMS, 0);
  assert_comes_back(&settings);
  usat_settings_clear(&settings);
}

static void a_mute_stays_with_its_standard_speaker(void** state) {
  (void)state;
  UsatSettings settings;
  usat_settings_init(&settings);
  assert_int_equal(add(&settings, "Studio", 0, NULL), USAT_OK);
  choose(&settings, "out_format=7.1.4");
  const UsatSettings before = settings;
  UsatLayout layout = layout_of(&settings, USAT_OUTPUT);
  layout.speakers[4].is_muted = true;
  usat_settings_set_levels(&settings, USAT_OUTPUT, &layout);
  assert_true(usat_settings_same_problem(&before, &settings));
  assert_string_equal(settings.custom[USAT_OUTPUT].layout.name, "Studio");
  choose(&settings, "out_format=7.1");
  assert_false(layout_of(&settings, USAT_OUTPUT).speakers[4].is_muted);
  choose(&settings, "out_format=7.1.4:wave");
  assert_true(layout_of(&settings, USAT_OUTPUT).speakers[6].is_muted);
}

static void every_standard_speaker_can_have_a_level_at_once(void** state) {
  (void)state;
  UsatSettings settings;
  usat_settings_init(&settings);
  for (uint32_t i = 0; i < 2 * USAT_N_FORMATS; ++i) {
    UsatFormat format;
    settings.values[USAT_OUT_FORMAT] = (float)(i % USAT_N_FORMATS);
    if (usat_settings_format(&settings, USAT_OUTPUT, &format, NULL) ||
        format.kind != USAT_KIND_SPEAKERS) {
      continue;
    }
    for (uint32_t j = 0; j < format.layout.n_speakers; ++j) {
      assert_near(format.layout.speakers[j].trim_db, i < USAT_N_FORMATS ? 0 : -1.0 - j, 0);
      format.layout.speakers[j].trim_db = -1.0f - (float)j;
    }
    usat_settings_set_levels(&settings, USAT_OUTPUT, &format.layout);
  }
  usat_component_set_add(&settings.absent_components, 100);
  assert_comes_back(&settings);
}

static void apply(UsatSettings* settings, const char* json) {
  UsatSettings preset;
  UsatGiven given;
  UsatError error;
  usat_settings_init(&preset);
  assert_ok(usat_settings_read(json, strlen(json), &preset, &given, &error), error);
  assert_ok(usat_settings_apply_preset(settings, &preset, &given, &error), error);
  assert_true(usat_settings_match_preset(settings, &preset, &given));
  usat_settings_clear(&preset);
}

static void no_factory_preset_touches_the_gain_the_wiring_or_a_room(void** state) {
  (void)state;
  UsatSettings settings;
  usat_settings_init(&settings);
  assert_int_equal(add(&settings, "Studio", 7, NULL), USAT_OK);
  choose(&settings, "gain=-40 mute=1 dim=1 headphones=1 prevent_clipping=1 yaw=5 out_order=wave");
  const UsatSettings before = settings;
  static const UsatParameterId kept[] = {
      USAT_GAIN, USAT_MUTE,     USAT_DIM, USAT_HEADPHONES, USAT_PREVENT_CLIPPING,
      USAT_YAW,  USAT_OUT_ORDER};
  for (size_t i = 0; usat_factory_preset(i); ++i) {
    apply(&settings, usat_factory_preset(i)->json);
    for (size_t j = 0; j < USAT_COUNT(kept); ++j) {
      assert_near(settings.values[kept[j]], before.values[kept[j]], 0);
    }
  }
  assert_true(
      usat_custom_equals(&settings.rooms[USAT_OUTPUT].rooms[0], &before.custom[USAT_OUTPUT]));
  assert_comes_back(&settings);
  usat_settings_clear(&settings);
}

static void a_preset_sets_what_its_kind_calls_for(void** state) {
  (void)state;
  UsatSettings settings;
  usat_settings_init(&settings);
  choose(&settings, "out_format=5.1 bass_management=1 centre_level=3 energy=9 mute=1");
  apply(&settings, "{\"pressure\": 1, \"gain\": -3, \"mute\": false}");
  const float* const values = settings.values;
  assert_true(values[USAT_ENERGY] == 5 && values[USAT_GAIN] == -3 && values[USAT_MUTE] == 1);
  assert_true(values[USAT_BASS_MANAGEMENT] == 1 && values[USAT_CENTRE_LEVEL] == 3);
  apply(&settings,
        "{\"out_format\": \"stereo\", \"out_rooms\": [{\"speakers\": [{\"azimuth\": 1}]}],"
        "\"out_levels\": [{\"format\": \"stereo\", \"label\": \"R\", \"trim\": -2}]}");
  assert_true(values[USAT_BASS_MANAGEMENT] == 0 && values[USAT_CENTRE_LEVEL] == 0);
  assert_near(layout_of(&settings, USAT_OUTPUT).speakers[1].trim_db, -2, 0);
  assert_int_equal(settings.custom[USAT_OUTPUT].layout.n_speakers, 1);
  usat_settings_clear(&settings);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_new_room_never_replaces_another),
      cmocka_unit_test(a_mute_stays_with_its_standard_speaker),
      cmocka_unit_test(every_standard_speaker_can_have_a_level_at_once),
      cmocka_unit_test(no_factory_preset_touches_the_gain_the_wiring_or_a_room),
      cmocka_unit_test(a_preset_sets_what_its_kind_calls_for),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
