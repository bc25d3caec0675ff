// SPDX-License-Identifier: ISC

#include "cli/poster/svg.h"

#include "cli/typeset.h"
#include "core/base/number.h"

#include <string.h>

static const struct {
  double size;
  const char* weight;
  const char* fill;
} styles[] = {
    [STYLE_TITLE] = {26, "600", SVG_INK},   [STYLE_FIGURE] = {24, "600", SVG_INK},
    [STYLE_HEADING] = {13, "600", SVG_INK}, [STYLE_BODY] = {12, "400", SVG_MUTED},
    [STYLE_SMALL] = {10, "400", SVG_MUTED},
};

Paint svg_paint(UsatColour colour) {
  Paint paint;
  usat_snprintf(paint.hex, sizeof paint.hex, "#%02lx%02lx%02lx", lround(colour.red * 255),
                lround(colour.green * 255), lround(colour.blue * 255));
  return paint;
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

void svg_open(UsatText* svg, double width, double height, const char* title) {
  usat_text_printf(
      svg,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
      "viewBox=\"0 0 %g %g\" font-family=\"Inter, 'Helvetica Neue', 'Liberation Sans', "
      "Arial, sans-serif\">\n<title>",
      width, height, width, height);
  append_escaped(svg, title);
  usat_text_printf(svg, "</title>\n");
  svg_rectangle(svg, (Box){0, 0, width, height}, SVG_GROUND);
}

void svg_close(UsatText* svg) {
  usat_text_printf(svg, "</svg>\n");
}

void svg_rectangle(UsatText* svg, Box box, const char* fill) {
  usat_text_printf(svg,
                   "<rect x=\"%.5g\" y=\"%.5g\" width=\"%.5g\" height=\"%.5g\" fill=\"%s\" "
                   "shape-rendering=\"crispEdges\"/>\n",
                   box.x, box.y, box.width, box.height, fill);
}

void svg_line(UsatText* svg, double x1, double y1, double x2, double y2, const char* stroke) {
  usat_text_printf(svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", x1, y1, x2, y2,
                   stroke);
}

Box svg_card(UsatText* svg, Box box, const char* heading) {
  usat_text_printf(
      svg, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" rx=\"8\" fill=\"" SVG_CARD "\"/>\n",
      box.x, box.y, box.width, box.height);
  svg_text(svg, box.x + CARD_PADDING, box.y + 26, STYLE_HEADING, ALIGN_START, NULL, "%s", heading);
  return (Box){box.x + CARD_PADDING, box.y + CARD_HEADING, box.width - 2 * CARD_PADDING,
               box.height - CARD_HEADING - CARD_PADDING};
}

void svg_text(UsatText* svg, double x, double y, TextStyle style, Align align, const char* fill,
              const char* format, ...) {
  static const char* const anchors[] = {"start", "middle", "end"};
  char words[256];
  va_list arguments;
  va_start(arguments, format);
  usat_vsnprintf(words, sizeof words, format, arguments);
  va_end(arguments);
  usat_text_printf(svg,
                   "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" font-weight=\"%s\" "
                   "text-anchor=\"%s\" fill=\"%s\">",
                   x, y, styles[style].size, styles[style].weight, anchors[align],
                   fill ? fill : styles[style].fill);
  append_escaped(svg, words);
  usat_text_printf(svg, "</text>\n");
}

double svg_text_width(TextStyle style, const char* words) {
  return 0.6 * styles[style].size * (double)count_characters(words);
}

void svg_scale(UsatText* svg, Box box, const UsatMapScale* scale) {
  enum { N_STEPS = 84, BAR_HEIGHT = 8 };
  const double step_width = box.width / N_STEPS;
  for (int i = 0; i < N_STEPS; ++i) {
    const Paint paint = svg_paint(usat_ramp_colour(scale->ramp, (i + 0.5) / N_STEPS));
    svg_rectangle(svg, (Box){box.x + i * step_width, box.y, step_width, BAR_HEIGHT}, paint.hex);
  }
  const int n_ticks = (int)lround((scale->high - scale->low) / scale->step);
  for (int i = 0; i <= n_ticks; ++i) {
    const double x = box.x + box.width * i / n_ticks;
    svg_line(svg, x, box.y + BAR_HEIGHT, x, box.y + BAR_HEIGHT + 3, SVG_MUTED);
    svg_text(svg, x, box.y + BAR_HEIGHT + 15, STYLE_SMALL, ALIGN_MIDDLE, NULL, "%g",
             scale->low + i * scale->step);
  }
}

const UsatMapScale* usat_map_scale(UsatMapKind kind) {
  static const UsatMapScale scales[USAT_N_MAPS] = {
      [USAT_MAP_LEVEL] = {"Level", "dB", -3, 3, 1, USAT_RAMP_DIVERGING},
      [USAT_MAP_WIDTH] = {"Source width", "\xC2\xB0", 0, 60, 10, USAT_RAMP_RISING},
      [USAT_MAP_ERROR] = {"Angular error", "\xC2\xB0", 0, 30, 5, USAT_RAMP_RISING},
  };
  return &scales[kind];
}

UsatColour usat_scale_colour(const UsatMapScale* scale, double value) {
  return usat_ramp_colour(scale->ramp, (value - scale->low) / (scale->high - scale->low));
}
