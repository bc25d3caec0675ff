// SPDX-License-Identifier: ISC

/** Regular calls on the host's main thread. timer_linux.c and timer_windows.c each do it all. */

#ifndef USAT_UI_VST3_TIMER_H
#define USAT_UI_VST3_TIMER_H

#include "plugin/vst3/interface.h"

enum { USAT_VST3_TIMER_PERIOD_MS = 16 };

typedef struct UsatVst3Timer UsatVst3Timer;

/**
 * Start calling `tick`, for an open window and its frame, which may be NULL. NULL if the host
 * offers no way, or memory runs out.
 */
UsatVst3Timer* usat_vst3_timer_new(struct v3_plugin_frame** frame, uintptr_t native_window,
                                   void (*tick)(void* context), void* context);

/** No call comes after this. */
void usat_vst3_timer_free(UsatVst3Timer* timer);

#endif
