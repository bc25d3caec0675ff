// SPDX-License-Identifier: ISC

#include "core/io/file.h"
#include "core/io/settings/base64.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/model/heard.h"
#include "tests/settings/random_settings.h"
#include "tests/support/check.h"

/** A state as it was written, its text, and what has been read back. */
typedef struct {
  UsatSettings settings;
  UsatSolution solution;
  UsatText text;
  UsatSettings read_settings;
  UsatSolution read_solution;
  UsatError error;
} Trip;

static void write_text(Trip* trip) {
  usat_text_clear(&trip->text);
  assert_ok(
      usat_snapshot_write(&trip->settings, &trip->solution, "", "", &trip->text, &trip->error),
      trip->error);
}

static void start(Trip* trip, uint64_t seed, uint32_t n_channels) {
  memset(trip, 0, sizeof *trip);
  random_settings(&seed, n_channels, n_channels % 4 == 0, &trip->settings);
  random_solution(&seed, n_channels, &trip->solution);
  usat_settings_init(&trip->read_settings);
  write_text(trip);
}

static UsatStatus read_text(Trip* trip, const char* bytes, size_t length) {
  return usat_snapshot_read(bytes, length, &trip->read_settings, &trip->read_solution, NULL,
                            &trip->error);
}

static void assert_recalled(const Trip* trip) {
  const UsatSolution* const a = &trip->solution;
  const UsatSolution* const b = &trip->read_solution;
  assert_same_settings(&trip->settings, &trip->read_settings);
  assert_true(usat_matrix_equals(&a->optimised, &b->optimised));
  assert_true(usat_matrix_equals(&a->reference, &b->reference));
  assert_true(usat_matrix_equals(&a->low_band, &b->low_band));
  assert_memory_equal(a->coefficients, b->coefficients, sizeof a->coefficients);
  assert_true(a->cost == b->cost && a->solve_ms == b->solve_ms && a->is_exact == b->is_exact);
}

static void finish(Trip* trip) {
  usat_settings_clear(&trip->settings);
  usat_settings_clear(&trip->read_settings);
  usat_solution_clear(&trip->solution);
  usat_solution_clear(&trip->read_solution);
  usat_text_clear(&trip->text);
}

static void base64_is_little_endian_and_padded(void** state) {
  (void)state;
  static const float values[] = {1.0f, -2.5f, 0.1f};
  static const char* const expected[] = {"AACAPw==", "AACAPwAAIMA=", "AACAPwAAIMDNzMw9"};
  for (size_t n = 1; n <= USAT_COUNT(values); ++n) {
    UsatText text = {0};
    float decoded[USAT_COUNT(values)];
    usat_base64_append(&text, values, n);
    assert_string_equal(text.bytes, expected[n - 1]);
    assert_int_equal(text.length, usat_base64_length(n));
    assert_true(usat_base64_read(text.bytes, decoded, n));
    assert_memory_equal(decoded, values, n * sizeof(float));
    assert_false(usat_base64_read("AA=APw==", decoded, 1));
    usat_text_clear(&text);
  }
}

static void state_comes_back_bit_for_bit(void** state) {
  (void)state;
  static const uint32_t widths[] = {1, 2, 3, 4, 5, 12, 37, USAT_MAX_CHANNELS};
  for (size_t i = 0; i < USAT_COUNT(widths); ++i) {
    Trip trip;
    start(&trip, i, widths[i]);
    assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
    assert_recalled(&trip);
    finish(&trip);
  }
}

static void a_preset_or_an_unsolved_state_has_no_solution(void** state) {
  (void)state;
  Trip trip;
  start(&trip, 1, 3);
  assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
  usat_solution_clear(&trip.solution);
  write_text(&trip);
  assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
  assert_recalled(&trip);

  usat_text_clear(&trip.text);
  usat_settings_clear(&trip.read_settings);
  assert_ok(usat_settings_write(&trip.settings, &trip.text, &trip.error), trip.error);
  assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
  assert_recalled(&trip);
  finish(&trip);
}

static void every_cut_and_every_changed_byte_is_refused(void** state) {
  (void)state;
  Trip trip;
  start(&trip, 2, 3);
  assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
  // The last byte is the end of a line, which may go.
  for (size_t i = 0; i + 1 < trip.text.length; ++i) {
    assert_int_not_equal(read_text(&trip, trip.text.bytes, i), USAT_OK);
    assert_contains(trip.error.message, "damaged");
    trip.text.bytes[i] ^= 1;
    assert_int_not_equal(read_text(&trip, trip.text.bytes, trip.text.length), USAT_OK);
    trip.text.bytes[i] ^= 1;
  }
  assert_recalled(&trip);
  finish(&trip);
}

static void windows_line_ends_are_no_damage(void** state) {
  (void)state;
  Trip trip;
  UsatText changed = {0};
  start(&trip, 3, 2);
  for (const char* next = trip.text.bytes; *next; ++next) {
    usat_text_printf(&changed, "%s%c", *next == '\n' ? "\r" : "", *next);
  }
  assert_ok(read_text(&trip, changed.bytes, changed.length), trip.error);
  assert_recalled(&trip);
  usat_text_clear(&changed);
  finish(&trip);
}

