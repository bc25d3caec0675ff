// SPDX-License-Identifier: ISC

#include "ui/widgets/gui.h"

#include <string.h>

#define DOUBLE_PRESS_S 0.4
#define WHEEL_GESTURE_S 0.5
#define SHAKE_PIXELS 3.0

void usat_gui_init(UsatGui* gui, UsatClipboard clipboard) {
  memset(gui, 0, sizeof *gui);
  usat_fonts_init(&gui->fonts);
  gui->scene.typeface = usat_fonts_typeface(&gui->fonts);
  gui->clipboard = clipboard;
  gui->pointer = (UsatPoint){-1, -1};
  gui->press_s = -INFINITY;
  gui->wheeled_s = -INFINITY;
}

void usat_gui_clear(UsatGui* gui) {
  usat_scene_clear(&gui->scene);
  usat_fonts_clear(&gui->fonts);
}

void usat_gui_track(UsatGui* gui, const UsatEvent* event) {
  if (event->kind < USAT_EVENT_MOVE || event->kind > USAT_EVENT_WHEEL) {
    return;
  }
  gui->pointer = event->position;
  gui->has_shift = event->has_shift;
  const bool has_moved = usat_point_distance(gui->pointer, gui->press_position) > SHAKE_PIXELS;
  // Under a window manager, the pointer seems to leave the window just before each press.
  gui->has_dragged |= has_moved && gui->is_down;
  gui->is_down &= event->kind != USAT_EVENT_RELEASE;
  if (event->kind == USAT_EVENT_PRESS) {
    gui->is_double_press = !has_moved && !gui->has_dragged && !gui->is_double_press &&
                           fabs(event->time_s - gui->press_s) < DOUBLE_PRESS_S;
    gui->is_down = true;
    gui->press_s = event->time_s;
    gui->press_position = gui->pointer;
    gui->has_dragged = false;
    gui->held = 0;
  }
}

void usat_gui_begin(UsatGui* gui, const UsatEvent* event) {
  gui->event = *event;
  gui->wake_s = INFINITY;
  gui->is_shielded = false;
  gui->tip.text[0] = '\0';
  gui->tip.room = gui->bounds;
  usat_scene_begin(&gui->scene, gui->bounds);
  if (event->kind == USAT_EVENT_PRESS || event->kind == USAT_EVENT_KEY) {
    gui->wheeled_s = -INFINITY;
  }
  // The second click of a double one on a menu's item would fall on whatever lay under the menu.
  if (event->kind == USAT_EVENT_PRESS) {
    gui->event.kind = gui->is_double_press && gui->menu.was_clicked ? USAT_EVENT_NONE : event->kind;
    gui->menu.was_clicked = false;
  }
}

void usat_gui_end(UsatGui* gui) {
  if (gui->event.kind == USAT_EVENT_RELEASE) {
    gui->held = 0;
  }
  if (gui->event.kind == USAT_EVENT_BLUR) {
    gui->editor.owner = 0;
  }
  if (gui->time_s < gui->wheeled_s + WHEEL_GESTURE_S) {
    gui->wake_s = fmin(gui->wake_s, gui->wheeled_s + WHEEL_GESTURE_S);
  }
}

bool usat_gui_is_gesturing(const UsatGui* gui) {
  return gui->held || gui->time_s < gui->wheeled_s + WHEEL_GESTURE_S;
}

UsatId usat_id(const char* name, uint32_t index) {
  // FNV-1a
  UsatId id = 2166136261U;
  for (; *name; ++name) {
    id = (id ^ (unsigned char)*name) * 16777619U;
  }
  id = (id ^ index) * 16777619U;
  return id ? id : 1;
}

bool usat_gui_is_over(const UsatGui* gui, UsatRect box) {
  return !gui->is_shielded && usat_rect_holds(box, gui->pointer) &&
         usat_rect_holds(gui->scene.clip, gui->pointer);
}

UsatContact usat_gui_contact(UsatGui* gui, UsatId id, UsatRect box) {
  UsatContact contact = {.is_over = usat_gui_is_over(gui, box) && (!gui->held || gui->held == id)};
  if (contact.is_over && gui->event.kind == USAT_EVENT_PRESS) {
    gui->event.kind = USAT_EVENT_NONE;
    gui->held = id;
    contact.is_pressed = true;
  }
  contact.is_held = gui->held == id;
  contact.is_dragged = contact.is_held && gui->has_dragged;
  contact.is_clicked = contact.is_held && contact.is_over && gui->event.kind == USAT_EVENT_RELEASE;
  return contact;
}

double usat_gui_take_wheel(UsatGui* gui, UsatRect box) {
  if (gui->event.kind != USAT_EVENT_WHEEL || gui->held || !usat_gui_is_over(gui, box)) {
    return 0;
  }
  gui->event.kind = USAT_EVENT_NONE;
  gui->wheeled_s = gui->time_s;
  return gui->event.steps;
}

bool usat_gui_take_key(UsatGui* gui, uint32_t key, bool with_control) {
  const UsatEvent* const event = &gui->event;
  if (gui->is_shielded || event->kind != USAT_EVENT_KEY || event->key != key ||
      event->has_control != with_control) {
    return false;
  }
  gui->event.kind = USAT_EVENT_NONE;
  return true;
}
