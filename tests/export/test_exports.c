// SPDX-License-Identifier: ISC

#include "core/base/number.h"
#include "core/io/layout/reader.h"
#include "tests/export/example.h"
#include "tests/support/check.h"

#include <jansson.h>

#define ROOM \
  "ch,name,az,el,r\n1,=1+1,30,0,2\n2,LFE,,,\n4,\"a \"\"b\"\", #c\",-30,10,3\n5,=1+1,180,0,2\n"

static json_t* export_json(Example* example, const char* name) {
  assert_ok(example_export(example, name), example->error);
  json_t* const root = json_loads(example->text.bytes, JSON_REJECT_DUPLICATES, NULL);
  assert_non_null(root);
  return root;
}

static double json_gain(json_t* holder, size_t row, size_t column) {
  return json_number_value(
      json_array_get(json_array_get(json_object_get(holder, "Matrix"), row), column));
}

static float gain_of(const Example* example, uint32_t row, uint32_t column) {
  return usat_matrix_row(&example->solution.optimised, row)[column];
}

static void iem_decoder_has_nothing_that_changes_the_sound(void** state) {
  (void)state;
  Example* const example = example_new("ambix2", ROOM);
  json_t* const root = export_json(example, "iem-decoder");
  json_t* const decoder = json_object_get(root, "Decoder");
  assert_string_equal(json_string_value(json_object_get(decoder, "Weights")), "none");
  assert_string_equal(json_string_value(json_object_get(decoder, "ExpectedInputNormalization")),
                      "sn3d");
  assert_true(json_is_false(json_object_get(decoder, "WeightsAlreadyApplied")));
  assert_null(json_object_get(decoder, "SubwooferChannel"));
  for (uint32_t row = 0; row < 5; ++row) {
    assert_int_equal(json_integer_value(json_array_get(json_object_get(decoder, "Routing"), row)),
                     row + 1);
    for (uint32_t column = 0; column < 9; ++column) {
      assert_near((float)json_gain(decoder, row, column), gain_of(example, row, column), 0);
    }
  }
  json_t* const speakers =
      json_object_get(json_object_get(root, "LoudspeakerLayout"), "Loudspeakers");
  assert_int_equal(json_array_size(speakers), 3); // IEM must not pan to the LFE
  double number = 0;
  int whole = 0;
  assert_int_equal(json_unpack(json_array_get(speakers, 0), "{sF sF sF sb si sF}", "Azimuth",
                               &number, "Elevation", &number, "Radius", &number, "IsImaginary",
                               &whole, "Channel", &whole, "Gain", &number),
                   0);
  json_decref(root);
  example_free(example);
}

static void other_conventions_become_acn_and_sn3d(void** state) {
  (void)state;
  const struct {
    const char* from;
    uint32_t column;
    uint32_t acn;
    double scale;
  } cases[] = {{"fuma2", 0, 0, sqrt(0.5)},
               {"fuma2", 1, 3, 1},
               {"fuma2", 8, 4, 2 / sqrt(3)},
               {"n3d2", 1, 1, sqrt(3)},
               {"n3d2", 8, 8, sqrt(5)}};
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Example* const example = example_new(cases[i].from, "stereo");
    json_t* const root = export_json(example, "iem-decoder");
    assert_near(json_gain(json_object_get(root, "Decoder"), 1, cases[i].acn),
                gain_of(example, 1, cases[i].column) * cases[i].scale, 1e-6);
    json_decref(root);
    example_free(example);
  }
}

static void iem_matrix_is_the_one_being_heard(void** state) {
  (void)state;
  Example* const example = example_new("5.1", "ambix1");
  example->settings.values[USAT_METHOD] = USAT_METHOD_REFERENCE;
  json_t* const root = export_json(example, "iem-matrix");
  for (uint32_t i = 0; i < 24; ++i) {
    assert_near((float)json_gain(json_object_get(root, "TransformationMatrix"), i / 6, i % 6),
                example->solution.reference.values[i], 0);
  }
  json_decref(root);
  example_free(example);
}

/** Compare the numbers that follow each `start` in `text` with the rows of `matrix`. */
static void assert_rows(const char* text, const char* start, const UsatMatrix* matrix) {
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    text = strstr(text, start);
    if (!text) {
      fail_with("row %u is missing", row);
    }
    text += strlen(start);
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      assert_near(usat_strtod(text + 1, &text), usat_matrix_row(matrix, row)[column], 1e-7);
    }
    assert_int_equal(*text, '\n');
  }
}

