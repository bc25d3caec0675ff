// SPDX-License-Identifier: ISC

#include "ui/model/view.h"

#include "core/base/number.h"

#include <string.h>

#define SETTLING_S 0.5

const char* usat_tab_label(UsatTab tab) {
  static const char* const labels[USAT_N_TABS] = {"Sphere",   "Curves", "Matrix", "Scene",
                                                  "Speakers", "Room",   "Tuning"};
  return labels[tab];
}

static bool is_same(UsatView a, UsatView b) {
  return a.tab == b.tab && a.width == b.width && a.height == b.height &&
         a.zoom_percent == b.zoom_percent;
}

void usat_view_init(UsatViewKeeper* view) {
  const UsatView first = {USAT_TAB_SPHERE, USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, 100, 65, 0};
  *view = (UsatViewKeeper){.shown = first, .kept = first, .settled = first};
}

/** What follows `key` in `text`, or nothing. */
static const char* value_of(const char* text, const char* key) {
  const char* const found = strstr(text, key);
  return found ? found + strlen(key) : "";
}

static void recall_number(const char* text, const char* key, int low, int high, int* number) {
  const double value = usat_strtod(value_of(text, key), NULL);
  *number = value > 0 ? (int)usat_clamp(value, low, high) : *number;
}

void usat_view_recall(UsatViewKeeper* view, const char* text) {
  if (view->is_own || !text[0]) {
    return;
  }
  UsatView* const shown = &view->shown;
  for (UsatTab tab = 0; tab < USAT_N_TABS; ++tab) {
    const char* const label = usat_tab_label(tab);
    shown->tab = strncmp(value_of(text, "tab="), label, strlen(label)) ? shown->tab : tab;
  }
  recall_number(text, "width=", USAT_WINDOW_MIN_WIDTH, USAT_WINDOW_MAX_SIDE, &shown->width);
  recall_number(text, "height=", USAT_WINDOW_MIN_HEIGHT, USAT_WINDOW_MAX_SIDE, &shown->height);
  recall_number(text, "zoom=", USAT_MIN_ZOOM_PERCENT, USAT_MAX_ZOOM_PERCENT, &shown->zoom_percent);
  view->kept = *shown;
  view->is_own = true;
  view->wants_resize = true;
}

void usat_view_zoom(UsatViewKeeper* view, int zoom_percent) {
  const int before = view->shown.zoom_percent;
  view->shown.zoom_percent =
      (int)usat_clamp(zoom_percent, USAT_MIN_ZOOM_PERCENT, USAT_MAX_ZOOM_PERCENT);
  view->wants_resize |= view->shown.zoom_percent != before;
}

void usat_view_keep(UsatViewKeeper* view, const UsatWindowHost* host) {
  const UsatView shown = view->shown;
  if (host->keep_view && !is_same(shown, view->kept)) {
    char text[USAT_VIEW_SIZE];
    usat_snprintf(text, sizeof text, "tab=%s width=%d height=%d zoom=%d", usat_tab_label(shown.tab),
                  shown.width, shown.height, shown.zoom_percent);
    host->keep_view(host->context, text);
    view->kept = shown;
    view->is_own = true;
  }
}

void usat_view_keep_settled(UsatViewKeeper* view, const UsatWindowHost* host, double time_s) {
  if (!is_same(view->shown, view->settled)) {
    view->settled = view->shown;
    view->settled_s = time_s;
  } else if (time_s >= view->settled_s + SETTLING_S) {
    usat_view_keep(view, host);
  }
}
