// SPDX-License-Identifier: ISC

#include "ui/shell/native.h"

#include <X11/Xlib.h>
#include <pugl/cairo.h>

void usat_native_prepare(PuglView* view) {
  puglSetBackend(view, puglCairoBackend());
}

bool usat_native_is_in_sight(PuglView* view) {
  XWindowAttributes attributes;
  return XGetWindowAttributes(puglGetNativeWorld(puglGetWorld(view)), puglGetNativeView(view),
                              &attributes) &&
         attributes.map_state == IsViewable;
}

void usat_native_present(PuglView* view, cairo_surface_t* image, const PuglExposeEvent* area) {
  cairo_t* const cairo = puglGetContext(view);
  cairo_set_source_surface(cairo, image, 0, 0);
  cairo_rectangle(cairo, area->x, area->y, area->width, area->height);
  cairo_fill(cairo);
}

void usat_native_copy(PuglView* view, const char* text, size_t length) {
  // X programs ask for text by this name, and few know "text/plain".
  puglSetClipboard(USAT_PUGL_CLIPBOARD(view), "UTF8_STRING", text, length);
}

void usat_native_pass_key(PuglView* view, PuglNativeView parent, const PuglKeyEvent* key) {
  Display* const display = puglGetNativeWorld(puglGetWorld(view));
  XEvent event = {.xkey = {.type = KeyPress,
                           .display = display,
                           .window = parent,
                           .root = DefaultRootWindow(display),
                           .time = (Time)(1000 * key->time),
                           .state = (key->state & PUGL_MOD_SHIFT ? ShiftMask : 0U) |
                                    (key->state & PUGL_MOD_CTRL ? ControlMask : 0U) |
                                    (key->state & PUGL_MOD_ALT ? Mod1Mask : 0U) |
                                    (key->state & PUGL_MOD_SUPER ? Mod4Mask : 0U),
                           .keycode = key->keycode,
                           .same_screen = True}};
  XSendEvent(display, parent, True, KeyPressMask, &event);
  event.type = KeyRelease;
  XSendEvent(display, parent, True, KeyReleaseMask, &event);
}