static void ambdec_has_one_band_or_two_and_plain_labels(void** state) {
  (void)state;
  Example* const example = example_new("ambix2", ROOM);
  assert_ok(example_export(example, "ambdec"), example->error);
  assert_contains(
      example->text.bytes,
      "/dec/chan_mask    1ff\n/dec/freq_bands   1\n/dec/speakers     5\n/dec/coeff_scale  sn3d");
  assert_contains(example->text.bytes, "add_spkr  4     3.000   -30.000   10.000");
  assert_contains(example->text.bytes, "add_spkr  LFE ");
  assert_rows(example->text.bytes, "add_row", &example->solution.optimised);

  UsatLayout copy;
  assert_ok(usat_layout_read(example->text.bytes, example->text.length, "copy", NULL, &copy, NULL,
                             NULL, &example->error),
            example->error);
  assert_true(usat_layout_same_geometry(&copy, &example->settings.custom[USAT_OUTPUT].layout));

  UsatSolution* const solution = &example->solution;
  example->settings.values[USAT_DUAL_BAND] = 1;
  assert_ok(usat_matrix_copy(&solution->low_band, &solution->reference, &example->error),
            example->error);
  assert_ok(example_export(example, "ambdec"), example->error);
  assert_contains(example->text.bytes, "/hfmatrix/{");
  assert_rows(example->text.bytes, "add_row", &solution->low_band);
  assert_rows(strstr(example->text.bytes, "/hfmatrix/{"), "add_row", &solution->optimised);
  example_free(example);
}

static void csv_matrix_keeps_labels_as_text(void** state) {
  (void)state;
  Example* const example = example_new("stereo", ROOM);
  assert_ok(example_export(example, "csv"), example->error);
  const char* const text = example->text.bytes;
  assert_contains(text, ",\"L\",\"R\"\n\"'=1+1\",");
  assert_contains(text, "\n\"a \"\"b\"\", #c\",");
  const char* row = text;
  for (uint32_t i = 0; i < 5; ++i) {
    row = strchr(row, '\n') + 1;
    const char* const numbers = strstr(row + (i == 3 ? 10 : 0), "\",") + 2;
    assert_near((float)usat_strtod(numbers, &row), gain_of(example, i, 0), 0);
    assert_near((float)usat_strtod(row + 1, &row), gain_of(example, i, 1), 0);
  }
  UsatLayout layout;
  assert_int_equal(
      usat_layout_read(text, strlen(text), "m", NULL, &layout, NULL, NULL, &example->error),
      USAT_ERROR_UNSUPPORTED);
  example_free(example);
}

static void what_does_not_fit_is_refused(void** state) {
  (void)state;
  static const char* const cases[][4] = {
      {"5.1", "stereo", "iem-decoder", "not 5.1"},
      {"ambix8", "stereo", "iem-decoder", "order 7"},
      {"ambix1", "objects72", "iem-matrix", "64 channels"},
      {"ambix4", "5.1", "ambdec", "order 3"},
      {"ambix1", "ambix1", "ambdec", "plays to speakers"},
      {"ambix1", "az,r\n0,0.4\n", "ambdec", "nearer than 0.5 m"},
      {"ambix8", "mono", "ffmpeg", "64 channels"},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Example* const example = example_new(cases[i][0], cases[i][1]);
    assert_int_equal(example_export(example, cases[i][2]), USAT_ERROR_UNSUPPORTED);
    assert_contains(example->error.message, cases[i][3]);
    assert_int_equal(example->text.length, 0);
    example_free(example);
  }
}

static void binaural_is_refused(void** state) {
  (void)state;
  Example* const example = example_new("ambix1", "binaural");
  for (size_t i = 0; usat_matrix_export(i); ++i) {
    assert_int_equal(example_export(example, usat_matrix_export(i)->name), USAT_ERROR_UNSUPPORTED);
    assert_contains(example->error.message, "binaural output is a set of filters");
  }
  example_free(example);
}

static void the_levels_of_a_bed_are_in_the_matrix(void** state) {
  (void)state;
  Example* const example = example_new("5.1", "stereo");
  example->settings.values[USAT_METHOD] = USAT_METHOD_ITU;
  example->settings.values[USAT_CENTRE_LEVEL] = 3;
  json_t* const root = export_json(example, "iem-matrix");
  assert_near(json_gain(json_object_get(root, "TransformationMatrix"), 0, 2), 0.9988, 1e-4);
  json_decref(root);
  example_free(example);
}

