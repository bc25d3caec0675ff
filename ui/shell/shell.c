// SPDX-License-Identifier: ISC

#include "ui/shell/shell.h"

#include "ui/shell/native.h"

#include "core/base/number.h"
#include "core/platform/clock.h"
#include "core/platform/module.h"

#include <stdlib.h>
#include <string.h>

#define MIN_SCALE 0.5
#define MAX_SCALE 4.0

/** A window that is out of sight ticks for so long yet, to send what it has held back. */
#define LINGER_S 2.0

/** How long a host and its window manager get to answer a request for a size. */
#define FIT_TIMEOUT_S 1.0

/** What a host's frame and the desktop's panels may take of the screen's height. */
enum { BARS_PIXELS = 128 };

struct UsatShell {
  UsatWindow* window;
  PuglWorld* world; ///< NULL until it is opened
  PuglView* view;
  PuglNativeView parent;
  double scale; ///< 0 until the host or the desktop gives one
  int width;
  int height;
  int asked_width; ///< 0 unless the host has yet to answer
  int asked_height;
  double asked_s;     ///< When it was last asked, by usat_clock_s()
  double seen_s;      ///< When it was last in sight
  bool is_fitting;    ///< It is yet to be seen whether the frame has been fitted
  bool has_new_scale; ///< And the host is yet to be asked for the size that goes with it
  bool is_blank;      ///< The screen may lack parts of the image that have not changed
  bool wants_paste;
  bool is_pressed;
  bool is_closed;
};

static void copy(void* context, const char* text, size_t length) {
  const UsatShell* const shell = context;
  UsatText terminated = {0};
  usat_text_append(&terminated, text, length);
  if (shell->view) {
    usat_native_copy(shell->view, usat_text_string(&terminated), terminated.length);
  }
  usat_text_clear(&terminated);
}

/** Windows answers at once, so the request waits until the window is done with its event. */
static void request_paste(void* context) {
  ((UsatShell*)context)->wants_paste = true;
}

bool usat_shell_handle(UsatShell* shell, UsatEvent event) {
  const bool is_used = usat_window_handle(shell->window, event);
  if (shell->wants_paste && shell->view) {
    shell->wants_paste = false;
    puglPaste(shell->view);
  }
  return is_used;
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
  usat_shell_handle(shell, event);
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
  if (!usat_shell_handle(shell, event) && shell->parent && !(key->flags & PUGL_IS_SEND_EVENT)) {
    usat_native_pass_key(shell->view, shell->parent, key);
  }
}

static void handle_text(UsatShell* shell, const PuglTextEvent* text) {
  // Keys such as Return, and Ctrl with any other, come as text too. AltGr is Ctrl+Alt on Windows.
  const bool is_command = (text->state & (PUGL_MOD_CTRL | PUGL_MOD_ALT)) == PUGL_MOD_CTRL;
  if (text->character >= ' ' && text->character != USAT_KEY_DELETE && !is_command) {
    usat_window_handle(shell->window,
                       (UsatEvent){.kind = USAT_EVENT_TEXT,
                                   .text = text->string,
                                   .length = strnlen(text->string, sizeof text->string)});
  }
}

static double scale_of(const UsatShell* shell) {
  return shell->scale > 0 ? shell->scale : 1;
}

static void lay_out(UsatShell* shell, int width, int height) {
  UsatView* const shown = &usat_shell_model(shell)->view.shown;
  const UsatView before = *shown;
  shell->width = width;
  shell->height = height;
  usat_window_resize(shell->window, width, height, scale_of(shell));
  // What the host and the screen make of a zoom is not the user's choice of size.
  if (usat_clock_s() < shell->asked_s + FIT_TIMEOUT_S) {
    shown->width = before.width;
    shown->height = before.height;
  }
  shell->asked_width = 0;
}

