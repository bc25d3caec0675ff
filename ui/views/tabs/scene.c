// SPDX-License-Identifier: ISC

/** The scene round the listener's head, which a drag rotates, beside the rotation's parameters. */

#include "ui/views/views.h"

#include "ui/model/relevance.h"
#include "ui/views/markers.h"
#include "ui/views/parameters.h"
#include "ui/views/tabs/perspective.h"

#include "core/base/number.h"
#include "core/picture/colour.h"
#include "core/play/program.h"

enum { CONTROLS_WIDTH = 270, N_CIRCLE_STEPS = 72, REACH_PIXELS = 16 };

#define TILT_DEG 30.0
#define HEAD_RADIUS 0.15
#define COMPASS_RADIUS 1.17
#define DEGREES_PER_PIXEL 0.5

/** The scene is the unit sphere, seen from behind the listener. */
typedef struct {
  UsatPerspective view;
  float rotation[9]; ///< The one that plays, so that the picture cannot differ from the sound
} Picture;

static UsatPoint source_point(const Picture* picture, const UsatModel* model) {
  const UsatAngles source = usat_model_probe(model);
  return usat_project(
      &picture->view,
      usat_rotated(picture->rotation, usat_direction(source.azimuth_deg, source.elevation_deg)));
}

/** The scene's horizon, and the arches over it, which fade with distance. */
static void draw_wires(UsatScene* scene, const Picture* picture) {
  for (int step = 0; step < N_CIRCLE_STEPS; ++step) {
    const double from_deg = 360.0 * step / N_CIRCLE_STEPS;
    const double to_deg = 360.0 * (step + 1) / N_CIRCLE_STEPS;
    for (int azimuth_deg = 0; to_deg <= 180 && azimuth_deg < 180; azimuth_deg += 45) {
      const UsatVector from =
          usat_rotated(picture->rotation, usat_direction(azimuth_deg, from_deg));
      usat_draw_line(scene, &picture->view, from,
                     usat_rotated(picture->rotation, usat_direction(azimuth_deg, to_deg)), 1,
                     usat_mixed_ink(USAT_INK_PANEL, USAT_INK_ACCENT,
                                    0.2 + 0.1 * usat_nearness(&picture->view, from)));
    }
    const UsatVector from = usat_rotated(picture->rotation, usat_direction(from_deg, 0));
    const UsatInk ink = usat_mixed_ink(USAT_INK_PANEL, USAT_INK_ACCENT,
                                       0.7 + 0.3 * usat_nearness(&picture->view, from));
    usat_draw_line(scene, &picture->view, from,
                   usat_rotated(picture->rotation, usat_direction(to_deg, 0)), 2, ink);
    if (step % 3 == 0) {
      usat_draw_line(scene, &picture->view, from, usat_scaled(from, 1.04), 1.5, ink);
    }
  }
}

/** From behind, with headphones if the output is for them. */
static void draw_listener(UsatScene* scene, const UsatPerspective* view, bool has_headphones) {
  const double radius = HEAD_RADIUS * view->pixels_per_m;
  const UsatPoint centre = view->centre;
  usat_draw_box(scene,
                (UsatRect){centre.x - 1.7 * radius, centre.y + 1.15 * radius, 3.4 * radius, radius},
                0.5 * radius, USAT_INK_HOVER);
  usat_draw_box(scene, (UsatRect){centre.x - 0.45 * radius, centre.y, 0.9 * radius, 1.5 * radius},
                0, USAT_INK_HOVER);
  usat_draw_box(scene, usat_rect_around(centre, 1.8 * radius, 2.1 * radius), radius,
                USAT_INK_FAINT);
  if (has_headphones) {
    UsatPoint band[N_CIRCLE_STEPS / 2 + 1];
    for (size_t i = 0; i < USAT_COUNT(band); ++i) {
      const double angle_rad = 2 * USAT_PI * (double)i / N_CIRCLE_STEPS;
      band[i] = (UsatPoint){centre.x + 1.05 * radius * cos(angle_rad),
                            centre.y - 1.17 * radius * sin(angle_rad)};
    }
    usat_draw_path(scene, band, USAT_COUNT(band), 0.12 * radius, USAT_INK_TEXT);
    usat_draw_box(scene, usat_rect_around(band[0], 0.45 * radius, 0.9 * radius), radius,
                  USAT_INK_TEXT);
    usat_draw_box(scene, usat_rect_around(band[N_CIRCLE_STEPS / 2], 0.45 * radius, 0.9 * radius),
                  radius, USAT_INK_TEXT);
  }
}

