// SPDX-License-Identifier: ISC

/**
 * A host's window, and a user of the plugin's window inside it. desktop_x11.c and desktop_windows.c
 * each do it all.
 */

#ifndef USAT_TESTS_VST3_DESKTOP_H
#define USAT_TESTS_VST3_DESKTOP_H

#include <stdbool.h>
#include <stdint.h>

/** Open the host's window, and return it as attached() takes it. */
void* desktop_open(void);
void desktop_close(void);

bool desktop_screen_holds(int width, int height);
void desktop_resize(int width, int height);
void desktop_hide(void);

/** Handle the events that have come for the host. */
void desktop_pump(void);

/** False if there is no plugin's window. */
bool desktop_plugin_size(int* width, int* height);

/** The colour on the screen, as 0xRRGGBB. */
uint32_t desktop_pixel(int x, int y);

typedef enum { POINTER_MOVE, POINTER_PRESS, POINTER_RELEASE } PointerAction;
void desktop_point(PointerAction action, int x, int y);

void desktop_press_space(void);

/** How often the space bar has come to the host's own window. */
int desktop_n_spaces(void);

/** Put ASCII on the clipboard. The text must last. */
void desktop_copy(const char* text);

#endif
