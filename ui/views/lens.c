// SPDX-License-Identifier: ISC

#include "ui/views/lens.h"

enum { N_RING_POINTS = 73 };

/** From the listener to the eye, in reaches. */
#define EYE_DISTANCE 4.5

UsatLens usat_lens(UsatCamera camera, UsatRect area, double reach_m) {
  const UsatVector toward = usat_direction(180 - camera.turn_deg, camera.tilt_deg);
  const UsatVector right = usat_direction(-90 - camera.turn_deg, 0);
  const double radius = camera.zoom * fmin(0.45 * area.width, 0.55 * area.height);
  return (UsatLens){usat_centre(area),         reach_m, radius / reach_m, right,
                    usat_cross(toward, right), toward};
}

double usat_lens_nearness(const UsatLens* lens, UsatVector place_m) {
  return usat_dot(place_m, lens->toward) / lens->reach_m;
}

UsatPoint usat_lens_point(const UsatLens* lens, UsatVector place_m) {
  const double pixels_per_m =
      lens->pixels_per_m / (1 - usat_lens_nearness(lens, place_m) / EYE_DISTANCE);
  return (UsatPoint){lens->centre.x + pixels_per_m * usat_dot(place_m, lens->right),
                     lens->centre.y - pixels_per_m * usat_dot(place_m, lens->up)};
}

void usat_draw_line(UsatScene* scene, const UsatLens* lens, UsatVector from_m, UsatVector to_m,
                    double stroke, UsatInk ink) {
  const UsatPoint points[] = {usat_lens_point(lens, from_m), usat_lens_point(lens, to_m)};
  usat_draw_path(scene, points, USAT_COUNT(points), stroke, ink);
}

static void draw_ring(UsatScene* scene, const UsatLens* lens, double radius_m, double stroke,
                      UsatInk ink) {
  UsatPoint points[N_RING_POINTS];
  for (int i = 0; i < N_RING_POINTS; ++i) {
    points[i] = usat_lens_point(
        lens, usat_scaled(usat_direction(360.0 * i / (N_RING_POINTS - 1), 0), radius_m));
  }
  usat_draw_path(scene, points, N_RING_POINTS, stroke, ink);
}

void usat_draw_ear_plane(UsatScene* scene, const UsatLens* lens, double step_m) {
  const double reach_m = lens->reach_m;
  draw_ring(scene, lens, reach_m, 0, USAT_INK_GROUND);
  usat_draw_line(scene, lens, (UsatVector){-reach_m, 0, 0}, (UsatVector){reach_m, 0, 0}, 1,
                 USAT_INK_RULE);
  usat_draw_line(scene, lens, (UsatVector){0, -reach_m, 0}, (UsatVector){0, reach_m, 0}, 1,
                 USAT_INK_RULE);
  for (int ring = 1; ring * step_m < reach_m; ++ring) {
    draw_ring(scene, lens, ring * step_m, 1, USAT_INK_HOVER);
  }
  static const UsatVector arrow[] = {{1.2, 0, 0}, {-0.6, 0.6, 0}, {-0.2, 0, 0}, {-0.6, -0.6, 0}};
  UsatPoint points[USAT_COUNT(arrow)];
  for (size_t i = 0; i < USAT_COUNT(arrow); ++i) {
    points[i] = usat_lens_point(lens, usat_scaled(arrow[i], reach_m / 9));
  }
  usat_draw_path(scene, points, USAT_COUNT(points), 0, USAT_INK_FAINT);
}
