// SPDX-License-Identifier: ISC

/**
 * The whole window, as an image that follows events. It knows no plugin API and no window system.
 * All calls come from one thread.
 */

#ifndef USAT_UI_WINDOW_H
#define USAT_UI_WINDOW_H

#include "ui/model/model.h"
#include "ui/widgets/gui.h"

typedef struct UsatWindow UsatWindow;

/** Copies `host`. NULL if memory runs out. */
UsatWindow* usat_window_new(const UsatWindowHost* host, UsatClipboard clipboard);

void usat_window_free(UsatWindow* window);

/** Where to deliver what the plugin reports. */
UsatModel* usat_window_model(UsatWindow* window);

/**
 * Set the size in device pixels. `scale` is the host's or the desktop's, on top of which comes the
 * user's zoom. If the size is then below the minimum, everything is drawn smaller.
 */
void usat_window_resize(UsatWindow* window, int width, int height, double scale);

/**
 * The size, in device pixels, that suits the zoom and the view that the plugin kept. Returns true
 * once each time that it changes, and the host is then to be asked for it.
 */
bool usat_window_wanted_size(UsatWindow* window, double scale, int* width, int* height);

/** Act on an event, whose position is in device pixels. False for a key that it has no use for. */
bool usat_window_handle(UsatWindow* window, UsatEvent event);

/**
 * Call some 30 times a second, with the time on a steady clock. Returns the part of the image that
 * has changed, in device pixels, which is empty and costs next to nothing if none has.
 */
UsatRect usat_window_tick(UsatWindow* window, double time_s);

/** NULL before the first resize, or if memory ran out in the last. */
cairo_surface_t* usat_window_image(const UsatWindow* window);

/** The shapes that the image shows. */
const UsatScene* usat_window_scene(const UsatWindow* window);

#endif
