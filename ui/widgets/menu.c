// SPDX-License-Identifier: ISC

#include "ui/widgets/menu.h"

#include "ui/draw/icons.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <string.h>

enum { ROW_HEIGHT = 24, PADDING = 6, INDENT = 26, TEXT_MARGIN = 10, CHEVRON_WIDTH = 24 };
enum { MAX_ROWS = 18, MAX_LABEL_WIDTH = 300 };

/** Where the items go, from the corner of the menu. */
typedef struct {
  UsatRect items[USAT_MAX_MENU_ITEMS];
  UsatRect box;
} Arrangement;

UsatContact usat_menu_opener(UsatGui* gui, UsatId id, UsatRect box) {
  const UsatContact contact = usat_gui_contact(gui, id, box);
  UsatMenu* const menu = &gui->menu;
  if (contact.is_pressed) {
    menu->owner = id;
    menu->anchor = box;
    menu->n_items = 0;
    menu->highlighted = USAT_MAX_MENU_ITEMS;
    menu->last_pointer = gui->pointer;
    menu->typed[0] = '\0';
  }
  return contact;
}

bool usat_menu_button(UsatGui* gui, UsatId id, UsatRect box, const char* label, UsatInk ink) {
  const UsatContact contact = usat_menu_opener(gui, id, box);
  usat_draw_box(&gui->scene, box, USAT_CORNER,
                contact.is_over || gui->menu.owner == id ? USAT_INK_HOVER : USAT_INK_CONTROL);
  UsatRect text = box;
  usat_cut_left(&text, TEXT_MARGIN);
  usat_draw_icon(&gui->scene, USAT_ICON_CHEVRON, usat_centre(usat_cut_right(&text, CHEVRON_WIDTH)),
                 USAT_INK_MUTED);
  if (!usat_draw_text(&gui->scene, text, (UsatStyle){USAT_FONT_BODY, ink, USAT_LEFT}, label)) {
    usat_tip(gui, box, label);
  }
  return contact.is_pressed;
}

double usat_menu_button_width(const UsatScene* scene, const char* label) {
  return TEXT_MARGIN + usat_text_width(scene, USAT_FONT_BODY, label) + CHEVRON_WIDTH;
}

UsatMenuItem* usat_menu_add(UsatGui* gui, const char* label, uint32_t value) {
  UsatMenu* const menu = &gui->menu;
  menu->n_items += menu->n_items < USAT_MAX_MENU_ITEMS;
  UsatMenuItem* const item = &menu->items[menu->n_items - 1];
  *item = (UsatMenuItem){.value = value};
  usat_copy_line(item->label, sizeof item->label, label);
  return item;
}

void usat_menu_add_heading(UsatGui* gui, const char* label) {
  usat_menu_add(gui, label, 0)->is_heading = true;
}

bool usat_menu_choice(UsatGui* gui, UsatId id, uint32_t* value) {
  if (gui->menu.chooser != id) {
    return false;
  }
  gui->menu.chooser = 0;
  *value = gui->menu.choice;
  return true;
}

/** The rows of the item at `first` and, if it is a heading, of all under it. */
static uint32_t group_size(const UsatMenu* menu, uint32_t first) {
  uint32_t end = first + 1;
  while (menu->items[first].is_heading && end < menu->n_items && !menu->items[end].is_heading) {
    ++end;
  }
  return end - first;
}

/** The end of the column that starts at `first`. It keeps groups whole where it can. */
static uint32_t column_end(const UsatMenu* menu, uint32_t first, uint32_t max_rows) {
  uint32_t end = first + 1;
  for (; end < menu->n_items; ++end) {
    const uint32_t size = group_size(menu, end);
    if (end - first + (size <= max_rows ? size : 2) > max_rows) {
      break;
    }
  }
  return end;
}

static double item_width(const UsatScene* scene, const UsatMenuItem* item, double max_label_width) {
  const double detail = usat_text_width(scene, USAT_FONT_SMALL, item->detail);
  return INDENT + fmin(usat_text_width(scene, USAT_FONT_BODY, item->label), max_label_width) +
         (detail > 0 ? detail + 12 : 0) + 10;
}

/** Places the items in columns, and returns the box that they take below the button. */
static UsatRect fill_columns(const UsatGui* gui, uint32_t max_rows, double max_label_width,
                             UsatRect* items) {
  const UsatMenu* const menu = &gui->menu;
  UsatRect box = {menu->anchor.x, usat_bottom(menu->anchor) + 4, PADDING, 0};
  for (uint32_t first = 0, end = 0; first < menu->n_items; first = end) {
    end = column_end(menu, first, max_rows);
    double width = end - first == menu->n_items ? menu->anchor.width - 2 * PADDING : 0;
    for (uint32_t i = first; i < end; ++i) {
      width = fmax(width, item_width(&gui->scene, &menu->items[i], max_label_width));
    }
    for (uint32_t i = first; i < end; ++i) {
      items[i] = (UsatRect){box.width, PADDING + (i - first) * ROW_HEIGHT, width, ROW_HEIGHT};
    }
    box.width += width + PADDING;
    box.height = fmax(box.height, (end - first) * ROW_HEIGHT + 2 * PADDING);
  }
  return box;
}