/** The scene's own front, sides and top, and the input's speakers. */
static void draw_contents(UsatScene* scene, UsatRect area, const Picture* picture,
                          const UsatLayout* layout) {
  static const struct {
    const char* label;
    UsatVector direction;
  } compass[] = {{"Back", {-1, 0, 0}},
                 {"Right", {0, -1, 0}},
                 {"Left", {0, 1, 0}},
                 {"Top", {0, 0, 0.86}},
                 {"Front", {1, 0, 0}}};
  UsatMarkers markers = {.area = area, .layout = layout};
  for (size_t i = 0; i < USAT_COUNT(compass); ++i) {
    const UsatVector place =
        usat_rotated(picture->rotation, usat_scaled(compass[i].direction, COMPASS_RADIUS));
    const UsatRect box =
        usat_kept_inside(usat_rect_around(usat_project(&picture->view, place), 44, 20), area);
    const bool is_front = compass[i].direction.x > 0;
    usat_draw_box(scene, box, 10, is_front ? USAT_INK_ACCENT : USAT_INK_CONTROL);
    usat_draw_text(scene, box,
                   is_front ? USAT_STYLE(SMALL, WELL, CENTRE) : USAT_STYLE(SMALL, TEXT, CENTRE),
                   compass[i].label);
    markers.reserved[markers.n_reserved++] = box;
  }
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    const UsatVector place = usat_scaled(
        usat_rotated(picture->rotation, usat_speaker_direction(&layout->speakers[row])), 0.86);
    markers.speakers[row] = usat_project(&picture->view, place);
    markers.nearness[row] = usat_nearness(&picture->view, place);
  }
  usat_draw_markers(scene, &markers);
}

/** The azimuth of the place on the plane of the ears that lies about under a point. */
static double azimuth_at(const UsatPerspective* view, UsatPoint point) {
  return usat_degrees(
      atan2(view->centre.x - point.x, (view->centre.y - point.y) / sin(usat_radians(TILT_DEG))));
}

/** What a press takes hold of: the source, or the pitch on the head, or else the yaw. */
static UsatParameterId parameter_at(const Picture* picture, const UsatModel* model,
                                    UsatPoint point) {
  if (usat_model_has_source(model) &&
      usat_point_distance(point, source_point(picture, model)) < REACH_PIXELS) {
    return USAT_AZIMUTH;
  }
  return usat_point_distance(point, picture->view.centre) < HEAD_RADIUS * picture->view.pixels_per_m
             ? USAT_PITCH
             : USAT_YAW;
}

/** What is held follows the pointer, whichever way the rotation's signs run. */
static void follow_drag(UsatScreen* screen, UsatRect area, const Picture* picture) {
  UsatGui* const gui = &screen->gui;
  UsatModel* const model = &screen->model;
  const UsatContact contact = usat_gui_contact(gui, usat_id("rotation", 0), area);
  if (contact.is_pressed) {
    screen->dragged_angle = parameter_at(picture, model, gui->pointer);
    gui->grip = gui->pointer;
    gui->grip_value = model->document.asked.values[screen->dragged_angle];
  }
  if (contact.is_pressed && gui->is_double_press) {
    for (UsatParameterId id = USAT_YAW; id <= USAT_ROLL; ++id) {
      usat_document_set(&model->document, id, 0);
    }
    gui->held = 0;
  }
  if (!contact.is_dragged) {
    return;
  }
  const UsatParameterId id = screen->dragged_angle;
  const double change_deg = id == USAT_PITCH ? DEGREES_PER_PIXEL * (gui->grip.y - gui->pointer.y)
                                             : azimuth_at(&picture->view, gui->pointer) -
                                                   azimuth_at(&picture->view, gui->grip);
  const float* const m = picture->rotation;
  const bool is_reversed = id == USAT_AZIMUTH
                               ? m[0] * m[4] < m[1] * m[3]
                               : usat_settings_is_on(&model->document.asked, USAT_HEAD_TRACKING);
  gui->grip = gui->pointer;
  gui->grip_value = remainder(gui->grip_value + (is_reversed ? -change_deg : change_deg), 360);
  const double angle_deg = usat_tidy_angles(gui, (UsatAngles){gui->grip_value, 0}).azimuth_deg;
  if (id == USAT_AZIMUTH) {
    usat_model_move_probe(model, (UsatAngles){angle_deg, usat_model_probe(model).elevation_deg});
  } else {
    usat_document_touch(&model->document, id);
    usat_document_set(&model->document, id, (float)angle_deg);
  }
}

void usat_show_rotation(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatModel* const model = &screen->model;
  const UsatSettings* const asked = &model->document.asked;
  if (usat_model_has_source(model)) {
    usat_show_probe_bar(screen, &area);
  }
  UsatRect column = usat_cut_right(&area, CONTROLS_WIDTH);
  usat_cut_right(&area, USAT_MARGIN);
  usat_show_group(screen, &column, USAT_GROUP_ROTATION, 30, 48, 0);
  usat_cut_top(&column, USAT_MARGIN);
  usat_show_group(screen, &column, USAT_GROUP_HRTF, 30, 0, 0);
  usat_draw_text(scene, usat_cut_bottom(&area, 16), USAT_STYLE(SMALL, FAINT, CENTRE),
                 usat_model_has_source(model)
                     ? "Drag the source, or the whole scene, round the head."
                     : "Drag the scene round the head. Double-click to reset.");

  Picture picture = {.view = usat_perspective((UsatCamera){0, TILT_DEG, 0.88}, area, 1)};
  picture.view.centre.y += 0.1 * picture.view.pixels_per_m;
  usat_rotation_of_controls(asked->values, picture.rotation);
  follow_drag(screen, area, &picture);
  const UsatRect clip = usat_scene_narrow(scene, area);
  usat_draw_ear_plane(scene, &picture.view, 0.5);
  draw_wires(scene, &picture);
  draw_listener(scene, &picture.view, usat_settings_is_for_headphones(asked));
  draw_contents(scene, area, &picture, &model->document.sides[USAT_INPUT].format.layout);
  if (usat_model_has_source(model)) {
    usat_draw_probe(scene, source_point(&picture, model));
  }
  scene->clip = clip;
}
