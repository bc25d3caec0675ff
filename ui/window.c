// SPDX-License-Identifier: ISC

#include "ui/window.h"

#include "ui/draw/painter.h"
#include "ui/views/views.h"

#include <stdlib.h>

struct UsatWindow {
  UsatScreen screen;
  UsatPainter painter;
  int width; ///< In device pixels
  int height;
  double host_scale;
  int zoom_percent; ///< For which it is laid out
  double scale;     ///< What comes of the two, as far as the size allows
  bool is_stale;
};

UsatWindow* usat_window_new(const UsatWindowHost* host, UsatClipboard clipboard) {
  UsatWindow* const window = calloc(1, sizeof *window);
  if (window) {
    UsatScreen* const screen = &window->screen;
    usat_gui_init(&screen->gui, clipboard);
    usat_model_init(&screen->model, host);
    screen->side = USAT_OUTPUT;
    screen->selected = USAT_NO_ROW;
    screen->gui.bounds = (UsatRect){0, 0, USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT};
    window->scale = 1;
  }
  return window;
}

void usat_window_free(UsatWindow* window) {
  if (window) {
    UsatScreen* const screen = &window->screen;
    usat_painter_clear(&window->painter);
    usat_preview_clear(&screen->import);
    usat_text_clear(&screen->browser.contents);
    usat_text_clear(&screen->browser.notes);
    usat_folder_clear(&screen->browser.folder);
    usat_model_clear(&screen->model);
    usat_gui_clear(&screen->gui);
    free(window);
  }
}

UsatModel* usat_window_model(UsatWindow* window) {
  return &window->screen.model;
}

static double zoomed(const UsatWindow* window, double scale) {
  return scale * window->screen.model.view.shown.zoom_percent / 100;
}

/** Lays the window out afresh in the size that it has. */
static void fit(UsatWindow* window) {
  const int width = window->width;
  const int height = window->height;
  window->zoom_percent = window->screen.model.view.shown.zoom_percent;
  window->scale =
      fmin(zoomed(window, window->host_scale),
           fmin((double)width / USAT_WINDOW_MIN_WIDTH, (double)height / USAT_WINDOW_MIN_HEIGHT));
  window->screen.gui.bounds =
      (UsatRect){0, 0, ceil(width / window->scale), ceil(height / window->scale)};
  usat_painter_resize(&window->painter, width, height, window->scale);
  window->is_stale = true;
}

void usat_window_resize(UsatWindow* window, int width, int height, double scale) {
  UsatViewKeeper* const view = &window->screen.model.view;
  if (width <= 0 || height <= 0) {
    return;
  }
  window->width = width;
  window->height = height;
  window->host_scale = scale;
  fit(window);
  if (!view->wants_resize) {
    view->shown.width = (int)lround(width / window->scale);
    view->shown.height = (int)lround(height / window->scale);
  }
}

bool usat_window_wanted_size(UsatWindow* window, double scale, int* width, int* height) {
  UsatViewKeeper* const view = &window->screen.model.view;
  const bool is_new = view->wants_resize;
  view->wants_resize = false;
  *width = (int)lround(view->shown.width * zoomed(window, scale));
  *height = (int)lround(view->shown.height * zoomed(window, scale));
  return is_new;
}

static void run_pass(UsatScreen* screen, UsatEvent event) {
  usat_gui_begin(&screen->gui, &event);
  usat_show_frame(screen);
  usat_gui_end(&screen->gui);
  usat_model_commit(&screen->model, usat_gui_is_gesturing(&screen->gui));
}

static bool ends_typing(const UsatGui* gui, const UsatEvent* event) {
  return event->kind == USAT_EVENT_WHEEL ||
         (event->kind == USAT_EVENT_PRESS && !usat_rect_holds(gui->editor.box, event->position));
}

bool usat_window_handle(UsatWindow* window, UsatEvent event) {
  UsatScreen* const screen = &window->screen;
  event.position = (UsatPoint){event.position.x / window->scale, event.position.y / window->scale};
  window->is_stale = true;
  if (screen->gui.editor.owner && ends_typing(&screen->gui, &event)) {
    run_pass(screen, (UsatEvent){.kind = USAT_EVENT_BLUR});
  }
  if (event.kind == USAT_EVENT_PRESS) {
    usat_model_commit(&screen->model, false);
  }
  usat_gui_track(&screen->gui, &event);

  // Moves, which may come a thousand times a second, wait for the tick. After any other event, a
  // second pass gives a menu's choice, or the Tab key, to a widget that came earlier in the first.
  if (event.kind == USAT_EVENT_MOVE) {
    return true;
  }
  const bool is_modal = screen->dialog || screen->gui.menu.owner || screen->gui.held;
  run_pass(screen, event);
  const bool is_used = is_modal || screen->gui.event.kind != USAT_EVENT_KEY;
  run_pass(screen, (UsatEvent){0});
  screen->gui.editor.is_passed_on = false;
  return is_used;
}

UsatRect usat_window_tick(UsatWindow* window, double time_s) {
  UsatScreen* const screen = &window->screen;
  screen->gui.time_s = time_s;
  window->is_stale |= usat_model_tick(&screen->model, time_s);
  if (window->width && window->zoom_percent != screen->model.view.shown.zoom_percent) {
    fit(window);
  }
  if (!window->is_stale && time_s < screen->gui.wake_s) {
    return (UsatRect){0};
  }
  window->is_stale = false;

  // A drag changes things that the pass has drawn already.
  if (screen->gui.held) {
    run_pass(screen, (UsatEvent){0});
  }
  run_pass(screen, (UsatEvent){0});
  return usat_painter_paint(&window->painter, &screen->gui.scene);
}

cairo_surface_t* usat_window_image(const UsatWindow* window) {
  return window->painter.image;
}

const UsatScene* usat_window_scene(const UsatWindow* window) {
  return &window->screen.gui.scene;
}