static void a_newer_format_is_refused_by_name(void** state) {
  (void)state;
  static const char newer[] = "{\"usat_state\": 4, \"sha256\": \"\"}";
  Trip trip;
  start(&trip, 4, 1);
  assert_int_equal(read_text(&trip, newer, strlen(newer)), USAT_ERROR_UNSUPPORTED);
  assert_contains(trip.error.message, "format 4, which is newer");
  finish(&trip);
}

static void a_solution_that_does_not_fit_is_refused(void** state) {
  (void)state;
  Trip trip;
  start(&trip, 5, 3);
  trip.solution.low_band.values[4] = NAN;
  write_text(&trip);
  assert_int_equal(read_text(&trip, trip.text.bytes, trip.text.length), USAT_ERROR_INVALID);
  assert_contains(trip.error.message, "not finite");

  trip.solution.reference.n_rows = 2;
  write_text(&trip);
  assert_int_equal(read_text(&trip, trip.text.bytes, trip.text.length), USAT_ERROR_INVALID);
  assert_contains(trip.error.message, "2 by 3");
  finish(&trip);
}

/** Projects hold text like this file's, so it never changes. */
static void format_1_still_reads(void** state) {
  (void)state;
  static const float optimised[] = {0.5f, 0.25f, 0.125f, -0.75f};
  Trip trip;
  start(&trip, 6, 1);
  usat_text_clear(&trip.text);
  assert_ok(usat_file_read(SEEDS "/state-1.json", 65536, &trip.text, &trip.error), trip.error);
  assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
  const UsatSpeaker* const speaker = &trip.read_settings.custom[USAT_OUTPUT].layout.speakers[1];
  assert_string_equal(speaker->label, "Right");
  assert_true(speaker->distance_m == 2.5f && speaker->trim_db == -1.5f && speaker->is_solo);
  assert_near(trip.read_settings.values[USAT_GAIN], -3, 0);
  assert_near(trip.read_solution.coefficients[USAT_TERM_TRANSVERSE_INTENSITY], 3, 0);
  assert_memory_equal(trip.read_solution.optimised.values, optimised, sizeof optimised);
  finish(&trip);
}

static void format_1_with_input_levels_sounds_as_it_did_ever_after(void** state) {
  (void)state;
  Trip trip;
  start(&trip, 7, 1);
  usat_text_clear(&trip.text);
  assert_ok(usat_file_read(SEEDS "/state-1-input-levels.json", 65536, &trip.text, &trip.error),
            trip.error);
  for (unsigned n_saves = 0; n_saves < 2; ++n_saves) {
    assert_ok(read_text(&trip, trip.text.bytes, trip.text.length), trip.error);
    const UsatSpeaker* const speakers = trip.read_settings.custom[USAT_INPUT].layout.speakers;
    assert_true(speakers[0].trim_db == -6 && speakers[1].is_muted);
    UsatHeardMatrices heard;
    assert_ok(
        usat_heard_matrices_init(&heard, &trip.read_settings, &trip.read_solution, &trip.error),
        trip.error);
    assert_true(usat_matrix_equals(&heard.high, &trip.read_solution.optimised));
    usat_heard_matrices_clear(&heard);
    usat_text_clear(&trip.text);
    assert_ok(usat_snapshot_write(&trip.read_settings, &trip.read_solution, "", "", &trip.text,
                                  &trip.error),
              trip.error);
  }
  finish(&trip);
}

static void format_2_still_reads(void** state) {
  (void)state;
  Trip trip;
  UsatStateExtras extras;
  start(&trip, 8, 1);
  usat_text_clear(&trip.text);
  assert_ok(usat_file_read(SEEDS "/state-2.json", 65536, &trip.text, &trip.error), trip.error);
  const UsatSettings* const settings = &trip.read_settings;
  assert_ok(usat_snapshot_read(trip.text.bytes, trip.text.length, &trip.read_settings,
                               &trip.read_solution, &extras, &trip.error),
            trip.error);
  assert_true(settings->values[USAT_YAW] == 15 && settings->values[USAT_DIM] == 1);
  assert_string_equal(settings->rooms[USAT_OUTPUT].rooms[0].layout.name, "Booth");
  assert_near(settings->standard_levels[USAT_INPUT].entries[0].trim_db, -3, 0);
  assert_true(usat_component_set_has(settings->absent_components, 2));
  assert_true(settings->imported.low.values[0] == 0.25f && settings->imported.crossover_hz == 400);
  assert_near(trip.read_solution.filters.optimised.values[40], -0.103618808f, 0);
  assert_string_equal(extras.view, "a view");
  finish(&trip);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(base64_is_little_endian_and_padded),
      cmocka_unit_test(state_comes_back_bit_for_bit),
      cmocka_unit_test(a_preset_or_an_unsolved_state_has_no_solution),
      cmocka_unit_test(every_cut_and_every_changed_byte_is_refused),
      cmocka_unit_test(windows_line_ends_are_no_damage),
      cmocka_unit_test(a_newer_format_is_refused_by_name),
      cmocka_unit_test(a_solution_that_does_not_fit_is_refused),
      cmocka_unit_test(format_1_still_reads),
      cmocka_unit_test(format_2_still_reads),
      cmocka_unit_test(format_1_with_input_levels_sounds_as_it_did_ever_after),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
