// SPDX-License-Identifier: ISC

// Level, width and error over the sphere.

#include "cli/poster/panels.h"
#include "core/base/number.h"
#include "core/picture/projection.h"

#include <stdlib.h>

enum { N_ROWS = 168, N_COLUMNS = 2 * N_ROWS, CAPTION_HEIGHT = 20, MAP_GAP = 10 };

/** Values fall into bands of one colour, so that a run of cells is one stroke. */
enum { N_BANDS = 31, BLANK = N_BANDS };

typedef struct {
  uint8_t bands[USAT_N_MAPS][N_ROWS][N_COLUMNS];
} Survey;

static uint8_t band_of(UsatMapKind kind, UsatQuality quality) {
  const float values[USAT_N_MAPS] = {quality.level_db, quality.width_deg, quality.error_deg};
  const UsatMapScale* const scale = usat_map_scale(kind);
  const double position = (values[kind] - scale->low) / (scale->high - scale->low);
  return (uint8_t)lround(usat_clamp(position, 0.0, 1.0) * (N_BANDS - 1));
}

static void survey_sphere(Survey* survey, UsatAnalysis* analysis) {
  for (uint32_t row = 0; row < N_ROWS; ++row) {
    for (uint32_t column = 0; column < N_COLUMNS; ++column) {
      const UsatMapPoint point = {(2.0 * column + 1) / N_COLUMNS - 1, 1 - (2.0 * row + 1) / N_ROWS};
      UsatVector direction;
      const bool is_shown =
          usat_map_direction(point, &direction) && usat_analysis_holds(analysis, direction);
      const UsatQuality quality =
          is_shown ? usat_analysis_quality(analysis, direction) : (UsatQuality){0};
      for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
        survey->bands[kind][row][column] = is_shown ? band_of(kind, quality) : BLANK;
      }
    }
  }
}

static void append_runs(UsatText* svg, const uint8_t cells[N_COLUMNS], uint32_t row, uint8_t band) {
  for (uint32_t start = 0; start < N_COLUMNS; ++start) {
    uint32_t end = start;
    while (end < N_COLUMNS && cells[end] == band) {
      ++end;
    }
    if (end > start) {
      usat_text_printf(svg, "M%u %uh%u", start, row, end - start);
      start = end;
    }
  }
}

static void draw_bands(UsatText* svg, Box box, const Survey* survey, UsatMapKind kind) {
  usat_text_printf(svg,
                   "<g transform=\"translate(%g %g) scale(%g) translate(0 .5)\" "
                   "shape-rendering=\"crispEdges\">\n",
                   box.x, box.y, box.width / N_COLUMNS);
  for (unsigned band = 0; band < N_BANDS; ++band) {
    const UsatColour colour = usat_ramp_colour(usat_map_scale(kind)->ramp, band / (N_BANDS - 1.0));
    usat_text_printf(svg, "<path stroke=\"%s\" d=\"", svg_paint(colour).hex);
    for (uint32_t row = 0; row < N_ROWS; ++row) {
      append_runs(svg, survey->bands[kind][row], row, (uint8_t)band);
    }
    usat_text_printf(svg, "\"/>\n");
  }
  usat_text_printf(svg, "</g>\n");
}

static UsatMapPoint place(Box box, double azimuth_deg, double elevation_deg) {
  const UsatMapPoint point = usat_map_point(azimuth_deg, elevation_deg);
  return (UsatMapPoint){box.x + box.width * (1 + point.x) / 2,
                        box.y + box.height * (1 - point.y) / 2};
}

static void append_vertex(UsatText* svg, bool is_first, UsatMapPoint point) {
  usat_text_printf(svg, "%c%.1f %.1f", is_first ? 'M' : 'L', point.x, point.y);
}

static void draw_graticule(UsatText* svg, Box box) {
  usat_text_printf(svg,
                   "<path fill=\"none\" stroke=\"#fff\" opacity=\".16\" stroke-width=\".7\" d=\"");
  for (int azimuth_deg = -135; azimuth_deg <= 135; azimuth_deg += 45) {
    for (int elevation_deg = -90; elevation_deg <= 90; elevation_deg += 5) {
      append_vertex(svg, elevation_deg == -90, place(box, azimuth_deg, elevation_deg));
    }
  }
  for (int elevation_deg = -60; elevation_deg <= 60; elevation_deg += 30) {
    for (int azimuth_deg = -180; azimuth_deg <= 180; azimuth_deg += 10) {
      append_vertex(svg, azimuth_deg == -180, place(box, azimuth_deg, elevation_deg));
    }
  }
  // The rim also hides the steps of the cells under it.
  usat_text_printf(svg,
                   "\"/>\n<ellipse cx=\"%g\" cy=\"%g\" rx=\"%g\" ry=\"%g\" fill=\"none\" "
                   "stroke=\"" SVG_RULE "\" stroke-width=\"2\"/>\n",
                   box.x + box.width / 2, box.y + box.height / 2, box.width / 2, box.height / 2);
}

static void draw_speakers(UsatText* svg, Box box, const UsatLayout* layout) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const UsatMapPoint point = place(box, speaker->azimuth_deg, speaker->elevation_deg);
    if (!speaker->is_lfe) {
      usat_text_printf(svg,
                       "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"" SVG_INK
                       "\" stroke=\"" SVG_GROUND "\"/>\n",
                       point.x, point.y, layout->n_speakers > 32 ? 2.2 : 3.2);
    }
  }
}

static Box draw_card(UsatText* svg, Box box, const UsatMapScale* scale) {
  char heading[64];
  usat_snprintf(heading, sizeof heading, "%s (%s)", scale->label, scale->unit);
  const Box room = svg_card(svg, box, heading);
  svg_scale(svg, (Box){room.x + 12, room.y + room.height - 24, room.width - 24, 24}, scale);
  return room;
}

UsatStatus maps_draw(UsatText* svg, const Box boxes[USAT_N_MAPS], const Study* study,
                     UsatError* error) {
  Survey* const survey = malloc(sizeof *survey);
  if (!survey) {
    return USAT_FAIL_MEMORY(error);
  }
  Box rooms[USAT_N_MAPS];
  for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
    rooms[kind] = draw_card(svg, boxes[kind], usat_map_scale(kind));
  }
  for (size_t rival = 0; rival < N_DRAWN_RIVALS; ++rival) {
    usat_analysis_load(study->analysis, study_matrix(study, rival));
    survey_sphere(survey, study->analysis);
    for (UsatMapKind kind = 0; kind < USAT_N_MAPS; ++kind) {
      const Box room = rooms[kind];
      const double top = room.y + (double)rival * (CAPTION_HEIGHT + room.width / 2 + MAP_GAP);
      const Box map = {room.x, top + CAPTION_HEIGHT, room.width, room.width / 2};
      svg_text(svg, room.x, top + 8, STYLE_BODY, ALIGN_START, NULL, "%s",
               study_rival_name(study, rival));
      draw_bands(svg, map, survey, kind);
      draw_graticule(svg, map);
      draw_speakers(svg, map, &usat_analysis_format(study->analysis, USAT_OUTPUT)->layout);
    }
  }
  free(survey);
  return USAT_OK;
}
