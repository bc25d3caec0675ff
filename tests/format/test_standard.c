// SPDX-License-Identifier: ISC

#include "core/base/text.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

static uint32_t number_of(const char* name) {
  uint32_t number = 0;
  assert_true(usat_standard_find(name, &number));
  return number;
}

static void numbers_never_change(void** state) {
  (void)state;
  static const char* const names[] = {
      "custom", "ambix1", "ambix2",    "ambix3", "ambix4", "ambix5", "ambix6",   "ambix7",
      "ambix8", "ambix9", "ambix10",   "n3d1",   "n3d2",   "n3d3",   "n3d4",     "n3d5",
      "n3d6",   "n3d7",   "n3d8",      "n3d9",   "n3d10",  "fuma1",  "fuma2",    "fuma3",
      "mono",   "stereo", "lcr",       "quad",   "5.0",    "5.1",    "5.1.2",    "5.1.4",
      "6.1",    "7.0",    "7.1",       "7.1.2",  "7.1.4",  "9.1.6",  "22.2",     "4+5+1",
      "10.2",   "4+9+0",  "objects72", "object", "2.1",    "3.1",    "4.0",      "6.0",
      "3.1.2",  "5.0.4",  "7.0.4",     "7.1.6",  "9.1.2",  "9.1.4",  "binaural", "7.0.2"};
  for (uint32_t number = 0; number < USAT_COUNT(names); ++number) {
    assert_int_equal(number_of(names[number]), number);
  }
  assert_int_equal(number_of("object"), USAT_FORMAT_OBJECT);
  assert_int_equal(number_of("4+7+0"), number_of("7.1.4"));
}

static void channels_come_in_each_order(void** state) {
  (void)state;
  static const struct {
    const char* name;
    UsatChannelOrder order;
    const char* labels;
  } cases[] = {
      {"lcr", USAT_ORDER_FILM, "L C R "},
      {"quad", USAT_ORDER_FILM, "L R Ls Rs "},
      {"5.1", USAT_ORDER_FILM, "L C R Ls Rs LFE "},
      {"6.1", USAT_ORDER_ITU, "L R C LFE Ls Rs Cs "},
      {"6.1", USAT_ORDER_WAVE, "L R C LFE Cs Ls Rs "},
      {"6.1", USAT_ORDER_FILM, "L C R Ls Cs Rs LFE "},
      {"5.1.4", USAT_ORDER_FILM, "L C R Ls Rs LFE Ltf Rtf Ltr Rtr "},
      {"7.1.4", USAT_ORDER_ITU, "L R C LFE Lss Rss Lrs Rrs Ltf Rtf Ltr Rtr "},
      {"7.1.4", USAT_ORDER_WAVE, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr "},
      {"7.1.4", USAT_ORDER_FILM, "L C R Lss Rss Lrs Rrs LFE Ltf Rtf Ltr Rtr "},
      {"9.1.6", USAT_ORDER_WAVE, "L R C LFE Lrs Rrs Lw Rw Lss Rss Ltf Rtf Ltr Rtr Ltm Rtm "},
      {"9.1.6", USAT_ORDER_FILM, "L C R Lw Rw Lss Rss Lrs Rrs LFE Ltf Rtf Ltm Rtm Ltr Rtr "},
      {"10.2", USAT_ORDER_WAVE, "L R C LFE1 Lrs Rrs Lss Rss Ltf Rtf Ctr LFE2 "},
      {"22.2", USAT_ORDER_WAVE,
       "FL FR FC LFE1 BL BR FLc FRc BC SiL SiR TpC TpFL TpFC TpFR TpBL TpBC TpBR LFE2 TpSiL TpSiR "
       "BtFC BtFL BtFR "},
      {"4.0", USAT_ORDER_ITU, "L R C S "},
      {"6.0", USAT_ORDER_WAVE, "L R C Cs Ls Rs "},
      {"6.0", USAT_ORDER_VST3, "L R C Ls Rs Cs "},
      {"7.1.6", USAT_ORDER_ITU, "L R C LFE Lss Rss Lrs Rrs Ltf Rtf Ltm Rtm Ltr Rtr "},
      {"9.1.4", USAT_ORDER_FILM, "L C R Lw Rw Lss Rss Lrs Rrs LFE Ltf Rtf Ltr Rtr "},
      {"9.1.6", USAT_ORDER_VST3, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr Ltm Rtm Lw Rw "},
      {"binaural", USAT_ORDER_ITU, "L R "},
      {"fuma1", USAT_ORDER_FILM, "W X Y Z "},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    UsatFormat format;
    usat_standard_format(number_of(cases[i].name), cases[i].order, &format);
    UsatText labels = {0};
    for (uint32_t channel = 1; channel <= format.n_channels; ++channel) {
      char label[USAT_LABEL_SIZE];
      usat_format_channel_label(&format, channel, label);
      usat_text_printf(&labels, "%s ", label);
    }
    assert_string_equal(usat_text_string(&labels), cases[i].labels);
    usat_text_clear(&labels);
  }
}

static void every_layout_is_valid_in_every_order(void** state) {
  (void)state;
  for (uint32_t i = USAT_N_ORDERS; i < USAT_N_FORMATS * USAT_N_ORDERS; ++i) {
    UsatFormat format;
    UsatError error;
    usat_standard_format(i / USAT_N_ORDERS, i % USAT_N_ORDERS, &format);
    if (format.kind == USAT_KIND_SPEAKERS || format.kind == USAT_KIND_OBJECTS) {
      assert_ok(usat_layout_check(&format.layout, NULL, &error), error);
      assert_int_equal(usat_layout_n_channels(&format.layout), format.n_channels);
    }
  }
}

static void formats_have_their_masks(void** state) {
  (void)state;
  assert_int_equal(usat_standard_wave_mask(number_of("7.1.4")), 0x2D63F);
  assert_int_equal(usat_standard_wave_mask(number_of("7.1.2")), 0x563F);
  assert_int_equal(usat_standard_wave_mask(number_of("6.1")), 0x70F);
  assert_int_equal(usat_standard_wave_mask(number_of("22.2")), 0);
  assert_int_equal(usat_standard_wave_mask(number_of("ambix1")), 0);
}

static void the_widest_format_fits(void** state) {
  (void)state;
  assert_int_equal(usat_standard_widest(8), number_of("7.1"));
  assert_int_equal(usat_standard_widest(16), number_of("ambix3"));
  assert_int_equal(usat_standard_widest(128), number_of("ambix10"));
}

static void a_layout_fault_names_its_row(void** state) {
  (void)state;
  UsatFormat format;
  usat_standard_format(number_of("5.1"), USAT_ORDER_ITU, &format);
  format.layout.speakers[4].channel = 2;
  uint32_t row = 0;
  UsatError error;
  assert_int_equal(usat_layout_check(&format.layout, &row, &error), USAT_ERROR_INVALID);
  assert_int_equal(row, 4);
  assert_contains(error.message, "speaker 5: channel 2 is taken by speaker 2");

  UsatSpeaker speaker;
  usat_speaker_set_direction(&speaker, 350, 100);
  assert_true(speaker.azimuth_deg == 170 && speaker.elevation_deg == 80);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_never_change),
      cmocka_unit_test(channels_come_in_each_order),
      cmocka_unit_test(every_layout_is_valid_in_every_order),
      cmocka_unit_test(formats_have_their_masks),
      cmocka_unit_test(the_widest_format_fits),
      cmocka_unit_test(a_layout_fault_names_its_row),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
