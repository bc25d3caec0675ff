// SPDX-License-Identifier: ISC

#include "ui/vst3/timer.h"

#include "core/base/attributes.h"

#include <stdlib.h>
#include <sys/timerfd.h>
#include <unistd.h>

/**
 * Some hosts take a timer and never fire it, but do watch descriptors. So a descriptor ticks too,
 * until the host's timer has shown that it works.
 */
struct UsatVst3Timer {
  UsatVst3Interface timer_handler;
  UsatVst3Interface event_handler;
  uint32_t n_references; ///< A host may hold it after it has been stopped
  struct v3_run_loop** loop;
  int descriptor; ///< Or -1
  bool has_fired;
  void (*tick)(void* context); ///< NULL once it has been stopped
  void* context;
};

static v3_result V3_API query_interface(void* self, const v3_tuid id, void** found) {
  UsatVst3Timer* const timer = usat_vst3_object(self);
  const UsatVst3Offer offers[] = {{v3_funknown_iid, &timer->timer_handler},
                                  {v3_timer_handler_iid, &timer->timer_handler},
                                  {v3_event_handler_iid, &timer->event_handler}};
  return usat_vst3_find_interface(offers, USAT_COUNT(offers), id, found);
}

static uint32_t V3_API ref(void* self) {
  UsatVst3Timer* const timer = usat_vst3_object(self);
  return ++timer->n_references;
}

static uint32_t V3_API unref(void* self) {
  UsatVst3Timer* const timer = usat_vst3_object(self);
  const uint32_t n_left = --timer->n_references;
  if (!n_left) {
    free(timer);
  }
  return n_left;
}

/** A period of 0 stops it. */
static void set_period(int descriptor, long period_ms) {
  const struct timespec period = {.tv_nsec = period_ms * 1000000};
  timerfd_settime(descriptor, 0, &(struct itimerspec){period, period}, NULL);
}

static void V3_API on_timer(void* self) {
  UsatVst3Timer* const timer = usat_vst3_object(self);
  if (!timer->tick) {
    return;
  }
  if (!timer->has_fired && timer->descriptor >= 0) {
    set_period(timer->descriptor, 0);
  }
  timer->has_fired = true;
  timer->tick(timer->context);
}

static void V3_API on_fd_is_set(void* self, int descriptor) {
  const UsatVst3Timer* const timer = usat_vst3_object(self);
  uint64_t n_periods = 0;
  if (timer->tick && read(descriptor, &n_periods, sizeof n_periods) > 0) {
    timer->tick(timer->context);
  }
}

static void start_descriptor(UsatVst3Timer* timer) {
  const int descriptor = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
  if (descriptor < 0) {
    return;
  }
  struct v3_run_loop** const loop = timer->loop;
  if ((*loop)->register_event_handler(loop, (void*)&timer->event_handler, descriptor) == V3_OK) {
    timer->descriptor = descriptor;
    set_period(descriptor, 2L * USAT_VST3_TIMER_PERIOD_MS);
  } else {
    close(descriptor);
  }
}

UsatVst3Timer* usat_vst3_timer_new(struct v3_plugin_frame** frame, uintptr_t native_window,
                                   void (*tick)(void* context), void* context) {
  static const v3_timer_handler timer_table = {
      .query_interface = query_interface, .ref = ref, .unref = unref, .on_timer = on_timer};
  static const v3_event_handler event_table = {
      .query_interface = query_interface, .ref = ref, .unref = unref, .on_fd_is_set = on_fd_is_set};
  (void)native_window;
  struct v3_run_loop** const loop = usat_vst3_query(frame, v3_run_loop_iid);
  UsatVst3Timer* const timer = loop ? malloc(sizeof *timer) : NULL;
  if (timer) {
    *timer = (UsatVst3Timer){.timer_handler = {&timer_table, timer},
                             .event_handler = {&event_table, timer},
                             .n_references = 1,
                             .loop = loop,
                             .descriptor = -1,
                             .tick = tick,
                             .context = context};
    void* const handler = &timer->timer_handler;
    if ((*loop)->register_timer(loop, handler, USAT_VST3_TIMER_PERIOD_MS) == V3_OK) {
      start_descriptor(timer);
      return timer;
    }
  }
  free(timer);
  usat_vst3_release(loop);
  return NULL;
}

void usat_vst3_timer_free(UsatVst3Timer* timer) {
  if (!timer) {
    return;
  }
  struct v3_run_loop** const loop = timer->loop;
  timer->tick = NULL;
  (*loop)->unregister_timer(loop, (void*)&timer->timer_handler);
  if (timer->descriptor >= 0) {
    (*loop)->unregister_event_handler(loop, (void*)&timer->event_handler);
    close(timer->descriptor);
  }
  usat_vst3_release(loop);
  unref(&timer->timer_handler);
}
