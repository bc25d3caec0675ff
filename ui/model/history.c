// SPDX-License-Identifier: ISC

#include "ui/model/history.h"

#include <stdlib.h>

UsatStep* usat_step_new(const UsatSettings* before) {
  UsatStep* const step = calloc(1, sizeof *step);
  if (step && usat_settings_copy(&step->other, before, NULL)) {
    free(step);
    return NULL;
  }
  return step;
}

static void free_step(UsatStep* step) {
  if (step) {
    usat_settings_clear(&step->other);
    free(step);
  }
}

static void forget_after(UsatHistory* history, uint32_t n_kept) {
  while (history->n_steps > n_kept) {
    free_step(history->steps[--history->n_steps]);
  }
  history->n_done = n_kept;
}

void usat_history_add(UsatHistory* history, UsatStep* step, const UsatSettings* after) {
  step->has_custom = step->has_custom && !usat_settings_same_custom(&step->other, after);
  bool has_change = step->has_custom;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    step->has_value[id] = step->has_value[id] && step->other.values[id] != after->values[id];
    has_change |= step->has_value[id];
  }
  if (!has_change) {
    free_step(step);
    return;
  }

  forget_after(history, history->n_done);
  if (history->n_steps == USAT_MAX_UNDO_STEPS) {
    free_step(history->steps[0]);
    --history->n_steps;
    for (uint32_t i = 0; i < history->n_steps; ++i) {
      history->steps[i] = history->steps[i + 1];
    }
  }
  history->steps[history->n_steps++] = step;
  history->n_done = history->n_steps;
}

static void exchange(UsatStep* step, UsatSettings* settings) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (step->has_value[id]) {
      const float value = settings->values[id];
      settings->values[id] = step->other.values[id];
      step->other.values[id] = value;
    }
  }
  if (step->has_custom) {
    usat_settings_swap_custom(&step->other, settings);
  }
  if (step->has_custom && !step->has_hrtf_set) {
    const UsatHrtf* const present = step->other.hrtf;
    step->other.hrtf = settings->hrtf;
    settings->hrtf = present;
  }
}

void usat_history_undo(UsatHistory* history, UsatSettings* settings) {
  if (history->n_done) {
    exchange(history->steps[--history->n_done], settings);
  }
}

void usat_history_redo(UsatHistory* history, UsatSettings* settings) {
  if (history->n_done < history->n_steps) {
    exchange(history->steps[history->n_done++], settings);
  }
}

void usat_history_clear(UsatHistory* history) {
  forget_after(history, 0);
}