static void notes_say_what_is_left_out(void** state) {
  (void)state;
  static const char* const cases[][4] = {
      {"7.1", "csv", NULL, ""},
      {"7.0", "csv", "bass_management", ""},
      {"7.1", "ambdec", "bass_management",
       "the export leaves out the room stage: bass management\n"},
      {ROOM, "ambdec", "near_field", ""},
      {ROOM, "csv", "near_field",
       "the export leaves out the room stage: delays and gains for distance, near-field "
       "compensation\n"},
      {"az,delay,invert\n0,2,yes\n", "ambdec", NULL,
       "the export leaves out the room stage: the speakers' own delays, inverted polarities\n"},
      {"az,trim\n0,-3\n", "ambdec", "yaw",
       "the export leaves out the room stage: the speakers' trims, mutes and solos\nthe export "
       "leaves out rotation and mirrors\n"},
  };
  for (size_t i = 0; i < USAT_COUNT(cases); ++i) {
    Example* const example = example_new("ambix1", cases[i][0]);
    if (cases[i][2]) {
      assert_ok(usat_settings_set(&example->settings, cases[i][2], "1", &example->error),
                example->error);
    }
    usat_matrix_export_notes(export_named(cases[i][1]), &example->settings, &example->solution,
                             &example->text);
    assert_string_equal(usat_text_string(&example->text), cases[i][3]);
    example_free(example);
  }
}

static void fill_at_random(UsatLayout* layout, uint64_t* seed, uint32_t n_speakers) {
  static const char* const labels[] = {
      "",      "L",  "R",  "Sub",   "=A1",      "'-",     "-",  "@x",   "#1",
      "a;b,c", "\"", "\\", "Total", "Listener", "Süd 北", "12", "x (y", "names: channel:"};
  *layout = (UsatLayout){.name = "room", .n_speakers = n_speakers};
  for (uint32_t i = 0; i < n_speakers; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    *speaker = (UsatSpeaker){.distance_m = (float)random_between(seed, 0.01, 50),
                             .trim_db = (float)random_between(seed, -60, 12),
                             .channel = i + 1 + (i > 2 && n_speakers < USAT_MAX_CHANNELS),
                             .is_lfe = i % 5 == 1,
                             .is_muted = i % 3 == 1,
                             .is_solo = i % 4 == 2,
                             .is_inverted = i % 6 == 3};
    usat_speaker_set_direction(speaker, random_between(seed, -180, 180),
                               random_between(seed, -90, 90));
    usat_copy_line(speaker->label, sizeof speaker->label, labels[i % USAT_COUNT(labels)]);
  }
}

static void delays_read_back(void** state) {
  (void)state;
  const UsatLayout layout = {
      "room",
      2,
      {{.distance_m = 2, .channel = 1},
       {.azimuth_deg = 9, .distance_m = 2, .delay_ms = 12.345f, .channel = 2}}};
  for (size_t i = 0; usat_layout_export(i); ++i) {
    UsatLayout copy;
    UsatText text = {0};
    UsatError error;
    assert_ok(usat_layout_export(i)->write(&layout, &text, &error), error);
    assert_ok(usat_layout_read(text.bytes, text.length, "room", NULL, &copy, NULL, NULL, &error),
              error);
    assert_true(usat_layout_equals(&layout, &copy));
    usat_text_clear(&text);
  }
}

static void layouts_read_back_whole(void** state) {
  (void)state;
  static const uint32_t sizes[] = {1, 2, 5, 24, USAT_MAX_CHANNELS};
  uint64_t seed = 1;
  for (size_t i = 0; usat_layout_export(i / USAT_COUNT(sizes)); ++i) {
    UsatLayout layout;
    UsatLayout copy;
    UsatText text = {0};
    UsatText notes = {0};
    UsatError error;
    fill_at_random(&layout, &seed, sizes[i % USAT_COUNT(sizes)]);
    assert_ok(usat_layout_export(i / USAT_COUNT(sizes))->write(&layout, &text, &error), error);
    assert_ok(usat_layout_read(text.bytes, text.length, "room", NULL, &copy, &notes, NULL, &error),
              error);
    assert_string_equal(usat_text_string(&notes), "");
    for (uint32_t k = 0; k < layout.n_speakers; ++k) {
      assert_string_equal(copy.speakers[k].label, layout.speakers[k].label);
    }
    assert_true(usat_layout_equals(&layout, &copy));
    usat_text_clear(&text);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(iem_decoder_has_nothing_that_changes_the_sound),
      cmocka_unit_test(other_conventions_become_acn_and_sn3d),
      cmocka_unit_test(iem_matrix_is_the_one_being_heard),
      cmocka_unit_test(ambdec_has_one_band_or_two_and_plain_labels),
      cmocka_unit_test(csv_matrix_keeps_labels_as_text),
      cmocka_unit_test(what_does_not_fit_is_refused),
      cmocka_unit_test(binaural_is_refused),
      cmocka_unit_test(the_levels_of_a_bed_are_in_the_matrix),
      cmocka_unit_test(notes_say_what_is_left_out),
      cmocka_unit_test(delays_read_back),
      cmocka_unit_test(layouts_read_back_whole),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
