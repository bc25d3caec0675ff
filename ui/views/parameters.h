// SPDX-License-Identifier: ISC

/** The widgets of parameters, alone or listed by group, straight from their table. */

#ifndef USAT_UI_VIEWS_PARAMETERS_H
#define USAT_UI_VIEWS_PARAMETERS_H

#include "ui/views/parts.h"

enum { USAT_MAX_GROUP_ROW_HEIGHT = 34 };

UsatNumberRange usat_parameter_range(UsatParameterId id);

/** The widget that a parameter's type calls for. */
void usat_show_parameter(UsatScreen* screen, UsatRect box, UsatParameterId id);

/** That widget after its label, with its tooltip. The row is grey while it has no effect. */
void usat_show_parameter_row(UsatScreen* screen, UsatRect row, double label_width,
                             UsatParameterId id);

/** A button that is lit while a switch is on. */
void usat_show_toggle(UsatScreen* screen, UsatRect box, UsatParameterId id, UsatButton button);

/** Whether a parameter has a row in a group's list. */
bool usat_is_listed(UsatParameterId id, UsatGroup group);

/** Its heading included. */
uint32_t usat_group_n_rows(UsatGroup group);

/** The room that its sliders and menus must leave for their labels. */
double usat_group_label_width(const UsatScene* scene, UsatGroup group);

void usat_draw_heading(UsatScene* scene, UsatRect row, const char* title);

/** Cuts the group from the top of `column`. Its controls leave `margin` free at the right. */
void usat_show_group(UsatScreen* screen, UsatRect* column, UsatGroup group, double row_height,
                     double labels, double margin);

#endif
