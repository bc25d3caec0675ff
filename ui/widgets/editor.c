// SPDX-License-Identifier: ISC

#include "ui/widgets/editor.h"

#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>

enum { PADDING = 7 };

void usat_editor_open(UsatGui* gui, UsatId id, const char* text, size_t size) {
  UsatTextEditor* const editor = &gui->editor;
  *editor =
      (UsatTextEditor){.owner = id, .size = size < USAT_EDITOR_SIZE ? size : USAT_EDITOR_SIZE};
  usat_copy_line(editor->text, editor->size, text);
  editor->caret = strlen(editor->text);
}

bool usat_editor_is_due(UsatGui* gui) {
  return gui->editor.is_passed_on && !gui->is_shielded;
}

static size_t selection_start(const UsatTextEditor* editor) {
  return editor->caret < editor->anchor ? editor->caret : editor->anchor;
}

static size_t selection_end(const UsatTextEditor* editor) {
  return editor->caret < editor->anchor ? editor->anchor : editor->caret;
}

/** The place one character on from the caret, or back. */
static size_t beside_caret(const UsatTextEditor* editor, bool is_forward) {
  size_t place = editor->caret;
  if (is_forward) {
    return editor->text[place] ? place + usat_utf8_length(editor->text + place) : place;
  }
  while (place && usat_utf8_continues(editor->text[--place])) {
  }
  return place;
}

/** Replaces the selection with as much of the first line of `bytes` as fits. */
static void insert(UsatTextEditor* editor, const char* bytes, size_t length) {
  const size_t start = selection_start(editor);
  const char* const tail = editor->text + selection_end(editor);
  char given[USAT_EDITOR_SIZE];
  char line[USAT_EDITOR_SIZE];
  usat_snprintf(given, sizeof given, "%.*s", (int)fmin((double)length, USAT_EDITOR_SIZE), bytes);
  given[strcspn(given, "\r\n")] = '\0';
  usat_copy_line(line, editor->size - start - strlen(tail), given);

  const size_t n_inserted = strlen(line);
  memmove(editor->text + start + n_inserted, tail, strlen(tail) + 1);
  memcpy(editor->text + start, line, n_inserted);
  editor->caret = editor->anchor = start + n_inserted;
  editor->is_altered = true;
}

static void erase(UsatTextEditor* editor, bool is_forward) {
  if (editor->caret == editor->anchor) {
    editor->caret = beside_caret(editor, is_forward);
  }
  insert(editor, "", 0);
}

static void handle_shortcut(UsatGui* gui, uint32_t key) {
  UsatTextEditor* const editor = &gui->editor;
  const size_t start = selection_start(editor);
  if (key == 'a') {
    editor->anchor = 0;
    editor->caret = strlen(editor->text);
  } else if (key == 'v') {
    gui->clipboard.request_paste(gui->clipboard.context);
  } else if ((key == 'c' || key == 'x') && editor->caret != editor->anchor) {
    gui->clipboard.copy(gui->clipboard.context, editor->text + start,
                        selection_end(editor) - start);
    if (key == 'x') {
      insert(editor, "", 0);
    }
  }
}

static void move_caret(UsatTextEditor* editor, uint32_t key, bool extends) {
  const bool is_forward = key == USAT_KEY_RIGHT || key == USAT_KEY_END;
  if (key == USAT_KEY_HOME || key == USAT_KEY_END) {
    editor->caret = is_forward ? strlen(editor->text) : 0;
  } else if (extends || editor->caret == editor->anchor) {
    editor->caret = beside_caret(editor, is_forward);
  } else {
    editor->caret = is_forward ? selection_end(editor) : selection_start(editor);
  }
  editor->anchor = extends ? editor->anchor : editor->caret;
}

static UsatTyping leave(UsatTextEditor* editor) {
  editor->owner = 0;
  return editor->is_altered ? USAT_TYPING_LEFT : USAT_TYPING_NONE;
}

static UsatTyping handle_key(UsatTextEditor* editor, const UsatEvent* event) {
  switch (event->key) {
  case USAT_KEY_ENTER:
    editor->owner = 0;
    return USAT_TYPING_ENTERED;
  case USAT_KEY_TAB:
    editor->is_passed_on = true;
    return leave(editor);
  case USAT_KEY_ESCAPE:
    editor->owner = 0;
    break;
  case USAT_KEY_BACKSPACE:
  case USAT_KEY_DELETE:
    erase(editor, event->key == USAT_KEY_DELETE);
    break;
  case USAT_KEY_LEFT:
  case USAT_KEY_RIGHT:
  case USAT_KEY_HOME:
  case USAT_KEY_END:
    move_caret(editor, event->key, event->has_shift);
    break;
  default:
    break;
  }
  return USAT_TYPING_NONE;
}

