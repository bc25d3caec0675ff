// SPDX-License-Identifier: ISC

// The table of speaker positions, and the matching of channels to speakers.

#include "core/base/text.h"
#include "core/format/match.h"
#include "core/format/nominal.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

#include <string.h>

static const UsatMatchRules by_names = {.has_names_only = true};
static const UsatMatchRules by_place = {.named_deg = USAT_SAME_NAME_DEG, .near_deg = 30};

/** A standard format, or names between commas. */
static UsatLayout layout_of(const char* text) {
  uint32_t number = 0;
  UsatFormat format;
  if (usat_standard_find(text, &number)) {
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    return format.layout;
  }
  char copy[512];
  usat_copy_line(copy, sizeof copy, text);
  const char* names[USAT_MAX_CHANNELS];
  uint32_t n_names = 0;
  for (char* name = copy; name;) {
    names[n_names++] = name;
    name = strchr(name, ',');
    if (name) {
      *name++ = '\0';
    }
  }
  assert_true(usat_layout_of_names(names, n_names, &format.layout));
  return format.layout;
}

static void assert_matches(const char* from, const char* to, UsatMatchRules rules,
                           const char* expected) {
  const UsatLayout channels = layout_of(from);
  const UsatLayout speakers = layout_of(to);
  UsatMatch match;
  usat_match_speakers(&channels, &speakers, rules, &match);
  UsatText labels = {0};
  for (uint32_t i = 0; i < channels.n_speakers; ++i) {
    usat_text_printf(&labels, "%s%s", i ? " " : "",
                     match.speakers[i] ? match.speakers[i]->label : "-");
  }
  assert_string_equal(usat_text_string(&labels), expected);
  usat_text_clear(&labels);
}

