// SPDX-License-Identifier: ISC

/** Pieces that several views are made of. */

#ifndef USAT_UI_VIEWS_PARTS_H
#define USAT_UI_VIEWS_PARTS_H

#include "ui/model/mutes.h"
#include "ui/views/screen.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/number.h"

/** A number widget that reports a refusal in the status line. */
UsatNumberResult usat_show_number(UsatScreen* screen, UsatId id, UsatRect box, UsatNumberForm form,
                                  const UsatRange* range, double* value);

/** The widget that a parameter's type calls for. */
void usat_show_parameter(UsatScreen* screen, UsatRect box, UsatParameterId id);

/** That widget after its label, with its tooltip. */
void usat_show_parameter_row(UsatScreen* screen, UsatRect row, double label_width,
                             UsatParameterId id);

/** A button that is lit while a switch is on. */
void usat_show_toggle(UsatScreen* screen, UsatRect box, UsatParameterId id, UsatButton button);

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

/** Remove a row of the side being edited, and select none. */
void usat_remove_row(UsatScreen* screen, uint32_t row);

/** A small label at the left of `bar`, which it is cut from. */
void usat_draw_caption(UsatScene* scene, UsatRect* bar, const char* text);

/** What stands in the place of a picture that there is nothing to draw of. */
void usat_draw_placeholder(UsatScene* scene, UsatRect area, const char* title, const char* text);

/** Says that no matrix has come, if that is so. */
bool usat_show_waiting(UsatScreen* screen, UsatRect area);

#endif
