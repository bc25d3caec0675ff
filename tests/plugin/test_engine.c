// SPDX-License-Identifier: ISC

/**
 * The engine with a solver that finishes only when told to, so that each order of events can be
 * staged. Its matrices hold the `energy` coefficient, which shows whose solution is playing.
 */

#include "core/dsp/float_mode.h"
#include "core/format/standard.h"
#include "core/solve/solver.h"
#include "plugin/engine.h"
#include "plugin/request.h"
#include "tests/support/check.h"

#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

enum { BLOCK = 256, STEREO = 25, LCR = 26, ENERGY_THAT_FAILS = 13 };

static struct {
  atomic_uint n_started;
  atomic_uint n_cancelled;
  atomic_uint n_to_finish; ///< How many more solves may
  atomic_bool is_thread_fit;
} staged;

struct UsatSolver {
  char unused;
};

UsatSolver* usat_solver_new(void) {
  return malloc(sizeof(UsatSolver));
}

void usat_solver_free(UsatSolver* solver) {
  free(solver);
}

static void pause_briefly(void) {
  nanosleep(&(struct timespec){0, 200000}, NULL);
}

static bool is_thread_fit(void) {
  pthread_attr_t attributes;
  size_t stack_bytes = 0;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstacksize(&attributes, &stack_bytes);
  pthread_attr_destroy(&attributes);
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, NULL, &blocked);
  return stack_bytes > (size_t)1024 * 1024 && sched_getscheduler(0) == SCHED_OTHER &&
         sigismember(&blocked, SIGINT) && !(usat_float_mode() & USAT_FLUSH_DENORMALS);
}

UsatStatus usat_solver_run(UsatSolver* solver, const UsatSettings* settings,
                           const atomic_bool* cancel, UsatSolution* solution, UsatError* error) {
  (void)solver;
  *solution = (UsatSolution){0};
  staged.is_thread_fit = is_thread_fit();
  ++staged.n_started;
  for (; !staged.n_to_finish; pause_briefly()) {
    if (*cancel) {
      ++staged.n_cancelled;
      return USAT_FAIL(error, USAT_ERROR_CANCELLED, "cancelled");
    }
  }
  --staged.n_to_finish;
  if (settings->values[USAT_ENERGY] == ENERGY_THAT_FAILS) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "unlucky");
  }
  UsatFormat output;
  usat_settings_format(settings, USAT_OUTPUT, &output, NULL);
  usat_matrix_init(&solution->optimised, output.n_channels, 2, NULL);
  usat_matrix_init(&solution->reference, output.n_channels, 2, NULL);
  solution->optimised.values[0] = settings->values[USAT_ENERGY];
  solution->reference.values[0] = -settings->values[USAT_ENERGY];
  return USAT_OK;
}

typedef struct {
  UsatEngine* engine;
  float values[USAT_N_PARAMETERS];
  float heard; ///< The last sample of the first output, for an input of 1
  atomic_uint n_logged;
} Rig;

static void count_log(void* context, UsatLogLevel level, const char* text) {
  (void)text;
  ((Rig*)context)->n_logged += level == USAT_LOG_ERROR;
}

static void run_block(Rig* rig) {
  static const float silence[BLOCK];
  float input[BLOCK];
  float outputs[4][BLOCK];
  for (unsigned i = 0; i < BLOCK; ++i) {
    input[i] = 1.0f;
  }
  usat_engine_set_controls(rig->engine, rig->values);
  usat_engine_run(rig->engine, (const float*[]){input, silence},
                  (float*[]){outputs[0], outputs[1], outputs[2], outputs[3]}, BLOCK);
  rig->heard = outputs[0][BLOCK - 1];
}

#define run_until(rig, condition)                                        \
  for (unsigned n_ = 0; run_block(rig), !(condition); pause_briefly()) { \
    assert_true(++n_ < 300000);                                          \
  }

#define run_until_status(rig, status) run_until(rig, usat_engine_status((rig)->engine) == (status))

/** An engine that plays the solution for an energy of 1. */
static int set_up(void** state) {
  Rig* const rig = calloc(1, sizeof *rig);
  UsatEngineConfig config = {.n_inputs = 2,
                             .n_outputs = 3,
                             .sample_rate_hz = 48000.0,
                             .log = count_log,
                             .log_context = rig};
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    config.defaults[id] = rig->values[id] = usat_parameter(id)->default_value;
  }
  rig->values[USAT_IN_FORMAT] = rig->values[USAT_OUT_FORMAT] = STEREO;
  rig->values[USAT_ENERGY] = 1.0f;
  rig->engine = usat_engine_new(&config);
  staged.n_to_finish = 1;
  run_block(rig);
  staged.n_started = staged.n_cancelled = 0;
  *state = rig;
  return rig->heard == 1.0f ? 0 : -1;
}

