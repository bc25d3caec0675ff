// SPDX-License-Identifier: ISC

#include "ui/model/view.h"

#include "core/base/number.h"
#include "core/picture/sphere_map.h"

#include <stddef.h>
#include <string.h>

#define SETTLING_S 0.5

/** A number of the view: a double, or else an integer of 32 bits. */
typedef struct {
  const char* key;
  size_t offset;
  bool is_real;
  double minimum;
  double maximum;
} Field;

static const Field fields[] = {
    {" width=", offsetof(UsatView, width), false, USAT_WINDOW_MIN_WIDTH, USAT_WINDOW_MAX_SIDE},
    {" height=", offsetof(UsatView, height), false, USAT_WINDOW_MIN_HEIGHT, USAT_WINDOW_MAX_SIDE},
    {" zoom=", offsetof(UsatView, zoom_percent), false, USAT_MIN_ZOOM_PERCENT,
     USAT_MAX_ZOOM_PERCENT},
    {" map=", offsetof(UsatView, map_kind), false, 0, USAT_N_MAPS - 1},
    {" 3d=", offsetof(UsatView, is_3d), false, 0, 1},
    {" side=", offsetof(UsatView, side), false, 0, USAT_N_SIDES},
    {" pairs=", offsetof(UsatView, moves_pairs), false, 0, 1},
    {" compared=", offsetof(UsatView, compared_method), false, 0, USAT_METHOD_IMPORTED},
    {" orbit=", offsetof(UsatView, camera.orbit_deg), true, -180, 180},
    {" tilt=", offsetof(UsatView, camera.tilt_deg), true, -90, 90},
    {" scale=", offsetof(UsatView, camera.zoom), true, USAT_MIN_CAMERA_ZOOM, USAT_MAX_CAMERA_ZOOM},
    {" azimuth=", offsetof(UsatView, probe_azimuth_deg), true, -180, 180},
    {" elevation=", offsetof(UsatView, probe_elevation_deg), true, -90, 90},
};

const char* usat_tab_label(UsatTab tab) {
  static const char* const labels[USAT_TAB_AUTO + 1] = {
      "Sphere", "Curves", "Matrix", "Routing", "Scene", "Speakers", "Room", "Tuning", "Auto"};
  return labels[tab];
}

static double value_of(const UsatView* view, const Field* field) {
  const void* const member = (const char*)view + field->offset;
  return field->is_real ? *(const double*)member : *(const int32_t*)member;
}

static bool is_same(const UsatView* a, const UsatView* b) {
  bool is_equal = a->tab == b->tab;
  for (const Field* field = fields; field < fields + USAT_COUNT(fields); ++field) {
    is_equal &= value_of(a, field) == value_of(b, field);
  }
  return is_equal;
}

void usat_view_init(UsatViewKeeper* view) {
  const UsatView first = {.tab = USAT_TAB_AUTO,
                          .width = USAT_WINDOW_WIDTH,
                          .height = USAT_WINDOW_HEIGHT,
                          .zoom_percent = 100,
                          .map_kind = USAT_MAP_WIDTH,
                          .side = USAT_N_SIDES,
                          .camera = USAT_DEFAULT_CAMERA,
                          .probe_azimuth_deg = 65};
  *view = (UsatViewKeeper){.shown = first, .kept = first, .settled = first};
}

/** What follows `key` in `text`, or nothing. */
static const char* text_after(const char* text, const char* key) {
  const char* const found = strstr(text, key);
  return found ? found + strlen(key) : "";
}

static void recall_field(UsatView* view, const Field* field, const char* text) {
  const char* const digits = text_after(text, field->key);
  const char* end = NULL;
  const double value = usat_strtod(digits, &end);
  void* const member = (char*)view + field->offset;
  if (end == digits || isnan(value)) {
    return;
  }
  if (field->is_real) {
    *(double*)member = usat_clamp(value, field->minimum, field->maximum);
  } else {
    *(int32_t*)member = (int32_t)usat_clamp(value, field->minimum, field->maximum);
  }
}

void usat_view_recall(UsatViewKeeper* view, const char* text) {
  if (view->is_own || !text[0]) {
    return;
  }
  UsatView* const shown = &view->shown;
  for (UsatTab tab = 0; tab <= USAT_TAB_AUTO; ++tab) {
    const char* const label = usat_tab_label(tab);
    shown->tab = strncmp(text_after(text, "tab="), label, strlen(label)) ? shown->tab : tab;
  }
  for (const Field* field = fields; field < fields + USAT_COUNT(fields); ++field) {
    recall_field(shown, field, text);
  }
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
  if (!host->keep_view || is_same(&view->shown, &view->kept)) {
    return;
  }
  char text[USAT_VIEW_SIZE];
  usat_snprintf(text, sizeof text, "tab=%s", usat_tab_label(view->shown.tab));
  for (const Field* field = fields; field < fields + USAT_COUNT(fields); ++field) {
    const size_t length = strlen(text);
    usat_snprintf(text + length, sizeof text - length, "%s%.4g", field->key,
                  value_of(&view->shown, field));
  }
  host->keep_view(host->context, text);
  view->kept = view->shown;
  view->is_own = true;
}

void usat_view_keep_settled(UsatViewKeeper* view, const UsatWindowHost* host, double time_s) {
  if (!is_same(&view->shown, &view->settled)) {
    view->settled = view->shown;
    view->settled_s = time_s;
  } else if (time_s >= view->settled_s + SETTLING_S) {
    usat_view_keep(view, host);
  }
}
