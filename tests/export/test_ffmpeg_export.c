// SPDX-License-Identifier: ISC

/** Real ffmpeg plays an impulse on each input through the exported filter. */

#include "core/base/number.h"
#include "core/io/file.h"
#include "tests/export/example.h"
#include "tests/support/check.h"

/** The impulses are 16-bit and near full scale, so that a gain above 1 would show any clipping. */
static void write_impulses(uint32_t n_inputs) {
  UsatText samples = {0};
  UsatError error;
  for (uint32_t i = 0; i < n_inputs * n_inputs; ++i) {
    usat_text_append(&samples, i % (n_inputs + 1) ? "\0\0" : "\0\x60", 2);
  }
  assert_ok(usat_file_write("impulses.raw", &samples, &error), error);
  usat_text_clear(&samples);
}

static void assert_plays(Example* example) {
  const UsatMatrix* const matrix = &example->solution.optimised;
  UsatError error;
  assert_ok(example_export(example, "ffmpeg"), example->error);
  assert_ok(usat_file_write("pan.txt", &example->text, &error), error);
  write_impulses(matrix->n_columns);

  char command[256];
  usat_snprintf(
      command, sizeof command,
      "ffmpeg -nostdin -v error -y -f s16le -ac %u -i impulses.raw -af \"$(cat pan.txt)\" "
      "-f f32le played.raw",
      matrix->n_columns);
  // NOLINTNEXTLINE(cert-env33-c,concurrency-mt-unsafe): a fixed command, typed as a user would
  assert_int_equal(system(command), 0);

  UsatText played = {0};
  assert_ok(usat_file_read("played.raw", 1U << 20U, &played, &error), error);
  assert_int_equal(played.length, usat_matrix_size(matrix) * sizeof(float));
  for (uint32_t i = 0; i < usat_matrix_size(matrix); ++i) {
    float sample = 0;
    memcpy(&sample, played.bytes + i * sizeof sample, sizeof sample);
    assert_near(sample, 0.75 * usat_matrix_row(matrix, i % matrix->n_rows)[i / matrix->n_rows],
                1e-6);
  }
  usat_text_clear(&played);
  example_free(example);
}

static void dense_matrices_play_unchanged(void** state) {
  (void)state;
  assert_plays(example_new("ambix5", "7.1.4"));
  assert_plays(example_new("7.1", "stereo"));
  assert_plays(example_new("mono", "22.2"));
  assert_plays(example_new("ambix7", "ambix7"));
}

static void loud_tiny_and_silent_rows_play_unchanged(void** state) {
  (void)state;
  Example* const example = example_new("stereo", "lcr");
  memcpy(example->solution.optimised.values, (float[]){-2.5f, -1e-5f, 0, 0, 3e-6f, 4},
         6 * sizeof(float));
  assert_plays(example);
}

/** ffmpeg takes another path for these. */
static void plain_routing_plays_unchanged(void** state) {
  (void)state;
  Example* const example = example_new("stereo", "az,ch\n0,1\n90,4\n");
  memcpy(example->solution.optimised.values, (float[]){0, 1, 0, 0, 1, 0, 0, 1}, 8 * sizeof(float));
  assert_plays(example);
}

static void only_wave_order_gets_a_mask(void** state) {
  (void)state;
  Example* const wave = example_new("ambix1", "7.1:wave");
  assert_ok(example_export(wave, "ffmpeg"), wave->error);
  assert_contains(wave->text.bytes, "pan=0x63F|");
  assert_plays(wave);

  Example* const itu = example_new("ambix1", "7.1:itu");
  assert_ok(example_export(itu, "ffmpeg"), itu->error);
  assert_contains(itu->text.bytes, "pan=8C|");
  assert_plays(itu);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(dense_matrices_play_unchanged),
      cmocka_unit_test(loud_tiny_and_silent_rows_play_unchanged),
      cmocka_unit_test(plain_routing_plays_unchanged),
      cmocka_unit_test(only_wave_order_gets_a_mask),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
