// SPDX-License-Identifier: ISC

/** Typing into one line. One field at a time has the editor. */

#ifndef USAT_UI_WIDGETS_EDITOR_H
#define USAT_UI_WIDGETS_EDITOR_H

#include "ui/widgets/gui.h"

typedef enum {
  USAT_TYPING_NONE,    ///< It goes on, or ended with no change to take
  USAT_TYPING_LEFT,    ///< The user altered the text and turned to something else
  USAT_TYPING_ENTERED, ///< With the Enter key, altered or not
} UsatTyping;

/** Give a field the editor, with all of `text` selected. It takes at most `size` - 1 bytes. */
void usat_editor_open(UsatGui* gui, UsatId id, const char* text, size_t size);

/** Whether a field that is not being edited should be, since Tab has left the one before it. */
bool usat_editor_is_due(UsatGui* gui);

/** Run the editor in its owner's place. The text stays in gui->editor.text. */
UsatTyping usat_editor_run(UsatGui* gui, UsatRect box);

typedef struct {
  const char* text;
  size_t size;
  const char* placeholder; ///< Shown faintly in place of no text; may be NULL
  bool is_flat;            ///< It has no face until the pointer is over it
} UsatTextField;

/** A line of text that a click lets the user edit. The new text is in gui->editor.text. */
UsatTyping usat_text_field(UsatGui* gui, UsatId id, UsatRect box, UsatTextField field);

/** The face of a field that is not being edited. */
void usat_draw_field(UsatScene* scene, UsatRect box, bool is_flat, bool is_over);

#endif
