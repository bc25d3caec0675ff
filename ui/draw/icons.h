// SPDX-License-Identifier: ISC

/** Small line drawings, which need no font. */

#ifndef USAT_UI_DRAW_ICONS_H
#define USAT_UI_DRAW_ICONS_H

#include "core/picture/scene.h"

typedef enum {
  USAT_ICON_NONE,
  USAT_ICON_CHEVRON,
  USAT_ICON_ARROW,
  USAT_ICON_UP,
  USAT_ICON_UNDO,
  USAT_ICON_REDO,
  USAT_ICON_CHECK,
  USAT_ICON_PLAY,
  USAT_ICON_FOLDER,
  USAT_ICON_FILE,
  USAT_ICON_BACK,
  USAT_ICON_ON,
  USAT_ICON_HEADPHONES,
} UsatIcon;

/** Draw an icon, about 12 pixels across. */
void usat_draw_icon(UsatScene* scene, UsatIcon icon, UsatPoint centre, UsatInk ink);

void usat_draw_large_icon(UsatScene* scene, UsatIcon icon, UsatPoint centre, double scale,
                          UsatInk ink);

#endif