static void arrange(const UsatGui* gui, Arrangement* arrangement) {
  const UsatRect anchor = gui->menu.anchor;
  const UsatRect room = usat_inset(gui->bounds, USAT_GAP, USAT_GAP);
  const double below = usat_bottom(room) - usat_bottom(anchor);
  const double height = fmax(below, anchor.y - room.y) - 2 * PADDING - 4;
  const uint32_t max_rows = (uint32_t)fmin(height / ROW_HEIGHT, MAX_ROWS);

  UsatRect box = {.width = INFINITY};
  for (int width = MAX_LABEL_WIDTH; width > 0 && box.width > room.width; width -= 20) {
    box = fill_columns(gui, max_rows, width, arrangement->items);
  }
  if (box.height + 4 > below) {
    box.y = anchor.y - 4 - box.height;
  }
  arrangement->box = usat_kept_inside(box, room);
}

static bool can_choose(const UsatMenu* menu, uint32_t index) {
  return index < menu->n_items && !menu->items[index].is_heading && !menu->items[index].is_disabled;
}

static void move_highlight(UsatMenu* menu, bool is_downward) {
  const uint32_t n = menu->n_items;
  uint32_t index = menu->highlighted;
  if (index >= n) {
    index = is_downward ? n - 1 : 0;
  }
  for (uint32_t n_tried = 0; n_tried < n; ++n_tried) {
    index = (index + (is_downward ? 1 : n - 1)) % n;
    if (can_choose(menu, index)) {
      menu->highlighted = index;
      return;
    }
  }
}

static bool highlight_typed(UsatMenu* menu) {
  for (uint32_t i = 0; i < menu->n_items; ++i) {
    char start[sizeof menu->typed];
    usat_copy_line(start, strlen(menu->typed) + 1, menu->items[i].label);
    if (can_choose(menu, i) && usat_same_word(start, menu->typed)) {
      menu->highlighted = i;
      return true;
    }
  }
  return false;
}

/** Characters that continue no label start a new search. */
static void search(UsatMenu* menu, const UsatEvent* event) {
  const size_t n_typed = strlen(menu->typed);
  usat_snprintf(menu->typed + n_typed, sizeof menu->typed - n_typed, "%.*s", (int)event->length,
                event->text);
  if (!highlight_typed(menu)) {
    usat_snprintf(menu->typed, sizeof menu->typed, "%.*s", (int)event->length, event->text);
    highlight_typed(menu);
  }
}

static void draw_item(UsatGui* gui, UsatRect box, const UsatMenuItem* item, bool is_highlighted) {
  UsatScene* const scene = &gui->scene;
  usat_tip(gui, box, item->help);
  if (is_highlighted) {
    usat_draw_box(scene, box, USAT_CORNER - 1, USAT_INK_SELECTED);
  }
  const UsatPoint mark = usat_centre(usat_cut_left(&box, item->is_heading ? USAT_GAP : INDENT));
  usat_cut_right(&box, 10);
  if (item->is_heading) {
    usat_draw_text(scene, box, USAT_STYLE(SMALL, MUTED, LEFT), item->label);
    return;
  }
  usat_draw_icon(scene, item->is_current ? USAT_ICON_CHECK : USAT_ICON_NONE, mark, USAT_INK_ACCENT);
  usat_draw_text(scene, usat_cut_right(&box, usat_text_width(scene, USAT_FONT_SMALL, item->detail)),
                 USAT_STYLE(SMALL, FAINT, RIGHT), item->detail);
  usat_draw_text(scene, box,
                 item->is_disabled ? USAT_STYLE(BODY, FAINT, LEFT) : USAT_STYLE(BODY, TEXT, LEFT),
                 item->label);
}

static void handle_event(UsatGui* gui, UsatRect box) {
  UsatMenu* const menu = &gui->menu;
  const bool is_inside = usat_rect_holds(box, gui->pointer);
  const bool is_chosen = usat_gui_take_key(gui, USAT_KEY_ENTER, false) ||
                         (gui->event.kind == USAT_EVENT_RELEASE && is_inside);
  if (is_chosen && can_choose(menu, menu->highlighted)) {
    menu->was_clicked = gui->event.kind == USAT_EVENT_RELEASE;
    menu->chooser = menu->owner;
    menu->choice = menu->items[menu->highlighted].value;
    menu->owner = 0;
  } else if (usat_gui_take_key(gui, USAT_KEY_ESCAPE, false) ||
             (gui->event.kind == USAT_EVENT_PRESS && !is_inside)) {
    menu->owner = 0;
  } else if (usat_gui_take_key(gui, USAT_KEY_DOWN, false)) {
    move_highlight(menu, true);
  } else if (usat_gui_take_key(gui, USAT_KEY_UP, false)) {
    move_highlight(menu, false);
  } else if (gui->event.kind == USAT_EVENT_TEXT) {
    search(menu, &gui->event);
  }
}

void usat_menu_overlay(UsatGui* gui) {
  UsatMenu* const menu = &gui->menu;
  if (!menu->owner) {
    return;
  }
  Arrangement arrangement = {0};
  arrange(gui, &arrangement);
  gui->is_shielded = false;
  usat_draw_card(&gui->scene, arrangement.box, USAT_INK_PANEL);

  // A pointer that rests leaves the highlight to the keys.
  const bool follows_pointer = usat_point_distance(gui->pointer, menu->last_pointer) > 0 ||
                               gui->event.kind == USAT_EVENT_RELEASE;
  menu->last_pointer = gui->pointer;
  menu->highlighted = follows_pointer ? USAT_MAX_MENU_ITEMS : menu->highlighted;
  for (uint32_t i = 0; i < menu->n_items; ++i) {
    UsatRect box = arrangement.items[i];
    box.x += arrangement.box.x;
    box.y += arrangement.box.y;
    if (follows_pointer && usat_gui_is_over(gui, box) && can_choose(menu, i)) {
      menu->highlighted = i;
    }
    draw_item(gui, box, &menu->items[i], i == menu->highlighted);
  }
  handle_event(gui, arrangement.box);
}
