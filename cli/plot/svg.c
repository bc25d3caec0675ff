// SPDX-License-Identifier: ISC

#include "cli/plot/svg.h"

#include <stdlib.h>
#include <string.h>

/** Pixels of one colour, side by side. */
typedef struct {
  uint32_t pixel;
  uint32_t start; ///< Counted from the top left
  uint32_t length;
} Run;

static double advance(const void* context, UsatFont font, const char* character, size_t length) {
  (void)context;
  (void)length;
  return usat_font_size(font) * (strchr(" .,:;'iljftr", *character) ? 0.32 : 0.63);
}

UsatTypeface svg_typeface(void) {
  return (UsatTypeface){advance, NULL};
}

/** `words` are one line of valid UTF-8, of which XML forbids only U+FFFE and U+FFFF. */
static void append_escaped(UsatText* svg, const char* words) {
  for (const char* next = words; *next; ++next) {
    if (strchr("<>&", *next)) {
      usat_text_printf(svg, "&#%d;", *next);
    } else if (!strncmp(next, "\xEF\xBF\xBE", 3) || !strncmp(next, "\xEF\xBF\xBF", 3)) {
      usat_text_printf(svg, "?");
      next += 2;
    } else {
      usat_text_append(svg, next, 1);
    }
  }
}

/** The attributes for a shape's ink. */
static void append_ink(UsatText* svg, const UsatShape* shape) {
  if (shape->stroke > 0) {
    usat_text_printf(svg, " fill=\"none\" stroke-width=\"%g\"", shape->stroke);
  }
  usat_text_printf(svg, " %s=\"#%06x\"", shape->stroke > 0 ? "stroke" : "fill", shape->ink >> 8U);
  if ((shape->ink & 0xFFU) != 0xFFU) {
    usat_text_printf(svg, " opacity=\"%.2f\"", (shape->ink & 0xFFU) / 255.0);
  }
}

static void write_box(UsatText* svg, const UsatShape* shape) {
  const UsatRect box = usat_inset(shape->box, shape->stroke / 2, shape->stroke / 2);
  usat_text_printf(svg, "<rect x=\"%.5g\" y=\"%.5g\" width=\"%.5g\" height=\"%.5g\" rx=\"%g\"",
                   box.x, box.y, box.width, box.height, shape->corner);
  append_ink(svg, shape);
  usat_text_printf(svg, "/>\n");
}

static void write_path(UsatText* svg, const UsatShape* shape, const UsatPoint* points) {
  usat_text_printf(svg, "<path");
  append_ink(svg, shape);
  for (size_t i = 0; i < shape->data_size / sizeof *points; ++i) {
    usat_text_printf(svg, "%s%.1f %.1f", i ? " " : " d=\"M", points[i].x, points[i].y);
  }
  usat_text_printf(svg, "\"/>\n");
}

static void write_text(UsatText* svg, const UsatShape* shape, const char* words) {
  static const char* const anchors[] = {
      [USAT_LEFT] = "start", [USAT_CENTRE] = "middle", [USAT_RIGHT] = "end"};
  usat_text_printf(
      svg, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" font-weight=\"%d\" text-anchor=\"%s\"",
      shape->box.x + shape->box.width * (double)shape->alignment / 2, usat_baseline(shape),
      usat_font_size(shape->font), usat_font_is_bold(shape->font) ? 600 : 400,
      anchors[shape->alignment]);
  append_ink(svg, shape);
  usat_text_printf(svg, ">");
  append_escaped(svg, words);
  usat_text_printf(svg, "</text>\n");
}

static int compare_runs(const void* first, const void* second) {
  const Run* const a = first;
  const Run* const b = second;
  return a->pixel != b->pixel ? (a->pixel > b->pixel) - (a->pixel < b->pixel)
                              : (a->start > b->start) - (a->start < b->start);
}

/** One path for each colour, with a stroke for each run. False if memory runs out. */
static bool write_image(UsatText* svg, const UsatShape* shape, const uint32_t* pixels) {
  const uint32_t n_columns = (uint32_t)shape->n_columns;
  const uint32_t n_rows = (uint32_t)(shape->data_size / sizeof *pixels / n_columns);
  Run* const runs = malloc(sizeof *runs * n_rows * n_columns);
  if (!runs) {
    return false;
  }
  size_t n_runs = 0;
  for (uint32_t i = 0; i < n_rows * n_columns; ++i) {
    if (n_runs && i % n_columns && pixels[i] == pixels[i - 1]) {
      ++runs[n_runs - 1].length;
    } else {
      runs[n_runs++] = (Run){pixels[i], i, 1};
    }
  }
  qsort(runs, n_runs, sizeof *runs, compare_runs);
  usat_text_printf(
      svg, "<g transform=\"translate(%g %g) scale(%g %g)\" shape-rendering=\"crispEdges\"%s>\n",
      shape->box.x, shape->box.y, shape->box.width / n_columns, shape->box.height / n_rows,
      shape->kind == USAT_SHAPE_GLOBE ? " clip-path=\"url(#globe)\"" : "");
  for (size_t i = 0; i < n_runs;) {
    const uint32_t pixel = runs[i].pixel;
    usat_text_printf(svg, "<path stroke=\"#%06x\" d=\"", pixel & 0xFFFFFFU);
    for (; i < n_runs && runs[i].pixel == pixel; ++i) {
      usat_text_printf(svg, "M%u %u.5h%u", runs[i].start % n_columns, runs[i].start / n_columns,
                       runs[i].length);
    }
    usat_text_printf(svg, "\"/>\n");
  }
  usat_text_printf(svg, "</g>\n");
  free(runs);
  return true;
}

UsatStatus svg_write(UsatText* svg, const UsatScene* scene, const char* title, UsatError* error) {
  const UsatRect page = scene->clip;
  usat_text_printf(
      svg,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" viewBox=\"0 0 %g %g\" "
      "stroke-linejoin=\"round\" "
      "font-family=\"Inter, 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif\">\n<title>",
      page.width, page.height, page.width, page.height);
  append_escaped(svg, title);
  usat_text_printf(svg, "</title>\n<clipPath id=\"globe\" clipPathUnits=\"objectBoundingBox\">"
                        "<circle cx=\".5\" cy=\".5\" r=\".5\"/></clipPath>\n");
  bool is_whole = !scene->shapes.has_failed && !scene->data.has_failed;
  for (size_t i = 0; is_whole && usat_scene_shape(scene, i); ++i) {
    const UsatShape* const shape = usat_scene_shape(scene, i);
    const void* const data = usat_scene_data(scene, shape);
    if (shape->kind == USAT_SHAPE_BOX) {
      write_box(svg, shape);
    } else if (shape->kind == USAT_SHAPE_PATH) {
      write_path(svg, shape, data);
    } else if (shape->kind == USAT_SHAPE_TEXT) {
      write_text(svg, shape, data);
    } else {
      is_whole = write_image(svg, shape, data);
    }
  }
  usat_text_printf(svg, "</svg>\n");
  return is_whole ? usat_text_status(svg, error) : USAT_FAIL_MEMORY(error);
}
