// SPDX-License-Identifier: ISC

/* Headphones through the whole chain: rates, movement, changes, loudness and state. */

#include "core/base/number.h"
#include "core/io/settings/members.h"
#include "core/io/settings/snapshot.h"
#include "core/play/headphones.h"
#include "tests/binaural/listening.h"
#include "tests/dsp/rig.h"

static const UsatHrtf* uneven_hrtf(void) {
  UsatVector directions[60];
  usat_fibonacci_sphere(directions, USAT_COUNT(directions));
  return hrtf_of(made_up_measurements(directions, USAT_COUNT(directions), 44100, 1.2));
}

static void assert_heard_from(const Rig* rig, double azimuth_deg, double elevation_deg,
                              double tolerance_db) {
  const Pair pair = pair_from(rig->settings.hrtf, azimuth_deg, elevation_deg);
  static const double frequencies_hz[] = {100, 700, 2500, 6000, 13000};
  for (size_t i = 0; i < USAT_COUNT(frequencies_hz) && frequencies_hz[i] < rig->rate_hz / 3; ++i) {
    for (uint32_t ear = 0; ear < USAT_N_EARS; ++ear) {
      const double complex ratio =
          rig_spectrum(rig, ear, frequencies_hz[i]) /
          response_at(pair.ears[ear], USAT_HRIR_N_TAPS, USAT_HRIR_RATE_HZ, frequencies_hz[i]);
      assert_near(usat_db_of_gain(1 + cabs(ratio - 1)), 0, tolerance_db);
    }
  }
}

static void every_rate_gives_the_hrtf_set_response_and_ends_with_its_tail(void** state) {
  (void)state;
  static const double rates_hz[] = {8000, 22050, 44100, 48000, 96000, 768000};
  for (size_t i = 0; i < USAT_COUNT(rates_hz); ++i) {
    const uint32_t n_tail_frames =
        (uint32_t)ceil(USAT_HRIR_N_TAPS * rates_hz[i] / USAT_HRIR_RATE_HZ) - 1;
    Rig* const rig =
        rig_new(6, n_tail_frames + 200, rates_hz[i], "in_format=5.1 out_format=binaural");
    rig_respond(rig, 0);
    assert_near(n_tail_frames / rates_hz[i], 0.0053, 1e-4);
    assert_heard_from(rig, 30, 0, rates_hz[i] < 44100 ? 0.7 : 0.1);
    assert_near(rig_peak(rig, 0, n_tail_frames + 1, n_tail_frames + 200), 0, 1e-6);
    assert_near(rig_peak(rig, 2, 0, n_tail_frames), 0, 0);
    rig_free(rig);
  }
}

static void beds_and_the_object_rotate_through_the_measured_responses(void** state) {
  (void)state;
  Rig* const rig = rig_new(6, 512, 44100, "in_format=5.1 out_format=binaural yaw=47");
  rig_respond(rig, 0);
  assert_heard_from(rig, 77, 0, 0.05);
  rig_set(rig, "yaw=0 pitch=30");
  rig_respond(rig, 2);
  assert_heard_from(rig, 0, 30, 0.05);
  rig_set(rig, "in_format=object pitch=0 azimuth=100 elevation=20 mirror_left_right=1");
  rig->settings.hrtf = uneven_hrtf();
  rig_respond(rig, 0);
  assert_heard_from(rig, -100, 20, 0.05);
  rig_free(rig);
}

static void the_two_switches_choose_among_three_sets(void** state) {
  (void)state;
  static const char* const routes[] = {"out_format=binaural", "out_format=stereo headphones=1"};
  for (size_t i = 0; i < USAT_COUNT(routes); ++i) {
    Rig* const rig = rig_new(2, 512, RATE_HZ, "in_format=stereo");
    const UsatHrtf* const loaded = rig->settings.hrtf = uneven_hrtf();
    rig_set(rig, routes[i]);
    const struct {
      const char* switches;
      const UsatHrtf* heard;
    } cases[] = {{"hrtf_equaliser=1", loaded->equalised},
                 {"built_in_hrtf=1", NULL},
                 {"built_in_hrtf=0 hrtf_equaliser=0", loaded}};
    for (size_t j = 0; j < USAT_COUNT(cases); ++j) {
      rig_set(rig, cases[j].switches);
      rig_respond(rig, 0);
      const Pair pair = pair_from(cases[j].heard, 30, 0);
      for (uint32_t tap = 0; tap < USAT_HRIR_N_TAPS; ++tap) {
        assert_near(rig_output(rig, 0)[tap], pair.ears[0][tap], 1e-5);
      }
    }
    rig_free(rig);
  }
}

