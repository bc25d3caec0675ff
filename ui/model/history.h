// SPDX-License-Identifier: ISC

/** Undo and redo. A step restores only what the user changed, and so leaves automation alone. */

#ifndef USAT_UI_MODEL_HISTORY_H
#define USAT_UI_MODEL_HISTORY_H

#include "core/model/settings.h"

enum { USAT_MAX_UNDO_STEPS = 100 };

typedef struct {
  UsatSettings other; ///< Before the step while it is done, and after it while it is undone
  bool has_value[USAT_N_PARAMETERS];
  bool has_custom;
  bool has_hrtf_set; ///< Only with `has_custom`
} UsatStep;

/** Starts as {0}. */
typedef struct {
  UsatStep* steps[USAT_MAX_UNDO_STEPS];
  uint32_t n_steps;
  uint32_t n_done;
} UsatHistory;

/** A step from `before` that holds no change yet. NULL if memory runs out. */
UsatStep* usat_step_new(const UsatSettings* before);

/** Take over `step`, which led to `after`. It is dropped if it made no difference. */
void usat_history_add(UsatHistory* history, UsatStep* step, const UsatSettings* after);

/** These do nothing at either end of the history. */
void usat_history_undo(UsatHistory* history, UsatSettings* settings);
void usat_history_redo(UsatHistory* history, UsatSettings* settings);

void usat_history_clear(UsatHistory* history);

#endif
