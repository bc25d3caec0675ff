// SPDX-License-Identifier: ISC

/**
 * Follows a block's queues of parameter changes. Each takes effect on its own frame, and a live
 * number moves in a line from point to point, as VST3 defines. [audio]
 */

#ifndef USAT_PLUGIN_VST3_PARAMETERS_AUTOMATION_H
#define USAT_PLUGIN_VST3_PARAMETERS_AUTOMATION_H

#include "plugin/variant.h"
#include "plugin/vst3/interface.h"
#include "plugin/vst3/parameters/controls.h"

typedef struct {
  int32_t frame;
  double normalised;
} UsatAutomationPoint;

/** How far one queue has been read. */
typedef struct {
  struct v3_param_value_queue** queue;
  UsatParameterId id;
  int32_t n_read;
  bool has_next;
  UsatAutomationPoint last;
  UsatAutomationPoint next;
} UsatAutomationLane;

typedef struct {
  UsatControls* controls;
  uint32_t n_lanes;
  UsatAutomationLane lanes[USAT_N_PARAMETERS];
} UsatAutomation;

/** The last normalised value in a parameter's queue, or NaN. `changes` may be NULL. */
USAT_REALTIME double usat_automation_last_value(struct v3_param_changes** changes, v3_param_id id);

/** `changes` may be NULL. Queues of parameters that the variant does not show are passed over. */
USAT_REALTIME void usat_automation_begin(UsatAutomation* automation, UsatControls* controls,
                                         const UsatVariant* variant,
                                         struct v3_param_changes** changes);

/** Set the controls for a frame. Returns the next at which they change, or `end` if that is first.
 */
USAT_REALTIME int32_t usat_automation_advance(UsatAutomation* automation, int32_t frame,
                                              int32_t end);

/** Leave the controls at each queue's last value. */
USAT_REALTIME void usat_automation_finish(UsatAutomation* automation);

#endif
