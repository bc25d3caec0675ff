// SPDX-License-Identifier: ISC

/** The rooms of one side, to rename, choose or delete. Each change is made at once. */

#include "ui/views/dialogs/dialogs.h"

#include "ui/model/speakers/rooms.h"
#include "ui/model/wording.h"
#include "ui/views/parts.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/scroll.h"

#include "core/base/number.h"

enum { ROW_HEIGHT = 36 };

/** What the user has asked for in a row. It waits for the end of the list, which it changes. */
typedef struct {
  enum { NOTHING, RENAME, CHOOSE, DISCARD } kind;
  uint32_t place;
} Action;

void usat_manage_rooms(UsatScreen* screen, UsatSide side, bool is_naming) {
  screen->dialog = USAT_DIALOG_ROOMS;
  screen->dialog_side = side;
  screen->list_offset = 0;
  screen->rooms_fault.message[0] = '\0';
  if (is_naming) {
    const UsatSettings* const asked = &screen->model.document.asked;
    const UsatRoomList list = usat_list_rooms(asked, side);
    for (uint32_t i = 0; i < list.n_rooms && list.places[i] != USAT_ROOM_IN_USE; ++i) {
      screen->list_offset += ROW_HEIGHT;
    }
    usat_editor_open(&screen->gui, usat_id("room name", USAT_ROOM_IN_USE),
                     asked->custom[side].layout.name, USAT_NAME_SIZE);
  }
}

static void show_room(UsatScreen* screen, UsatRect row, uint32_t place, Action* action) {
  UsatGui* const gui = &screen->gui;
  const UsatSettings* const asked = &screen->model.document.asked;
  const UsatCustomFormat* const room = usat_room_at(asked, screen->dialog_side, place);
  const bool is_in_use = place == USAT_ROOM_IN_USE && usat_is_custom(asked, screen->dialog_side);
  const UsatButton discard = {.label = "Delete",
                              .help = is_in_use ? "Choose another room or format first."
                                                : "Undo brings it back.",
                              .is_disabled = is_in_use};
  if (usat_button(gui, usat_id("delete room", place), usat_cut_right(&row, 68), discard)) {
    *action = (Action){DISCARD, place};
  }
  usat_cut_right(&row, USAT_GAP);
  const UsatRect use = usat_cut_right(&row, 60);
  if (is_in_use) {
    usat_draw_text(&gui->scene, use, USAT_STYLE(BODY, ACCENT, CENTRE), "In use");
  } else if (usat_button(gui, usat_id("use room", place), use, (UsatButton){.label = "Use"})) {
    *action = (Action){CHOOSE, place};
  }
  usat_cut_right(&row, USAT_MARGIN);
  usat_draw_text(&gui->scene, usat_cut_right(&row, 52), USAT_STYLE(SMALL, MUTED, RIGHT),
                 usat_number_text(usat_room_n_channels(room), 0, "ch").text);
  const UsatTextField field = {room->layout.name, USAT_NAME_SIZE, usat_room_name(room), false};
  if (usat_text_field(gui, usat_id("room name", place), row, field)) {
    *action = (Action){RENAME, place};
  }
}

static void apply(UsatScreen* screen, Action action) {
  UsatDocument* const document = &screen->model.document;
  const UsatSide side = screen->dialog_side;
  UsatError* const fault = &screen->rooms_fault;
  fault->message[0] = '\0';
  if (action.kind == RENAME) {
    usat_rename_room(document, side, action.place, screen->gui.editor.text, fault);
  } else {
    (action.kind == CHOOSE ? usat_choose_room : usat_delete_room)(document, side, action.place,
                                                                  fault);
    usat_select_speaker(screen, USAT_NO_ROW);
  }
}

static void show_list(UsatScreen* screen, UsatRect area) {
  const UsatRoomList list = usat_list_rooms(&screen->model.document.asked, screen->dialog_side);
  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("rooms", 0), area,
                                              list.n_rooms * ROW_HEIGHT, &screen->list_offset);
  UsatRect rows = scroll.contents;
  Action action = {NOTHING, 0};
  for (uint32_t i = 0; i < list.n_rooms; ++i) {
    show_room(screen, usat_band(usat_cut_top(&rows, ROW_HEIGHT), USAT_CONTROL_HEIGHT),
              list.places[i], &action);
  }
  usat_scroll_end(&screen->gui, &scroll);
  // The second click of a double one would fall on the room that has moved up into the row.
  if (action.kind != NOTHING && !(action.kind == DISCARD && screen->gui.is_double_press)) {
    apply(screen, action);
  }
}

void usat_show_rooms(UsatScreen* screen) {
  UsatGui* const gui = &screen->gui;
  UsatDialogFrame frame = usat_draw_dialog(
      gui, 560, 380, screen->dialog_side == USAT_INPUT ? "Input rooms" : "Output rooms");
  show_list(screen, frame.body);
  if (usat_button(gui, usat_id("accept", 0), usat_cut_right(&frame.buttons, 96),
                  (UsatButton){.label = "Done", .light = USAT_INK_ACCENT}) ||
      usat_gui_take_key(gui, USAT_KEY_ENTER, false) ||
      usat_gui_take_key(gui, USAT_KEY_ESCAPE, false)) {
    usat_close_dialog(screen);
  }
  usat_cut_right(&frame.buttons, USAT_MARGIN);
  if (screen->rooms_fault.message[0]) {
    usat_draw_paragraph(&gui->scene, usat_band(frame.buttons, 32), USAT_STYLE(SMALL, ERROR, LEFT),
                        usat_sentence(screen->rooms_fault.message).message);
  } else {
    usat_draw_text(&gui->scene, frame.buttons, USAT_STYLE(SMALL, FAINT, LEFT),
                   "Rooms are saved with the project. Click a name to change it.");
  }
}
