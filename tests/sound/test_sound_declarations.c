// SPDX-License-Identifier: ISC

// Any mask and any layout tag becomes a format in which each channel keeps its side and its role.

#include "cli/sound/header/parsers.h"
#include "cli/sound/match.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

static int side_of(const UsatSpeaker* speaker) {
  const double left = usat_speaker_direction(speaker).y;
  return speaker->is_lfe ? 2 : (left > 0.01) - (left < -0.01);
}

static void assert_plays_as_declared(const Declaration* declaration) {
  DeclaredFormat held;
  UsatLayout declared = {0};
  match_format(declaration, &held);
  assert_true(held.is_playable && match_layout(declaration, &declared));
  ChannelMap map = channel_map_straight(held.format.n_channels);
  assert_true(held.number == USAT_FORMAT_CUSTOM || match_channels(declaration, &held.format, &map));
  assert_int_equal(held.format.layout.n_speakers, declared.n_speakers);
  for (uint32_t i = 0; i < declared.n_speakers; ++i) {
    const UsatSpeaker* const played = &held.format.layout.speakers[i];
    const UsatSpeaker* const wanted =
        usat_layout_speaker_on(&declared, map.sources[played->channel - 1] + 1);
    assert_non_null(wanted);
    assert_int_equal(side_of(played), side_of(wanted));
    assert_near(played->elevation_deg, wanted->elevation_deg, 15.0);
  }
}

static void any_mask_with_a_main_speaker_plays(void** state) {
  (void)state;
  uint64_t seed = 1;
  for (int i = 0; i < 200; ++i) {
    const uint32_t mask = (uint32_t)random_between(&seed, 0, 1 << USAT_N_MASK_BITS) | 1U << i % 3;
    Declaration declaration = {.n_channels = (uint32_t)__builtin_popcount(mask)};
    declare_mask(&declaration, mask);
    assert_plays_as_declared(&declaration);
  }
}

static void masks_have_their_usual_names(void** state) {
  (void)state;
  static const struct {
    uint32_t mask;
    uint32_t n_channels;
    const char* name;
  } cases[] = {{0x603, 4, "quad"},     {0x107, 4, "4.0"},      {0x707, 6, "6.0"},
               {0x13F, 7, "6.1"},      {0x560F, 8, "5.1.2"},   {0x563F, 10, "7.1.2"},
               {0x2D60F, 10, "5.1.4"}, {0x2D6FF, 14, "4+9+0"}, {0x2D63F, 14, "7.1.6"},
               {0x6FF, 12, "9.1.2"},   {0x3FFFF, 24, "22.2"},  {0x63F, 6, "5.1"},
               {0x737, 8, "custom"},   {0x3, 4, "stereo"}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Declaration declaration = {.n_channels = cases[i].n_channels};
    DeclaredFormat held;
    declare_mask(&declaration, cases[i].mask);
    match_format(&declaration, &held);
    assert_string_equal(usat_standard_name(held.number), cases[i].name);
  }
}

static void each_layout_tag_has_the_width_that_core_audio_gives_it(void** state) {
  (void)state;
  // From tag 108 on; 0 for those that list no speakers.
  static const uint8_t widths[] = {
      4, 5, 6,  8,  8,  3, 3,  4,  4,  5,  5,  5,  5, 6, 6,  6,  6,  7, 8,  8,  8, 8, 8,
      3, 4, 3,  4,  5,  4, 5,  5,  6,  7,  6,  7,  7, 8, 16, 21, 0,  7, 2,  3,  4, 4, 4,
      5, 6, 7,  7,  7,  7, 8,  8,  8,  8,  8,  8,  8, 8, 4,  5,  6,  6, 6,  7,  7, 7, 7,
      8, 8, 8,  9,  9,  7, 8,  8,  4,  5,  6,  7,  8, 0, 0,  12, 16, 8, 10, 10, 4, 6, 7,
      7, 8, 12, 14, 24, 8, 12, 10, 12, 14, 12, 14, 5, 6, 7,  8,  5,  6, 7,  8};
  for (uint32_t i = 0; i < USAT_COUNT(widths); ++i) {
    const uint8_t layout[12] = {0, 108 + i, 0, widths[i]};
    Header header = {0};
    core_audio_layout_parse((Bytes){layout, sizeof layout, false}, widths[i], false, &header);
    if (widths[i]) {
      assert_plays_as_declared(&header.declaration);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_mask_with_a_main_speaker_plays),
      cmocka_unit_test(masks_have_their_usual_names),
      cmocka_unit_test(each_layout_tag_has_the_width_that_core_audio_gives_it),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
