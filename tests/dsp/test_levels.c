// SPDX-License-Identifier: ISC

/** Mute, dim, clip prevention, bass that follows its source, and the meters. */

#include "core/base/number.h"
#include "tests/dsp/rig.h"

static void mute_and_dim_glide_and_add_to_the_gain(void** state) {
  (void)state;
  Rig* const rig =
      rig_new(2, 4 * FADE_FRAMES, RATE_HZ, "in_format=stereo out_format=stereo gain=-6");
  rig_fill_tone(rig, 0, 0);
  rig_play(rig);
  rig_run(rig, FADE_FRAMES);
  static const char* const steps[] = {"dim=1", "mute=1", "mute=0 dim=0"};
  const double gains[] = {usat_gain_of_db(-26), 0, usat_gain_of_db(-6)};
  for (size_t i = 0; i < USAT_COUNT(steps); ++i) {
    rig_set(rig, steps[i]);
    rig_run(rig, FADE_FRAMES);
    assert_near(rig_output(rig, 0)[rig->position - 1], gains[i], 1e-7 * gains[i]);
  }
  assert_between(rig_click(rig, 0, 0, 2), 0, 1e-3);
  rig_free(rig);
}

/** The highest settled output, with all inputs at full scale. */
static double full_scale_peak(Rig* rig) {
  for (uint32_t i = 0; i < rig->input.n_rows; ++i) {
    rig_fill_tone(rig, i, 0);
  }
  rig->position = 0;
  usat_chain_reset(rig->chain);
  rig_play(rig);
  rig_run_to_end(rig);
  double peak = 0;
  for (uint32_t i = 0; i < rig->output.n_rows; ++i) {
    peak = fmax(peak, rig_peak(rig, i, rig->position - 1, rig->position));
  }
  return peak;
}

static void a_downmix_can_be_kept_from_clipping(void** state) {
  (void)state;
  Rig* const rig = rig_new(12, RATE_HZ / 4, RATE_HZ, "in_format=7.1.4 out_format=2.1 auto_tune=1");
  assert_between(full_scale_peak(rig), 2, 6);
  rig_set(rig, "prevent_clipping=1 centre_level=6");
  assert_between(full_scale_peak(rig), 0.999, 1);
  rig_set(rig, "bass_management=1 bass_trim=10");
  rig_customise(rig)[2].trim_db = 5;
  assert_between(full_scale_peak(rig), 0.999, 1.001);
  rig_free(rig);
}

static void the_nearer_subwoofer_can_lead_and_the_total_stays(void** state) {
  (void)state;
  static const uint32_t subwoofers[] = {3, 9};
  Rig* const rig =
      rig_new(24, RATE_HZ / 4, RATE_HZ, "in_format=22.2 out_format=22.2 bass_management=1");
  for (uint32_t input = 0; input < 3; ++input) {
    double bass[2][2];
    for (unsigned follows = 0; follows < 2; ++follows) {
      rig->settings.values[USAT_BASS_FOLLOWS] = (float)follows;
      rig_respond(rig, input);
      for (unsigned i = 0; i < 2; ++i) {
        bass[follows][i] = cabs(rig_spectrum(rig, subwoofers[i], 30));
      }
    }
    assert_near(bass[0][0], bass[0][1], 1e-6);
    assert_near(bass[1][0] + bass[1][1], bass[0][0] + bass[0][1], 1e-5);
    static const double lead_db[] = {16, -16, 0}; // Of the left, for the left, right and centre
    assert_near(usat_db_of_gain(bass[1][0] / bass[1][1]), lead_db[input], 0.1);
  }
  rig_free(rig);
}

static void meters_show_what_was_computed(void** state) {
  (void)state;
  Rig* const rig = rig_new(4, 1, RATE_HZ, "in_format=lcr out_format=lcr gain=-6.0206");
  rig_play(rig);
  UsatLiveControls controls = usat_live_controls(rig->settings.values);
  controls.is_metered = true;
  const float samples[4][2] = {{0.5f, -1}, {0.25f, NAN}, {0.75f, 0}, {0.125f, 0}};
  float discarded[2];
  usat_chain_run(rig->chain, &controls,
                 (const float*[]){samples[0], samples[1], samples[2], samples[3]},
                 (float*[]){discarded, discarded, NULL, discarded}, 2);
  float inputs[4];
  float outputs[4];
  usat_chain_take_peaks(rig->chain, inputs, outputs);
  static const float peaks[] = {1, 0.25f, 0.75f, 0.125f};
  for (size_t i = 0; i < 4; ++i) {
    assert_near(inputs[i], peaks[i], 0);
    assert_near(outputs[i], i < 3 ? peaks[i] / 2 : 0, 1e-6);
  }
  usat_chain_take_peaks(rig->chain, inputs, outputs);
  assert_near(inputs[0] + outputs[0], 0, 0);
  rig_free(rig);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mute_and_dim_glide_and_add_to_the_gain),
      cmocka_unit_test(a_downmix_can_be_kept_from_clipping),
      cmocka_unit_test(the_nearer_subwoofer_can_lead_and_the_total_stays),
      cmocka_unit_test(meters_show_what_was_computed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
