// SPDX-License-Identifier: ISC

/** What pugl leaves to each window system. native_x11.c and native_windows.c each do it all. */

#ifndef USAT_UI_SHELL_NATIVE_H
#define USAT_UI_SHELL_NATIVE_H

#include "ui/shell/pugl_versions.h"

#include <cairo.h>

/** Choose how a view is drawn, before it is realised. */
void usat_native_prepare(PuglView* view);

/** False while it, or any window that holds it, is hidden or minimised. */
bool usat_native_is_in_sight(PuglView* view);

/** Put part of an RGB24 image on the screen, during an expose event. */
void usat_native_present(PuglView* view, cairo_surface_t* image, const PuglExposeEvent* area);

/** Offer `length` bytes of UTF-8, which a NUL follows, on the clipboard. */
void usat_native_copy(PuglView* view, const char* text, size_t length);

/** Send a stroke of a key to the host's window, so that its space bar works while we have focus. */
void usat_native_pass_key(PuglView* view, PuglNativeView parent, const PuglKeyEvent* key);

/** The size of the host's window that holds ours. False if it cannot be told. */
bool usat_native_parent_size(PuglView* view, PuglNativeView parent, int* width, int* height);

/** The size of the screen that the view is on, or will open on. False if it cannot be told. */
bool usat_native_screen_size(PuglView* view, int* width, int* height);

/** Resize the host's frame until `parent` has this size, if the frame holds little else. */
void usat_native_fit_frame(PuglView* view, PuglNativeView parent, int width, int height);

#endif
