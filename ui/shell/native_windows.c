// SPDX-License-Identifier: ISC

#include "ui/shell/native.h"

#include "core/base/number.h"

#include <pugl/stub.h>
#include <windows.h>

static HWND handle_of(PuglNativeView window) {
  return (HWND)window; // NOLINT(performance-no-int-to-ptr): pugl keeps it as a number
}

void usat_native_prepare(PuglView* view) {
  // A class outlives the module that holds its procedure, and is shared by all who use its name.
  static const char anchor = 0;
  char name[64];
  usat_snprintf(name, sizeof name, "USAT " USAT_VERSION " %p", (const void*)&anchor);
  USAT_PUGL_SET_CLASS(puglGetWorld(view), name);

  // pugl's cairo backend blanks all that an expose leaves out, and leaks a context each time.
  puglSetBackend(view, puglStubBackend());
}

bool usat_native_is_in_sight(PuglView* view) {
  HWND window = handle_of(puglGetNativeView(view));
  return IsWindowVisible(window) && !IsIconic(GetAncestor(window, GA_ROOT));
}

void usat_native_present(PuglView* view, cairo_surface_t* image, const PuglExposeEvent* area) {
  cairo_surface_flush(image);
  const int stride = cairo_image_surface_get_stride(image);
  const int top = area->y > 0 ? area->y : 0;
  const int n_rows = (int)fmin(area->height, cairo_image_surface_get_height(image) - top);
  HWND window = handle_of(puglGetNativeView(view));
  HDC device = n_rows > 0 ? GetDC(window) : NULL;
  if (!device) {
    return;
  }
  // The rows concerned, as a bitmap of their own. A negative height means from the top down.
  const BITMAPINFO rows = {.bmiHeader = {.biSize = sizeof rows.bmiHeader,
                                         .biWidth = stride / 4,
                                         .biHeight = -n_rows,
                                         .biPlanes = 1,
                                         .biBitCount = 32,
                                         .biCompression = BI_RGB}};
  SetDIBitsToDevice(device, area->x, top, area->width, (DWORD)n_rows, area->x, 0, 0, (UINT)n_rows,
                    cairo_image_surface_get_data(image) + (ptrdiff_t)top * stride, &rows,
                    DIB_RGB_COLORS);
  ReleaseDC(window, device);
}

void usat_native_copy(PuglView* view, const char* text, size_t length) {
  // pugl does not empty the clipboard, which would keep its last owner and that owner's formats.
  if (OpenClipboard(handle_of(puglGetNativeView(view)))) {
    EmptyClipboard();
    CloseClipboard();
  }
  // pugl converts just so many bytes, and adds no NUL of its own.
  puglSetClipboard(USAT_PUGL_CLIPBOARD(view), "text/plain", text, length + 1);
}

void usat_native_pass_key(PuglView* view, PuglNativeView parent, const PuglKeyEvent* key) {
  (void)view;
  // The keypad shares the arrows' scan codes, so the key decides for those.
  static const UINT arrows[][2] = {{PUGL_KEY_LEFT, VK_LEFT}, {PUGL_KEY_RIGHT, VK_RIGHT},
                                   {PUGL_KEY_UP, VK_UP},     {PUGL_KEY_DOWN, VK_DOWN},
                                   {PUGL_KEY_HOME, VK_HOME}, {PUGL_KEY_END, VK_END}};
  UINT code = MapVirtualKeyW(key->keycode, MAPVK_VSC_TO_VK);
  for (size_t i = 0; i < USAT_COUNT(arrows); ++i) {
    code = key->key == arrows[i][0] ? arrows[i][1] : code;
  }
  const LPARAM press = (LPARAM)key->keycode << 16 | 1;
  const LPARAM release = press | (LPARAM)(KF_UP | KF_REPEAT) << 16;
  PostMessageW(handle_of(parent), WM_KEYDOWN, code, press);
  PostMessageW(handle_of(parent), WM_KEYUP, code, release);
}

bool usat_native_parent_size(PuglView* view, PuglNativeView parent, int* width, int* height) {
  (void)view;
  RECT bounds = {0};
  const bool is_known = GetClientRect(handle_of(parent), &bounds);
  *width = bounds.right;
  *height = bounds.bottom;
  return is_known;
}

bool usat_native_screen_size(PuglView* view, int* width, int* height) {
  MONITORINFO info = {.cbSize = sizeof info};
  const bool is_known = GetMonitorInfoW(
      MonitorFromWindow(handle_of(puglGetNativeView(view)), MONITOR_DEFAULTTOPRIMARY), &info);
  *width = info.rcMonitor.right - info.rcMonitor.left;
  *height = info.rcMonitor.bottom - info.rcMonitor.top;
  return is_known;
}

void usat_native_fit_frame(PuglView* view, PuglNativeView parent, int width, int height) {
  // Only the GTK wrappers for X11 are known to need it.
  (void)view;
  (void)parent;
  (void)width;
  (void)height;
}
