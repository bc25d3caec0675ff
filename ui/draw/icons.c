// SPDX-License-Identifier: ISC

#include "ui/draw/icons.h"

/** An icon is one stroke of the pen, which may go back over itself. */
typedef struct {
  size_t n_points;
  UsatPoint points[17];
} Stroke;

// clang-format off
static const Stroke strokes[] = {
  [USAT_ICON_CHEVRON] = {3, {{-3.5, -1.5}, {0, 2}, {3.5, -1.5}}},
  [USAT_ICON_ARROW] = {5, {{-7, 0}, {7, 0}, {3, -4}, {7, 0}, {3, 4}}},
  [USAT_ICON_UP] = {5, {{0, 5}, {0, -5}, {-4, -1}, {0, -5}, {4, -1}}},
  [USAT_ICON_UNDO] = {11, {{-2.5, -5.5}, {-6, -2}, {-2.5, 1.5}, {-6, -2}, {2, -2}, {4, -1.4},
                           {5.4, 0.2}, {5.6, 2}, {4.6, 4.2}, {2.2, 5.2}, {-1, 5.2}}},
  [USAT_ICON_CHECK] = {3, {{-4, 0}, {-1.2, 3}, {4, -3}}},
  [USAT_ICON_PLAY] = {4, {{-2.5, -4}, {4, 0}, {-2.5, 4}, {-2.5, -4}}},
  [USAT_ICON_FOLDER] = {7, {{-6, -5}, {-2, -5}, {-0.5, -3}, {6, -3}, {6, 5}, {-6, 5}, {-6, -5}}},
  [USAT_ICON_FILE] = {6, {{-4, -6}, {1, -6}, {4, -3}, {4, 6}, {-4, 6}, {-4, -6}}},
  [USAT_ICON_BACK] = {3, {{1.5, -4}, {-2.5, 0}, {1.5, 4}}},
  [USAT_ICON_ON] = {3, {{-1.5, -4}, {2.5, 0}, {-1.5, 4}}},
  [USAT_ICON_HEADPHONES] = {17, {{-6, 1}, {-3.8, 1}, {-3.8, 5.5}, {-6, 5}, {-6, 0}, {-5.5, -2.4},
                                 {-4.2, -4.3}, {-2.3, -5.6}, {0, -6}, {2.3, -5.6}, {4.2, -4.3},
                                 {5.5, -2.4}, {6, 0}, {6, 5}, {3.8, 5.5}, {3.8, 1}, {6, 1}}},
};
// clang-format on

void usat_draw_icon(UsatScene* scene, UsatIcon icon, UsatPoint centre, UsatInk ink) {
  usat_draw_large_icon(scene, icon, centre, 1, ink);
}

void usat_draw_large_icon(UsatScene* scene, UsatIcon icon, UsatPoint centre, double scale,
                          UsatInk ink) {
  const bool is_mirrored = icon == USAT_ICON_REDO;
  Stroke stroke = strokes[is_mirrored ? USAT_ICON_UNDO : icon];
  for (size_t i = 0; i < stroke.n_points; ++i) {
    const UsatPoint point = stroke.points[i];
    stroke.points[i] = (UsatPoint){centre.x + scale * (is_mirrored ? -point.x : point.x),
                                   centre.y + scale * point.y};
  }
  if (stroke.n_points) {
    usat_draw_path(scene, stroke.points, stroke.n_points, 1.5 * sqrt(scale), ink);
  }
}
