// SPDX-License-Identifier: ISC

/** IPlugView: the window inside a host's. All calls come from the main thread. */

#include "ui/shell/shell.h"
#include "ui/vst3/keys.h"
#include "ui/vst3/link.h"
#include "ui/vst3/timer.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  UsatVst3Interface view;
  UsatVst3Interface scaling;
  atomic_uint n_references;
  UsatVst3* plugin; ///< With a reference
  struct v3_plugin_frame** frame;
  double scale;                     ///< The host's, or 0
  struct v3_view_rect first_bounds; ///< Until it is attached

  // While it is attached.
  UsatShell* shell;
  UsatVst3Link link;
  UsatVst3Timer* timer;
  bool is_ticking;
  bool is_removed; ///< During the tick, which is left to close it
} View;

/**
 * The default size, whatever view the plugin has kept: Ardour never lets a window become smaller
 * than it opened. The kept size is asked for afterwards.
 */
static struct v3_view_rect first_bounds(double scale) {
  int width = (int)lround(USAT_WINDOW_WIDTH * scale);
  int height = (int)lround(USAT_WINDOW_HEIGHT * scale);
  usat_shell_limit_size(&width, &height);
  return (struct v3_view_rect){.right = width, .bottom = height};
}

static void close_shell(View* view) {
  usat_vst3_timer_free(view->timer);
  view->timer = NULL;
  view->is_removed = false;
  if (view->shell) {
    usat_shell_free(view->shell);
    view->shell = NULL;
    usat_vst3_link_close(&view->link);
  }
}

static v3_result V3_API query_interface(void* self, const v3_tuid id, void** found) {
  View* const view = usat_vst3_object(self);
  const UsatVst3Offer offers[] = {{v3_funknown_iid, &view->view},
                                  {v3_plugin_view_iid, &view->view},
                                  {v3_plugin_view_content_scale_iid, &view->scaling}};
  return usat_vst3_find_interface(offers, USAT_COUNT(offers), id, found);
}

static uint32_t V3_API ref(void* self) {
  View* const view = usat_vst3_object(self);
  return ++view->n_references;
}

static uint32_t V3_API unref(void* self) {
  View* const view = usat_vst3_object(self);
  const uint32_t n_left = --view->n_references;
  if (!n_left) {
    close_shell(view);
    usat_vst3_release(&view->plugin->component);
    free(view);
  }
  return n_left;
}

/** The host answers with on_size(), at once or later, and until then get_size() must not change. */
static void ask_for_wanted_size(View* view) {
  struct v3_view_rect bounds = {0};
  if (usat_shell_wanted_size(view->shell, &bounds.right, &bounds.bottom) && view->frame) {
    (*view->frame)->resize_view(view->frame, (void*)&view->view, &bounds);
  }
}

/** A call to the host may run its event loop, and so tick again, or remove and release the view. */
static void tick(void* context) {
  View* const view = context;
  if (view->is_ticking) {
    return;
  }
  ref(&view->view);
  view->is_ticking = true;
  usat_vst3_link_deliver(&view->link, usat_shell_model(view->shell));
  usat_shell_idle(view->shell);
  ask_for_wanted_size(view);
  view->is_ticking = false;
  if (view->is_removed) {
    close_shell(view);
  }
  unref(&view->view);
}

static v3_result V3_API is_platform_type_supported(void* self, const char* type) {
  (void)self;
  return usat_vst3_result(type && !strcmp(type, V3_VIEW_PLATFORM_TYPE_NATIVE));
}

static v3_result V3_API attached(void* self, void* parent, const char* type) {
  View* const view = usat_vst3_object(self);
  if (!parent || is_platform_type_supported(self, type) != V3_TRUE) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  if (view->shell) {
    return V3_FALSE;
  }
  const UsatWindowHost host = usat_vst3_link_open(&view->link, view->plugin);
  view->shell = usat_shell_create(&host);
  if (!view->shell) {
    usat_vst3_link_close(&view->link);
    return USAT_VST3_NO_MEMORY;
  }
  usat_vst3_link_deliver(&view->link, usat_shell_model(view->shell));
  usat_shell_set_scale(view->shell, view->scale);
  usat_shell_resize(view->shell, view->first_bounds.right, view->first_bounds.bottom);
  if (usat_shell_open(view->shell, (uintptr_t)parent)) {
    view->timer =
        usat_vst3_timer_new(view->frame, usat_shell_native_window(view->shell), tick, view);
  }
  if (!view->timer) {
    close_shell(view);
  }
  return usat_vst3_result(view->timer != NULL);
}

