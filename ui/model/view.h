// SPDX-License-Identifier: ISC

/** What the user looks at, which the plugin keeps from one opening of the window to the next. */

#ifndef USAT_UI_MODEL_VIEW_H
#define USAT_UI_MODEL_VIEW_H

#include "ui/model/host.h"

/** Sizes at scale 1. The default leaves a host room for its own bars on 1366 x 768. */
enum {
  USAT_WINDOW_WIDTH = 1180,
  USAT_WINDOW_HEIGHT = 640,
  USAT_WINDOW_MIN_WIDTH = 1000,
  USAT_WINDOW_MIN_HEIGHT = 570,
  USAT_WINDOW_MAX_SIDE = 4096,
};

enum { USAT_MIN_ZOOM_PERCENT = 75, USAT_MAX_ZOOM_PERCENT = 200 };

typedef enum {
  USAT_TAB_SPHERE,
  USAT_TAB_CURVES,
  USAT_TAB_MATRIX,
  USAT_TAB_ROUTING,
  USAT_TAB_SCENE,
  USAT_TAB_SPEAKERS,
  USAT_TAB_ROOM,
  USAT_TAB_TUNING,
  USAT_N_TABS,
  USAT_TAB_AUTO = USAT_N_TABS, ///< Whichever suits the formats
} UsatTab;

/** Where the 3D view is seen from. */
typedef struct {
  double orbit_deg; ///< Round the listener, from behind them to their left
  double tilt_deg;  ///< Above their ears
  double zoom;
} UsatCamera;

#define USAT_MIN_CAMERA_ZOOM 0.5
#define USAT_MAX_CAMERA_ZOOM 5.0
#define USAT_DEFAULT_CAMERA ((UsatCamera){.orbit_deg = 12, .tilt_deg = 36, .zoom = 1})

typedef struct {
  uint32_t tab;
  int width; ///< At scale 1
  int height;
  int zoom_percent;
  uint32_t map_kind;
  uint32_t is_3d;           ///< The room is in perspective, and not a plan
  uint32_t side;            ///< Whose speakers are edited, or USAT_N_SIDES to follow the formats
  uint32_t moves_pairs;     ///< A speaker's mirror image moves with it
  uint32_t compared_method; ///< Whose figures were last beside USAT's
  UsatCamera camera;
  double probe_azimuth_deg;
  double probe_elevation_deg;
} UsatView;

/** The view, and how far the plugin knows of it. */
typedef struct {
  UsatView shown;
  UsatView kept;    ///< By the plugin
  UsatView settled; ///< What has been shown since `settled_s`
  double settled_s;
  bool is_own;       ///< It has been recalled or sent, so a later report is only an echo
  bool wants_resize; ///< Its size or zoom has changed, and the host is yet to be asked
} UsatViewKeeper;

/** The tab's title, which is also its name in a kept view. */
const char* usat_tab_label(UsatTab tab);

void usat_view_init(UsatViewKeeper* view);

/** Show a view that the plugin has kept. Whatever in it makes no sense is passed over. */
void usat_view_recall(UsatViewKeeper* view, const char* text);

/** Any percentage, which is held to the limits. */
void usat_view_zoom(UsatViewKeeper* view, int zoom_percent);

/** Send the view if it has changed. */
void usat_view_keep(UsatViewKeeper* view, const UsatWindowHost* host);

/** The same once it has stood still for a moment, as it does not while the user resizes. */
void usat_view_keep_settled(UsatViewKeeper* view, const UsatWindowHost* host, double time_s);

#endif
