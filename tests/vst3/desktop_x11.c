// SPDX-License-Identifier: ISC

#include "tests/vst3/desktop.h"

#include "tests/support/check.h"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

static Display* display;
static Window parent;
static const char* clipboard;
static int n_spaces;

void* desktop_open(void) {
  display = XOpenDisplay(NULL);
  assert_non_null(display);
  parent = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1366, 768, 0, 0, 0);
  XSelectInput(display, parent, KeyPressMask);
  XMapWindow(display, parent);
  XSync(display, False);
  return (void*)parent; // NOLINT(performance-no-int-to-ptr): VST3 passes the number as a pointer
}

void desktop_close(void) {
  XCloseDisplay(display);
}

bool desktop_screen_holds(int width, int height) {
  return width <= DisplayWidth(display, 0) && height <= DisplayHeight(display, 0);
}

void desktop_resize(int width, int height) {
  XResizeWindow(display, parent, (unsigned)width, (unsigned)height);
  XSync(display, False);
}

void desktop_hide(void) {
  XUnmapWindow(display, parent);
  XSync(display, False);
}

static Atom atom(const char* name) {
  return XInternAtom(display, name, False);
}

static void serve_clipboard(const XSelectionRequestEvent* request) {
  const Atom type = atom("UTF8_STRING");
  if (request->target == atom("TARGETS")) {
    XChangeProperty(display, request->requestor, request->property, XA_ATOM, 32, PropModeReplace,
                    (const unsigned char*)&type, 1);
  } else {
    XChangeProperty(display, request->requestor, request->property, type, 8, PropModeReplace,
                    (const unsigned char*)clipboard, (int)strlen(clipboard));
  }
  XEvent notice = {.xselection = {.type = SelectionNotify,
                                  .requestor = request->requestor,
                                  .selection = request->selection,
                                  .target = request->target,
                                  .property = request->property,
                                  .time = request->time}};
  XSendEvent(display, request->requestor, False, 0, &notice);
}

void desktop_pump(void) {
  while (XPending(display)) {
    XEvent event;
    XNextEvent(display, &event);
    n_spaces += event.type == KeyPress && XLookupKeysym(&event.xkey, 0) == XK_space;
    if (event.type == SelectionRequest) {
      serve_clipboard(&event.xselectionrequest);
    }
  }
}

static Window child(void) {
  Window root = 0;
  Window above = 0;
  Window* children = NULL;
  unsigned n_children = 0;
  XQueryTree(display, parent, &root, &above, &children, &n_children);
  const Window first = n_children ? children[0] : 0;
  XFree(children);
  return first;
}

bool desktop_plugin_size(int* width, int* height) {
  XWindowAttributes attributes;
  const Window window = child();
  if (!window || !XGetWindowAttributes(display, window, &attributes)) {
    return false;
  }
  *width = attributes.width;
  *height = attributes.height;
  return true;
}

uint32_t desktop_pixel(int x, int y) {
  XImage* const image = XGetImage(display, parent, x, y, 1, 1, AllPlanes, ZPixmap);
  const uint32_t colour = XGetPixel(image, 0, 0) & 0xFFFFFFU;
  XDestroyImage(image);
  return colour;
}

static void send_to_child(XEvent event) {
  event.xany.window = child();
  XSendEvent(display, event.xany.window, False, 0, &event);
  XSync(display, False);
}

void desktop_point(PointerAction action, int x, int y) {
  if (action == POINTER_MOVE) {
    send_to_child((XEvent){.xmotion = {.type = MotionNotify, .x = x, .y = y}});
  } else {
    const int type = action == POINTER_PRESS ? ButtonPress : ButtonRelease;
    send_to_child((XEvent){.xbutton = {.type = type, .x = x, .y = y, .button = Button1}});
  }
}

void desktop_press_space(void) {
  // The window passes on no key that a program has sent it, since that may be the host's own echo.
  XSetInputFocus(display, child(), RevertToParent, CurrentTime);
  XSync(display, False);
  // NOLINTNEXTLINE(cert-env33-c,concurrency-mt-unsafe): a fixed command, in a test
  assert_int_equal(system("xdotool key space"), 0);
}

int desktop_n_spaces(void) {
  return n_spaces;
}

void desktop_copy(const char* text) {
  clipboard = text;
  XSetSelectionOwner(display, atom("CLIPBOARD"), parent, CurrentTime);
  XSync(display, False);
}
