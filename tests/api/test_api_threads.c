// SPDX-License-Identifier: ISC

/** The library with a control thread beside an audio thread, which the real-time guard watches. */

#include "core/base/attributes.h"
#include "tests/plugin/guard.h"
#include "tests/support/check.h"

#include <usat/usat.h>

#include <stdio.h>

static size_t record(const void* frames, size_t size, size_t count, FILE* file);
static bool count_solve(UsatTranscoder* usat);

// The example as it stands, with this test for its sound card.
#define main run_example
#define fwrite record
#define usat_transcoder_solve count_solve
#include "examples/head_tracking.c" // NOLINT(bugprone-suspicious-include)
#undef main
#undef usat_transcoder_solve

enum { MIN_CHANGES = 4 };

/** Relaxed, so that the test orders nothing that the library leaves unordered. */
static atomic_int n_solves;

static float recording[N_BLOCKS * N_FRAMES][2];
static int n_recorded_blocks;
static const char* violation;

static bool count_solve(UsatTranscoder* usat) {
  const bool is_solved = usat_transcoder_solve(usat);
  atomic_fetch_add_explicit(&n_solves, is_solved ? 1 : MIN_CHANGES + 1, memory_order_relaxed);
  return is_solved;
}

/** The guard watches all between two calls. On a slow machine it waits for the changes to come. */
static size_t record(const void* frames, size_t size, size_t count, FILE* file) {
  (void)file;
  const char* const name = guard_disarm();
  violation = violation ? violation : name;
  memcpy(recording[n_recorded_blocks++ * N_FRAMES], frames, size * count);
  const int n_due = 1 + (MIN_CHANGES + 1) * (n_recorded_blocks - 1) / N_BLOCKS;
  do {
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
  } while (atomic_load_explicit(&n_solves, memory_order_relaxed) < n_due);
  if (n_recorded_blocks < N_BLOCKS) {
    guard_arm(false);
  }
  return count;
}

static double level_in_block(int block, int ear) {
  double peak = 0;
  for (int i = block * N_FRAMES; i < (block + 1) * N_FRAMES; ++i) {
    peak = fmax(peak, fabsf(recording[i][ear]));
  }
  return peak;
}

static void the_example_plays_with_no_gap_click_or_forbidden_call(void** state) {
  (void)state;
  assert_int_equal(run_example(), 0);
  assert_string_equal(violation ? violation : "", "");
  assert_true(n_solves > MIN_CHANGES);
  assert_int_equal(n_recorded_blocks, N_BLOCKS);

  // The tone's own onset rings through the filters for the first two blocks.
  const double factor = 2 * cos(TWO_PI * TONE_HZ / RATE_HZ);
  for (int ear = 0; ear < 2; ++ear) {
    for (int i = 2 * N_FRAMES; i < N_BLOCKS * N_FRAMES; ++i) {
      assert_near(recording[i][ear], factor * recording[i - 1][ear] - recording[i - 2][ear], 2e-5);
    }
    for (int block = 2; block < N_BLOCKS; ++block) {
      assert_between(level_in_block(block, ear), 0.07, 0.3);
    }
  }
  // The source is on the left until the head has turned past it.
  assert_true(level_in_block(2, 0) > level_in_block(2, 1));
  assert_true(level_in_block(N_BLOCKS / 4, 0) < level_in_block(N_BLOCKS / 4, 1));
}

typedef struct {
  UsatTranscoder* usat;
  atomic_bool is_done;
  atomic_int n_blocks;
  const char* violation;
} Session;

static void* make_every_audio_call(void* argument) {
  Session* const session = argument;
  float samples[8][64] = {{0}};
  float* channels[8];
  for (int i = 0; i < 8; ++i) {
    channels[i] = samples[i];
  }
  while (!atomic_load_explicit(&session->is_done, memory_order_relaxed)) {
    const int block = atomic_fetch_add_explicit(&session->n_blocks, 1, memory_order_relaxed);
    guard_arm(false);
    usat_transcoder_rotate(session->usat, (float)block, 10, 0);
    usat_transcoder_set_position(session->usat, (float)block, 10);
    usat_transcoder_set_gain(session->usat, (float)-(block % 7));
    if (block % 50 == 0) {
      usat_transcoder_reset(session->usat);
    }
    usat_transcoder_process(session->usat, (const float* const*)channels, channels, 64);
    const char* const name = guard_disarm();
    session->violation = session->violation ? session->violation : name;
    nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
  }
  return NULL;
}

static void every_control_call_may_overlap_every_audio_call(void** state) {
  (void)state;
  static const char* const formats[] = {"5.1", "ambix1", "quad", "quad", "stereo", "7.1"};
  static const UsatLoudspeaker speakers[] = {{.azimuth_deg = 40, .delay_ms = 3},
                                             {.azimuth_deg = -40}};
  Session session = {.usat = usat_transcoder_new(RATE_HZ)};
  UsatTranscoder* const usat = session.usat;
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, make_every_audio_call, &session), 0);
  bool is_ok = true;
  for (size_t i = 0; is_ok && i < USAT_COUNT(formats); ++i) {
    is_ok = usat_transcoder_load_preset(usat, "smooth") &&
            usat_transcoder_set(usat, "in_format", formats[i]) &&
            usat_transcoder_set_speakers(usat, "out_format", speakers, 2) &&
            usat_transcoder_set(usat, "yaw", "30") && usat_transcoder_get(usat, "gain", NULL) &&
            usat_transcoder_solve(usat);
    const int block = atomic_load_explicit(&session.n_blocks, memory_order_relaxed);
    while (atomic_load_explicit(&session.n_blocks, memory_order_relaxed) < block + 2) {
      nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    }
    const char* const saved = is_ok ? usat_transcoder_save_state(usat) : NULL;
    is_ok = saved && usat_transcoder_restore_state(usat, saved, strlen(saved));
  }
  session.is_done = true;
  pthread_join(thread, NULL);
  assert_string_equal(is_ok ? "" : usat_transcoder_message(usat), "");
  assert_string_equal(session.violation ? session.violation : "", "");
  usat_transcoder_free(usat);
}

/** Or the two tests above would pass whatever the library did. */
static void the_guard_sees_into_the_library(void** state) {
  (void)state;
#ifdef USAT_SANITIZED
  skip();
#endif
  guard_arm(false);
  UsatTranscoder* const usat = usat_transcoder_new(RATE_HZ);
  assert_non_null(guard_disarm());
  usat_transcoder_free(usat);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_example_plays_with_no_gap_click_or_forbidden_call),
      cmocka_unit_test(every_control_call_may_overlap_every_audio_call),
      cmocka_unit_test(the_guard_sees_into_the_library),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
