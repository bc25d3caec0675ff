// SPDX-License-Identifier: ISC

#include "plugin/vst3/parameters/controls.h"

#include "plugin/vst3/parameters/scale.h"

#include <math.h>

/** How long after a queue's last value the controller may still be catching up. */
#define CONTROLLER_LAG_S 1.0f

/** A normalised value that has been a float, or a plain float, is within this of what it was. */
#define ECHO_TOLERANCE 3e-7

void usat_controls_init(UsatControls* controls, const float defaults[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    atomic_init(&controls->values[id], defaults[id]);
    atomic_init(&controls->proposals[id], NAN);
    atomic_init(&controls->is_news[id], false);
    controls->automated_s[id] = 0;
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    atomic_init(&controls->is_chosen[side], false);
  }
}

float usat_controls_get(const UsatControls* controls, UsatParameterId id) {
  const float proposal = atomic_load(&controls->proposals[id]);
  return isnan(proposal) ? atomic_load(&controls->values[id]) : proposal;
}

void usat_controls_get_all(const UsatControls* controls, float values[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = usat_controls_get(controls, id);
  }
}

float usat_controls_interpret(const UsatControls* controls, UsatParameterId id, double normalised) {
  const float present = usat_controls_get(controls, id);
  if (isnan(normalised) || fabs(normalised - usat_scale_normalised(id, present)) < ECHO_TOLERANCE) {
    return present;
  }
  const float value = usat_scale_value(id, normalised);
  return usat_scale_is_reserved(id, value) ? present : value;
}

/** Hosts send values that change nothing, such as all the defaults. Those are no choice. */
static void note_choice(UsatControls* controls, UsatParameterId id, float value) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    if ((id == usat_format_parameter(side) || id == usat_order_parameter(side)) &&
        value != usat_controls_get(controls, id)) {
      atomic_store(&controls->is_chosen[side], true);
    }
  }
}

void usat_controls_propose(UsatControls* controls, UsatParameterId id, float value) {
  note_choice(controls, id, value);
  atomic_store(&controls->proposals[id], value);
}

void usat_controls_change(UsatControls* controls, UsatParameterId id, float value) {
  const bool is_change = value != usat_controls_get(controls, id);
  atomic_store(&controls->values[id], value);
  atomic_store(&controls->proposals[id], NAN);
  if (is_change) {
    atomic_store(&controls->is_news[id], true);
  }
}

void usat_controls_recall(UsatControls* controls, const float values[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (!isnan(values[id])) {
      usat_controls_change(controls, id, values[id]);
    }
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    if (!isnan(values[usat_format_parameter(side)])) {
      atomic_store(&controls->is_chosen[side], true);
    }
  }
}

void usat_controls_suggest(UsatControls* controls, UsatSide side, float format, float order) {
  if (!atomic_load(&controls->is_chosen[side])) {
    usat_controls_change(controls, usat_format_parameter(side), format);
    usat_controls_change(controls, usat_order_parameter(side), order);
  }
}

bool usat_controls_take_news(UsatControls* controls, UsatParameterId id) {
  return atomic_load(&controls->is_news[id]) && atomic_exchange(&controls->is_news[id], false);
}

void usat_controls_adopt_proposals(UsatControls* controls) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    float proposal = atomic_load(&controls->proposals[id]);
    if (!isnan(proposal)) {
      if (controls->automated_s[id] <= 0) {
        atomic_store(&controls->values[id], proposal);
      }
      atomic_compare_exchange_strong(&controls->proposals[id], &proposal, NAN);
    }
  }
}

void usat_controls_pass_time(UsatControls* controls, double length_s, bool is_offline) {
  for (UsatParameterId id = 0; !is_offline && id < USAT_N_PARAMETERS; ++id) {
    controls->automated_s[id] = fmaxf(controls->automated_s[id] - (float)length_s, 0);
  }
}

void usat_controls_automate(UsatControls* controls, UsatParameterId id, float value) {
  note_choice(controls, id, value);
  atomic_store(&controls->values[id], value);
  controls->automated_s[id] = CONTROLLER_LAG_S;
}

void usat_controls_get_played(const UsatControls* controls, float values[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = atomic_load(&controls->values[id]);
  }
}
