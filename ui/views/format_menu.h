// SPDX-License-Identifier: ISC

/** The menu of one side's formats: the standard ones by family, and then the user's rooms. */

#ifndef USAT_UI_VIEWS_FORMAT_MENU_H
#define USAT_UI_VIEWS_FORMAT_MENU_H

#include "ui/views/screen.h"

void usat_show_format_menu(UsatScreen* screen, UsatRect box, UsatSide side);

#endif
