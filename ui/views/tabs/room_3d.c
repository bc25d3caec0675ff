// SPDX-License-Identifier: ISC

/** The room in perspective. A drag rotates it, and the wheel brings it nearer. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/views/tabs/perspective.h"

#include "core/base/number.h"

#define DEGREES_PER_PIXEL 0.45
#define ZOOM_PER_STEP 1.12

static UsatVector place_of(const UsatSpeaker* speaker) {
  return usat_scaled(usat_speaker_direction(speaker), speaker->distance_m);
}

static void draw_floor(UsatScene* scene, const UsatPerspective* view, UsatMarkers* markers) {
  const double reach_m = view->reach_m;
  usat_draw_ear_plane(scene, view, usat_ring_step_m(reach_m));
  static const UsatVector arrow[] = {{1.2, 0, 0}, {-0.6, 0.6, 0}, {-0.2, 0, 0}, {-0.6, -0.6, 0}};
  UsatPoint points[USAT_COUNT(arrow)];
  for (size_t i = 0; i < USAT_COUNT(arrow); ++i) {
    points[i] = usat_project(view, usat_scaled(arrow[i], reach_m / 9));
  }
  usat_draw_path(scene, points, USAT_COUNT(points), 0, USAT_INK_FAINT);
  const UsatRect box =
      usat_rect_around(usat_project(view, (UsatVector){1.17 * reach_m, 0, 0}), 36, 12);
  if (usat_intersection(box, markers->area).width == box.width) {
    usat_draw_text(scene, box, USAT_STYLE(SMALL, FAINT, CENTRE), "Front");
    markers->reserved[markers->n_reserved++] = box;
  }
}

/** A stem from each speaker to the plane of the ears, and the mesh, which fades with distance. */
static void draw_frame(UsatScene* scene, const UsatPerspective* view, const UsatMesh* mesh) {
  const UsatSpeaker* const speakers = mesh->layout.speakers;
  for (uint32_t row = 0; row < mesh->layout.n_speakers; ++row) {
    const UsatVector place_m = place_of(&speakers[row]);
    const UsatVector foot_m = {place_m.x, place_m.y, 0};
    usat_draw_line(scene, view, foot_m, place_m, 1, USAT_INK_HOVER);
    usat_draw_circle(scene, usat_project(view, foot_m), 2, 0, USAT_INK_HOVER);
  }
  for (uint32_t i = 0; i < mesh->n_edges; ++i) {
    const UsatVector from_m = place_of(&speakers[mesh->edges[i][0]]);
    const UsatVector to_m = place_of(&speakers[mesh->edges[i][1]]);
    const double nearness = (usat_nearness(view, from_m) + usat_nearness(view, to_m)) / 2;
    usat_draw_line(scene, view, from_m, to_m, 1,
                   usat_faded(USAT_INK_ACCENT, 0.36 + 0.3 * nearness));
  }
}

/** Returns whether the user has clicked without a drag. */
static bool move_camera(UsatGui* gui, UsatRect area, UsatCamera* camera) {
  const UsatContact contact = usat_gui_contact(gui, usat_id("3d", 0), area);
  if (contact.is_pressed) {
    gui->grip = gui->pointer;
    *camera = gui->is_double_press ? USAT_DEFAULT_CAMERA : *camera;
  } else if (contact.is_dragged) {
    camera->orbit_deg =
        remainder(camera->orbit_deg + DEGREES_PER_PIXEL * (gui->pointer.x - gui->grip.x), 360);
    camera->tilt_deg =
        usat_clamp(camera->tilt_deg + DEGREES_PER_PIXEL * (gui->pointer.y - gui->grip.y), -90, 90);
    gui->grip = gui->pointer;
  }
  camera->zoom = usat_clamp(camera->zoom * pow(ZOOM_PER_STEP, usat_gui_take_wheel(gui, area)),
                            USAT_MIN_CAMERA_ZOOM, USAT_MAX_CAMERA_ZOOM);
  return contact.is_clicked && !contact.is_dragged;
}

void usat_show_room_3d(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  const UsatLayout* const layout = usat_asked_layout(&screen->model.document, screen->side);
  const bool is_clicked = move_camera(gui, area, &usat_view(screen)->camera);
  const UsatPerspective view =
      usat_perspective(usat_view(screen)->camera, area, usat_floor_reach_m(layout));
  const UsatAngles probe = usat_model_probe(&screen->model);
  UsatMarkers markers = {
      .area = area,
      .layout = layout,
      .probe =
          usat_project(&view, usat_scaled(usat_direction(probe.azimuth_deg, probe.elevation_deg),
                                          USAT_PROBE_SHARE * view.reach_m))};
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    markers.speakers[row] = usat_project(&view, place_of(&layout->speakers[row]));
    markers.nearness[row] = usat_nearness(&view, place_of(&layout->speakers[row]));
  }
  if (is_clicked) {
    usat_select_speaker(screen, usat_marker_at(&markers, gui->pointer));
  }

  usat_mesh_update(&screen->mesh, layout);
  const UsatRect clip = usat_scene_narrow(&gui->scene, area);
  draw_floor(&gui->scene, &view, &markers);
  draw_frame(&gui->scene, &view, &screen->mesh);
  usat_show_markers(screen, &markers);
  gui->scene.clip = clip;
}