static void follow_size(UsatShell* shell, const PuglConfigureEvent* size) {
  // pugl may be about to expose through a surface of the old size, so the next tick does it again.
  shell->is_blank = true;
  if (size->width != shell->width || size->height != shell->height) {
    lay_out(shell, size->width, size->height);
  }
}

/** To close a window, some hosts only hide it. That too must stop its test signal, and its work. */
static bool is_awake(UsatShell* shell, double time_s) {
  UsatModel* const model = usat_shell_model(shell);
  if (usat_native_is_in_sight(shell->view)) {
    shell->seen_s = time_s;
  } else if (model->owns_test) {
    usat_model_play_test(model, USAT_TEST_OFF, 0);
  }
  return time_s < shell->seen_s + LINGER_S;
}

static void tick(UsatShell* shell) {
  const double time_s = puglGetTime(shell->world);
  if (!is_awake(shell, time_s)) {
    return;
  }
  const UsatRect bounds = {0, 0, shell->width, shell->height};
  const UsatRect changed = usat_window_tick(shell->window, time_s);
  const UsatRect damage = shell->is_blank ? bounds : usat_intersection(changed, bounds);
  shell->is_blank = false;
  if (damage.width > 0 && damage.height > 0) {
    USAT_PUGL_REDRAW(shell->view, (PuglCoord)damage.x, (PuglCoord)damage.y, (PuglSpan)damage.width,
                     (PuglSpan)damage.height);
  }
}

static void expose(UsatShell* shell, const PuglExposeEvent* area) {
  cairo_surface_t* const image = usat_window_image(shell->window);
  if (image) {
    usat_native_present(shell->view, image, area);
  }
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
  } else if (!shell->is_pressed && event->crossing.mode == PUGL_CROSSING_NORMAL) {
    // The other crossings are a window manager's grabs, one for each click.
    usat_window_handle(shell->window, event_of(USAT_EVENT_MOVE, -1000, -1000, 0));
  }
}

