// SPDX-License-Identifier: ISC

#include "core/format/itu.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

static const char* const systems[] = {"0+2+0", "0+5+0", "2+5+0",  "4+5+0", "4+5+1",
                                      "3+7+0", "4+9+0", "9+10+3", "0+7+0", "4+7+0"};

static UsatFormat format_named(const char* name, UsatChannelOrder order) {
  uint32_t number = 0;
  UsatFormat format;
  assert_true(usat_standard_find(name, &number));
  usat_standard_format(number, order, &format);
  return format;
}

static UsatMatrix matrix_of(const UsatFormat* input, const UsatFormat* output) {
  UsatMatrix matrix;
  UsatError error;
  assert_true(usat_itu_covers(input, output));
  assert_ok(usat_itu_matrix(input, output, &matrix, &error), error);
  return matrix;
}

static uint32_t index_of(const UsatFormat* format, const char* label) {
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    if (!strcmp(format->layout.speakers[i].label, label)) {
      return format->layout.speakers[i].channel - 1;
    }
  }
  fail_with("%s has no %s", format->name, label);
}

/** The gains are those of the EBU ADM Renderer 2.1.0. */
static void channels_go_where_the_standard_sends_them(void** state) {
  (void)state;
  static const struct {
    const char* from;
    const char* to;
    const char* channel;
    struct {
      const char* label;
      double gain;
    } feeds[4];
  } cases[] = {
      {"mono", "stereo", "M", {{"L", 0.70711}, {"R", 0.70711}}},
      {"5.1", "stereo", "C", {{"L", 0.70711}, {"R", 0.70711}}},
      {"5.1", "stereo", "Rs", {{"R", 0.70711}}},
      {"5.1", "stereo", "LFE", {{NULL, 0}}},
      {"5.0", "7.1", "Ls", {{"Lrs", 1}}},
      {"5.1", "22.2", "L", {{"FLc", 1}}},
      {"5.1", "22.2", "LFE", {{"LFE1", 1}}},
      {"7.1", "5.1", "Lss", {{"L", 0.70711}, {"Ls", 0.70711}}},
      {"7.1.4", "7.1", "Ltr", {{"Lrs", 1}}},
      {"7.1.4", "10.2", "Rtr", {{"Rtf", 0.70711}, {"Ctr", 0.70711}}},
      {"22.2", "10.2", "TpBR", {{"Rtf", 0.57735}, {"Ctr", 0.8165}}},
      {"22.2", "10.2", "TpC", {{"Ltf", 0.57735}, {"Rtf", 0.57735}, {"Ctr", 0.57735}}},
      {"22.2", "10.2", "LFE2", {{"LFE2", 1}}},
      {"22.2", "5.1", "LFE2", {{"LFE", 0.70711}}},
      {"22.2", "5.1", "FL", {{"L", 0.8165}, {"Ls", 0.57735}}},
      {"22.2", "5.1", "SiL", {{"L", 0.57735}, {"Ls", 0.8165}}},
      {"22.2", "5.1.2", "TpC", {{"Ltf", 0.5}, {"Rtf", 0.5}, {"Ls", 0.5}, {"Rs", 0.5}}},
      {"22.2", "stereo", "BC", {{"L", 0.5}, {"R", 0.5}}},
      {"4+9+0", "5.1", "Lsc", {{"L", 0.99935}, {"C", 0.03598}}},
      {"4+9+0", "stereo", "Rsc", {{"R", 0.99979}, {"L", 0.02036}}},
  };
  for (size_t i = 0; i < USAT_COUNT(cases) * USAT_N_ORDERS; ++i) {
    const size_t at = i / USAT_N_ORDERS;
    const UsatFormat input = format_named(cases[at].from, i % USAT_N_ORDERS);
    const UsatFormat output = format_named(cases[at].to, (i + 1) % USAT_N_ORDERS);
    double expected[USAT_MAX_CHANNELS] = {0};
    for (size_t k = 0; k < 4 && cases[at].feeds[k].label; ++k) {
      expected[index_of(&output, cases[at].feeds[k].label)] = cases[at].feeds[k].gain;
    }
    UsatMatrix matrix = matrix_of(&input, &output);
    for (uint32_t row = 0; row < output.n_channels; ++row) {
      assert_near(usat_matrix_row(&matrix, row)[index_of(&input, cases[at].channel)], expected[row],
                  1e-5);
    }
    usat_matrix_clear(&matrix);
  }
}

