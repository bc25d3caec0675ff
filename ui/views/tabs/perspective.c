// SPDX-License-Identifier: ISC

#include "ui/views/tabs/perspective.h"

enum { N_RING_POINTS = 73 };

/** From the listener to the eye, in reaches. */
#define EYE_DISTANCE 4.5

double usat_floor_reach_m(const UsatLayout* layout) {
  double farthest_m = layout->n_speakers ? 0.1 : 2;
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    farthest_m = fmax(farthest_m, layout->speakers[row].distance_m);
  }
  return 1.2 * farthest_m;
}

double usat_ring_step_m(double reach_m) {
  const double decade = pow(10, floor(log10(reach_m / 2)));
  const double ratio = reach_m / 2 / decade;
  if (ratio >= 5) {
    return 5 * decade;
  }
  return ratio >= 2 ? 2 * decade : decade;
}

UsatPerspective usat_perspective(UsatCamera camera, UsatRect area, double reach_m) {
  const UsatVector toward = usat_direction(180 - camera.orbit_deg, camera.tilt_deg);
  const UsatVector right = usat_direction(-90 - camera.orbit_deg, 0);
  const double radius = camera.zoom * fmin(0.45 * area.width, 0.55 * area.height);
  return (UsatPerspective){usat_centre(area),         reach_m, radius / reach_m, right,
                           usat_cross(toward, right), toward};
}

double usat_nearness(const UsatPerspective* view, UsatVector place_m) {
  return usat_dot(place_m, view->toward) / view->reach_m;
}

UsatPoint usat_project(const UsatPerspective* view, UsatVector place_m) {
  const double pixels_per_m =
      view->pixels_per_m / (1 - usat_nearness(view, place_m) / EYE_DISTANCE);
  return (UsatPoint){view->centre.x + pixels_per_m * usat_dot(place_m, view->right),
                     view->centre.y - pixels_per_m * usat_dot(place_m, view->up)};
}

void usat_draw_line(UsatScene* scene, const UsatPerspective* view, UsatVector from_m,
                    UsatVector to_m, double stroke, UsatInk ink) {
  const UsatPoint points[] = {usat_project(view, from_m), usat_project(view, to_m)};
  usat_draw_path(scene, points, USAT_COUNT(points), stroke, ink);
}

static void draw_ring(UsatScene* scene, const UsatPerspective* view, double radius_m, double stroke,
                      UsatInk ink) {
  UsatPoint points[N_RING_POINTS];
  for (int i = 0; i < N_RING_POINTS; ++i) {
    points[i] = usat_project(
        view, usat_scaled(usat_direction(360.0 * i / (N_RING_POINTS - 1), 0), radius_m));
  }
  usat_draw_path(scene, points, N_RING_POINTS, stroke, ink);
}

void usat_draw_ear_plane(UsatScene* scene, const UsatPerspective* view, double step_m) {
  const double reach_m = view->reach_m;
  draw_ring(scene, view, reach_m, 0, USAT_INK_GROUND);
  usat_draw_line(scene, view, (UsatVector){-reach_m, 0, 0}, (UsatVector){reach_m, 0, 0}, 1,
                 USAT_INK_RULE);
  usat_draw_line(scene, view, (UsatVector){0, -reach_m, 0}, (UsatVector){0, reach_m, 0}, 1,
                 USAT_INK_RULE);
  for (int ring = 1; ring * step_m < reach_m; ++ring) {
    draw_ring(scene, view, ring * step_m, 1, USAT_INK_HOVER);
  }
}
