// SPDX-License-Identifier: ISC

/**
 * Puts a window on the screen, through pugl, and feeds it the user's events. Sizes are in device
 * pixels. All calls come from one thread.
 */

#ifndef USAT_UI_SHELL_SHELL_H
#define USAT_UI_SHELL_SHELL_H

#include "ui/window.h"

#include <stdint.h>

/** Not scaled up: on a small screen with a large scale factor, the window draws itself smaller. */
enum {
  USAT_SHELL_MIN_WIDTH = USAT_WINDOW_MIN_WIDTH * USAT_MIN_ZOOM_PERCENT / 100,
  USAT_SHELL_MIN_HEIGHT = USAT_WINDOW_MIN_HEIGHT * USAT_MIN_ZOOM_PERCENT / 100,
  USAT_SHELL_MAX_SIDE = 8192,
};

typedef struct UsatShell UsatShell;

/** A window that is not on the screen yet, but takes reports. NULL if memory runs out. */
UsatShell* usat_shell_create(const UsatWindowHost* host);

/** Open it, once: inside a native window, or by itself if `parent` is 0. False with no display. */
bool usat_shell_open(UsatShell* shell, uintptr_t parent);

/** The window may still call its host. */
void usat_shell_free(UsatShell* shell);

UsatModel* usat_shell_model(UsatShell* shell);

/** [open] */
uintptr_t usat_shell_native_window(UsatShell* shell);

/** Take the host's scale, if it is above 0. Without one, opening takes the desktop's. */
void usat_shell_set_scale(UsatShell* shell, double scale);

/** 0 by 0 until it is opened or resized. */
void usat_shell_size(const UsatShell* shell, int* width, int* height);

/**
 * The size that suits the scale, the zoom and the kept view, within the screen once it is open.
 * True once each time that it changes: then ask the host for it. If the host resizes its own window
 * to that and says nothing, ours follows.
 */
bool usat_shell_wanted_size(UsatShell* shell, int* width, int* height);

/** Hold a size within the limits above. */
void usat_shell_limit_size(int* width, int* height);

/** Neither side is below 1 or above USAT_SHELL_MAX_SIDE. */
void usat_shell_resize(UsatShell* shell, int width, int height);

/**
 * Make the host's frame fit the size just asked for. Once it is on the screen, Ardour and jalv take
 * an LV2 window's request and leave the frame as it is. If the frame stays too small, the window
 * soon shrinks to it. [open]
 */
void usat_shell_fit_frame(UsatShell* shell);

/** Act on an event that the host passes on. False for a key that the window has no use for. */
bool usat_shell_handle(UsatShell* shell, UsatEvent event);

/** Handle what has happened, and redraw. Call it often. False once the user has closed it. [open]
 */
bool usat_shell_idle(UsatShell* shell);

#endif
