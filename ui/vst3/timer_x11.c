// SPDX-License-Identifier: ISC

#include "ui/vst3/timer.h"

#include "core/base/attributes.h"

#include <stdlib.h>

/** A host may hold it after it has been stopped, so it counts references. */
struct UsatVst3Timer {
  UsatVst3Interface handler;
  uint32_t n_references;
  struct v3_run_loop** loop;
  void (*tick)(void* context); ///< NULL once it has been stopped
  void* context;
};

static v3_result V3_API query_interface(void* self, const v3_tuid id, void** found) {
  const UsatVst3Offer offers[] = {{v3_funknown_iid, self}, {v3_timer_handler_iid, self}};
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

static void V3_API on_timer(void* self) {
  const UsatVst3Timer* const timer = usat_vst3_object(self);
  if (timer->tick) {
    timer->tick(timer->context);
  }
}

UsatVst3Timer* usat_vst3_timer_new(struct v3_plugin_frame** frame, uintptr_t native_window,
                                   void (*tick)(void* context), void* context) {
  static const v3_timer_handler table = {
      .query_interface = query_interface, .ref = ref, .unref = unref, .on_timer = on_timer};
  (void)native_window;
  struct v3_run_loop** const loop = usat_vst3_query(frame, v3_run_loop_iid);
  UsatVst3Timer* const timer = loop ? malloc(sizeof *timer) : NULL;
  if (timer) {
    *timer = (UsatVst3Timer){{&table, timer}, 1, loop, tick, context};
    if ((*loop)->register_timer(loop, (void*)&timer->handler, USAT_VST3_TIMER_PERIOD_MS) == V3_OK) {
      return timer;
    }
  }
  free(timer);
  usat_vst3_release(loop);
  return NULL;
}

void usat_vst3_timer_free(UsatVst3Timer* timer) {
  if (timer) {
    timer->tick = NULL;
    (*timer->loop)->unregister_timer(timer->loop, (void*)&timer->handler);
    usat_vst3_release(timer->loop);
    unref(&timer->handler);
  }
}
