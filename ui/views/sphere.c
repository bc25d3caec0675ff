// SPDX-License-Identifier: ISC

/** The map of the sphere, with the speakers and the probe on it. */

#include "ui/views/views.h"

#include "ui/model/editing.h"
#include "ui/views/markers.h"
#include "ui/views/parts.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/picture/projection.h"

enum { N_SHADES = 128, N_LINE_POINTS = 49 };

/** How bright the map is where the input cannot put a source. */
#define DIMMED 0.4

static UsatPoint point_of(UsatRect globe, double azimuth_deg, double elevation_deg) {
  const UsatMapPoint point = usat_map_point(azimuth_deg, elevation_deg);
  return (UsatPoint){globe.x + globe.width * (1 + point.x) / 2,
                     globe.y + globe.height * (1 - point.y) / 2};
}

static UsatAngles angles_at(UsatRect globe, UsatPoint point) {
  UsatVector direction;
  usat_map_direction((UsatMapPoint){2 * (point.x - globe.x) / globe.width - 1,
                                    1 - 2 * (point.y - globe.y) / globe.height},
                     &direction);
  // Straight behind is on both rims, and a marker is to stay on the one that it was dragged to.
  return (UsatAngles){copysign(usat_azimuth_deg(direction), usat_centre(globe).x - point.x),
                      usat_elevation_deg(direction)};
}

static double interpolated(const float samples[USAT_MAP_ROWS][USAT_MAP_COLUMNS], int x, int y) {
  const double across = (x + 0.5) * (USAT_MAP_COLUMNS - 1) / USAT_GLOBE_COLUMNS;
  const double down = (y + 0.5) * (USAT_MAP_ROWS - 1) / USAT_GLOBE_ROWS;
  const int column = (int)across;
  const int row = (int)down;
  const float* const above = &samples[row][column];
  const float* const below = &samples[row + 1][column];
  const double top = above[0] + (across - column) * (above[1] - above[0]);
  const double bottom = below[0] + (across - column) * (below[1] - below[0]);
  return top + (down - row) * (bottom - top);
}

static uint32_t dimmed(uint32_t pixel, double brightness) {
  const uint32_t factor = (uint32_t)(256 * brightness);
  return ((pixel & 0xFF00FFU) * factor >> 8U & 0xFF00FFU) |
         ((pixel & 0xFF00U) * factor >> 8U & 0xFF00U) | 0xFF000000U;
}

/** Values are interpolated, not colours, so that every colour is one of the scale's. */
static void colour_globe(UsatGlobe* globe, const UsatSphereMap* map, UsatMapKind kind) {
  const UsatMapScale* const scale = usat_map_scale(kind);
  uint32_t shades[N_SHADES + 1];
  for (int i = 0; i <= N_SHADES; ++i) {
    shades[i] = usat_pixel_of(usat_ink_of(usat_ramp_colour(scale->ramp, (double)i / N_SHADES)));
  }
  const double shades_per_unit = N_SHADES / (scale->high - scale->low);
  for (int y = 0; y < USAT_GLOBE_ROWS; ++y) {
    for (int x = 0; x < USAT_GLOBE_COLUMNS; ++x) {
      const double shade = (interpolated(map->values[kind], x, y) - scale->low) * shades_per_unit;
      const double held = map->holds_all ? 1 : interpolated(map->held, x, y);
      globe->pixels[y][x] =
          dimmed(shades[(int)usat_clamp(shade + 0.5, 0, N_SHADES)], DIMMED + (1 - DIMMED) * held);
    }
  }
  globe->revision = map->revision;
  globe->kind = kind;
}

/** The line from one direction to another, evenly in both angles. */
static void draw_grid_line(UsatScene* scene, UsatRect globe, UsatAngles from, UsatAngles to,
                           double opacity) {
  UsatPoint points[N_LINE_POINTS];
  for (int i = 0; i < N_LINE_POINTS; ++i) {
    const double share = (double)i / (N_LINE_POINTS - 1);
    points[i] = point_of(globe, from.azimuth_deg + share * (to.azimuth_deg - from.azimuth_deg),
                         from.elevation_deg + share * (to.elevation_deg - from.elevation_deg));
  }
  usat_draw_path(scene, points, N_LINE_POINTS, 1, usat_faded(USAT_INK_WHITE, opacity));
}