static void every_spelling_finds_its_position(void** state) {
  (void)state;
  static const char* const cases[][2] = {{"FrontLeft", "L"},
                                         {"LEFT", "L"},
                                         {"Lf", "L"},
                                         {"frontright", "R"},
                                         {"Center", "C"},
                                         {"Left Surround", "Ls"},
                                         {"SurroundRight", "Rs"},
                                         {"Lsr", "Lrs"},
                                         {"left_rear_surround", "Lrs"},
                                         {"RC_Lss", "Lss"},
                                         {"Lm", "Lss"},
                                         {"RoomCentricLeftSideSurround", "Lss"},
                                         {"Tl", "Ltm"},
                                         {"RC_Rts", "Rtm"},
                                         {"Left Top Middle", "Ltm"},
                                         {"HL", "Ltf"},
                                         {"Height Right", "Rtf"},
                                         {"Top Back Left", "Ltr"},
                                         {"HLs", "Ltr"},
                                         {"Subwoofer", "LFE"},
                                         {"Low Frequency Effects", "LFE"},
                                         {"LFER", "LFE2"},
                                         {"Front Left of Center", "Lsc"},
                                         {"Right Wide", "Rw"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    const UsatPosition position = usat_position_of_name(cases[i][0]);
    assert_int_not_equal(position, USAT_NO_POSITION);
    assert_string_equal(usat_position_label(position), cases[i][1]);
  }
  static const char* const others[] = {"",    "L3",   "Leftover", "Left 2", "Left Right",
                                       "L+R", "Boom", "of",       "RC_",    "M+030"};
  for (size_t i = 0; i < USAT_COUNT(others); ++i) {
    assert_int_equal(usat_position_of_name(others[i]), USAT_NO_POSITION);
  }
}

static void each_standard_layout_is_known_by_its_names(void** state) {
  (void)state;
  for (uint32_t i = USAT_N_ORDERS; i < USAT_N_FORMATS * USAT_N_ORDERS; ++i) {
    UsatFormat format;
    usat_standard_format(i / USAT_N_ORDERS, i % USAT_N_ORDERS, &format);
    if (format.kind == USAT_KIND_SPEAKERS) {
      assert_int_equal(usat_match_standard(&format.layout), i / USAT_N_ORDERS);
    }
  }
}

static void surrounds_depend_on_the_names_beside_them(void** state) {
  (void)state;
  assert_matches("Ls,Rs,Lsr,Rsr", "7.1", by_names, "Lss Rss Lrs Rrs");
  assert_matches("Ls,Rs,Sl,Sr", "7.1", by_names, "Lrs Rrs Lss Rss");
  assert_matches("Ls,Rs,Lm,Rm", "Ls,Rs,Lrs,Rrs", by_names, "Lrs Rrs Ls Rs");
  assert_matches("BL,BR", "5.1", by_names, "Ls Rs");
  assert_matches("BL,BR", "7.1", by_names, "Lrs Rrs");
  assert_matches("M+030,M+060,U+090", "22.2", by_names, "FLc FL TpSiL");
  assert_matches("FL,FLC", "22.2", by_names, "FL FLc");
  assert_near(layout_of("SL,SR").speakers[0].azimuth_deg, 110, 0);
  assert_near(layout_of("Ls,SL").speakers[0].azimuth_deg, 135, 0);
}

static void the_best_pairs_come_first(void** state) {
  (void)state;
  assert_matches("5.1", "7.1", by_place, "L R C LFE Lss Rss");
  assert_matches("7.1", "5.1", by_place, "L R C LFE Ls Rs - -");
  assert_matches("stereo", "22.2", by_place, "FLc FRc");
  assert_matches("M+020,M+029", "M+030,M+005", by_place, "M+005 M+030");
  assert_matches("C,C", "lcr", by_place, "C -");
  assert_matches("C,C", "lcr", (UsatMatchRules){.may_share = true}, "C C");
}

static void only_an_lfe_matches_an_lfe(void** state) {
  (void)state;
  assert_matches("B+045,LFE", "2.1", (UsatMatchRules){.near_deg = 180}, "L LFE");
  assert_matches("LFE", "B+045", (UsatMatchRules){.near_deg = 180}, "-");
  assert_matches("LFE2,Sub 3,LFE", "22.2", by_names, "LFE2 - LFE1");
}

static void a_room_is_standard_in_any_spelling(void** state) {
  (void)state;
  UsatLayout room = layout_of("Left,Center,Right,Ls,Rs,Lsr,Rsr,Sub 1,Sub 2");
  UsatLayout nominal;
  assert_near(usat_nominal_layout(&room, &nominal), 1, 0);
  assert_string_equal(nominal.speakers[3].label, "Lss");
  room.speakers[0].azimuth_deg += 6;
  assert_near(usat_nominal_layout(&room, &nominal), 0.5, 1e-6);
  room.speakers[1].label[0] = '\0';
  assert_near(usat_nominal_layout(&room, &nominal), 0, 0);
}

static void files_numbers_find_their_speakers(void** state) {
  (void)state;
  assert_int_equal(usat_position_of_caf_label(33), USAT_POSITION_BL);
  assert_int_equal(usat_position_of_caf_label(0), USAT_NO_POSITION);
  assert_string_equal(usat_adm_speaker_name(0x29), "M+150");
  assert_string_equal(usat_adm_speaker_name(0x80A), "Lss");
  double azimuth_deg = 0;
  double elevation_deg = 0;
  assert_true(usat_itu_label_direction("U-30", &azimuth_deg, &elevation_deg) && azimuth_deg == -30);
  assert_false(usat_itu_label_direction("U-03", &azimuth_deg, &elevation_deg));
  assert_null(usat_adm_speaker_name(0x1001));
  for (uint32_t number = 1; number <= 0x2C; ++number) {
    const char* const names[] = {usat_adm_speaker_name(number),
                                 usat_adm_speaker_name(0x800 + number)};
    UsatLayout layout;
    assert_true(usat_layout_of_names(names, 2, &layout));
    assert_int_equal(layout.speakers[0].is_lfe, layout.speakers[1].is_lfe);
    assert_near(layout.speakers[0].azimuth_deg, layout.speakers[1].azimuth_deg, 20);
    assert_near(layout.speakers[0].elevation_deg, layout.speakers[1].elevation_deg, 0);
  }
}

static void a_loose_label_gives_hints(void** state) {
  (void)state;
  assert_int_equal(usat_label_hints("Links hinten 2").side, 1);
  assert_int_equal(usat_label_hints("Links hinten 2").depth, -1);
  assert_int_equal(usat_label_hints("Rtf").side, -1);
  assert_int_equal(usat_label_hints("(Ls) =").side, 1);
  assert_int_equal(usat_label_hints("LS 3").side, 0);
  assert_true(usat_label_hints("SW 2").is_lfe && usat_label_hints("StageSub").is_lfe);
  assert_false(usat_label_hints("SW").is_lfe || usat_label_hints("Subway").is_lfe);
  assert_true(usat_label_hints("Top 2").is_place && !usat_label_hints("Dante 5").is_place);
}

static void components_have_names_too(void** state) {
  (void)state;
  uint32_t acn = 0;
  assert_true(usat_acn_of_letter("x", &acn) && acn == 3);
  assert_true(usat_acn_of_name("ACN 12", &acn) && acn == 12);
  assert_true(usat_acn_of_name("ACN2-FOA", &acn) && acn == 2);
  assert_false(usat_acn_of_letter("XY", &acn) || usat_acn_of_name("ACN", &acn));
  assert_false(usat_acn_of_name("ACN121", &acn) || usat_acn_of_name("ACN1b", &acn));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_spelling_finds_its_position),
      cmocka_unit_test(each_standard_layout_is_known_by_its_names),
      cmocka_unit_test(surrounds_depend_on_the_names_beside_them),
      cmocka_unit_test(the_best_pairs_come_first),
      cmocka_unit_test(only_an_lfe_matches_an_lfe),
      cmocka_unit_test(a_room_is_standard_in_any_spelling),
      cmocka_unit_test(files_numbers_find_their_speakers),
      cmocka_unit_test(a_loose_label_gives_hints),
      cmocka_unit_test(components_have_names_too),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
