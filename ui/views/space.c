// SPDX-License-Identifier: ISC

/** The room in perspective. A drag turns it, and the wheel brings it nearer. */

#include "ui/views/views.h"

#include "ui/model/editing.h"
#include "ui/views/floor.h"
#include "ui/views/lens.h"
#include "ui/views/markers.h"
#include "ui/views/parts.h"

#include "core/base/number.h"

#define DEGREES_PER_PIXEL 0.45
#define ZOOM_PER_STEP 1.12

static UsatVector place_of(const UsatSpeaker* speaker) {
  return usat_scaled(usat_speaker_direction(speaker), speaker->distance_m);
}

static void draw_floor(UsatScene* scene, const UsatLens* lens, UsatMarkers* markers) {
  const double reach_m = lens->reach_m;
  usat_draw_ear_plane(scene, lens, usat_ring_step_m(reach_m));
  const UsatRect box =
      usat_rect_around(usat_lens_point(lens, (UsatVector){1.17 * reach_m, 0, 0}), 36, 12);
  if (usat_intersection(box, markers->area).width == box.width) {
    usat_draw_text(scene, box, USAT_STYLE(SMALL, FAINT, CENTRE), "Front");
    markers->reserved[markers->n_reserved++] = box;
  }
}

/** A stem from each speaker to the plane of the ears, and the mesh, which fades with distance. */
static void draw_frame(UsatScene* scene, const UsatLens* lens, const UsatMesh* mesh) {
  const UsatSpeaker* const speakers = mesh->layout.speakers;
  for (uint32_t row = 0; row < mesh->layout.n_speakers; ++row) {
    const UsatVector place_m = place_of(&speakers[row]);
    const UsatVector foot_m = {place_m.x, place_m.y, 0};
    usat_draw_line(scene, lens, foot_m, place_m, 1, USAT_INK_HOVER);
    usat_draw_circle(scene, usat_lens_point(lens, foot_m), 2, 0, USAT_INK_HOVER);
  }
  for (uint32_t i = 0; i < mesh->n_edges; ++i) {
    const UsatVector from_m = place_of(&speakers[mesh->edges[i][0]]);
    const UsatVector to_m = place_of(&speakers[mesh->edges[i][1]]);
    const double nearness = (usat_lens_nearness(lens, from_m) + usat_lens_nearness(lens, to_m)) / 2;
    usat_draw_line(scene, lens, from_m, to_m, 1,
                   usat_faded(USAT_INK_ACCENT, 0.36 + 0.3 * nearness));
  }
}

/** Returns whether the user has clicked without a drag. */
static bool move_camera(UsatGui* gui, UsatRect area, UsatCamera* camera) {
  const UsatContact contact = usat_gui_contact(gui, usat_id("space", 0), area);
  if (contact.is_pressed) {
    gui->grip = gui->pointer;
    *camera = gui->is_double_press ? USAT_FIRST_CAMERA : *camera;
  } else if (contact.is_dragged) {
    camera->turn_deg += DEGREES_PER_PIXEL * (gui->pointer.x - gui->grip.x);
    camera->tilt_deg =
        usat_clamp(camera->tilt_deg + DEGREES_PER_PIXEL * (gui->pointer.y - gui->grip.y), -90, 90);
    gui->grip = gui->pointer;
  }
  camera->zoom =
      usat_clamp(camera->zoom * pow(ZOOM_PER_STEP, usat_gui_take_wheel(gui, area)), 0.5, 5);
  return contact.is_clicked && !contact.is_dragged;
}

void usat_show_space(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  const UsatLayout* const layout = usat_asked_layout(&screen->model.document, screen->side);
  const bool is_clicked = move_camera(gui, area, &screen->camera);
  const UsatLens lens = usat_lens(screen->camera, area, usat_floor_reach_m(layout));
  const UsatAngles probe = usat_model_probe(&screen->model);
  UsatMarkers markers = {
      .area = area,
      .layout = layout,
      .probe =
          usat_lens_point(&lens, usat_scaled(usat_direction(probe.azimuth_deg, probe.elevation_deg),
                                             USAT_PROBE_SHARE * lens.reach_m))};
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    markers.speakers[row] = usat_lens_point(&lens, place_of(&layout->speakers[row]));
    markers.nearness[row] = usat_lens_nearness(&lens, place_of(&layout->speakers[row]));
  }
  if (is_clicked) {
    usat_select_speaker(screen, usat_marker_at(&markers, gui->pointer));
  }

  usat_mesh_update(&screen->mesh, layout);
  const UsatRect clip = usat_scene_narrow(&gui->scene, area);
  draw_floor(&gui->scene, &lens, &markers);
  draw_frame(&gui->scene, &lens, &screen->mesh);
  usat_show_markers(screen, &markers);
  gui->scene.clip = clip;
}