static void draw_grid(UsatScene* scene, UsatRect globe) {
  for (int azimuth_deg = -180; azimuth_deg <= 180; azimuth_deg += 45) {
    draw_grid_line(scene, globe, (UsatAngles){azimuth_deg, -90}, (UsatAngles){azimuth_deg, 90},
                   azimuth_deg % 180 ? 0.09 : 0.2);
  }
  for (int elevation_deg = -60; elevation_deg <= 60; elevation_deg += 30) {
    draw_grid_line(scene, globe, (UsatAngles){180, elevation_deg},
                   (UsatAngles){-180, elevation_deg}, elevation_deg ? 0.09 : 0.2);
  }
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
    const UsatPoint rim = point_of(globe, 180, elevation_deg);
    draw_lettering(scene, markers,
                   (UsatPoint){rim.x - (elevation_deg ? 22 : 18), rim.y - elevation_deg / 6.0},
                   usat_number_text(elevation_deg, 0, USAT_DEGREE).text);
  }
  draw_lettering(scene, markers, (UsatPoint){globe.x + 12, globe.y + 12}, "Left");
  draw_lettering(scene, markers, (UsatPoint){usat_right(globe) - 12, globe.y + 12}, "Right");
}

static void draw_notes(UsatScreen* screen, UsatRect row, const UsatSphereMap* map) {
  const char* note = "Front is in the middle. Drag the probe, or a speaker.";
  if (usat_heard_is_binaural(&screen->model.heard)) {
    note = "Front is in the middle. Level, width and error are measured for speakers only.";
  } else if (!usat_asked_layout(&screen->model.document, screen->side)->n_speakers) {
    note = screen->side == USAT_OUTPUT
               ? "The output has no speakers, so the map shows it through a virtual decoder."
               : "The input has no speakers.";
  } else if (usat_model_has_source(&screen->model)) {
    note = "Front is in the middle. Drag the source, or a speaker.";
  }
  char text[256];
  usat_snprintf(text, sizeof text, "%s%s", note,
                map && !map->holds_all ? " Shaded: beyond the input's reach." : "");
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
  usat_segments(&screen->gui, "map", box, labels, USAT_N_MAPS, &screen->map_kind);
  for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
    usat_tip(&screen->gui, usat_cut_left(&box, 68), helps[kind]);
  }
}

static void place_markers(const UsatScreen* screen, UsatRect globe, UsatMarkers* markers) {
  const UsatAngles probe = usat_model_probe(&screen->model);
  markers->area = usat_inset(globe, -24, -10);
  markers->layout = usat_asked_layout(&screen->model.document, screen->side);
  markers->probe = point_of(globe, probe.azimuth_deg, probe.elevation_deg);
  for (uint32_t row = 0; row < markers->layout->n_speakers; ++row) {
    const UsatSpeaker* const speaker = &markers->layout->speakers[row];
    markers->speakers[row] = point_of(globe, speaker->azimuth_deg, speaker->elevation_deg);
  }
}

static void show_markers(UsatScreen* screen, UsatRect globe) {
  UsatMarkers markers = {.n_reserved = 0};
  draw_bearings(&screen->gui.scene, globe, &markers);
  place_markers(screen, globe, &markers);
  const UsatMarkerDrag drag = usat_drag_markers(screen, &markers);
  const UsatAngles angles = usat_tidy_angles(&screen->gui, angles_at(globe, drag.target));
  if (drag.moves_probe) {
    usat_model_move_probe(&screen->model, angles);
  } else if (drag.moves_speaker) {
    UsatSpeaker speaker = markers.layout->speakers[screen->selected];
    usat_speaker_point(&speaker, angles.azimuth_deg, angles.elevation_deg);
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
  if (!map) {
    usat_draw_image(scene, USAT_SHAPE_GLOBE, globe,
                    (UsatPixels){&(uint32_t){usat_pixel_of(USAT_INK_GROUND)}, 1, 1});
  } else {
    usat_draw_legend(scene, usat_band(legend, round(0.6 * height)),
                     usat_map_scale(screen->map_kind));
    if (screen->globe.revision != map->revision || screen->globe.kind != screen->map_kind) {
      colour_globe(&screen->globe, map, screen->map_kind);
    }
    usat_draw_image(scene, USAT_SHAPE_GLOBE, globe,
                    (UsatPixels){screen->globe.pixels[0], USAT_GLOBE_COLUMNS, USAT_GLOBE_ROWS});
  }
  draw_grid(scene, globe);
  show_markers(screen, globe);
}
