// SPDX-License-Identifier: ISC

/** Drop-down menus, for the pointer, the arrow keys or typing. One that is taller than the window
 * runs on in further columns. */

#ifndef USAT_UI_WIDGETS_MENU_H
#define USAT_UI_WIDGETS_MENU_H

#include "ui/widgets/gui.h"

/** Returns true when the menu opens. The caller then adds its items. */
bool usat_menu_button(UsatGui* gui, UsatId id, UsatRect box, const char* label, UsatInk ink);

/** The same with no face of its own. The menu opens when the contact is pressed. */
UsatContact usat_menu_opener(UsatGui* gui, UsatId id, UsatRect box);

double usat_menu_button_width(const UsatScene* scene, const char* label);

/** Add an item, for the caller to fill in further. In a full menu it replaces the last. */
UsatMenuItem* usat_menu_add(UsatGui* gui, const char* label, uint32_t value);

void usat_menu_add_heading(UsatGui* gui, const char* label);

/** Whether an item of this button's menu has just been chosen, and its value. */
bool usat_menu_choice(UsatGui* gui, UsatId id, uint32_t* value);

/** Run the open menu, after the layers that it shields. */
void usat_menu_overlay(UsatGui* gui);

#endif
