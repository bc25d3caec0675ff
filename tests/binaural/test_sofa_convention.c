// SPDX-License-Identifier: ISC

/* What the variables of a SOFA file mean, whichever parser has fetched them. */

#include "core/binaural/sofa/sofa.h"
#include "core/io/settings/members.h"
#include "tests/binaural/listening.h"

enum { N_SOURCES = 4, N_TAPS = 2048 };

#define SET(sofa, id, type, ...)                                \
  set(sofa, USAT_SOFA_##id, type, (const float[]){__VA_ARGS__}, \
      sizeof((const float[]){__VA_ARGS__}) / sizeof(float))

static void set(UsatSofa* sofa, UsatSofaVariableId id, const char* type, const float* values,
                size_t n_values) {
  UsatSofaVariable* const variable = &sofa->variables[id];
  free(variable->values);
  *variable = (UsatSofaVariable){calloc(n_values + 1, sizeof(float)), n_values, ""};
  if (!variable->values) {
    fail_with("out of memory");
  }
  memcpy(variable->values, values, n_values * sizeof(float));
  memcpy(variable->type, type, strlen(type));
}

/** Sources at the front, left, back and right. The front is twice as loud as the back. */
static UsatSofa plain_file(void) {
  static const float gains[N_SOURCES * USAT_N_EARS] = {2, 2, 4, 1, 1, 1, 1, 4};
  static float hrirs[N_SOURCES * USAT_N_EARS][N_TAPS];
  for (size_t i = 0; i < USAT_COUNT(gains); ++i) {
    hrirs[i][20] = gains[i];
  }
  UsatSofa sofa = {USAT_SOFA_CONVENTION, N_SOURCES, USAT_N_EARS, N_TAPS, {{0}}};
  set(&sofa, USAT_SOFA_IR, "", (const float*)hrirs, sizeof hrirs / sizeof(float));
  SET(&sofa, SAMPLING_RATE, "", 48000);
  SET(&sofa, SOURCE_POSITION, "spherical", 0, 0, 2, 90, 0, 2, 180, 0, 2, 270, 0, 2);
  return sofa;
}

static const UsatHrtf* load(UsatSofa* sofa) {
  static const char name[USAT_HRTF_NAME_SIZE] = "";
  const UsatHrtf* hrtf = NULL;
  UsatError error;
  assert_ok(usat_hrtf_of_sofa(sofa, name, &hrtf, &error), error);
  usat_sofa_clear(sofa);
  *sofa = plain_file();
  return hrtf;
}

/** Checks where the first two sources are and which ear the left one favours, and starts afresh. */
static void assert_heard(UsatSofa* sofa, double first_deg, double second_deg, double ild_db) {
  const UsatHrtf* const hrtf = load(sofa);
  const Pair first = pair_from(hrtf, first_deg, 0);
  const Pair second = pair_from(hrtf, second_deg, 0);
  assert_near(level_db(second.ears[0], 1000) - level_db(second.ears[1], 1000), ild_db, 0.01);
  assert_near(level_db(first.ears[0], 1000) - level_db(second.ears[0], 1000), -ild_db / 2, 0.01);
  for (uint32_t i = 0; i < hrtf->n_points; ++i) {
    assert_near(hrtf->points[i].z, 0, 1e-6);
  }
  usat_hrtf_release(hrtf);
}

static void the_listeners_place_and_orientation_are_honoured(void** state) {
  (void)state;
  UsatSofa sofa = plain_file();
  assert_heard(&sofa, 0, 90, 12.04);
  SET(&sofa, LISTENER_POSITION, "cartesian", 1, 0, 1.2f);
  SET(&sofa, SOURCE_POSITION, "cartesian", 2, 0, 1.2f, 1, 1, 1.2f, 0, 0, 1.2f, 1, -1, 1.2f);
  assert_heard(&sofa, 0, 90, 12.04);
  SET(&sofa, LISTENER_UP, "", 0, 0, -1);
  assert_heard(&sofa, 0, -90, 12.04);
  SET(&sofa, LISTENER_VIEW, "spherical", 30, 0, 1);
  SET(&sofa, LISTENER_UP, "", 0, 90, 1);
  assert_heard(&sofa, -30, 60, 12.04);
  SET(&sofa, LISTENER_VIEW, "spherical", 0, 0, 1);
  SET(&sofa, LISTENER_UP, "", 0, 0, 1);
  assert_heard(&sofa, 0, 90, 12.04);
  // One speaker, and a listener on a turntable.
  SET(&sofa, SOURCE_POSITION, "spherical", 0, 0, 2);
  SET(&sofa, LISTENER_VIEW, "cartesian", 1, 0, 0, 0, -1, 0, -1, 0, 0, 0, 1, 0);
  assert_heard(&sofa, 0, 90, 12.04);
  usat_sofa_clear(&sofa);
}

