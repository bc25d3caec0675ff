// SPDX-License-Identifier: ISC

#include "core/picture/scene.h"

#include "core/base/number.h"

#include <string.h>

enum { LINE_SIZE = 1024 };

void usat_scene_clear(UsatScene* scene) {
  usat_text_clear(&scene->shapes);
  usat_text_clear(&scene->data);
}

/** Empties a buffer, and keeps its memory for the next picture. */
static void rewind_buffer(UsatText* buffer) {
  if (buffer->has_failed) {
    usat_text_clear(buffer);
  }
  buffer->length = 0;
}

void usat_scene_begin(UsatScene* scene, UsatRect bounds) {
  scene->clip = bounds;
  rewind_buffer(&scene->shapes);
  rewind_buffer(&scene->data);
}

const UsatShape* usat_scene_shape(const UsatScene* scene, size_t index) {
  const UsatShape* const shapes = (const void*)scene->shapes.bytes;
  return index < scene->shapes.length / sizeof *shapes ? &shapes[index] : NULL;
}

const void* usat_scene_data(const UsatScene* scene, const UsatShape* shape) {
  return usat_text_string(&scene->data) + shape->data_offset;
}

UsatRect usat_scene_narrow(UsatScene* scene, UsatRect clip) {
  const UsatRect before = scene->clip;
  scene->clip = usat_intersection(before, clip);
  return before;
}

static void add(UsatScene* scene, UsatShape shape, const void* data, size_t size) {
  if (!usat_rects_overlap(usat_inset(shape.box, -shape.stroke, -shape.stroke), scene->clip)) {
    return;
  }
  shape.clip = scene->clip;
  if (size) {
    static const char padding[sizeof(double)] = {0};
    shape.data_offset = scene->data.length;
    shape.data_size = size;
    usat_text_append(&scene->data, data, size);
    usat_text_append(&scene->data, padding, -size % sizeof padding);
  }
  if (!scene->data.has_failed) {
    usat_text_append(&scene->shapes, (const char*)&shape, sizeof shape);
  }
}

void usat_draw_box(UsatScene* scene, UsatRect box, double corner, UsatInk ink) {
  add(scene, (UsatShape){.box = box, .corner = corner, .ink = ink}, NULL, 0);
}

void usat_draw_border(UsatScene* scene, UsatRect box, double corner, UsatInk ink) {
  add(scene, (UsatShape){.box = box, .corner = corner, .stroke = 1, .ink = ink}, NULL, 0);
}

void usat_draw_circle(UsatScene* scene, UsatPoint centre, double radius, double stroke,
                      UsatInk ink) {
  const UsatRect box = usat_rect_around(centre, 2 * radius, 2 * radius);
  add(scene, (UsatShape){.box = box, .corner = radius, .stroke = stroke, .ink = ink}, NULL, 0);
}

void usat_draw_path(UsatScene* scene, const UsatPoint* points, size_t n_points, double stroke,
                    UsatInk ink) {
  UsatPoint low = points[0];
  UsatPoint high = points[0];
  for (size_t i = 1; i < n_points; ++i) {
    low = (UsatPoint){fmin(low.x, points[i].x), fmin(low.y, points[i].y)};
    high = (UsatPoint){fmax(high.x, points[i].x), fmax(high.y, points[i].y)};
  }
  const UsatRect box = {low.x, low.y, high.x - low.x, high.y - low.y};
  add(scene, (UsatShape){.kind = USAT_SHAPE_PATH, .box = box, .stroke = stroke, .ink = ink}, points,
      n_points * sizeof *points);
}

void usat_draw_image(UsatScene* scene, UsatShapeKind kind, UsatRect box, UsatPixels image) {
  add(scene, (UsatShape){.kind = kind, .box = box, .n_columns = image.n_columns}, image.pixels,
      sizeof *image.pixels * image.n_columns * image.n_rows);
}

double usat_font_size(UsatFont font) {
  static const double sizes[USAT_N_FONTS] = {10, 11.5, 13, 13, 18};
  return sizes[font];
}

/** Steps over one character. A malformed byte counts as the question mark that is drawn for it. */
static double advance(const UsatScene* scene, UsatFont font, const char** cursor) {
  const size_t length = usat_utf8_length(*cursor);
  const char* const character = length ? *cursor : "?";
  *cursor += length ? length : 1;
  return scene->typeface.advance(scene->typeface.context, font, character, length ? length : 1);
}

double usat_prefix_width(const UsatScene* scene, UsatFont font, const char* text, size_t length) {
  double width = 0;
  for (const char* cursor = text; cursor < text + length;) {
    width += advance(scene, font, &cursor);
  }
  return width;
}

