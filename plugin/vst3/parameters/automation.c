// SPDX-License-Identifier: ISC

#include "plugin/vst3/parameters/automation.h"

#include "plugin/vst3/parameters/list.h"
#include "plugin/vst3/parameters/scale.h"

#include <math.h>

/** A line is followed in steps of this length, which the chain smooths. */
enum { RAMP_STEP_FRAMES = 64 };

double usat_automation_last_value(struct v3_param_changes** changes, v3_param_id id) {
  UsatAutomationPoint point = {0, NAN};
  const int32_t n_queues = changes ? (*changes)->get_param_count(changes) : 0;
  for (int32_t i = 0; i < n_queues; ++i) {
    struct v3_param_value_queue** const queue = (*changes)->get_param_data(changes, i);
    if (queue && (*queue)->get_param_id(queue) == id && (*queue)->get_point_count(queue) > 0) {
      (*queue)->get_point(queue, (*queue)->get_point_count(queue) - 1, &point.frame,
                          &point.normalised);
    }
  }
  return point.normalised;
}

static void read_point(UsatAutomationLane* lane) {
  const struct v3_param_value_queue* const queue = *lane->queue;
  lane->has_next = lane->n_read < queue->get_point_count(lane->queue) &&
                   queue->get_point(lane->queue, lane->n_read++, &lane->next.frame,
                                    &lane->next.normalised) == V3_OK;
}

void usat_automation_begin(UsatAutomation* automation, UsatControls* controls,
                           const UsatVariant* variant, struct v3_param_changes** changes) {
  automation->controls = controls;
  automation->n_lanes = 0;
  const int32_t n_queues = changes ? (*changes)->get_param_count(changes) : 0;
  for (int32_t i = 0; i < n_queues && automation->n_lanes < USAT_N_PARAMETERS; ++i) {
    struct v3_param_value_queue** const queue = (*changes)->get_param_data(changes, i);
    const v3_param_id id = queue ? (*queue)->get_param_id(queue) : 0;
    if (queue && usat_vst3_shows_parameter(variant, id)) {
      UsatAutomationLane* const lane = &automation->lanes[automation->n_lanes++];
      const double present = usat_scale_normalised(id, usat_controls_get(controls, id));
      *lane = (UsatAutomationLane){.queue = queue, .id = id, .last = {-1, present}};
      read_point(lane);
    }
  }
}

static void set(UsatControls* controls, UsatParameterId id, double normalised) {
  usat_controls_automate(controls, id, usat_controls_interpret(controls, id, normalised));
}

/** The others need a new program or a solve for each value, so they jump. */
static bool is_ramping(const UsatAutomationLane* lane) {
  return usat_parameter(lane->id)->stage == USAT_STAGE_LIVE && !usat_scale_n_steps(lane->id) &&
         lane->next.normalised != lane->last.normalised;
}

/** Returns the frames until the lane's next change. */
static int64_t advance_lane(UsatAutomationLane* lane, UsatControls* controls, int32_t frame) {
  for (; lane->has_next && lane->next.frame <= frame; read_point(lane)) {
    lane->last = lane->next;
    set(controls, lane->id, lane->last.normalised);
  }
  if (!lane->has_next) {
    return INT32_MAX;
  }
  const int64_t n_left = (int64_t)lane->next.frame - frame;
  if (!is_ramping(lane)) {
    return n_left;
  }
  const double share_left = (double)n_left / ((double)lane->next.frame - lane->last.frame);
  const double rise = lane->next.normalised - lane->last.normalised;
  set(controls, lane->id, lane->next.normalised - share_left * rise);
  return n_left < RAMP_STEP_FRAMES ? n_left : RAMP_STEP_FRAMES;
}

int32_t usat_automation_advance(UsatAutomation* automation, int32_t frame, int32_t end) {
  for (uint32_t i = 0; i < automation->n_lanes; ++i) {
    const int64_t change = frame + advance_lane(&automation->lanes[i], automation->controls, frame);
    end = change < end ? (int32_t)change : end;
  }
  return end;
}

void usat_automation_finish(UsatAutomation* automation) {
  usat_automation_advance(automation, INT32_MAX, INT32_MAX);
}
