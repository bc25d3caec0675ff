// SPDX-License-Identifier: ISC

/**
 * Each allocation of the engine fails in turn, on whichever thread makes it. The engine must play
 * the old matrix or the new one, never hang, and recover when it is asked again.
 */

#include "core/format/standard.h"
#include "plugin/engine.h"
#include "tests/allocation/allocator.h"
#include "tests/support/check.h"

/** Longer than a crossfade. */
enum { N_FRAMES = 4096 };

static const char straight[] = "{\"in_format\": \"stereo\", \"out_format\": \"stereo\"}";
static const char swapped[] = "{\"in_format\": \"stereo\", \"out_layout\": {\"speakers\": ["
                              "{\"azimuth\": -30}, {\"azimuth\": 30}]}}";

typedef struct {
  UsatEngine* engine;
  float values[USAT_N_PARAMETERS];
  bool has_error; ///< From the last restore, or from what followed it
} Rig;

static Rig rig_new(void) {
  Rig rig = {0};
  UsatEngineConfig config = {.n_inputs = 2, .n_outputs = 2, .sample_rate_hz = 48000.0};
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    config.defaults[id] = rig.values[id] = usat_parameter(id)->default_value;
  }
  rig.values[USAT_FREEWHEEL] = 1.0f; // So that a block waits for the worker
  rig.engine = usat_engine_new(&config);
  return rig;
}

/** Restore a state, and return the output (0 or 1) that then plays the left input. */
static unsigned play(Rig* rig, const char* text) {
  static float left[N_FRAMES];
  static float outputs[2][N_FRAMES];
  UsatRestored restored;
  const UsatStatus status = usat_engine_restore(rig->engine, text, strlen(text), &restored);
  if (!status) {
    memcpy(rig->values, restored.values, sizeof rig->values);
    rig->values[USAT_FREEWHEEL] = 1.0f;
  }
  for (unsigned i = 0; i < N_FRAMES; ++i) {
    left[i] = 1.0f;
  }
  usat_engine_set_controls(rig->engine, rig->values);
  usat_engine_run(rig->engine, (const float*[]){left, NULL}, (float*[]){outputs[0], outputs[1]},
                  N_FRAMES);
  rig->has_error = status || usat_engine_status(rig->engine) == USAT_ENGINE_FAILED;
  const unsigned output = outputs[1][N_FRAMES - 1] > 0.5f;
  assert_near(outputs[output][N_FRAMES - 1], 1, 1e-6);
  assert_near(outputs[!output][N_FRAMES - 1], 0, 1e-6);
  return output;
}

static void in_a_new_engine(void** state) {
  (void)state;
  bool has_failed = true;
  for (long n = 0; has_failed; ++n) {
    allocator_fail_after(n);
    Rig rig = rig_new();
    has_failed = allocator_relent();
    assert_true(rig.engine ? play(&rig, swapped) == 1 : has_failed);
    usat_engine_free(rig.engine);
  }
}

static void in_a_restore_and_its_solve(void** state) {
  (void)state;
  unsigned n_refusals = 0;
  bool has_failed = true;
  for (long n = 0; has_failed; ++n) {
    Rig rig = rig_new();
    assert_int_equal(play(&rig, straight), 0);
    allocator_fail_after(n);
    const bool is_refused = play(&rig, swapped) == 0;
    has_failed = allocator_relent();
    if (is_refused && !(has_failed && rig.has_error)) {
      fail_with("allocation %ld: the old matrix plays with no error", n);
    }
    n_refusals += is_refused;
    if (play(&rig, swapped) != 1) {
      fail_with("allocation %ld: the engine does not recover", n);
    }
    usat_engine_free(rig.engine);
  }
  assert_true(n_refusals > 0);
}

static void in_a_save(void** state) {
  (void)state;
  Rig rig = rig_new();
  play(&rig, swapped);
  UsatText whole = {0};
  UsatError error;
  assert_ok(usat_engine_save(rig.engine, "", &whole, &error), error);
  bool has_failed = true;
  for (long n = 0; has_failed; ++n) {
    UsatText text = {0};
    allocator_fail_after(n);
    const UsatStatus status = usat_engine_save(rig.engine, "", &text, &error);
    has_failed = allocator_relent();
    if (status) {
      assert_int_equal(status, USAT_ERROR_MEMORY);
    } else {
      assert_string_equal(text.bytes, whole.bytes);
    }
    usat_text_clear(&text);
  }
  usat_text_clear(&whole);
  usat_engine_free(rig.engine);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(in_a_new_engine),
      cmocka_unit_test(in_a_restore_and_its_solve),
      cmocka_unit_test(in_a_save),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
