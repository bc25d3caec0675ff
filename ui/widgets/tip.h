// SPDX-License-Identifier: ISC

/** Tooltips, and readouts that follow the pointer. The last one offered in a pass is shown. */

#ifndef USAT_UI_WIDGETS_TIP_H
#define USAT_UI_WIDGETS_TIP_H

#include "ui/widgets/gui.h"

/** Show `text`, which may be NULL, once the pointer has rested on `target`. */
void usat_tip(UsatGui* gui, UsatRect target, const char* text);

/** Show a line or two beside the pointer at once. */
USAT_PRINTF(2, 3) void usat_readout(UsatGui* gui, const char* format, ...);

/** Draw it. Call this last in a pass. */
void usat_tip_overlay(UsatGui* gui);

/** The shadow, face and border of anything that floats above the rest. */
void usat_draw_card(UsatScene* scene, UsatRect box, UsatInk ink);

#endif
