// SPDX-License-Identifier: ISC

/** Changes to, from and between programs for headphones. */

#include "tests/dsp/rig.h"

static void no_change_clicks_or_sounds_a_muted_speaker(void** state) {
  (void)state;
  static const char* const changes[] = {"headphones=1", "method=reference", "headphones=0",
                                        "out_format=binaural", "out_format=custom"};
  Rig* const rig =
      rig_new(6, 16 * FADE_FRAMES, RATE_HZ, "in_format=ambix1 out_format=5.1 bass_management=1");
  UsatSpeaker* const speakers = rig_customise(rig);
  speakers[4].is_muted = true;
  speakers[5].distance_m = 1.2f;
  rig_fill_tone(rig, 0, 300);
  rig_play(rig);
  for (size_t i = 0; i < USAT_COUNT(changes); ++i) {
    rig_run(rig, 2 * FADE_FRAMES);
    const bool is_on_speakers = i == 0 || i == 3;
    assert_int_equal(rig_peak(rig, 2, rig->position - 200, rig->position) > 0, is_on_speakers);
    assert_between(rig_peak(rig, 1, rig->position - 200, rig->position), 0.1, 2);
    rig_set(rig, changes[i]);
    rig_play(rig);
  }
  rig_run_to_end(rig);
  for (uint32_t channel = 0; channel < 6; ++channel) {
    assert_between(rig_click(rig, channel, 300, 2 * FADE_FRAMES), 0, 1e-3);
  }
  assert_near(rig_peak(rig, 4, 0, rig->position), 0, 0);
  rig_free(rig);
}

static void the_same_filters_again_leave_no_gap(void** state) {
  (void)state;
  Rig* rigs[2];
  for (unsigned i = 0; i < 2; ++i) {
    rigs[i] = rig_new(6, 3 * FADE_FRAMES, RATE_HZ, "in_format=5.1 out_format=binaural");
    rig_fill_noise(rigs[i], 1);
    rig_play(rigs[i]);
    rig_run(rigs[i], 1001);
  }
  rig_play(rigs[1]);
  rig_run_to_end(rigs[0]);
  rig_run_to_end(rigs[1]);
  for (size_t i = 0; i < usat_matrix_size(&rigs[0]->output); ++i) {
    assert_near(rigs[1]->output.values[i], rigs[0]->output.values[i], 1e-5);
  }
  rig_free(rigs[0]);
  rig_free(rigs[1]);
}

static void mono_reaches_both_ears(void** state) {
  (void)state;
  Rig* const rig = rig_new(2, 1000, RATE_HZ, "in_format=mono out_format=mono headphones=1");
  rig_respond(rig, 0);
  assert_between(cabs(rig_spectrum(rig, 0, 1000)), 0.3, 2);
  assert_near(cabs(rig_spectrum(rig, 1, 1000)), cabs(rig_spectrum(rig, 0, 1000)), 1e-3);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_change_clicks_or_sounds_a_muted_speaker),
      cmocka_unit_test(the_same_filters_again_leave_no_gap),
      cmocka_unit_test(mono_reaches_both_ears),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
