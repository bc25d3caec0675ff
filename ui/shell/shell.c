// SPDX-License-Identifier: ISC

#include "ui/shell/shell.h"

#include "ui/shell/host_keys.h"
#include "ui/shell/pugl_versions.h"

#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SCALE 4.0

struct UsatShell {
  UsatWindow* window;
  PuglWorld* world;
  PuglView* view;
  PuglNativeView parent;
  double scale;
  int width;
  int height;
  bool is_pressed;
  bool is_closed;
};

static void copy(void* context, const char* text, size_t length) {
  const UsatShell* const shell = context;
  // X programs ask for text by this name, and few know "text/plain".
  puglSetClipboard(USAT_PUGL_CLIPBOARD(shell->view), "UTF8_STRING", text, length);
}

static void request_paste(void* context) {
  const UsatShell* const shell = context;
  puglPaste(shell->view);
}

static void accept_text(PuglView* view, const PuglDataOfferEvent* offer) {
  // A plain "text/plain" may be in any encoding, so it is the second choice.
  static const char* const wanted[] = {"text/plain;charset=utf-8", "text/plain"};
  for (size_t choice = 0; choice < USAT_COUNT(wanted); ++choice) {
    for (uint32_t i = 0; i < puglGetNumClipboardTypes(USAT_PUGL_CLIPBOARD(view)); ++i) {
      if (usat_same_word(puglGetClipboardType(USAT_PUGL_CLIPBOARD(view), i), wanted[choice])) {
        USAT_PUGL_ACCEPT(view, offer, i);
        return;
      }
    }
  }
}

static void paste(UsatShell* shell, uint32_t type_index) {
  UsatEvent event = {.kind = USAT_EVENT_PASTE};
  event.text = puglGetClipboard(USAT_PUGL_CLIPBOARD(shell->view), type_index, &event.length);
  if (event.text && event.length) {
    usat_window_handle(shell->window, event);
  }
}

static UsatEvent event_of(UsatEventKind kind, double x, double y, PuglMods modifiers) {
  return (UsatEvent){.kind = kind,
                     .position = {x, y},
                     .has_shift = modifiers & PUGL_MOD_SHIFT,
                     .has_control = modifiers & PUGL_MOD_CTRL};
}

static void handle_button(UsatShell* shell, const PuglButtonEvent* button) {
  if (button->button != 0) {
    return;
  }
  shell->is_pressed = button->type == PUGL_BUTTON_PRESS;
  if (shell->is_pressed) {
    // Ardour passes on no keys otherwise.
    puglGrabFocus(shell->view);
  }
  UsatEvent event = event_of(shell->is_pressed ? USAT_EVENT_PRESS : USAT_EVENT_RELEASE, button->x,
                             button->y, button->state);
  event.time_s = button->time;
  usat_window_handle(shell->window, event);
}

static void handle_key(UsatShell* shell, const PuglKeyEvent* key) {
  static const uint32_t keys[][2] = {
      {PUGL_KEY_LEFT, USAT_KEY_LEFT},
      {PUGL_KEY_RIGHT, USAT_KEY_RIGHT},
      {PUGL_KEY_UP, USAT_KEY_UP},
      {PUGL_KEY_DOWN, USAT_KEY_DOWN},
      {PUGL_KEY_HOME, USAT_KEY_HOME},
      {PUGL_KEY_END, USAT_KEY_END},
      {USAT_PUGL_PAD_ENTER, USAT_KEY_ENTER},
  };
  UsatEvent event = event_of(USAT_EVENT_KEY, key->x, key->y, key->state);
  event.key = key->key;
  for (size_t i = 0; i < USAT_COUNT(keys); ++i) {
    event.key = key->key == keys[i][0] ? keys[i][1] : event.key;
  }
  if (!usat_window_handle(shell->window, event) && shell->parent &&
      !(key->flags & PUGL_IS_SEND_EVENT)) {
    usat_pass_key_to_host(shell->world, shell->parent, key);
  }
}

static void handle_text(UsatShell* shell, const PuglTextEvent* text) {
  // Keys such as Return, and Ctrl with any other, come as text too.
  if (text->character >= ' ' && text->character != USAT_KEY_DELETE &&
      !(text->state & PUGL_MOD_CTRL)) {
    usat_window_handle(shell->window,
                       (UsatEvent){.kind = USAT_EVENT_TEXT,
                                   .text = text->string,
                                   .length = strnlen(text->string, sizeof text->string)});
  }
}

static void resize(UsatShell* shell, int width, int height) {
  if (width != shell->width || height != shell->height) {
    shell->width = width;
    shell->height = height;
    usat_window_resize(shell->window, width, height, shell->scale);
  }
}

static void tick(UsatShell* shell) {
  const UsatRect damage =
      usat_intersection(usat_window_tick(shell->window, puglGetTime(shell->world)),
                        (UsatRect){0, 0, shell->width, shell->height});
  if (damage.width > 0 && damage.height > 0) {
    USAT_PUGL_REDRAW(shell->view, (PuglCoord)damage.x, (PuglCoord)damage.y, (PuglSpan)damage.width,
                     (PuglSpan)damage.height);
  }
}

