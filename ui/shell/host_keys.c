// SPDX-License-Identifier: ISC

#include "ui/shell/host_keys.h"

#include <X11/Xlib.h>

void usat_pass_key_to_host(PuglWorld* world, PuglNativeView parent, const PuglKeyEvent* key) {
  Display* const display = puglGetNativeWorld(world);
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