static int tear_down(void** state) {
  usat_engine_free(((Rig*)*state)->engine);
  free(*state);
  return 0;
}

/** Ask for an energy, and wait for its solve to start. */
static void start_solve(Rig* rig, float energy) {
  const unsigned n_before = staged.n_started;
  rig->values[USAT_ENERGY] = energy;
  run_until(rig, staged.n_started > n_before);
}

static void finish_solve(Rig* rig, float energy) {
  ++staged.n_to_finish;
  run_until(rig, rig->heard == energy);
}

/** Change a control, and wait until the worker has seen it: the method's change is heard at once.
 */
static void change_and_sync(Rig* rig, UsatParameterId id, float value) {
  const float heard = rig->heard;
  rig->values[id] = value;
  rig->values[USAT_METHOD] = USAT_METHOD_REFERENCE;
  run_until(rig, rig->heard == -heard);
  rig->values[USAT_METHOD] = USAT_METHOD_USAT;
  run_until(rig, rig->heard == heard);
}

static void a_new_request_cancels_the_running_solve(void** state) {
  Rig* const rig = *state;
  for (unsigned i = 1; i <= 5; ++i) {
    start_solve(rig, 100.0f);
    assert_int_equal(usat_engine_status(rig->engine), USAT_ENGINE_SOLVING);
    start_solve(rig, 1.0f + (float)i);
    assert_int_equal(staged.n_cancelled, i);
    assert_near(rig->heard, i, 0.0);
    finish_solve(rig, 1.0f + (float)i);
    run_until_status(rig, USAT_ENGINE_READY);
  }
}

static void a_drag_is_heard_as_it_goes(void** state) {
  Rig* const rig = *state;
  for (unsigned energy = 2; energy <= 5; ++energy) {
    start_solve(rig, (float)energy);
  }
  change_and_sync(rig, USAT_ENERGY, 6.0f);
  change_and_sync(rig, USAT_ENERGY, 7.0f);
  finish_solve(rig, 5.0f);
  change_and_sync(rig, USAT_ENERGY, 8.0f);
  finish_solve(rig, 7.0f);
  assert_int_equal(staged.n_cancelled, 3);
  assert_int_equal(usat_engine_status(rig->engine), USAT_ENGINE_SOLVING);

  rig->values[USAT_OUT_FORMAT] = LCR; // Another format is no drag
  run_until(rig, staged.n_cancelled == 4);
  finish_solve(rig, 8.0f);
  run_until_status(rig, USAT_ENGINE_READY);
}

static void the_room_stage_neither_solves_nor_cancels(void** state) {
  Rig* const rig = *state;
  change_and_sync(rig, USAT_CROSSOVER, 100.0f);
  assert_int_equal(staged.n_started, 0);
  start_solve(rig, 2.0f);
  change_and_sync(rig, USAT_DISTANCE_COMPENSATION, 0.0f);
  finish_solve(rig, 2.0f);
  assert_int_equal(staged.n_started, 1);
}

static void going_back_cancels_and_needs_no_solve(void** state) {
  Rig* const rig = *state;
  start_solve(rig, 2.0f);
  rig->values[USAT_ENERGY] = 1.0f;
  run_until_status(rig, USAT_ENGINE_READY);
  run_until(rig, staged.n_cancelled == 1);
  assert_int_equal(staged.n_started, 1);
}

static void a_failed_solve_is_told_once_and_not_tried_again(void** state) {
  Rig* const rig = *state;
  start_solve(rig, ENERGY_THAT_FAILS);
  ++staged.n_to_finish;
  run_until_status(rig, USAT_ENGINE_FAILED);
  assert_true(usat_engine_renew_report(rig->engine, USAT_REPORT_MESSAGE));
  assert_string_equal(usat_engine_report(rig->engine, USAT_REPORT_MESSAGE)->bytes, "unlucky");
  rig->values[USAT_FREEWHEEL] = 1.0f; // An export must not hang on it
  change_and_sync(rig, USAT_CROSSOVER, 100.0f);
  assert_near(rig->heard, 1.0, 0.0);
  assert_int_equal(staged.n_started, 1);
  assert_int_equal(rig->n_logged, 1);
}

static void a_save_does_not_wait_for_a_long_solve(void** state) {
  Rig* const rig = *state;
  start_solve(rig, 2.5f);
  UsatText text = {0};
  assert_int_equal(usat_engine_save(rig->engine, "", &text, NULL), USAT_OK);
  assert_contains(text.bytes, "\"energy\": 2.5");
  assert_null(strstr(text.bytes, "\"solution\""));
  assert_int_equal(usat_engine_n_state_changes(rig->engine), 0);

  finish_solve(rig, 2.5f);
  run_until_status(rig, USAT_ENGINE_READY);
  assert_int_equal(usat_engine_n_state_changes(rig->engine), 1); // Now there is more to save
  usat_text_clear(&text);
}

