// SPDX-License-Identifier: ISC

/** The map of the sphere, with the speakers and the probe on it. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/picture/projection.h"

static UsatAngles angles_at(UsatRect globe, UsatPoint point) {
  UsatVector direction;
  usat_map_direction((UsatMapPoint){2 * (point.x - globe.x) / globe.width - 1,
                                    1 - 2 * (point.y - globe.y) / globe.height},
                     &direction);
  // Straight behind is on both rims, and a marker is to stay on the one that it was dragged to.
  return (UsatAngles){copysign(usat_azimuth_deg(direction), usat_centre(globe).x - point.x),
                      usat_elevation_deg(direction)};
}

static void draw_lettering(UsatScene* scene, UsatMarkers* markers, UsatPoint centre,
                           const char* text) {
  const UsatRect box = usat_rect_around(centre, usat_text_width(scene, USAT_FONT_TINY, text), 12);
  usat_draw_text(scene, box, USAT_STYLE(TINY, MUTED, CENTRE), text);
  markers->reserved[markers->n_reserved++] = box;
}

/** Elevations at the rim, and which way round the map is in the corners that it leaves free. */
static void draw_bearings(UsatScene* scene, UsatRect globe, UsatMarkers* markers) {
  for (int elevation_deg = -60; elevation_deg <= 60; elevation_deg += 30) {
    const UsatPoint rim = usat_globe_point(globe, 180, elevation_deg);
    draw_lettering(scene, markers,
                   (UsatPoint){rim.x - (elevation_deg ? 22 : 18), rim.y - elevation_deg / 6.0},
                   usat_number_text(elevation_deg, 0, USAT_DEGREE).text);
  }
  draw_lettering(scene, markers, (UsatPoint){globe.x + 12, globe.y + 12}, "Left");
  draw_lettering(scene, markers, (UsatPoint){usat_right(globe) - 12, globe.y + 12}, "Right");
}

/** Where there are no speakers to find one's way by. */
static void draw_compass(UsatScene* scene, UsatRect globe) {
  static const struct {
    const char* label;
    UsatAngles angles;
  } points[] = {{"Back", {166, -7}},  {"Left", {90, -7}}, {"Front", {0, -9}},  {"Right", {-90, -7}},
                {"Back", {-166, -7}}, {"Top", {0, 82}},   {"Bottom", {0, -82}}};
  for (size_t i = 0; i < USAT_COUNT(points); ++i) {
    const UsatPoint centre =
        usat_globe_point(globe, points[i].angles.azimuth_deg, points[i].angles.elevation_deg);
    usat_draw_text(scene, usat_rect_around(centre, 60, 0), USAT_STYLE(SMALL, TEXT, CENTRE),
                   points[i].label);
  }
}

static void draw_notes(UsatScreen* screen, UsatRect row, const UsatSphereMap* map) {
  const bool has_speakers = usat_asked_layout(&screen->model.document, screen->side)->n_speakers;
  const char* note = map && !map->holds_all ? " Shaded: beyond the input's reach." : "";
  if (usat_heard_is_binaural(&screen->model.heard)) {
    note = " Level, width and error are measured for speakers only.";
  } else if (!has_speakers) {
    note = screen->side == USAT_OUTPUT ? " The map shows the output through a virtual decoder."
                                       : " The input has no speakers.";
  }
  char text[256];
  usat_snprintf(text, sizeof text, "Front is in the middle. Drag the %s%s.%s",
                usat_model_has_source(&screen->model) ? "source" : "probe",
                has_speakers ? ", or a speaker" : "", note);
  usat_draw_text(&screen->gui.scene, row, USAT_STYLE(SMALL, FAINT, CENTRE), text);
}

static void show_toolbar(UsatScreen* screen, UsatRect bar) {
  static const char* const labels[USAT_N_MAPS] = {"Level", "Width", "Error"};
  static const char* const helps[USAT_N_MAPS] = {
      "How loud a source is in each direction. An even map is best.",
      "How wide a source sounds in each direction. Darker is sharper.",
      "How far from its place a source is heard. Darker is truer."};
  usat_show_side_controls(screen, &bar);
  if (usat_heard_is_binaural(&screen->model.heard)) {
    return;
  }
  UsatRect box = usat_cut_left(&bar, 204);
  usat_segments(&screen->gui, "map", box, labels, USAT_N_MAPS, &usat_view(screen)->map_kind);
  for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
    usat_tip(&screen->gui, usat_cut_left(&box, 68), helps[kind]);
  }
}

static void place_markers(const UsatScreen* screen, UsatRect globe, UsatMarkers* markers) {
  const UsatAngles probe = usat_model_probe(&screen->model);
  markers->area = usat_inset(globe, -24, -10);
  markers->layout = usat_asked_layout(&screen->model.document, screen->side);
  markers->probe = usat_globe_point(globe, probe.azimuth_deg, probe.elevation_deg);
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    const UsatSpeaker* const speaker = &markers->layout->speakers[row];
    markers->speakers[row] = usat_globe_point(globe, speaker->azimuth_deg, speaker->elevation_deg);
  }
}

static void show_markers(UsatScreen* screen, UsatRect globe) {
  UsatMarkers markers = {.n_reserved = 0};
  draw_bearings(&screen->gui.scene, globe, &markers);
  place_markers(screen, globe, &markers);
  if (!markers.layout->n_speakers) {
    draw_compass(&screen->gui.scene, globe);
  }
  const UsatMarkerDrag drag = usat_drag_markers(screen, &markers);
  const UsatAngles angles = usat_tidy_angles(&screen->gui, angles_at(globe, drag.target));
  if (drag.moves_probe) {
    usat_model_move_probe(&screen->model, angles);
  } else if (drag.moves_speaker) {
    UsatSpeaker speaker = markers.layout->speakers[screen->selected];
    usat_speaker_set_direction(&speaker, angles.azimuth_deg, angles.elevation_deg);
    usat_edit_selected(screen, &speaker);
  }
  usat_show_markers(screen, &markers);
}

void usat_show_sphere(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  UsatHeard* const heard = &screen->model.heard;
  const UsatSphereMap* const map = usat_heard_map(heard);
  show_toolbar(screen, usat_cut_top(&area, USAT_CONTROL_HEIGHT));
  usat_show_probe_bar(screen, &area);
  draw_notes(screen, usat_cut_bottom(&area, 16), map);

  const UsatRect legend = usat_cut_right(&area, USAT_LEGEND_WIDTH);
  area = usat_inset(area, 26, 12);
  const double height = floor(fmin(area.height, area.width / 2));
  const UsatRect globe = usat_rect_around(usat_centre(area), 2 * height, height);
  if (map) {
    const UsatRect bar = usat_band(legend, round(0.6 * height));
    usat_draw_paragraph(scene, (UsatRect){bar.x, bar.y - 44, bar.width, 32},
                        USAT_STYLE(TINY, MUTED, LEFT), usat_map_label(usat_view(screen)->map_kind));
    usat_draw_legend(scene, bar, map, usat_view(screen)->map_kind);
    usat_globe_colour(&screen->globe, map, usat_view(screen)->map_kind, 128);
  }
  usat_draw_globe(scene, globe, map ? &screen->globe : NULL);
  show_markers(screen, globe);
}