static v3_result V3_API removed(void* self) {
  View* const view = usat_vst3_object(self);
  if (!view->timer) {
    return V3_FALSE;
  }
  view->is_removed = true;
  if (!view->is_ticking) {
    close_shell(view);
  }
  return V3_OK;
}

/** The window gets the wheel from the system, with the pointer's place. */
static v3_result V3_API on_wheel(void* self, float distance) {
  (void)self, (void)distance;
  return V3_FALSE;
}

static v3_result V3_API on_key_down(void* self, int16_t character, int16_t code,
                                    int16_t modifiers) {
  View* const view = usat_vst3_object(self);
  return usat_vst3_result(view->timer && !view->is_ticking &&
                          usat_vst3_press_key(view->shell, character, code, modifiers));
}

static v3_result V3_API on_key_up(void* self, int16_t character, int16_t code, int16_t modifiers) {
  (void)self, (void)character, (void)code, (void)modifiers;
  return V3_FALSE;
}

static v3_result V3_API get_size(void* self, struct v3_view_rect* bounds) {
  View* const view = usat_vst3_object(self);
  if (!bounds) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  *bounds = view->first_bounds;
  if (view->shell) {
    usat_shell_size(view->shell, &bounds->right, &bounds->bottom);
  }
  return V3_OK;
}

static v3_result V3_API check_size_constraint(void* self, struct v3_view_rect* bounds) {
  (void)self;
  if (!bounds) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  int width = bounds->right - bounds->left;
  int height = bounds->bottom - bounds->top;
  usat_shell_limit_size(&width, &height);
  bounds->right = bounds->left + width;
  bounds->bottom = bounds->top + height;
  return V3_TRUE;
}

static v3_result V3_API on_size(void* self, struct v3_view_rect* bounds) {
  View* const view = usat_vst3_object(self);
  if (!bounds) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  struct v3_view_rect held = {.right = bounds->right - bounds->left,
                              .bottom = bounds->bottom - bounds->top};
  usat_shell_limit_size(&held.right, &held.bottom);
  if (view->shell) {
    usat_shell_resize(view->shell, held.right, held.bottom);
  } else {
    view->first_bounds = held;
  }
  return V3_OK;
}

/** The window takes the focus when it is clicked. */
static v3_result V3_API on_focus(void* self, v3_bool has_focus) {
  (void)self, (void)has_focus;
  return V3_OK;
}

/** The frame outlives its use here, and some hosts count no references to it. */
static v3_result V3_API set_frame(void* self, struct v3_plugin_frame** frame) {
  View* const view = usat_vst3_object(self);
  view->frame = frame;
  return V3_OK;
}

static v3_result V3_API can_resize(void* self) {
  (void)self;
  return V3_TRUE;
}

static v3_result V3_API set_content_scale_factor(void* self, float factor) {
  View* const view = usat_vst3_object(self);
  if (!(factor > 0)) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  view->scale = factor;
  view->first_bounds = first_bounds(factor);
  if (view->shell) {
    usat_shell_set_scale(view->shell, factor);
  }
  return V3_OK;
}

struct v3_plugin_view** usat_vst3_view_new(UsatVst3* plugin) {
  static const struct v3_plugin_view view_table = {
      .query_interface = query_interface,
      .ref = ref,
      .unref = unref,
      .is_platform_type_supported = is_platform_type_supported,
      .attached = attached,
      .removed = removed,
      .on_wheel = on_wheel,
      .on_key_down = on_key_down,
      .on_key_up = on_key_up,
      .get_size = get_size,
      .on_size = on_size,
      .on_focus = on_focus,
      .set_frame = set_frame,
      .can_resize = can_resize,
      .check_size_constraint = check_size_constraint,
  };
  static const struct v3_plugin_view_content_scale scaling_table = {
      .query_interface = query_interface,
      .ref = ref,
      .unref = unref,
      .set_content_scale_factor = set_content_scale_factor,
  };
  View* const view = calloc(1, sizeof *view);
  if (!view) {
    return NULL;
  }
  view->view = (UsatVst3Interface){&view_table, view};
  view->scaling = (UsatVst3Interface){&scaling_table, view};
  atomic_init(&view->n_references, 1);
  view->plugin = plugin;
  view->first_bounds = first_bounds(1);
  usat_vst3_retain(&plugin->component);
  return (void*)&view->view;
}
