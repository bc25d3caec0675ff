// SPDX-License-Identifier: ISC

/** The classes, their arrangements, and the formats that they start with. */

#include "core/base/number.h"
#include "core/format/standard.h"
#include "tests/vst3/host.h"
#include "tests/vst3/system.h"

static void classes_keep_their_ids_and_widths(void** state) {
  (void)state;
  static const struct {
    const char* name;
    uint32_t id_end;
    uint64_t arrangements[2];
  } classes[] = {
      {"Transcoder 64", 0x00400040, {LOWEST(64), LOWEST(64)}},
      {"Transcoder 8", 0x00080008, {0x63F, 0x63F}},
      {"Transcoder 16", 0x00100010, {AMBIX_3, AMBIX_3}},
      {"Transcoder 36", 0x00240024, {LOWEST(36), LOWEST(36)}},
      {"Panner 16", 0x00010010, {0x80000, AMBIX_3}},
      {"Panner 64", 0x00010040, {0x80000, LOWEST(64)}},
  };
  struct v3_plugin_factory_3** const factory =
      usat_vst3_query(system_load_factory(), v3_plugin_factory_3_iid);
  assert_int_equal(CALL(factory, num_classes), USAT_COUNT(classes));
  struct v3_class_info_3 info;
  for (size_t i = 0; i < USAT_COUNT(classes); ++i) {
    const v3_tuid id = V3_ID(0x55534154U, 0x7C1E4B96U, 0xA3D25F08U, classes[i].id_end);
    assert_int_equal(CALL(factory, get_class_info_utf16, (int32_t)i, &info), V3_OK);
    assert_memory_equal(info.class_id, id, sizeof id);
    assert_contains(info.sub_categories, "Spatial|Fx|Ambisonics");
    Host* const host = host_new(classes[i].name);
    for (int32_t side = V3_INPUT; side <= V3_OUTPUT; ++side) {
      uint64_t arrangement = 0;
      assert_int_equal(CALL(host->processor, get_bus_arrangement, side, 0, &arrangement), V3_OK);
      assert_int_equal(arrangement, classes[i].arrangements[side]);
    }
    host_free(host);
  }
  void* object = &info;
  assert_int_not_equal(CALL(factory, get_class_info_utf16, USAT_COUNT(classes), &info), V3_OK);
  assert_int_not_equal(CALL(factory, create_instance, v3_funknown_iid, v3_component_iid, &object),
                       V3_OK);
  assert_null(object);
  assert_int_not_equal(CALL(factory, create_instance, info.class_id, v3_bstream_iid, &object),
                       V3_OK);
}

static uint32_t choice_of(Host* host, UsatParameterId id) {
  const double normalised = CALL(host->controller, get_parameter_normalised, id);
  return (uint32_t)CALL(host->controller, normalised_parameter_to_plain, id, normalised);
}

