// SPDX-License-Identifier: ISC

/** The dialogs, which lie over the window: hosts offer a plugin none that can save a file. */

#ifndef USAT_UI_VIEWS_DIALOGS_DIALOGS_H
#define USAT_UI_VIEWS_DIALOGS_DIALOGS_H

#include "ui/model/files/exports.h"
#include "ui/views/screen.h"
#include "ui/widgets/buttons.h"

/** Open the file browser for one of the dialogs that open a file. */
void usat_browse_to_open(UsatScreen* screen, UsatDialog dialog);

/** Write an export and open the browser to save it, or say in the status line why not. */
void usat_browse_to_save(UsatScreen* screen, UsatExport choice);

void usat_show_browser(UsatScreen* screen);

/** Open the dialog that shows what was understood of screen->import, to take or leave. */
void usat_review_import(UsatScreen* screen);

void usat_show_import(UsatScreen* screen);

/** The import's table, or else its speakers. The columns of a table can be given their roles. */
void usat_show_import_table(UsatScreen* screen, UsatRect area);

/** Open the list of a side's rooms, perhaps with the name of the one in use ready to be typed. */
void usat_manage_rooms(UsatScreen* screen, UsatSide side, bool is_naming);

void usat_show_rooms(UsatScreen* screen);

/** The areas of a dialog. */
typedef struct {
  UsatRect body;
  UsatRect buttons;
} UsatDialogFrame;

/** Dim the window, and draw an empty dialog of at most this size. */
UsatDialogFrame usat_draw_dialog(UsatGui* gui, double width, double height, const char* title);

/** The buttons at the right. Enter presses the first, and Escape "Cancel", which closes. */
bool usat_show_dialog_buttons(UsatScreen* screen, UsatDialogFrame* frame, UsatButton accept);

void usat_close_dialog(UsatScreen* screen);

#endif