static void assert_noted(Rig* rig, const char* changes, const char* words, bool is_noted) {
  UsatHeardMatrices heard;
  UsatNotes notes = {0};
  UsatText text = {0};
  UsatError error;
  rig_set(rig, changes);
  rig_respond(rig, 0);
  assert_ok(usat_heard_matrices_init(&heard, &rig->settings, &rig->solution, &error), error);
  usat_heard_notes(&heard, &rig->settings, &notes);
  usat_notes_move(&notes, &text);
  assert_int_equal(strstr(usat_text_string(&text), words) != NULL, is_noted);
  usat_text_clear(&text);
  usat_heard_matrices_clear(&heard);
}

static void notes_speak_of_the_set_that_is_heard(void** state) {
  (void)state;
  static const UsatHrtfPoint front = {1, 0, 0, {12, 12}};
  static const int16_t taps[USAT_HRIR_N_TAPS] = {[12] = 1000, [13] = -900};
  const UsatHrtf parts = {"Hall", 1, 1, 1e-3f, &front, taps, .is_reverberation_cut = true};
  Rig* const rig = rig_new(6, 300, RATE_HZ, "in_format=5.1 out_format=5.1");
  UsatError error;
  assert_ok(usat_hrtf_new(&parts, &rig->settings.hrtf, &error), error);
  assert_noted(rig, "headphones=0", "Hall", false);
  assert_noted(rig, "headphones=1", "hrtf_equaliser", true);
  assert_noted(rig, "hrtf_equaliser=1", "hrtf_equaliser", false);
  assert_noted(rig, "out_format=binaural", "reverberation", true);
  assert_noted(rig, "built_in_hrtf=1", "Hall", false);
  assert_noted(rig, "lfe_to_mains=1", "lfe_to_mains does not act", true);
  rig_free(rig);
}

static void a_head_tracker_makes_no_click(void** state) {
  (void)state;
  static const char* const inputs[] = {"in_format=5.1", "in_format=object"};
  for (size_t i = 0; i < USAT_COUNT(inputs); ++i) {
    Rig* const rig = rig_new(6, 48 * 500, RATE_HZ, "out_format=binaural");
    rig_set(rig, inputs[i]);
    rig_fill_tone(rig, 0, 1000);
    rig_play(rig);
    for (int step = 0; step < 48; ++step) {
      rig_run(rig, 500);
      rig->settings.values[USAT_YAW] = step == 30 ? -150.0f : 3.0f * (float)step;
      rig->settings.values[USAT_PITCH] = -2.0f * (float)step;
    }
    assert_between(rig_click(rig, 0, 1000, 500), 1e-5, 2e-3);
    assert_between(rig_click(rig, 1, 1000, 500), 1e-5, 2e-3);
    rig_free(rig);
  }
}

static void a_new_program_leaves_no_gap_and_a_new_hrtf_set_no_click(void** state) {
  (void)state;
  Rig* const rig = rig_new(2, 9000, RATE_HZ, "in_format=stereo out_format=binaural yaw=20");
  rig_fill_tone(rig, 0, 1000);
  rig_play(rig);
  rig_run(rig, 1001);
  rig_play(rig);
  rig_run(rig, 3000);
  for (uint32_t frame = 500; frame < 4001; ++frame) {
    assert_near(rig_output(rig, 0)[frame], rig_output(rig, 0)[frame - 48], 1e-5);
  }
  rig->settings.hrtf = uneven_hrtf();
  rig_play(rig);
  rig_run_to_end(rig);
  assert_between(rig_click(rig, 0, 1000, 500), 1e-5, 1e-3);
  assert_true(fabs(rig_peak(rig, 1, 8000, 9000) - rig_peak(rig, 1, 3000, 4000)) > 0.05);
  rig_free(rig);
}

