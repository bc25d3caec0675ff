// SPDX-License-Identifier: ISC

/** An area whose contents may be taller than it is. */

#ifndef USAT_UI_WIDGETS_SCROLL_H
#define USAT_UI_WIDGETS_SCROLL_H

#include "ui/widgets/gui.h"

typedef struct {
  UsatRect area;
  UsatRect contents; ///< Where to draw them all: it leaves room for the bar, if there is one
  UsatRect outer_clip;
  double* offset;
} UsatScroll;

/** Run the bar, and clip to `area` until usat_scroll_end(). `offset` is the caller's to keep. */
UsatScroll usat_scroll_begin(UsatGui* gui, UsatId id, UsatRect area, double height, double* offset);

/** Takes the wheel, unless a widget inside has. */
void usat_scroll_end(UsatGui* gui, const UsatScroll* scroll);

/** The nearest offset to `offset` that shows a whole row. */
double usat_scroll_to_row(double offset, UsatRect area, double row_height, size_t row);

#endif
