// SPDX-License-Identifier: ISC

#include "tests/vst3/desktop.h"

#include "tests/support/check.h"

#include <windows.h>

static HWND parent;
static int n_spaces;

void* desktop_open(void) {
  parent = CreateWindowExA(0, "STATIC", "", WS_POPUP | WS_VISIBLE | WS_CLIPCHILDREN, 0, 0, 1366,
                           768, NULL, NULL, NULL, NULL);
  assert_non_null(parent);
  return parent;
}

void desktop_close(void) {
  DestroyWindow(parent);
}

bool desktop_screen_holds(int width, int height) {
  return width <= GetSystemMetrics(SM_CXSCREEN) && height <= GetSystemMetrics(SM_CYSCREEN);
}

void desktop_resize(int width, int height) {
  SetWindowPos(parent, NULL, 0, 0, width, height, SWP_NOZORDER);
}

void desktop_hide(void) {
  ShowWindow(parent, SW_HIDE);
}

void desktop_pump(void) {
  MSG message;
  // A slow tick leaves its timer due again, so the queue may never be empty.
  for (int i = 0; i < 8 && PeekMessageW(&message, NULL, 0, 0, PM_REMOVE); ++i) {
    n_spaces +=
        message.hwnd == parent && message.message == WM_KEYDOWN && message.wParam == VK_SPACE;
    TranslateMessage(&message);
    DispatchMessageW(&message);
  }
}

static HWND child(void) {
  return GetWindow(parent, GW_CHILD);
}

bool desktop_plugin_size(int* width, int* height) {
  RECT bounds;
  if (!child() || !GetClientRect(child(), &bounds)) {
    return false;
  }
  assert_true(IsWindowUnicode(child())); // Or typed text outside the code page would be garbled
  *width = bounds.right;
  *height = bounds.bottom;
  return true;
}

uint32_t desktop_pixel(int x, int y) {
  HDC device = GetDC(child());
  const COLORREF colour = GetPixel(device, x, y);
  ReleaseDC(child(), device);
  return RGB(GetBValue(colour), GetGValue(colour), GetRValue(colour));
}

void desktop_point(PointerAction action, int x, int y) {
  static const UINT messages[] = {WM_MOUSEMOVE, WM_LBUTTONDOWN, WM_LBUTTONUP};
  SetCursorPos(x, y); // Or the system would report the pointer's true place in between
  PostMessageW(child(), messages[action], 0, MAKELPARAM(x, y));
}

void desktop_press_space(void) {
  PostMessageW(child(), WM_KEYDOWN, VK_SPACE, MAKELPARAM(1, 0x39));
}

int desktop_n_spaces(void) {
  return n_spaces;
}

void desktop_copy(const char* text) {
  HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, strlen(text) + 1);
  memcpy(GlobalLock(memory), text, strlen(text) + 1);
  GlobalUnlock(memory);
  assert_true(OpenClipboard(parent) && EmptyClipboard() && SetClipboardData(CF_TEXT, memory));
  CloseClipboard();
}