enum { N_RANGES = 3 };

/** What both ears together get from the main speaker on an output, of each unit of its power. */
static double hrtf_power(const UsatLayout* room, uint32_t output, double frequency_hz) {
  const UsatSpeaker* const speaker = usat_layout_speaker_on(room, output + 1);
  const Pair pair = pair_from(NULL, speaker->azimuth_deg, speaker->elevation_deg);
  return pow(10, level_db(pair.ears[0], frequency_hz) / 10) +
         pow(10, level_db(pair.ears[1], frequency_hz) / 10);
}

/**
 * Of all outputs, for pink first-order sources all round: the bass, the middle and the treble.
 * With a `room`, they are the powers that its speakers add up to at a listener's ears.
 */
static void measure_powers(Rig* rig, const UsatLayout* room, double powers[N_RANGES]) {
  memset(powers, 0, N_RANGES * sizeof *powers);
  for (uint32_t input = 0; input < 4; ++input) {
    rig_respond(rig, input);
    for (uint32_t output = 0; output < rig->output.n_rows; ++output) {
      for (int i = 0; i < 15 * N_RANGES; ++i) {
        const double frequency_hz = 50 * exp2(i / 6.0);
        const double gain = cabs(rig_spectrum(rig, output, frequency_hz));
        powers[i / 15] +=
            gain * gain / (input ? 3 : 1) * (room ? hrtf_power(room, output, frequency_hz) : 1);
      }
    }
  }
}

static double total(const double powers[N_RANGES]) {
  return powers[0] + powers[1] + powers[2];
}

static void the_switch_keeps_the_loudness_of_bass_and_treble(void** state) {
  (void)state;
  Rig* const rig = rig_new(12, 450, RATE_HZ, "in_format=ambix1 out_format=7.1.4");
  UsatSpeaker* const speakers = rig_customise(rig);
  double room_powers[N_RANGES];
  double ear_powers[N_RANGES];
  measure_powers(rig, &rig->settings.custom[USAT_OUTPUT].layout, room_powers);
  rig_set(rig, "headphones=1");
  measure_powers(rig, NULL, ear_powers);
  for (size_t i = 0; i < N_RANGES; ++i) {
    assert_near(10 * log10(ear_powers[i] / room_powers[i]), 0, 0.3);
  }

  double speaker_powers[N_RANGES];
  speakers[0].distance_m = speakers[5].distance_m = 2.0f;
  rig_set(rig, "headphones=0");
  measure_powers(rig, NULL, speaker_powers);
  rig_set(rig, "headphones=1");
  measure_powers(rig, NULL, ear_powers);
  assert_near(10 * log10(total(ear_powers) / total(speaker_powers)), 0, 0.5);

  // A low band adds in phase by design, and must not be lowered for that again.
  double two_band_powers[N_RANGES];
  rig_set(rig, "dual_band=1");
  measure_powers(rig, NULL, two_band_powers);
  for (size_t i = 0; i < N_RANGES; ++i) {
    assert_near(10 * log10(two_band_powers[i] / ear_powers[i]), 0, 1);
  }

  // A speaker that shares no source is heard just as it was measured.
  rig_set(rig, "in_format=7.1.4 out_format=7.1.4");
  rig_respond(rig, 4);
  assert_heard_from(rig, 90, 0, 0.001);
  rig_free(rig);
}

