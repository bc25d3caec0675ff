// SPDX-License-Identifier: ISC

/** Puts a window on the screen, through pugl, and feeds it the user's events. */

#ifndef USAT_UI_SHELL_SHELL_H
#define USAT_UI_SHELL_SHELL_H

#include "ui/window.h"

#include <stdint.h>

typedef struct UsatShell UsatShell;

/**
 * Open the window inside `parent`, a native window, or by itself if that is 0. A `scale` of 0 takes
 * the desktop's. NULL if there is no display or no memory.
 */
UsatShell* usat_shell_new(const UsatWindowHost* host, uintptr_t parent, double scale);

void usat_shell_free(UsatShell* shell);

UsatModel* usat_shell_model(UsatShell* shell);

uintptr_t usat_shell_native_window(UsatShell* shell);

/** In device pixels. */
void usat_shell_size(const UsatShell* shell, int* width, int* height);

/** Handle what has happened, and redraw. Call it often. False once the user has closed it. */
bool usat_shell_idle(UsatShell* shell);

#endif
