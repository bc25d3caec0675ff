// SPDX-License-Identifier: ISC

/**
 * What all widgets share. They are immediate: a pass calls each one, which takes the event if it is
 * its own, draws itself and returns what the user did. Only the pointer's hold, the text being
 * typed, the open menu and the tooltip outlast a pass.
 */

#ifndef USAT_UI_WIDGETS_GUI_H
#define USAT_UI_WIDGETS_GUI_H

#include "ui/draw/fonts.h"

/** Keys that type no character. Others are their unshifted code point. */
typedef enum {
  USAT_KEY_BACKSPACE = 0x08,
  USAT_KEY_TAB = 0x09,
  USAT_KEY_ENTER = 0x0D,
  USAT_KEY_ESCAPE = 0x1B,
  USAT_KEY_DELETE = 0x7F,
  USAT_KEY_LEFT = 0x110000,
  USAT_KEY_RIGHT,
  USAT_KEY_UP,
  USAT_KEY_DOWN,
  USAT_KEY_HOME,
  USAT_KEY_END,
} UsatKey;

typedef enum {
  USAT_EVENT_NONE,
  USAT_EVENT_MOVE,  ///< The pointer, which is far outside once it has left
  USAT_EVENT_PRESS, ///< Of the left button
  USAT_EVENT_RELEASE,
  USAT_EVENT_WHEEL,
  USAT_EVENT_KEY,
  USAT_EVENT_TEXT,  ///< Typed characters
  USAT_EVENT_PASTE, ///< The clipboard's contents, which were asked for
  USAT_EVENT_BLUR,  ///< Typing ends, since the user has turned to something else
} UsatEventKind;

typedef struct {
  UsatEventKind kind;
  double time_s;      ///< Of a press, on any steady clock
  UsatPoint position; ///< Of the pointer's events
  double steps;       ///< Of the wheel, positive away from the user
  uint32_t key;
  const char* text; ///< Borrowed
  size_t length;
  bool has_shift;
  bool has_control;
} UsatEvent;

typedef struct {
  void* context;
  void (*copy)(void* context, const char* text, size_t length);
  void (*request_paste)(void* context); ///< Answered, if at all, by USAT_EVENT_PASTE
} UsatClipboard;

/** Names a widget from one pass to the next. 0 is none. */
typedef uint32_t UsatId;

enum { USAT_EDITOR_SIZE = 1024, USAT_MAX_MENU_ITEMS = 128, USAT_TIP_SIZE = 1024 };

typedef struct {
  UsatId owner;
  UsatRect box;
  char text[USAT_EDITOR_SIZE];
  size_t size; ///< The most that `text` may take up
  size_t caret;
  size_t anchor; ///< The other end of the selection
  bool is_altered;
  bool is_passed_on; ///< Tab was pressed, and the next field is to take over
} UsatTextEditor;

typedef struct {
  char label[96];
  char detail[16];  ///< At the right, in small type
  const char* help; ///< NULL, or a string that outlives the menu
  uint32_t value;
  bool is_heading;
  bool is_current;
  bool is_disabled;
} UsatMenuItem;

typedef struct {
  UsatId owner;
  UsatRect anchor;
  UsatMenuItem items[USAT_MAX_MENU_ITEMS];
  uint32_t n_items;
  uint32_t highlighted; ///< n_items or more for none
  UsatPoint last_pointer;
  char typed[32]; ///< The start of the label that the user is after
  UsatId chooser; ///< The owner of a closed menu, until it has read its choice
  uint32_t choice;
  bool was_clicked; ///< The last press chose an item
} UsatMenu;

typedef struct {
  char text[USAT_TIP_SIZE]; ///< Empty while nothing under the pointer has a tip
  UsatRect target;
  bool is_instant;
  UsatRect last_target;
  double due_s;
  UsatRect room; ///< Where it may lie. Each pass starts with the whole window
} UsatTip;

typedef struct {
  UsatFonts fonts;
  UsatScene scene;
  UsatClipboard clipboard;
  UsatRect bounds;
  double time_s;
  double wake_s; ///< When the picture will change with no event

  UsatEvent event;  ///< Its kind is none once a widget has taken it
  bool is_shielded; ///< The widgets of this layer lie under another, and get no events
  UsatPoint pointer;
  bool has_shift;
  double wheeled_s;

  UsatId held; ///< The widget on which the button went down
  UsatPoint press_position;
  double press_s;
  bool is_down; ///< The button
  bool is_double_press;
  bool has_dragged;  ///< Since the last press, and before its release
  UsatPoint grip;    ///< For the held widget's own use
  double grip_value; ///< Likewise

  UsatTextEditor editor;
  UsatMenu menu;
  UsatTip tip;
} UsatGui;

/** What the pointer is doing to one widget in this pass. */
typedef struct {
  bool is_over;
  bool is_pressed;
  bool is_held;    ///< From the press to the release, both included
  bool is_dragged; ///< Held, and moved by more than a shaky hand does
  bool is_clicked;
} UsatContact;

/** The GUI must not move. */
void usat_gui_init(UsatGui* gui, UsatClipboard clipboard);
void usat_gui_clear(UsatGui* gui);

/** Follow the pointer and the modifiers. */
void usat_gui_track(UsatGui* gui, const UsatEvent* event);

/** Start and end a pass, in which `event` goes to the first widget that takes it. */
void usat_gui_begin(UsatGui* gui, const UsatEvent* event);
void usat_gui_end(UsatGui* gui);

/** Whether a drag, or a run of wheel steps, is going on. */
bool usat_gui_is_gesturing(const UsatGui* gui);

UsatId usat_id(const char* name, uint32_t index);

bool usat_gui_is_over(const UsatGui* gui, UsatRect box);
UsatContact usat_gui_contact(UsatGui* gui, UsatId id, UsatRect box);

/** Take the wheel's steps over `box`, if there are any. */
double usat_gui_take_wheel(UsatGui* gui, UsatRect box);

/** Take a press of `key`, if there is one, with Control held or not. */
bool usat_gui_take_key(UsatGui* gui, uint32_t key, bool with_control);

#endif
