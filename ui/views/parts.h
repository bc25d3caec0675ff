// SPDX-License-Identifier: ISC

/** Pieces that several views are made of. */

#ifndef USAT_UI_VIEWS_PARTS_H
#define USAT_UI_VIEWS_PARTS_H

#include "ui/model/speakers/mutes.h"
#include "ui/views/screen.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/number.h"

/** A number widget that reports a refusal in the status line. */
UsatNumberResult usat_show_number(UsatScreen* screen, UsatId id, UsatRect box, UsatNumberForm form,
                                  const UsatNumberRange* range, double* value);

/** The probe's direction, its test signal and the quality there. Cuts itself from `area`. */
void usat_show_probe_bar(UsatScreen* screen, UsatRect* area);

/** A choice of UsatSide. Returns whether it has changed. */
bool usat_show_sides(UsatGui* gui, const char* name, UsatRect box, uint32_t* side);

/** Which side's speakers are edited, and whether in pairs. Cuts itself from the right of `bar`. */
void usat_show_side_controls(UsatScreen* screen, UsatRect* bar);

/** Select a row of the side being edited, or USAT_NO_ROW. */
void usat_select_speaker(UsatScreen* screen, uint32_t row);

/** Replace the selected speaker, and move its partner if the user wants that. */
void usat_edit_selected(UsatScreen* screen, const UsatSpeaker* speaker);

/** Remove the selected speaker, if there is one, and select none. */
void usat_remove_selected(UsatScreen* screen);

/** A small label at the left of `bar`, which it is cut from. */
void usat_draw_caption(UsatScene* scene, UsatRect* bar, const char* text);

/** What stands in the place of a picture that there is nothing to draw of. */
void usat_draw_placeholder(UsatScene* scene, UsatRect area, const char* title, const char* text);

/** Says that no matrix has come, if that is so. */
bool usat_show_waiting(UsatScreen* screen, UsatRect area);

#endif