static void the_ears_may_be_anywhere_and_in_either_order(void** state) {
  (void)state;
  UsatSofa sofa = plain_file();
  SET(&sofa, RECEIVER_POSITION, "spherical", 90, 0, 0.09f, 270, 0, 0.09f);
  assert_heard(&sofa, 0, 90, 12.04);
  SET(&sofa, RECEIVER_POSITION, "cartesian", -0.025f, 0.09f, 0, -0.025f, -0.09f, 0);
  assert_heard(&sofa, 0, 90, 12.04);
  // Listed right ear first: wrongly, and then rightly.
  SET(&sofa, RECEIVER_POSITION, "cartesian", 0, -0.09f, 0, 0, 0.09f, 0);
  assert_heard(&sofa, 0, 90, 12.04);
  SET(&sofa, RECEIVER_POSITION, "cartesian", 0, -0.09f, 0, 0, 0.09f, 0);
  SET(&sofa, SOURCE_POSITION, "spherical", 0, 0, 2, 270, 0, 2, 180, 0, 2, 90, 0, 2);
  assert_heard(&sofa, 0, 90, 12.04);
  usat_sofa_clear(&sofa);
}

static void delays_are_given_once_or_for_each_measurement(void** state) {
  (void)state;
  UsatSofa sofa = plain_file();
  for (int i = 0; i < 2; ++i) {
    if (i) {
      SET(&sofa, DELAY, "", 0, 24);
    } else {
      SET(&sofa, DELAY, "", 12, 12, 0, 24, 12, 12, 24, 0);
    }
    const UsatHrtf* const hrtf = load(&sofa);
    const Pair left = pair_from(hrtf, 90, 0);
    const Pair right = pair_from(hrtf, -90, 0);
    assert_near(itd_us(&left), 500, 1);
    assert_near(itd_us(&right), i ? 500 : -500, 1);
    usat_hrtf_release(hrtf);
  }
  usat_sofa_clear(&sofa);
}

static void a_set_remembers_that_its_reverberation_was_cut(void** state) {
  (void)state;
  UsatSofa sofa = plain_file();
  const UsatHrtf* hrtf = load(&sofa);
  assert_false(hrtf->is_reverberation_cut);
  assert_false(usat_hrtf_needs_equaliser(hrtf));
  usat_hrtf_release(hrtf);
  for (size_t i = 0; i < N_SOURCES * USAT_N_EARS; ++i) {
    sofa.variables[USAT_SOFA_IR].values[i * N_TAPS + 1500] = 0.3f;
  }
  hrtf = load(&sofa);
  UsatText text = {0};
  UsatError error;
  usat_hrtf_json_append(&text, hrtf, 0);
  json_t* const object = usat_json_load(text.bytes, text.length, 0, NULL);
  assert_ok(usat_hrtf_json_read(object, &hrtf, &error), error);
  assert_true(hrtf->is_reverberation_cut && hrtf->equalised->is_reverberation_cut);
  json_decref(object);
  usat_text_clear(&text);
  usat_hrtf_release(hrtf);
  usat_sofa_clear(&sofa);
}

static void assert_refused(UsatSofa* sofa, const char* words) {
  static const char name[USAT_HRTF_NAME_SIZE] = "";
  const UsatHrtf* hrtf = NULL;
  UsatError error;
  assert_int_not_equal(usat_hrtf_of_sofa(sofa, name, &hrtf, &error), USAT_OK);
  assert_null(hrtf);
  assert_contains(error.message, words);
  usat_sofa_clear(sofa);
  *sofa = plain_file();
}

static void what_cannot_be_played_rightly_is_named(void** state) {
  (void)state;
  UsatSofa sofa = plain_file();
  sofa.n_receivers = 4;
  assert_refused(&sofa, "two ears");
  sofa.variables[USAT_SOFA_SOURCE_POSITION].n_values = 0;
  assert_refused(&sofa, "SourcePosition is missing");
  SET(&sofa, DELAY, "", 0, 1, 2);
  assert_refused(&sofa, "Data.Delay does not have the shape");
  SET(&sofa, SAMPLING_RATE, "", 48000, 48000, 44100, 48000);
  assert_refused(&sofa, "different sample rates");
  SET(&sofa, EMITTER_POSITION, "cartesian", 0, 1, 0);
  assert_refused(&sofa, "EmitterPosition");
  SET(&sofa, LISTENER_VIEW, "cartesian", 0, 0, 0);
  assert_refused(&sofa, "measurement 1 has no direction");
  usat_sofa_clear(&sofa);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_listeners_place_and_orientation_are_honoured),
      cmocka_unit_test(the_ears_may_be_anywhere_and_in_either_order),
      cmocka_unit_test(delays_are_given_once_or_for_each_measurement),
      cmocka_unit_test(a_set_remembers_that_its_reverberation_was_cut),
      cmocka_unit_test(what_cannot_be_played_rightly_is_named),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
