// SPDX-License-Identifier: ISC

/** All that the window knows of its plugin and its host. An adapter fills this in. */

#ifndef USAT_UI_MODEL_HOST_H
#define USAT_UI_MODEL_HOST_H

#include "core/base/text.h"
#include "core/model/settings.h"
#include "core/model/test_signal.h"

/** The bytes of a view, with its NUL: what the window was showing, as one line of ASCII. */
enum { USAT_VIEW_SIZE = 256 };

/** The window calls back on its own thread. No callback may be NULL, unless it says so. */
typedef struct {
  const char* name; ///< Of the plugin; borrowed
  uint32_t n_channels[USAT_N_SIDES];
  bool is_panner;     ///< Its input is a moving object, whatever the in_format parameter says
  bool knows_renders; ///< The host says when it renders a file, so `wait_at_start` is not heeded
  float defaults[USAT_N_PARAMETERS];

  void* context;

  void (*set_parameter)(void* context, UsatParameterId id, float value);

  /** The user takes hold of a parameter or lets go. Every set_parameter comes between the two. */
  void (*touch_parameter)(void* context, UsatParameterId id, bool is_touched);

  /** Give the plugin all that no port carries, as in core/link/update.h. */
  UsatStatus (*send_custom)(void* context, const UsatText* update, UsatError* error);

  void (*send_test_signal)(void* context, const UsatTestSignal* signal);

  /** Have the plugin forget a recalled matrix, and find its own. May be NULL. */
  void (*solve_again)(void* context);

  /** Have the plugin keep a view in its state, for usat_model_receive_view(). May be NULL. */
  void (*keep_view)(void* context, const char* view);

  /** Every second: go on reporting, and perhaps report all afresh. NULL if no report gets lost. */
  void (*watch)(void* context, bool wants_everything);
} UsatWindowHost;

#endif
