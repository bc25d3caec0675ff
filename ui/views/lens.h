// SPDX-License-Identifier: ISC

/** The space round the listener in perspective. Places are in metres, as direction.h has the axes.
 */

#ifndef USAT_UI_VIEWS_LENS_H
#define USAT_UI_VIEWS_LENS_H

#include "ui/views/screen.h"

typedef struct {
  UsatPoint centre;
  double reach_m;
  double pixels_per_m; ///< At the listener
  UsatVector right;
  UsatVector up;
  UsatVector toward; ///< The eye
} UsatLens;

/** At a zoom of 1, all within `reach_m` of the listener about fills `area`. */
UsatLens usat_lens(UsatCamera camera, UsatRect area, double reach_m);

/** From -1 at the far end of the reach to 1 at the near end. */
double usat_lens_nearness(const UsatLens* lens, UsatVector place_m);

UsatPoint usat_lens_point(const UsatLens* lens, UsatVector place_m);

void usat_draw_line(UsatScene* scene, const UsatLens* lens, UsatVector from_m, UsatVector to_m,
                    double stroke, UsatInk ink);

/** The plane of the ears, with rings so far apart, and an arrow for the listener. */
void usat_draw_ear_plane(UsatScene* scene, const UsatLens* lens, double step_m);

#endif
