// SPDX-License-Identifier: ISC

/** The space round the listener, from above or in perspective. Places are in metres. */

#ifndef USAT_UI_VIEWS_TABS_PERSPECTIVE_H
#define USAT_UI_VIEWS_TABS_PERSPECTIVE_H

#include "ui/views/screen.h"

/** The probe moves on a sphere of this share of the reach, outside all speakers. */
#define USAT_PROBE_SHARE 0.95

/** How far from the listener a picture of the room goes. */
double usat_floor_reach_m(const UsatLayout* layout);

/** 1, 2 or 5 times a power of ten, which gives two to five rings. */
double usat_ring_step_m(double reach_m);

typedef struct {
  UsatPoint centre;
  double reach_m;
  double pixels_per_m; ///< At the listener
  UsatVector right;
  UsatVector up;
  UsatVector toward; ///< The eye
} UsatPerspective;

/** At a zoom of 1, all within `reach_m` of the listener about fills `area`. */
UsatPerspective usat_perspective(UsatCamera camera, UsatRect area, double reach_m);

/** From -1 at the far end of the reach to 1 at the near end. */
double usat_nearness(const UsatPerspective* view, UsatVector place_m);

UsatPoint usat_project(const UsatPerspective* view, UsatVector place_m);

void usat_draw_line(UsatScene* scene, const UsatPerspective* view, UsatVector from_m,
                    UsatVector to_m, double stroke, UsatInk ink);

/** The plane of the ears, with rings so far apart. */
void usat_draw_ear_plane(UsatScene* scene, const UsatPerspective* view, double step_m);

#endif
