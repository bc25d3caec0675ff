// SPDX-License-Identifier: ISC

/** Speakers and the probe on a map, whatever its projection. */

#ifndef USAT_UI_VIEWS_MARKERS_H
#define USAT_UI_VIEWS_MARKERS_H

#include "ui/views/screen.h"

enum { USAT_MAX_RESERVED = 8 };

typedef struct {
  UsatRect area; ///< Labels stay inside it
  const UsatLayout* layout;
  UsatPoint speakers[USAT_MAX_CHANNELS]; ///< By row
  double nearness[USAT_MAX_CHANNELS];    ///< From -1 to 1 in a perspective, and otherwise 0
  UsatPoint probe;
  UsatRect reserved[USAT_MAX_RESERVED]; ///< The map's own lettering, which labels keep off
  uint32_t n_reserved;
} UsatMarkers;

typedef struct {
  bool moves_probe;
  bool moves_speaker; ///< The selected one
  UsatPoint target;
} UsatMarkerDrag;

/** The row under the pointer, or USAT_NO_ROW. */
uint32_t usat_marker_at(const UsatMarkers* markers, UsatPoint pointer);

/** A press takes hold of the nearest speaker. On the probe, or away from all, it takes that. */
UsatMarkerDrag usat_drag_markers(UsatScreen* screen, const UsatMarkers* markers);

/** Draw the speakers of the side being edited, lit by their gains for the probe, and the probe. */
void usat_show_markers(UsatScreen* screen, const UsatMarkers* markers);

/** Draw the speakers alone, unlit. */
void usat_draw_markers(UsatScene* scene, const UsatMarkers* markers);

void usat_draw_probe(UsatScene* scene, UsatPoint centre);

/** Whole degrees, or tenths while Shift is held. */
UsatAngles usat_tidy_angles(const UsatGui* gui, UsatAngles angles);

#endif
