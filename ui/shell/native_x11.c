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

bool usat_native_parent_size(PuglView* view, PuglNativeView parent, int* width, int* height) {
  XWindowAttributes attributes = {0};
  const bool is_known =
      XGetWindowAttributes(puglGetNativeWorld(puglGetWorld(view)), parent, &attributes);
  *width = attributes.width;
  *height = attributes.height;
  return is_known;
}

bool usat_native_screen_size(PuglView* view, int* width, int* height) {
  return usat_native_parent_size(view, DefaultRootWindow(puglGetNativeWorld(puglGetWorld(view))),
                                 width, height);
}

/** A window manager marks the windows that it manages, and puts its own round them. */
static bool is_managed(Display* display, Window window) {
  Atom type = None;
  int format = 0;
  unsigned long n_items = 0;
  unsigned long n_left = 0;
  unsigned char* data = NULL;
  XGetWindowProperty(display, window, XInternAtom(display, "WM_STATE", False), 0, 0, False,
                     AnyPropertyType, &type, &format, &n_items, &n_left, &data);
  XFree(data);
  return type != None;
}

static Window frame_of(Display* display, Window window) {
  Window root = None;
  Window above = None;
  Window* children = NULL;
  unsigned n_children = 0;
  while (!is_managed(display, window) &&
         XQueryTree(display, window, &root, &above, &children, &n_children)) {
    XFree(children);
    if (!above || above == root) {
      break;
    }
    window = above;
  }
  return window;
}

void usat_native_fit_frame(PuglView* view, PuglNativeView parent, int width, int height) {
  enum { MAX_BARS_PIXELS = 256 };
  Display* const display = puglGetNativeWorld(puglGetWorld(view));
  const Window frame = frame_of(display, parent);
  XWindowAttributes inner;
  XWindowAttributes outer;
  if (XGetWindowAttributes(display, parent, &inner) &&
      XGetWindowAttributes(display, frame, &outer) && outer.map_state == IsViewable &&
      (inner.width != width || inner.height != height)) {
    const int bars_width = outer.width - inner.width;
    const int bars_height = outer.height - inner.height;
    if (bars_width >= 0 && bars_width <= MAX_BARS_PIXELS && bars_height >= 0 &&
        bars_height <= MAX_BARS_PIXELS) {
      XResizeWindow(display, frame, (unsigned)(width + bars_width),
                    (unsigned)(height + bars_height));
    }
  }
}