static void assert_column_is_sound(const UsatMatrix* matrix, const UsatSpeaker* from,
                                   const UsatFormat* output) {
  const bool is_stereo = output->n_channels == 2;
  double power = 0;
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    const UsatSpeaker* const to = usat_layout_speaker_on(&output->layout, row + 1);
    const double gain = usat_matrix_row(matrix, row)[from->channel - 1];
    const bool crosses = usat_speaker_direction(from).y * usat_speaker_direction(to).y < -0.01;
    assert_between(gain, 0, from->is_lfe != to->is_lfe ? 0 : 1);
    assert_between(crosses && !from->is_lfe ? gain : 0, 0, 0.021);
    power += gain * gain;
  }
  if (!from->is_lfe) {
    const bool is_surround = fabsf(from->azimuth_deg) >= 90 || from->elevation_deg == 90;
    assert_near(power, is_stereo && is_surround ? 0.5 : 1, 1e-6);
  }
}

static void power_and_sides_are_kept_between_all_systems(void** state) {
  (void)state;
  for (size_t i = 0; i < USAT_COUNT(systems) * USAT_COUNT(systems); ++i) {
    const UsatFormat input = format_named(systems[i / USAT_COUNT(systems)], USAT_ORDER_WAVE);
    const UsatFormat output = format_named(systems[i % USAT_COUNT(systems)], USAT_ORDER_FILM);
    UsatMatrix matrix = matrix_of(&input, &output);
    for (uint32_t k = 0; k < input.layout.n_speakers; ++k) {
      assert_column_is_sound(&matrix, &input.layout.speakers[k], &output);
    }
    usat_matrix_clear(&matrix);
  }
}

static void a_measured_room_counts_within_the_ranges(void** state) {
  (void)state;
  const UsatFormat input = format_named("22.2", USAT_ORDER_ITU);
  const UsatFormat nominal = format_named("7.1.4", USAT_ORDER_ITU);
  UsatFormat room = nominal;
  room.layout.speakers[index_of(&room, "C")].azimuth_deg = -1.5f;
  room.layout.speakers[index_of(&room, "Lrs")].azimuth_deg = 148;
  room.layout.speakers[index_of(&room, "Rtf")].elevation_deg = 50;
  UsatMatrix matrices[] = {matrix_of(&input, &nominal), matrix_of(&input, &room)};
  assert_true(usat_matrix_equals(&matrices[0], &matrices[1]));
  usat_matrix_clear(&matrices[0]);
  usat_matrix_clear(&matrices[1]);
  room.layout.speakers[index_of(&room, "Lss")].azimuth_deg = 70;
  assert_false(usat_itu_covers(&input, &room));
}

static void other_formats_are_not_covered(void** state) {
  (void)state;
  static const char* const others[] = {"lcr",   "quad",  "6.1",    "7.1.2",
                                       "9.1.4", "9.1.6", "ambix1", "objects72"};
  const UsatFormat covered = format_named("5.1", USAT_ORDER_ITU);
  UsatMatrix matrix;
  UsatError error;
  for (size_t i = 0; i < USAT_COUNT(others); ++i) {
    const UsatFormat other = format_named(others[i], USAT_ORDER_ITU);
    assert_false(usat_itu_covers(&other, &covered));
    assert_int_equal(usat_itu_matrix(&covered, &other, &matrix, &error), USAT_ERROR_UNSUPPORTED);
    assert_contains(error.message, others[i]);
  }
  const UsatFormat mono = format_named("mono", USAT_ORDER_ITU);
  assert_false(usat_itu_covers(&covered, &mono));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(channels_go_where_the_standard_sends_them),
      cmocka_unit_test(power_and_sides_are_kept_between_all_systems),
      cmocka_unit_test(a_measured_room_counts_within_the_ranges),
      cmocka_unit_test(other_formats_are_not_covered),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
