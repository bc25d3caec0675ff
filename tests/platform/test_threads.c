// SPDX-License-Identifier: ISC

#include "core/dsp/float_mode.h"
#include "core/platform/clock.h"
#include "core/platform/memory.h"
#include "core/platform/module.h"
#include "core/platform/thread.h"
#include "tests/support/check.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

typedef struct {
  UsatLock* lock;
  UsatWakeup* wakeup;
  int count;
  bool is_realtime;
  UsatFloatMode float_mode;
} Shared;

static int set_up(void** state) {
  Shared* const shared = calloc(1, sizeof *shared);
  shared->lock = usat_lock_new();
  shared->wakeup = usat_wakeup_new();
  *state = shared;
  return !shared->lock || !shared->wakeup;
}

static int tear_down(void** state) {
  Shared* const shared = *state;
  usat_lock_free(shared->lock);
  usat_wakeup_free(shared->wakeup);
  free(shared);
  return 0;
}

static void run_to_end(void (*run)(void* context), Shared* shared) {
  UsatSystemThread* const thread = usat_system_thread_start(run, shared);
  assert_non_null(thread);
  usat_system_thread_join(thread);
}

static void count_wakeups(void* context) {
  Shared* const shared = context;
  for (int i = 0; i < 2; ++i) {
    usat_wakeup_wait(shared->wakeup);
    usat_lock_acquire(shared->lock);
    ++shared->count;
    usat_lock_notify(shared->lock);
    usat_lock_release(shared->lock);
  }
}

static void early_wakeups_count_as_one(void** state) {
  Shared* const shared = *state;
  usat_wakeup_give(shared->wakeup);
  usat_wakeup_give(shared->wakeup);
  UsatSystemThread* const thread = usat_system_thread_start(count_wakeups, shared);
  usat_lock_acquire(shared->lock);
  while (!shared->count) {
    usat_lock_wait_until(shared->lock, INFINITY);
  }
  const double deadline_s = usat_clock_s() + 0.05;
  while (usat_lock_wait_until(shared->lock, deadline_s)) {
  }
  assert_true(usat_clock_s() >= deadline_s);
  assert_int_equal(shared->count, 1);

  usat_wakeup_give(shared->wakeup);
  while (shared->count < 2) {
    assert_true(usat_lock_wait_until(shared->lock, INFINITY));
  }
  usat_lock_release(shared->lock);
  usat_system_thread_join(thread);
}

static void count_under_log_lock(void* context) {
  for (int i = 0; i < 20000; ++i) {
    usat_log_lock();
    ++((Shared*)context)->count;
    usat_log_unlock();
  }
}

static void the_log_lock_excludes(void** state) {
  UsatSystemThread* const thread = usat_system_thread_start(count_under_log_lock, *state);
  count_under_log_lock(*state);
  usat_system_thread_join(thread);
  assert_int_equal(((Shared*)*state)->count, 40000);
}

static void describe_thread(void* context) {
  Shared* const shared = context;
  volatile char deep[USAT_STACK_BYTES / 2];
  deep[0] = 1;
  shared->count = deep[0] == 1;
  shared->is_realtime = usat_is_realtime_thread();
  shared->float_mode = usat_float_mode();
}

static void a_thread_has_its_stack_and_keeps_denormals(void** state) {
  Shared* const shared = *state;
  const UsatFloatMode mode = usat_float_mode();
  usat_set_float_mode(mode | USAT_FLUSH_DENORMALS);
  run_to_end(describe_thread, shared);
  usat_set_float_mode(mode);
  assert_int_equal(shared->count, 1);
  assert_int_equal(shared->float_mode & USAT_FLUSH_DENORMALS, 0);
}

static bool set_realtime(bool is_realtime) {
#ifdef _WIN32
  return SetThreadPriority(GetCurrentThread(),
                           is_realtime ? THREAD_PRIORITY_TIME_CRITICAL : THREAD_PRIORITY_NORMAL);
#else
  const struct sched_param priority = {.sched_priority = is_realtime};
  return !pthread_setschedparam(pthread_self(), is_realtime ? SCHED_FIFO : SCHED_OTHER, &priority);
#endif
}

static void realtime_is_seen_and_not_inherited(void** state) {
  Shared* const shared = *state;
  assert_false(usat_is_realtime_thread());
  if (!set_realtime(true)) {
    skip(); // This user may not
  }
  const bool is_seen = usat_is_realtime_thread();
  run_to_end(describe_thread, shared);
  set_realtime(false);
  assert_true(is_seen);
  assert_false(shared->is_realtime);
}

static void memory_is_aligned_and_zero(void** state) {
  (void)state;
  static const char zeros[300];
  for (size_t size = 0; size < sizeof zeros; size += 17) {
    void* const memory = usat_aligned_new(size);
    assert_int_equal((uintptr_t)memory % USAT_ALIGNMENT, 0);
    assert_memory_equal(memory, zeros, size);
    memset(memory, 0xFF, size);
    usat_aligned_free(memory);
  }
  assert_null(usat_aligned_new(SIZE_MAX));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(early_wakeups_count_as_one, set_up, tear_down),
      cmocka_unit_test_setup_teardown(the_log_lock_excludes, set_up, tear_down),
      cmocka_unit_test_setup_teardown(a_thread_has_its_stack_and_keeps_denormals, set_up,
                                      tear_down),
      cmocka_unit_test_setup_teardown(realtime_is_seen_and_not_inherited, set_up, tear_down),
      cmocka_unit_test(memory_is_aligned_and_zero),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