static void nothing_is_written_for_a_window_unless_one_watches(void** state) {
  Rig* const rig = *state;
  change_and_sync(rig, USAT_CROSSOVER, 100.0f);
  assert_false(usat_engine_renew_report(rig->engine, USAT_REPORT_SNAPSHOT));
  assert_false(usat_engine_renew_report(rig->engine, USAT_REPORT_CUSTOM));
  usat_engine_set_watched(rig->engine, true);
  run_until(rig, usat_engine_renew_report(rig->engine, USAT_REPORT_SNAPSHOT));
}

static long n_sleeps_of_other_threads(void) {
  struct rusage all;
  struct rusage ours;
  getrusage(RUSAGE_SELF, &all);
  getrusage(RUSAGE_THREAD, &ours);
  return all.ru_nvcsw - ours.ru_nvcsw;
}

static void live_controls_wake_no_thread(void** state) {
  Rig* const rig = *state;
  const long n_before = n_sleeps_of_other_threads();
  for (unsigned block = 0; block < 500; ++block) {
    rig->values[USAT_GAIN] = -0.01f * (float)block;
    run_block(rig);
    pause_briefly();
  }
  // ThreadSanitizer has a thread of its own, which wakes ten times a second.
  assert_between(n_sleeps_of_other_threads() - n_before, 0, 100);
  UsatText text = {0};
  assert_int_equal(usat_engine_save(rig->engine, "", &text, NULL), USAT_OK);
  assert_contains(text.bytes, "\"gain\": -4.99");
  usat_text_clear(&text);
}

static void a_stream_never_starts_with_the_matrix_of_earlier_controls(void** state) {
  Rig* const rig = *state;
  rig->values[USAT_WAIT_AT_START] = 0.0f;
  run_until_status(rig, USAT_ENGINE_READY);
  usat_engine_reset(rig->engine);
  run_block(rig);
  assert_near(rig->heard, 1.0, 0.0);

  usat_engine_reset(rig->engine);
  rig->values[USAT_ENERGY] = 2.0f;
  for (unsigned block = 0; block < 50; ++block) {
    run_block(rig);
    assert_near(rig->heard, 0.0, 0.0);
  }
  finish_solve(rig, 2.0f);
}

static void a_host_s_thread_can_do_all_while_no_audio_runs(void** state) {
  Rig* const rig = *state;
  UsatEngine* const engine = rig->engine;
  static const char layout[] = "azimuth,elevation\n0,0\n90,0\n180,0\n-90,0\n";
  usat_engine_set_watched(engine, true);
  usat_engine_apply_edit(engine, &(UsatEdit){USAT_EDIT_OUTPUT_LAYOUT, layout, sizeof layout - 1});
  rig->values[USAT_OUT_FORMAT] = USAT_FORMAT_CUSTOM;
  rig->values[USAT_ENERGY] = 4.0f;
  usat_engine_apply_controls(engine, rig->values);
  assert_int_equal(usat_engine_overview(engine).status, USAT_ENGINE_TOO_WIDE);
  assert_int_equal(usat_engine_n_state_changes(engine), 1);

  staged.n_to_finish = 1;
  assert_true(usat_engine_reshape(engine, 2, 4, 44100.0));
  while (usat_engine_overview(engine).status == USAT_ENGINE_SOLVING) {
    pause_briefly();
  }
  assert_true(usat_engine_reshape(engine, 2, 4, 96000.0));
  while (!usat_engine_renew_report(engine, USAT_REPORT_SNAPSHOT) ||
         !strstr(usat_engine_report(engine, USAT_REPORT_SNAPSHOT)->bytes, "\"energy\": 4")) {
    pause_briefly();
  }
  run_block(rig);
  assert_near(rig->heard, 4.0, 0.0);
  assert_int_equal(staged.n_started, 1);

  rig->values[USAT_GAIN] = -40.0f;
  usat_engine_apply_controls(engine, rig->values);
  UsatRestored restored;
  assert_int_equal(usat_engine_restore(engine, "{\"energy\": 2}", 13, &restored), USAT_OK);
  memcpy(rig->values, restored.values, sizeof rig->values);
  assert_near(rig->values[USAT_ENERGY], 2.0, 0.0);
  assert_near(rig->values[USAT_GAIN], -40.0, 0.0);
}

