// SPDX-License-Identifier: ISC

/** A panner's engine on a bus of several channels, as a VST3 host may give it. */

#include "plugin/engine.h"
#include "plugin/variant.h"
#include "tests/support/check.h"

enum { N_FRAMES = 16, N_OUTPUTS = 16 };

static const char* message_after_block(UsatEngine* engine, const float* values, bool is_stereo) {
  static const float inputs[2][N_FRAMES];
  static float samples[N_OUTPUTS][N_FRAMES];
  float* outputs[N_OUTPUTS];
  for (size_t i = 0; i < N_OUTPUTS; ++i) {
    outputs[i] = samples[i];
  }
  usat_engine_set_controls(engine, values);
  usat_engine_run(engine, (const float*[]){inputs[0], is_stereo ? inputs[1] : NULL}, outputs,
                  N_FRAMES);
  usat_engine_apply_controls(engine, values); // So that the reports have been written
  assert_true(usat_engine_renew_report(engine, USAT_REPORT_MESSAGE));
  return usat_text_string(usat_engine_report(engine, USAT_REPORT_MESSAGE));
}

static void a_panner_warns_for_as_long_as_it_drops_a_channel(void** state) {
  (void)state;
  UsatEngineConfig config = {.n_inputs = 2, .n_outputs = N_OUTPUTS, .sample_rate_hz = 48000.0};
  usat_variant_defaults(usat_variant_of_uri(USAT_URI "panner-16"), config.defaults);
  UsatEngine* const engine = usat_engine_new(&config);
  assert_contains(message_after_block(engine, config.defaults, true),
                  "only the first of the track's 2 channels");
  assert_string_equal(message_after_block(engine, config.defaults, false), "");
  usat_engine_free(engine);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_panner_warns_for_as_long_as_it_drops_a_channel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
