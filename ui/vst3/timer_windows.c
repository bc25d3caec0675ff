// SPDX-License-Identifier: ISC

#include "ui/vst3/timer.h"

#include <stdlib.h>
#include <windows.h>

/** The window's property that holds its timer. A message may outlast both. */
#define PROPERTY L"USAT timer"

enum { TIMER_ID = 1 };

struct UsatVst3Timer {
  HWND window;
  void (*tick)(void* context);
  void* context;
};

static void CALLBACK on_timer(HWND window, UINT message, UINT_PTR id, DWORD time_ms) {
  (void)message, (void)id, (void)time_ms;
  const UsatVst3Timer* const timer = GetPropW(window, PROPERTY);
  if (timer) {
    timer->tick(timer->context);
  }
}

UsatVst3Timer* usat_vst3_timer_new(struct v3_plugin_frame** frame, uintptr_t native_window,
                                   void (*tick)(void* context), void* context) {
  (void)frame;
  UsatVst3Timer* const timer = malloc(sizeof *timer);
  if (!timer) {
    return NULL;
  }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the shell keeps the handle as a number
  *timer = (UsatVst3Timer){(HWND)native_window, tick, context};
  if (!SetPropW(timer->window, PROPERTY, timer) ||
      !SetTimer(timer->window, TIMER_ID, USAT_VST3_TIMER_PERIOD_MS, on_timer)) {
    usat_vst3_timer_free(timer);
    return NULL;
  }
  return timer;
}

void usat_vst3_timer_free(UsatVst3Timer* timer) {
  if (timer) {
    KillTimer(timer->window, TIMER_ID);
    RemovePropW(timer->window, PROPERTY);
    free(timer);
  }
}