size_t usat_fitting_length(const UsatScene* scene, UsatFont font, const char* text, double width) {
  const char* end = text;
  for (const char* cursor = text; *cursor; end = cursor) {
    width -= advance(scene, font, &cursor);
    if (width < -1e-6) {
      break;
    }
  }
  return (size_t)(end - text);
}

double usat_text_width(const UsatScene* scene, UsatFont font, const char* text) {
  return usat_prefix_width(scene, font, text, strlen(text));
}

bool usat_draw_text(UsatScene* scene, UsatRect box, UsatStyle style, const char* text) {
  static const double shares[] = {[USAT_LEFT] = 0, [USAT_CENTRE] = 0.5, [USAT_RIGHT] = 1};
  // Malformed text would put cairo into an error state for good, and make SVG invalid.
  char line[LINE_SIZE + sizeof USAT_ELLIPSIS];
  usat_copy_line(line, LINE_SIZE, text);
  const bool fits = !line[usat_fitting_length(scene, style.font, line, box.width)];
  if (!fits) {
    const double room = box.width - usat_text_width(scene, style.font, USAT_ELLIPSIS);
    const size_t n_kept = usat_fitting_length(scene, style.font, line, room);
    memcpy(line + n_kept, USAT_ELLIPSIS, sizeof USAT_ELLIPSIS);
  }
  UsatRect tight = usat_band(box, usat_font_size(style.font));
  tight.width = usat_text_width(scene, style.font, line);
  tight.x += (box.width - tight.width) * shares[style.alignment];
  if (line[0]) {
    add(scene,
        (UsatShape){.kind = USAT_SHAPE_TEXT,
                    .box = tight,
                    .ink = style.ink,
                    .font = style.font,
                    .alignment = style.alignment},
        line, strlen(line) + 1);
  }
  return fits;
}

static double line_height(UsatFont font) {
  return round(1.35 * usat_font_size(font));
}

/** The bytes of the first line of `text`, with the space or newline that ends it. */
static size_t line_length(const UsatScene* scene, UsatFont font, const char* text, double width) {
  const size_t n_fitting = usat_fitting_length(scene, font, text, width);
  const size_t n_to_break = strcspn(text, "\n");
  if (n_to_break <= n_fitting) {
    return n_to_break + (text[n_to_break] != '\0');
  }
  for (size_t length = n_fitting; length; --length) {
    if (text[length] == ' ') {
      // A word that no line can hold, such as a path, may as well start on this one.
      const char* const word = text + length + 1;
      const bool fits = strcspn(word, " \n") <= usat_fitting_length(scene, font, word, width);
      return fits ? length + 1 : n_fitting;
    }
  }
  return n_fitting ? n_fitting : n_to_break;
}

/** Draw a line, or as much of its end as fits. */
static void draw_end(UsatScene* scene, UsatRect row, UsatStyle style, const char* text) {
  const double excess = usat_text_width(scene, style.font, text) - row.width;
  if (excess <= 0) {
    usat_draw_text(scene, row, style, text);
    return;
  }
  const double cut = excess + usat_text_width(scene, style.font, USAT_ELLIPSIS);
  const char* end = text + usat_fitting_length(scene, style.font, text, cut);
  for (end += *end != '\0'; usat_utf8_continues(*end);) {
    ++end;
  }
  char line[LINE_SIZE];
  usat_snprintf(line, sizeof line, USAT_ELLIPSIS "%s", end);
  usat_draw_text(scene, row, style, line);
}

void usat_draw_paragraph(UsatScene* scene, UsatRect box, UsatStyle style, const char* text) {
  const double height = line_height(style.font);
  while (*text && box.height >= height) {
    const UsatRect row = usat_cut_top(&box, height);
    const size_t length =
        box.height < height ? strlen(text) : line_length(scene, style.font, text, box.width);
    const bool ends_blank = text[length - 1] == ' ' || text[length - 1] == '\n';
    char line[LINE_SIZE];
    usat_snprintf(line, sizeof line, "%.*s", (int)length - ends_blank, text);
    draw_end(scene, row, style, line);
    text += length;
  }
}

double usat_paragraph_height(const UsatScene* scene, UsatFont font, const char* text,
                             double width) {
  double height = 0;
  for (; *text; text += line_length(scene, font, text, width)) {
    height += line_height(font);
  }
  return height;
}

UsatRect usat_draw_panel(UsatScene* scene, UsatRect box, const char* title) {
  usat_draw_box(scene, box, USAT_CORNER + 3, USAT_INK_PANEL);
  box = usat_inset(box, USAT_MARGIN, 12);
  usat_draw_text(scene, usat_cut_top(&box, 20), USAT_STYLE(STRONG, TEXT, LEFT), title);
  usat_cut_top(&box, USAT_GAP);
  return box;
}