static PuglStatus on_event(PuglView* view, const PuglEvent* event) {
  UsatShell* const shell = puglGetHandle(view);
  switch (event->type) {
  case PUGL_CONFIGURE:
    follow_size(shell, &event->configure);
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

UsatShell* usat_shell_create(const UsatWindowHost* host) {
  // cairo and fontconfig never free their caches, so each unloading of them would lose 2 MB.
  usat_module_keep();
  UsatShell* const shell = calloc(1, sizeof *shell);
  if (!shell) {
    return NULL;
  }
  shell->window = usat_window_new(host, (UsatClipboard){shell, copy, request_paste});
  if (!shell->window) {
    free(shell);
    return NULL;
  }
  return shell;
}

static void close_view(UsatShell* shell) {
  if (shell->view) {
    puglFreeView(shell->view);
  }
  if (shell->world) {
    puglFreeWorld(shell->world);
  }
  shell->view = NULL;
  shell->world = NULL;
}

void usat_shell_free(UsatShell* shell) {
  if (shell) {
    close_view(shell);
    usat_window_free(shell->window);
    free(shell);
  }
}

static PuglStatus show_view(UsatShell* shell) {
  PuglView* const view = shell->view;
  USAT_PUGL_SET_PARENT(view, shell->parent);
  if (shell->scale <= 0) {
    usat_shell_set_scale(shell, puglGetScaleFactor(view));
  }
  if (!shell->width) {
    int width = 0;
    int height = 0;
    usat_shell_wanted_size(shell, &width, &height);
    lay_out(shell, width, height);
  }

  puglSetHandle(view, shell);
  puglSetEventFunc(view, on_event);
  usat_native_prepare(view);
  puglSetViewHint(view, PUGL_RESIZABLE, true);
  puglSetSizeHint(view, PUGL_DEFAULT_SIZE, (PuglSpan)shell->width, (PuglSpan)shell->height);
  puglSetSizeHint(view, PUGL_MIN_SIZE, (PuglSpan)fmin(shell->width, USAT_SHELL_MIN_WIDTH),
                  (PuglSpan)fmin(shell->height, USAT_SHELL_MIN_HEIGHT));
  USAT_PUGL_SET_TITLE(view, "USAT");
  const PuglStatus status = puglRealize(view);
  return status ? status : USAT_PUGL_SHOW(view);
}

bool usat_shell_open(UsatShell* shell, uintptr_t parent) {
  shell->parent = parent;
  shell->world = puglNewWorld(PUGL_MODULE, 0);
  shell->view = shell->world ? puglNewView(shell->world) : NULL;
  if (!shell->view || show_view(shell)) {
    close_view(shell);
  }
  return shell->view != NULL;
}

UsatModel* usat_shell_model(UsatShell* shell) {
  return usat_window_model(shell->window);
}

uintptr_t usat_shell_native_window(UsatShell* shell) {
  return puglGetNativeView(shell->view);
}

void usat_shell_set_scale(UsatShell* shell, double scale) {
  if (scale > 0) {
    const double old_scale = scale_of(shell);
    shell->scale = usat_clamp(scale, MIN_SCALE, MAX_SCALE);
    shell->has_new_scale |= shell->scale != old_scale;
  }
}

void usat_shell_size(const UsatShell* shell, int* width, int* height) {
  *width = shell->width;
  *height = shell->height;
}

bool usat_shell_wanted_size(UsatShell* shell, int* width, int* height) {
  const bool has_new_scale = shell->has_new_scale;
  shell->has_new_scale = false;
  const bool is_new = usat_window_wanted_size(shell->window, scale_of(shell), width, height);
  int screen_width = 0;
  int screen_height = 0;
  if (shell->view && (is_new || has_new_scale || !shell->width) &&
      usat_native_screen_size(shell->view, &screen_width, &screen_height)) {
    *width = (int)fmin(*width, screen_width);
    *height = (int)fmin(*height, screen_height - BARS_PIXELS);
  }
  usat_shell_limit_size(width, height);
  if (is_new || has_new_scale) {
    shell->asked_width = *width;
    shell->asked_height = *height;
    shell->asked_s = usat_clock_s();
  }
  return is_new || has_new_scale;
}

void usat_shell_limit_size(int* width, int* height) {
  *width = (int)usat_clamp(*width, USAT_SHELL_MIN_WIDTH, USAT_SHELL_MAX_SIDE);
  *height = (int)usat_clamp(*height, USAT_SHELL_MIN_HEIGHT, USAT_SHELL_MAX_SIDE);
}

void usat_shell_fit_frame(UsatShell* shell) {
  if (shell->parent) {
    usat_native_fit_frame(shell->view, shell->parent, shell->width, shell->height);
    shell->is_fitting = true;
  }
}

void usat_shell_resize(UsatShell* shell, int width, int height) {
  lay_out(shell, width, height);
  if (shell->view) {
    USAT_PUGL_RESIZE(shell->view, (PuglSpan)width, (PuglSpan)height);
  }
}

/**
 * Take the size of the host's window once it is the one asked for. A tiled or docked frame keeps
 * its size, and then it is better to shrink than to be cut off.
 */
static void follow_parent(UsatShell* shell) {
  const bool is_fit_due = shell->is_fitting && usat_clock_s() >= shell->asked_s + FIT_TIMEOUT_S;
  int width = 0;
  int height = 0;
  shell->is_fitting &= !is_fit_due;
  if ((!shell->asked_width && !is_fit_due) || !usat_native_is_in_sight(shell->view) ||
      !usat_native_parent_size(shell->view, shell->parent, &width, &height)) {
    return;
  }
  if (is_fit_due ? width < shell->width || height < shell->height
                 : width == shell->asked_width && height == shell->asked_height) {
    usat_shell_limit_size(&width, &height);
    usat_shell_resize(shell, width, height);
  }
}

bool usat_shell_idle(UsatShell* shell) {
  follow_parent(shell);
  puglUpdate(shell->world, 0);
  return !shell->is_closed;
}