/** Takes every event of the keyboard, so that no shortcut acts while the user types. */
static UsatTyping handle_event(UsatGui* gui) {
  const UsatEvent event = gui->event;
  if (event.kind < USAT_EVENT_KEY) {
    return USAT_TYPING_NONE;
  }
  gui->event.kind = USAT_EVENT_NONE;
  if (event.kind == USAT_EVENT_BLUR) {
    return leave(&gui->editor);
  }
  if (event.kind != USAT_EVENT_KEY) {
    insert(&gui->editor, event.text, event.length);
  } else if (event.has_control) {
    handle_shortcut(gui, event.key);
  } else {
    return handle_key(&gui->editor, &event);
  }
  return USAT_TYPING_NONE;
}

static double width_up_to(const UsatGui* gui, size_t place) {
  return usat_prefix_width(&gui->scene, USAT_FONT_BODY, gui->editor.text, place);
}

UsatTyping usat_editor_run(UsatGui* gui, UsatRect box) {
  UsatTextEditor* const editor = &gui->editor;
  UsatScene* const scene = &gui->scene;
  editor->box = box;
  UsatRect line = usat_inset(box, PADDING, 4);
  line.x -= fmax(0, width_up_to(gui, editor->caret) - line.width);
  line.width = width_up_to(gui, strlen(editor->text));

  const UsatContact contact = usat_gui_contact(gui, usat_id("editor", 0), box);
  if (contact.is_pressed && gui->is_double_press) {
    handle_shortcut(gui, 'a');
  } else if (contact.is_pressed || contact.is_dragged) {
    editor->caret =
        usat_fitting_length(scene, USAT_FONT_BODY, editor->text, gui->pointer.x - line.x + 3);
    editor->anchor = contact.is_pressed ? editor->caret : editor->anchor;
  }

  usat_draw_box(scene, box, USAT_CORNER - 1, USAT_INK_WELL);
  usat_draw_border(scene, box, USAT_CORNER - 1, USAT_INK_ACCENT);
  const UsatRect clip = usat_scene_narrow(scene, usat_inset(box, 3, 0));
  const double start = width_up_to(gui, selection_start(editor));
  const double end = width_up_to(gui, selection_end(editor));
  usat_draw_box(scene, (UsatRect){line.x + start, line.y, fmax(end - start, 1), line.height}, 0,
                end > start ? usat_faded(USAT_INK_ACCENT, 0.35) : USAT_INK_TEXT);
  usat_draw_text(scene, line, USAT_STYLE(BODY, TEXT, LEFT), editor->text);
  scene->clip = clip;
  return handle_event(gui);
}

void usat_draw_field(UsatScene* scene, UsatRect box, bool is_flat, bool is_over) {
  if (is_over || !is_flat) {
    usat_draw_box(scene, box, USAT_CORNER - 1, USAT_INK_WELL);
  }
  if (is_over) {
    usat_draw_border(scene, box, USAT_CORNER - 1, USAT_INK_HOVER);
  }
}

UsatTyping usat_text_field(UsatGui* gui, UsatId id, UsatRect box, UsatTextField field) {
  if (gui->editor.owner != id) {
    const UsatContact contact = usat_gui_contact(gui, id, box);
    if (!contact.is_pressed && !usat_editor_is_due(gui)) {
      const bool is_empty = !field.text[0] && field.placeholder;
      usat_draw_field(&gui->scene, box, field.is_flat, contact.is_over);
      if (!usat_draw_text(&gui->scene, usat_inset(box, PADDING, 0),
                          is_empty ? USAT_STYLE(BODY, FAINT, LEFT) : USAT_STYLE(BODY, TEXT, LEFT),
                          is_empty ? field.placeholder : field.text)) {
        usat_tip(gui, box, is_empty ? field.placeholder : field.text);
      }
      return USAT_TYPING_NONE;
    }
    usat_editor_open(gui, id, field.text, field.size);
  }
  return usat_editor_run(gui, box);
}
