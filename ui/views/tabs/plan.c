// SPDX-License-Identifier: ISC

/** The room from above, with the front at the top. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/views/tabs/perspective.h"

#include "core/base/number.h"

/** A drag round the listener keeps a speaker's distance until it strays by this much. */
#define DETENT_PIXELS 10.0

typedef struct {
  UsatPoint centre;
  double radius;
  double reach_m; ///< At that radius
} Plan;

static Plan plan_in(UsatRect area, double reach_m) {
  return (Plan){usat_centre(area), floor(fmin(area.width / 2 - 4, area.height / 2 - 16)), reach_m};
}

static UsatPoint point_of(const Plan* plan, UsatAngles angles, double distance_m) {
  const UsatVector direction = usat_direction(angles.azimuth_deg, angles.elevation_deg);
  const double pixels = plan->radius * distance_m / plan->reach_m;
  return (UsatPoint){plan->centre.x - pixels * direction.y, plan->centre.y - pixels * direction.x};
}

/** An LFE's elevation means nothing, and would hide it under a height speaker. */
static double elevation_of(const UsatSpeaker* speaker) {
  return speaker->is_lfe ? 0 : speaker->elevation_deg;
}

static void place_speakers(const Plan* plan, UsatMarkers* markers) {
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    const UsatSpeaker* const speaker = &markers->layout->speakers[row];
    markers->speakers[row] = point_of(
        plan, (UsatAngles){speaker->azimuth_deg, elevation_of(speaker)}, speaker->distance_m);
  }
}

static void draw_floor(UsatScene* scene, const Plan* plan) {
  const UsatPoint centre = plan->centre;
  const double step_m = usat_ring_step_m(plan->reach_m);
  usat_draw_circle(scene, centre, plan->radius, 0, USAT_INK_GROUND);
  usat_draw_box(scene, usat_rect_around(centre, 2 * plan->radius, 1), 0, USAT_INK_RULE);
  usat_draw_box(scene, usat_rect_around(centre, 1, 2 * plan->radius), 0, USAT_INK_RULE);
  for (int ring = 1; ring * step_m < plan->reach_m; ++ring) {
    usat_draw_circle(scene, centre, plan->radius * ring * step_m / plan->reach_m, 1,
                     USAT_INK_HOVER);
  }
  usat_draw_circle(scene, centre, 6, 0, USAT_INK_FAINT);
  const UsatPoint nose[] = {
      {centre.x - 4, centre.y - 4}, {centre.x, centre.y - 10}, {centre.x + 4, centre.y - 4}};
  usat_draw_path(scene, nose, USAT_COUNT(nose), 0, USAT_INK_FAINT);

  char rings[48];
  usat_snprintf(rings, sizeof rings, "Rings %g m apart", step_m);
  usat_draw_text(scene, (UsatRect){centre.x - 80, centre.y - plan->radius - 16, 160, 12},
                 USAT_STYLE(SMALL, FAINT, CENTRE), "Front");
  usat_draw_text(scene, (UsatRect){centre.x - 80, centre.y + plan->radius + 4, 160, 12},
                 USAT_STYLE(SMALL, FAINT, CENTRE), rings);
}

void usat_draw_plan(UsatScene* scene, UsatRect area, const UsatLayout* layout) {
  const Plan plan = plan_in(area, usat_floor_reach_m(layout));
  UsatMarkers markers = {.area = usat_band(area, 2 * plan.radius), .layout = layout};
  place_speakers(&plan, &markers);
  draw_floor(scene, &plan);
  usat_draw_markers(scene, &markers);
}

/** The speaker keeps its elevation. Distance means nothing to an input, or straight overhead. */
static void move_speaker(UsatScreen* screen, const Plan* plan, UsatSpeaker speaker,
                         double azimuth_deg, double pixels) {
  const double pixels_per_m =
      cos(usat_radians(elevation_of(&speaker))) * plan->radius / plan->reach_m;
  const double first_m = screen->gui.grip_value;
  const bool keeps_distance = screen->side == USAT_INPUT || fabs(elevation_of(&speaker)) > 80 ||
                              fabs(pixels - first_m * pixels_per_m) < DETENT_PIXELS;
  const double distance_m = round(100 * fmin(pixels, plan->radius) / pixels_per_m) / 100;
  speaker.distance_m =
      (float)(keeps_distance ? first_m
                             : usat_clamp(distance_m, USAT_MIN_DISTANCE_M, USAT_MAX_DISTANCE_M));
  usat_speaker_set_direction(&speaker, azimuth_deg, speaker.elevation_deg);
  usat_edit_selected(screen, &speaker);
}

void usat_show_plan(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  const UsatLayout* const layout = usat_asked_layout(&screen->model.document, screen->side);
  if (!gui->held) {
    screen->plan_reach_m = usat_floor_reach_m(layout);
  }
  const Plan plan = plan_in(area, screen->plan_reach_m);
  const UsatAngles probe = usat_model_probe(&screen->model);
  const double probe_m = USAT_PROBE_SHARE * plan.reach_m;
  UsatMarkers markers = {.area = usat_band(area, 2 * plan.radius),
                         .layout = layout,
                         .probe = point_of(&plan, probe, probe_m)};
  place_speakers(&plan, &markers);

  const UsatMarkerDrag drag = usat_drag_markers(screen, &markers);
  const double pixels = usat_point_distance(drag.target, plan.centre);
  const double height = acos(fmin(1, pixels / (USAT_PROBE_SHARE * plan.radius)));
  const UsatAngles angles =
      usat_tidy_angles(gui, (UsatAngles){usat_degrees(atan2(plan.centre.x - drag.target.x,
                                                            plan.centre.y - drag.target.y)),
                                         usat_degrees(probe.elevation_deg < 0 ? -height : height)});
  if (drag.moves_probe) {
    usat_model_move_probe(&screen->model, angles);
  } else if (drag.moves_speaker) {
    move_speaker(screen, &plan, layout->speakers[screen->selected], angles.azimuth_deg, pixels);
  } else if (gui->held == usat_id("markers", 0) && screen->selected < layout->n_speakers) {
    gui->grip_value = layout->speakers[screen->selected].distance_m;
  }
  draw_floor(&gui->scene, &plan);
  usat_show_markers(screen, &markers);
}
