// SPDX-License-Identifier: ISC

/** The parts of the window. Each draws itself in its area, and acts on what the user does there. */

#ifndef USAT_UI_VIEWS_VIEWS_H
#define USAT_UI_VIEWS_VIEWS_H

#include "ui/views/screen.h"

enum { USAT_SIDEBAR_WIDTH = 264 };

/** One pass over the whole window. */
void usat_show_frame(UsatScreen* screen);

// Always in sight
void usat_show_header(UsatScreen* screen, UsatRect area);
void usat_show_format_menu(UsatScreen* screen, UsatRect box, UsatSide side);
void usat_show_sidebar(UsatScreen* screen, UsatRect area);
void usat_show_comparison(UsatScreen* screen, UsatRect area);
double usat_comparison_height(const UsatScreen* screen);
void usat_show_status_bar(UsatScreen* screen, UsatRect area);

/** Fill the open menu with one group of presets, such as "Decode", or with all if that is empty. */
void usat_add_presets(UsatScreen* screen, const char* group);

/** Act on what has been chosen from such a menu, if anything has. */
void usat_take_preset_choice(UsatScreen* screen, UsatId menu);

// The tabs, and the page that stands in for them until there is a job
void usat_show_start(UsatScreen* screen, UsatRect area);
void usat_show_sphere(UsatScreen* screen, UsatRect area);
void usat_show_curves(UsatScreen* screen, UsatRect area);
void usat_show_matrix(UsatScreen* screen, UsatRect area);
void usat_show_routing(UsatScreen* screen, UsatRect area);
void usat_show_rotation(UsatScreen* screen, UsatRect area);
void usat_show_speakers(UsatScreen* screen, UsatRect area);
void usat_show_room(UsatScreen* screen, UsatRect area);
void usat_show_tuning(UsatScreen* screen, UsatRect area);

/** A meter for each channel of a side, with a scale and labels. */
void usat_show_meters(UsatScreen* screen, UsatRect area, UsatSide side);

/** The same as bare bars, at the right of a strip. */
void usat_show_small_meters(UsatScreen* screen, UsatRect area, UsatSide side);

void usat_show_speaker_table(UsatScreen* screen, UsatRect area);

/** The layout being edited, in a perspective that the user rotates. */
void usat_show_room_3d(UsatScreen* screen, UsatRect area);

/** The layout being edited, seen from above. */
void usat_show_plan(UsatScreen* screen, UsatRect area);

/** Any layout, seen from above, just to look at. */
void usat_draw_plan(UsatScene* scene, UsatRect area, const UsatLayout* layout);

#endif
