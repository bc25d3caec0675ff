// SPDX-License-Identifier: ISC

// Every format in every container reads back as itself, with each sample in its place.

#include "cli/adm/file.h"
#include "cli/sound/match.h"
#include "cli/sound/out/sound_out.h"
#include "cli/sound/stems.h"
#include "core/format/standard.h"
#include "tests/support/check.h"

enum { N_FRAMES = 3 };

static SampleBlock block;
static Frames frames;

static float sample_of(uint32_t channel, uint32_t frame) {
  return (float)(channel * N_FRAMES + frame + 1) / 1024.0f;
}

static void write_file(const char* path, const char* bits, bool as_stems, const Content* content) {
  SoundIn source;
  SoundOut target;
  UsatText notes = {0};
  UsatError error;
  sound_in_open_silence(&source, 1, 1.0);
  for (uint32_t i = 0; i < content->format.n_channels * N_FRAMES; ++i) {
    block.samples[i / N_FRAMES][i % N_FRAMES] = sample_of(i / N_FRAMES, i % N_FRAMES);
  }
  const SoundOutOptions options = {path, bits, as_stems, true};
  assert_ok(sound_out_plan(&target, &options, content, &source, &notes, &error), error);
  assert_ok(sound_out_open(&target, &error), error);
  assert_ok(sound_out_write(&target, &block, N_FRAMES, &frames, &error), error);
  assert_ok(sound_out_commit(&target, &notes, &error), error);
  sound_out_close(&target);
  sound_in_close(&source);
  usat_text_clear(&notes);
}

/** Checks that the files hold `number`, and that their channels are those of `format`. */
static void read_files(const char* const* paths, uint32_t n_paths, uint32_t number,
                       const UsatFormat* format) {
  SoundIn sound;
  UsatText notes = {0};
  UsatError error;
  assert_ok(sound_in_open(&sound, paths, n_paths, &notes, &error), error);
  AdmFile adm;
  assert_ok(adm_file_open(&adm, &sound, NULL, &notes, &error), error);
  adm_scene_declare(&adm.scene, INFINITY, &sound.declaration);
  adm_file_clear(&adm);
  assert_string_equal(usat_text_string(&notes), "");
  usat_text_clear(&notes);
  DeclaredFormat held;
  match_format(&sound.declaration, &held);
  if (!held.is_playable || held.number != number) {
    fail_with("%s as %s reads as %s", format->name, paths[0], usat_standard_name(held.number));
  }
  ChannelMap map = channel_map_straight(format->n_channels);
  assert_true(number == USAT_FORMAT_CUSTOM
                  ? usat_layout_same_geometry(&held.format.layout, &format->layout)
                  : match_channels(&sound.declaration, format, &map));
  uint32_t n_frames = 0;
  memset(block.samples, 0, format->n_channels * sizeof block.samples[0]);
  assert_ok(sound_in_read(&sound, &frames, &block, &n_frames, &error), error);
  if (n_frames != N_FRAMES) {
    fail_with("%s as %s has %u frames", format->name, paths[0], n_frames);
  }
  for (uint32_t i = 0; i < format->n_channels * N_FRAMES; ++i) {
    assert_near(block.samples[map.sources[i / N_FRAMES]][i % N_FRAMES],
                sample_of(i / N_FRAMES, i % N_FRAMES), 0.0);
  }
  sound_in_close(&sound);
  for (uint32_t i = 0; i < n_paths; ++i) {
    usat_path_remove(paths[i]);
  }
}

static void go_round(uint32_t number, const UsatFormat* format, uint32_t number_read,
                     const UsatFormat* format_read) {
  static const char* const paths[] = {"round.wav",  "round.rf64", "round.w64", "round.caf",
                                      "round.aiff", "round.flac", "round.amb"};
  static const char* const depths[] = {"16", "24", "float"};
  SF_FORMAT_INFO flac = {.format = SF_FORMAT_FLAC};
  const bool has_flac = !sf_command(NULL, SFC_GET_FORMAT_INFO, &flac, sizeof flac);
  Content content;
  content_init(&content, number, format);
  for (size_t i = 0; i < USAT_COUNT(paths); ++i) {
    const bool is_flac = strstr(paths[i], ".flac");
    if ((!is_flac || (has_flac && format->n_channels <= 8)) &&
        (!strstr(paths[i], ".amb") || format->convention == USAT_CONVENTION_FUMA)) {
      write_file(paths[i], depths[(number + i) % (is_flac ? 2 : 3)], false, &content);
      read_files(&paths[i], 1, number_read, format_read);
    }
  }
}

static void every_standard_format_comes_back_in_every_order(void** state) {
  (void)state;
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    for (UsatChannelOrder order = 0; order < USAT_N_ORDERS; ++order) {
      UsatFormat format;
      usat_standard_format(number, order, &format);
      if (format.kind == USAT_KIND_SPEAKERS ||
          (!order && (format.kind == USAT_KIND_AMBISONICS || format.kind == USAT_KIND_OBJECTS))) {
        go_round(number, &format, number, &format);
      }
    }
  }
}

static void binaural_comes_back_as_left_and_right(void** state) {
  (void)state;
  uint32_t number = 0;
  assert_true(usat_standard_find("stereo", &number));
  UsatFormat ears;
  UsatFormat stereo;
  usat_standard_format(USAT_FORMAT_BINAURAL, USAT_ORDER_ITU, &ears);
  usat_standard_format(number, USAT_ORDER_ITU, &stereo);
  go_round(USAT_FORMAT_BINAURAL, &ears, number, &stereo);
}

static void a_room_comes_back_with_its_gap_and_its_subwoofer(void** state) {
  (void)state;
  const UsatFormat room = {
      .kind = USAT_KIND_SPEAKERS,
      .n_channels = 5,
      .layout = {
          .n_speakers = 4,
          .speakers = {{.label = "<L> &", .azimuth_deg = 35.5f, .channel = 5},
                       {.azimuth_deg = -120.25f, .elevation_deg = -10, .channel = 1},
                       {.azimuth_deg = 45, .elevation_deg = -30, .channel = 2, .is_lfe = true},
                       {.elevation_deg = 70, .channel = 4}}}};
  go_round(USAT_FORMAT_CUSTOM, &room, USAT_FORMAT_CUSTOM, &room);
}

static void stems_come_back_by_their_names_in_any_order(void** state) {
  (void)state;
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    UsatFormat format;
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    if (format.kind != USAT_KIND_SPEAKERS &&
        (!format.order || format.order > 3 || format.convention == USAT_CONVENTION_N3D)) {
      continue;
    }
    Content content;
    content_init(&content, number, &format);
    write_file("round.wav", NULL, true, &content);
    UsatText names[USAT_MAX_CHANNELS] = {0};
    const char* paths[USAT_MAX_CHANNELS] = {0};
    for (uint32_t i = 0; i < format.n_channels; ++i) {
      stems_append_path(&names[i], "round.wav", &format, format.n_channels - i);
      paths[i] = names[i].bytes;
    }
    read_files(paths, format.n_channels, number, &format);
    for (uint32_t i = 0; i < format.n_channels; ++i) {
      usat_text_clear(&names[i]);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_standard_format_comes_back_in_every_order),
      cmocka_unit_test(binaural_comes_back_as_left_and_right),
      cmocka_unit_test(a_room_comes_back_with_its_gap_and_its_subwoofer),
      cmocka_unit_test(stems_come_back_by_their_names_in_any_order),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
