// SPDX-License-Identifier: ISC

/** A linear output on headphones. */

#include "tests/plugin/listen.h"

enum { N_FRAMES = 8192 };

/** The level in each ear of noise on the left input alone. */
static void hear_left(Host* host, double levels_db[2]) {
  assert_int_equal(host_settle(host), USAT_PORT_READY);
  host_reactivate(host);
  fill_with_noise(host, &(uint64_t){1}, N_FRAMES);
  memset(host->inputs[1], 0, N_FRAMES * sizeof(float));
  host_run(host, N_FRAMES);
  for (unsigned ear = 0; ear < 2; ++ear) {
    double energy = 0;
    for (unsigned frame = 0; frame < N_FRAMES; ++frame) {
      energy += host->outputs[ear][frame] * host->outputs[ear][frame];
    }
    levels_db[ear] = 10 * log10(energy / N_FRAMES);
  }
}

/** The second has the other sign of S, so the first one's filters would swap its ears. */
static void mid_and_side_sound_as_their_speakers_do(void** state) {
  (void)state;
  static const char* const presets[] = {
      "{\"out_linear\": {\"speakers\": [[30, 0], [-30, 0]], \"Dspk\": [[1, 1], [1, -1]]}}",
      "{\"out_linear\": {\"speakers\": [[30, 0], [-30, 0]], \"Dspk\": [[1, -1], [1, 1]]}}"};
  const char* const path = USAT_SCRATCH_DIR "/mid and side.json";
  Host* const host = host_new("transcoder-8");
  host_set_formats(host, "stereo", "stereo");
  host->values[USAT_HEADPHONES] = 1.0f;
  double expected_db[2];
  hear_left(host, expected_db);
  assert_between(expected_db[0] - expected_db[1], 3, 20);

  for (size_t i = 0; i < USAT_COUNT(presets); ++i) {
    write_file(path, presets[i]);
    host_send_text(host, USAT_URI_CUSTOM_FILE, path);
    host_set_formats(host, "stereo", "custom");
    double levels_db[2];
    hear_left(host, levels_db);
    assert_near(levels_db[0], expected_db[0], 1);
    assert_near(levels_db[1], expected_db[1], 1);
  }
  host_free(host);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mid_and_side_sound_as_their_speakers_do),
  };
  return cmocka_run_group_tests(tests, host_load_bundle, host_unload_bundle);
}
