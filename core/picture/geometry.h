// SPDX-License-Identifier: ISC

/** Points and rectangles, in pixels at scale 1 with y down. Views are laid out by cutting. */

#ifndef USAT_CORE_PICTURE_GEOMETRY_H
#define USAT_CORE_PICTURE_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x;
  double y;
} UsatPoint;

typedef struct {
  double x;
  double y;
  double width;
  double height;
} UsatRect;

static inline double usat_point_distance(UsatPoint a, UsatPoint b) {
  return hypot(a.x - b.x, a.y - b.y);
}

static inline double usat_right(UsatRect rect) {
  return rect.x + rect.width;
}

static inline double usat_bottom(UsatRect rect) {
  return rect.y + rect.height;
}

static inline UsatPoint usat_centre(UsatRect rect) {
  return (UsatPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline UsatRect usat_rect_around(UsatPoint centre, double width, double height) {
  return (UsatRect){centre.x - width / 2, centre.y - height / 2, width, height};
}

/** Negative margins make it grow. */
static inline UsatRect usat_inset(UsatRect rect, double margin_x, double margin_y) {
  return usat_rect_around(usat_centre(rect), rect.width - 2 * margin_x, rect.height - 2 * margin_y);
}

/** A band of this height across the middle. */
static inline UsatRect usat_band(UsatRect rect, double height) {
  return usat_rect_around(usat_centre(rect), rect.width, height);
}

static inline bool usat_rect_holds(UsatRect rect, UsatPoint point) {
  return point.x >= rect.x && point.x < usat_right(rect) && point.y >= rect.y &&
         point.y < usat_bottom(rect);
}

static inline UsatRect usat_intersection(UsatRect a, UsatRect b) {
  const double x = fmax(a.x, b.x);
  const double y = fmax(a.y, b.y);
  return (UsatRect){x, y, fmax(0, fmin(usat_right(a), usat_right(b)) - x),
                    fmax(0, fmin(usat_bottom(a), usat_bottom(b)) - y)};
}

static inline bool usat_rects_overlap(UsatRect a, UsatRect b) {
  return a.x < usat_right(b) && b.x < usat_right(a) && a.y < usat_bottom(b) && b.y < usat_bottom(a);
}

/** `rect`, moved by as little as puts it inside `bounds`. */
static inline UsatRect usat_kept_inside(UsatRect rect, UsatRect bounds) {
  rect.x = fmax(bounds.x, fmin(rect.x, usat_right(bounds) - rect.width));
  rect.y = fmax(bounds.y, fmin(rect.y, usat_bottom(bounds) - rect.height));
  return rect;
}

// Each cut returns a strip from one edge, and leaves the rest in `rect`.

static inline UsatRect usat_cut_left(UsatRect* rect, double width) {
  rect->x += width;
  rect->width -= width;
  return (UsatRect){rect->x - width, rect->y, width, rect->height};
}

static inline UsatRect usat_cut_right(UsatRect* rect, double width) {
  rect->width -= width;
  return (UsatRect){usat_right(*rect), rect->y, width, rect->height};
}

static inline UsatRect usat_cut_top(UsatRect* rect, double height) {
  rect->y += height;
  rect->height -= height;
  return (UsatRect){rect->x, rect->y - height, rect->width, height};
}

static inline UsatRect usat_cut_bottom(UsatRect* rect, double height) {
  rect->height -= height;
  return (UsatRect){rect->x, usat_bottom(*rect), rect->width, height};
}

#endif