/** The checksum would notice too, so this reads the one member alone. */
static void assert_damage_refused(const UsatText* text, const char* key, const char* value,
                                  const char* words) {
  json_t* const object = usat_json_load(text->bytes, text->length, 0, NULL);
  const UsatHrtf* head = NULL;
  UsatBinauralFilters filters = {0};
  UsatError error;
  json_t* const member = json_object_get(object, key);
  if (value) {
    UsatText spoilt = {0};
    usat_text_printf(&spoilt, "%s%s", value, json_string_value(member) + strlen(value));
    json_string_set(member, spoilt.bytes);
    usat_text_clear(&spoilt);
  } else {
    json_object_del(object, key);
  }
  assert_int_equal(json_object_get(object, "name")
                       ? usat_hrtf_json_read(object, &head, &error)
                       : usat_binaural_json_read(object, &filters, &error),
                   USAT_ERROR_INVALID);
  assert_contains(error.message, words);
  assert_null(head);
  usat_binaural_filters_clear(&filters);
  json_decref(object);
}

static void assert_damage_noticed(const UsatHrtf* head, const UsatBinauralFilters* filters) {
  UsatText text = {0};
  usat_hrtf_json_append(&text, head, 0);
  assert_damage_refused(&text, "points", "////////", "direction 1");
  assert_damage_refused(&text, "taps", "?", "taps is not base64");
  assert_damage_refused(&text, "ears", NULL, "taps is not base64");
  assert_damage_refused(&text, "scale", NULL, "level");
  usat_text_clear(&text);
  usat_binaural_json_append(&text, filters, 0);
  assert_damage_refused(&text, "reference", "////////", "not finite");
  assert_damage_refused(&text, "channels", NULL, "optimised is not base64");
  usat_text_clear(&text);
}

static void state_holds_the_hrtf_set_and_the_filters_whole(void** state) {
  (void)state;
  Rig* const rig = rig_new(4, 300, RATE_HZ, "in_format=ambix1 out_format=binaural");
  rig->settings.hrtf = uneven_hrtf();
  rig_play(rig);
  // As another release might have made them.
  rig->solution.filters.optimised.values[0] = 0.5f;
  UsatText text = {0};
  UsatSettings settings;
  UsatSolution solution = {0};
  UsatError error;
  usat_settings_init(&settings);
  assert_ok(usat_snapshot_write(&rig->settings, &rig->solution, "", "", &text, &error), error);
  assert_ok(usat_snapshot_read(text.bytes, text.length, &settings, &solution, NULL, &error), error);
  assert_true(usat_hrtf_equals(settings.hrtf, rig->settings.hrtf));
  assert_string_equal(usat_hrtf_name(settings.hrtf), "A \"made-up\" head");
  assert_true(usat_matrix_equals(&solution.filters.reference, &rig->solution.filters.reference));
  assert_near(solution.filters.reference_errors.colouration_db,
              rig->solution.filters.reference_errors.colouration_db, 0);

  UsatProgram* program = NULL;
  assert_ok(usat_program_design(&settings, &solution, NULL, RATE_HZ, &program, &error), error);
  usat_program_free(usat_chain_take_retired(rig->chain));
  usat_chain_play(rig->chain, program);
  rig_input(rig, 0)[0] = 1.0f;
  rig_run_to_end(rig);
  for (uint32_t i = 0; i < USAT_HRIR_N_TAPS; ++i) {
    assert_near(rig_output(rig, 0)[i], rig->solution.filters.optimised.values[i], 1e-6);
  }
  assert_damage_noticed(settings.hrtf, &solution.filters);
  usat_text_clear(&text);
  usat_solution_clear(&solution);
  usat_settings_clear(&settings);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_rate_gives_the_hrtf_set_response_and_ends_with_its_tail),
      cmocka_unit_test(beds_and_the_object_rotate_through_the_measured_responses),
      cmocka_unit_test(the_two_switches_choose_among_three_sets),
      cmocka_unit_test(notes_speak_of_the_set_that_is_heard),
      cmocka_unit_test(a_head_tracker_makes_no_click),
      cmocka_unit_test(a_new_program_leaves_no_gap_and_a_new_hrtf_set_no_click),
      cmocka_unit_test(the_switch_keeps_the_loudness_of_bass_and_treble),
      cmocka_unit_test(state_holds_the_hrtf_set_and_the_filters_whole),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