static void a_preset_may_come_on_the_audio_thread(void** state) {
  Rig* const rig = *state;
  static const char preset[] =
      "{\"in_format\": \"stereo\", \"method\": \"imported\", \"energy\": 9,"
      " \"matrix\": {\"gains\": [[0.25, 0], [0, 1]]}}";
  rig->values[USAT_METHOD] = USAT_METHOD_IMPORTED;
  usat_engine_set_controls(rig->engine, rig->values);
  assert_true(
      usat_engine_edit(rig->engine, &(UsatEdit){USAT_EDIT_PRESET, preset, sizeof preset - 1}));
  run_until(rig, rig->heard == 0.25f);
  assert_int_equal(staged.n_started, 0); // The controls are the host's, so the energy stays
}

static void a_lost_edit_is_told_although_the_next_one_fits(void** state) {
  Rig* const rig = *state;
  static const char too_long[USAT_REQUEST_EDIT_BYTES];
  usat_engine_set_controls(rig->engine, rig->values);
  assert_false(
      usat_engine_edit(rig->engine, &(UsatEdit){USAT_EDIT_CUSTOM, too_long, sizeof too_long}));
  assert_true(usat_engine_edit(rig->engine, &(UsatEdit){USAT_EDIT_VIEW, "tab=Room", 8}));
  run_until_status(rig, USAT_ENGINE_FAILED);
  assert_true(usat_engine_renew_report(rig->engine, USAT_REPORT_MESSAGE));
  assert_contains(usat_engine_report(rig->engine, USAT_REPORT_MESSAGE)->bytes, "too long");

  rig->values[USAT_CROSSOVER] = 100.0f; // The message ends with the refusal
  run_until_status(rig, USAT_ENGINE_READY);
  assert_true(usat_engine_renew_report(rig->engine, USAT_REPORT_MESSAGE));
  assert_int_equal(usat_engine_report(rig->engine, USAT_REPORT_MESSAGE)->length, 0);
}

static void a_block_s_controls_outrank_those_of_a_host_s_thread(void** state) {
  Rig* const rig = *state;
  float stale[USAT_N_PARAMETERS];
  memcpy(stale, rig->values, sizeof stale);
  stale[USAT_METHOD] = USAT_METHOD_REFERENCE;
  usat_engine_apply_controls(rig->engine, stale);
  run_block(rig);
  usat_engine_apply_edit(rig->engine, &(UsatEdit){USAT_EDIT_VIEW, "", 0}); // It reads the mailbox
  run_until_status(rig, USAT_ENGINE_READY);
  assert_near(rig->heard, 1.0, 0.0);
}

static void cleanup_cancels_a_solve_that_would_never_end(void** state) {
  Rig* const rig = *state;
  start_solve(rig, 2.0f);
  usat_engine_free(rig->engine);
  rig->engine = NULL;
  assert_int_equal(staged.n_cancelled, 1);
}

static void the_solver_inherits_nothing_from_the_host(void** state) {
  // Any policy but the ordinary one would do. This one needs no privilege.
  const struct sched_param priority = {0};
  const UsatFloatMode mode = usat_float_mode();
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, (size_t)128 * 1024);
  assert_false(pthread_setattr_default_np(&small));
  pthread_attr_destroy(&small);
  pthread_setschedparam(pthread_self(), SCHED_BATCH, &priority);
  usat_set_float_mode(mode | USAT_FLUSH_DENORMALS);
  staged.is_thread_fit = false;
  assert_false(set_up(state));
  usat_set_float_mode(mode);
  assert_true(staged.is_thread_fit);
  tear_down(state);
}

int main(void) {
#define STAGED(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)
  const struct CMUnitTest tests[] = {
      STAGED(a_new_request_cancels_the_running_solve),
      STAGED(a_drag_is_heard_as_it_goes),
      STAGED(the_room_stage_neither_solves_nor_cancels),
      STAGED(going_back_cancels_and_needs_no_solve),
      STAGED(a_failed_solve_is_told_once_and_not_tried_again),
      STAGED(a_save_does_not_wait_for_a_long_solve),
      STAGED(nothing_is_written_for_a_window_unless_one_watches),
      STAGED(live_controls_wake_no_thread),
      STAGED(a_stream_never_starts_with_the_matrix_of_earlier_controls),
      STAGED(a_host_s_thread_can_do_all_while_no_audio_runs),
      STAGED(a_preset_may_come_on_the_audio_thread),
      STAGED(a_lost_edit_is_told_although_the_next_one_fits),
      STAGED(a_block_s_controls_outrank_those_of_a_host_s_thread),
      STAGED(cleanup_cancels_a_solve_that_would_never_end),
      cmocka_unit_test(the_solver_inherits_nothing_from_the_host),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
