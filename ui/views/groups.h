// SPDX-License-Identifier: ISC

/** Parameters listed under the heading of their group, straight from their table. */

#ifndef USAT_UI_VIEWS_GROUPS_H
#define USAT_UI_VIEWS_GROUPS_H

#include "ui/views/screen.h"

enum { USAT_MAX_GROUP_ROW_HEIGHT = 34 };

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

/** The column for the groups that stand beside a picture. */
UsatRect usat_cut_side_column(UsatRect* area);

#endif