static void expose(UsatShell* shell, const PuglExposeEvent* area) {
  cairo_t* const cairo = puglGetContext(shell->view);
  if (usat_window_image(shell->window)) {
    cairo_set_source_surface(cairo, usat_window_image(shell->window), 0, 0);
  }
  cairo_rectangle(cairo, area->x, area->y, area->width, area->height);
  cairo_fill(cairo);
}

static void handle_pointer(UsatShell* shell, const PuglEvent* event) {
  if (event->type == PUGL_SCROLL) {
    const PuglScrollEvent* const scroll = &event->scroll;
    UsatEvent wheel = event_of(USAT_EVENT_WHEEL, scroll->x, scroll->y, scroll->state);
    wheel.steps = scroll->dy;
    usat_window_handle(shell->window, wheel);
  } else if (event->type == PUGL_MOTION) {
    usat_window_handle(shell->window, event_of(USAT_EVENT_MOVE, event->motion.x, event->motion.y,
                                               event->motion.state));
  } else if (!shell->is_pressed) {
    usat_window_handle(shell->window, event_of(USAT_EVENT_MOVE, -1000, -1000, 0));
  }
}

static PuglStatus on_event(PuglView* view, const PuglEvent* event) {
  UsatShell* const shell = puglGetHandle(view);
  switch (event->type) {
  case PUGL_CONFIGURE:
    resize(shell, event->configure.width, event->configure.height);
    break;
  case PUGL_UPDATE:
    tick(shell);
    break;
  case PUGL_EXPOSE:
    expose(shell, &event->expose);
    break;
  case PUGL_CLOSE:
    shell->is_closed = true;
    break;
  case PUGL_BUTTON_PRESS:
  case PUGL_BUTTON_RELEASE:
    handle_button(shell, &event->button);
    break;
  case PUGL_MOTION:
  case PUGL_SCROLL:
  case PUGL_POINTER_OUT:
    handle_pointer(shell, event);
    break;
  case PUGL_KEY_PRESS:
    handle_key(shell, &event->key);
    break;
  case PUGL_TEXT:
    handle_text(shell, &event->text);
    break;
  case PUGL_DATA_OFFER:
    accept_text(view, &event->offer);
    break;
  case PUGL_DATA:
    paste(shell, event->data.typeIndex);
    break;
  default:
    break;
  }
  return PUGL_SUCCESS;
}

static PuglSpan scaled(const UsatShell* shell, int size) {
  return (PuglSpan)ceil(size * shell->scale);
}

static PuglStatus open_view(UsatShell* shell) {
  PuglView* const view = shell->view;
  const PuglSpan width = scaled(shell, USAT_WINDOW_WIDTH);
  const PuglSpan height = scaled(shell, USAT_WINDOW_HEIGHT);
  resize(shell, width, height);
  puglSetHandle(view, shell);
  puglSetEventFunc(view, on_event);
  puglSetBackend(view, puglCairoBackend());
  puglSetViewHint(view, PUGL_RESIZABLE, true);
  puglSetSizeHint(view, PUGL_DEFAULT_SIZE, width, height);
  // Not scaled up: on a small screen with a large scale factor, the window draws itself smaller.
  puglSetSizeHint(view, PUGL_MIN_SIZE, (PuglSpan)fmin(width, USAT_WINDOW_MIN_WIDTH),
                  (PuglSpan)fmin(height, USAT_WINDOW_MIN_HEIGHT));
  USAT_PUGL_SET_TITLE(view, "USAT");
  USAT_PUGL_SET_PARENT(view, shell->parent);
  const PuglStatus status = puglRealize(view);
  return status ? status : USAT_PUGL_SHOW(view);
}

UsatShell* usat_shell_new(const UsatWindowHost* host, uintptr_t parent, double scale) {
  UsatShell* const shell = calloc(1, sizeof *shell);
  if (!shell) {
    return NULL;
  }
  shell->window = usat_window_new(host, (UsatClipboard){shell, copy, request_paste});
  shell->parent = parent;
  shell->world = puglNewWorld(PUGL_MODULE, 0);
  shell->view = shell->world ? puglNewView(shell->world) : NULL;
  if (shell->window && shell->view) {
    shell->scale = usat_clamp(scale > 0 ? scale : puglGetScaleFactor(shell->view), 0.5, MAX_SCALE);
    if (!open_view(shell)) {
      return shell;
    }
  }
  usat_shell_free(shell);
  return NULL;
}

void usat_shell_free(UsatShell* shell) {
  if (shell) {
    if (shell->view) {
      puglFreeView(shell->view);
    }
    if (shell->world) {
      puglFreeWorld(shell->world);
    }
    usat_window_free(shell->window);
    free(shell);
  }
}

UsatModel* usat_shell_model(UsatShell* shell) {
  return usat_window_model(shell->window);
}

uintptr_t usat_shell_native_window(UsatShell* shell) {
  return puglGetNativeView(shell->view);
}

void usat_shell_size(const UsatShell* shell, int* width, int* height) {
  *width = shell->width;
  *height = shell->height;
}

bool usat_shell_idle(UsatShell* shell) {
  puglUpdate(shell->world, 0);
  return !shell->is_closed;
}