/** The labels are ours for the speakers that the SDK lists, in its order. */
static void a_named_layout_starts_in_the_order_of_its_bits(void** state) {
  (void)state;
  static const struct {
    uint64_t arrangement;
    const char* labels;
  } layouts[] = {
      {0x80000, "M"},
      {0x7, "L R C"},
      {0xF, "L R C LFE"},
      {0x500F, "L R C LFE Ltf Rtf"},
      {0x37, "L R C Ls Rs"},
      {0x2D037, "L R C Ls Rs Ltf Rtf Ltr Rtr"},
      {0x503F, "L R C LFE Ls Rs Ltf Rtf"},
      {0x3000637, "L R C Lrs Rrs Lss Rss Ltm Rtm"},
      {0xB, "L R LFE"},
      {0x33, "L R Ls Rs"},
      {0x107, "L R C S"},
      {0x3F, "L R C LFE Ls Rs"},
      {0x137, "L R C Ls Rs Cs"},
      {0x13F, "L R C LFE Ls Rs Cs"},
      {0x63F, "L R C LFE Lrs Rrs Lss Rss"},
      {0x2D03F, "L R C LFE Ls Rs Ltf Rtf Ltr Rtr"},
      {0x2002D03F, "L R C LFE Ls Rs Ltf Rtf Ltr Rtr Cbf"},
      {0x300063F, "L R C LFE Lrs Rrs Lss Rss Ltm Rtm"},
      {0x2D63F, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr"},
      {0x5563F, "L R C LFE1 Lrs Rrs Lss Rss Ltf Rtf Ctr LFE2"},
      {0x302D63F, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr Ltm Rtm"},
      {0x2D6FF, "L R C LFE Lrs Rrs Lsc Rsc Lss Rss Ltf Rtf Ltr Rtr"},
      {0x302D6FF, "L R C LFE Lrs Rrs Lw Rw Lss Rss Ltf Rtf Ltr Rtr Ltm Rtm"},
      {0x180000000002D63F, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr Lw Rw"},
      {0x180000000302D63F, "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr Ltm Rtm Lw Rw"},
      {0x7307FFFF, "FL FR FC LFE1 BL BR FLc FRc BC SiL SiR TpC TpFL TpFC TpFR TpBL TpBC TpBR LFE2 "
                   "TpSiL TpSiR BtFL BtFC BtFR"},
  };
  Host* const host = host_new("Transcoder 36");
  for (size_t i = 0; i < USAT_COUNT(layouts); ++i) {
    host_arrange(host, AMBIX_1, layouts[i].arrangement);
    UsatFormat format;
    usat_standard_format(choice_of(host, USAT_OUT_FORMAT), choice_of(host, USAT_OUT_ORDER),
                         &format);
    UsatText labels = {0};
    for (uint32_t channel = 1; channel <= format.n_channels; ++channel) {
      usat_text_printf(&labels, "%s%s", channel > 1 ? " " : "",
                       usat_layout_speaker_on(&format.layout, channel)->label);
    }
    assert_string_equal(usat_text_string(&labels), layouts[i].labels);
    usat_text_clear(&labels);
  }

  const uint64_t orders[] = {AMBIX_1,    0x7C000F00000, AMBIX_3,   0x7FFFFC000F00000,
                             LOWEST(36), LOWEST(49),    LOWEST(64)};
  for (size_t i = 0; i < USAT_COUNT(orders); ++i) {
    char label[32];
    usat_snprintf(label, sizeof label, "AmbiX order %zu", i + 1);
    host_arrange(host, orders[i], STEREO);
    assert_string_equal(host_get(host, USAT_IN_FORMAT), label);
  }
  host_arrange(host, LOWEST(12), STEREO); // Ardour's twelve channels, which are not 7.1.4
  assert_string_equal(host_get(host, USAT_IN_FORMAT), "AmbiX order 5");
  host_free(host);
}

static void the_host_hears_of_the_starting_formats(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 16", AMBIX_1, SURROUND_7_1_4);
  assert_plays(host, reference_new("in_format", "ambix1", "out_format", "7.1.4:wave", NULL));
  assert_string_equal(
      host_print(host, USAT_OUT_FORMAT, changes_last(&host->reports, USAT_OUT_FORMAT)), "7.1.4");
  host_block(host);
  assert_true(isnan(changes_last(&host->reports, USAT_OUT_FORMAT)));
  host_free(host);
}

/** Cubase's first blocks have no room for the plugin's reports. */
static void reports_wait_for_a_block_that_takes_them(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_1, STEREO);
  host_set(host, USAT_IN_FORMAT, "Custom"); // There is no room, so the status is "Failed"
  host->data.output_params = NULL;
  host_block(host);
  host->data.output_params = (void*)&host->reports;
  host->reports.is_full = true;
  host_block(host);
  host->reports.is_full = false;
  host_block(host);
  assert_string_equal(
      host_print(host, USAT_OUT_FORMAT, changes_last(&host->reports, USAT_OUT_FORMAT)), "Stereo");
  assert_string_equal(host_print(host, STATUS_ID, host->status), "Failed");
  host_free(host);
}

static void plain_channels_leave_the_default_order(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 16");
  for (int n_channels = 1; n_channels <= 16; ++n_channels) { // As Ardour announces them
    host_arrange(host, LOWEST(n_channels), LOWEST(n_channels));
    assert_int_equal(choice_of(host, USAT_IN_ORDER), USAT_ORDER_ITU);
    assert_int_equal(choice_of(host, USAT_OUT_ORDER), USAT_ORDER_ITU);
  }
  host_free(host);
}

static void an_arrangement_overrides_no_choice_or_state(void** state) {
  (void)state;
  Host* const host = host_new("Transcoder 16");
  host_set(host, USAT_IN_FORMAT, "AmbiX order 3"); // A host sending the defaults
  host_set(host, USAT_OUT_FORMAT, "Stereo");
  host_arrange(host, SURROUND_5_1, SURROUND_5_1);
  assert_string_equal(host_get(host, USAT_IN_FORMAT), "5.1");
  assert_string_equal(host_get(host, USAT_OUT_FORMAT), "Stereo");
  UsatText saved = host_save(host);
  host_free(host);

  for (int is_arranged_first = 0; is_arranged_first < 2; ++is_arranged_first) {
    Host* const recalled = host_new("Transcoder 16");
    if (is_arranged_first) {
      host_arrange(recalled, SURROUND_7_1_4, SURROUND_7_1_4);
    }
    assert_int_equal(host_restore(recalled, saved.bytes, saved.length), V3_OK);
    host_arrange(recalled, SURROUND_7_1_4, SURROUND_7_1_4);
    host_start(recalled, 48000);
    assert_plays(recalled, reference_new("in_format", "5.1:wave", "out_format", "stereo", NULL));
    host_free(recalled);
  }
  usat_text_clear(&saved);
}

static void a_bus_may_be_wider_than_the_class(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 8", AMBIX_3, SURROUND_7_1_4);
  assert_plays(host, reference_new("in_format", "ambix3", "out_format", "7.1.4:wave", NULL));
  host_free(host);
}

static void a_panner_keeps_its_moving_object(void** state) {
  (void)state;
  Host* const host = host_running("Panner 16", STEREO, SURROUND_5_1);
  host_set(host, USAT_AZIMUTH, "110");
  changes_add(&host->changes, USAT_IN_FORMAT, 0, 1.0 / 127);
  assert_plays(
      host, reference_new("in_format", "object", "out_format", "5.1:wave", "azimuth", "110", NULL));
  host_set(host, USAT_ENABLED, "On"); // The bypass drops nothing
  host_settle(host);
  assert_memory_equal(host->outputs, host->inputs, 2 * sizeof host->inputs[0]);
  host_free(host);
}

static void a_panner_on_a_mono_track_starts_on_its_own_format(void** state) {
  (void)state;
  Host* const host = host_running("Panner 16", MONO, MONO);
  assert_string_equal(host_get(host, USAT_OUT_FORMAT), "AmbiX order 3");
  host_free(host);
}

static void each_block_counts_its_own_channels(void** state) {
  (void)state;
  Host* const host = host_running("Transcoder 16", AMBIX_1, SURROUND_5_1);
  const int32_t counts[][2] = {{4, 2}, {16, 16}, {HOST_CHANNELS, HOST_CHANNELS}, {2, 6}};
  for (size_t i = 0; i < USAT_COUNT(counts); ++i) {
    host->buses[V3_INPUT].num_channels = counts[i][0];
    host->buses[V3_OUTPUT].num_channels = counts[i][1];
    host_block(host);
    if (counts[i][1] < HOST_CHANNELS) {
      assert_true(isnan(host->outputs[counts[i][1]][0]));
    }
    if (counts[i][0] == 2) {
      memset(host->inputs[2], 0, 2 * sizeof host->inputs[2]); // What is not given is silent
    }
    UsatTranscoder* const reference =
        reference_new("in_format", "ambix1", "out_format", "5.1:wave", NULL);
    assert_near(host_difference(host, reference), 0, 0);
    usat_transcoder_free(reference);
  }
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(classes_keep_their_ids_and_widths),
      cmocka_unit_test(a_named_layout_starts_in_the_order_of_its_bits),
      cmocka_unit_test(the_host_hears_of_the_starting_formats),
      cmocka_unit_test(reports_wait_for_a_block_that_takes_them),
      cmocka_unit_test(plain_channels_leave_the_default_order),
      cmocka_unit_test(an_arrangement_overrides_no_choice_or_state),
      cmocka_unit_test(a_bus_may_be_wider_than_the_class),
      cmocka_unit_test(a_panner_keeps_its_moving_object),
      cmocka_unit_test(a_panner_on_a_mono_track_starts_on_its_own_format),
      cmocka_unit_test(each_block_counts_its_own_channels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
