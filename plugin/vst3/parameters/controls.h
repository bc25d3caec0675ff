// SPDX-License-Identifier: ISC

/**
 * The values of the parameters, which VST3 changes from two sides: in the queues of a block, and by
 * calls to the controller.
 *
 * During automation the controller hears of each value late, so there the queues alone count. But a
 * host that is not processing has only the controller, and a save must still hold what it was told.
 * So its values are proposals: all but the audio thread see them at once, and the next block adopts
 * them unless automation is running.
 */

#ifndef USAT_PLUGIN_VST3_PARAMETERS_CONTROLS_H
#define USAT_PLUGIN_VST3_PARAMETERS_CONTROLS_H

#include "core/model/settings.h"

#include <stdatomic.h>
#include <stdbool.h>

/** Each atomic stands alone, but that a value is stored before its proposal is withdrawn. */
typedef struct {
  _Atomic float values[USAT_N_PARAMETERS];
  _Atomic float proposals[USAT_N_PARAMETERS]; ///< NaN where there is none
  atomic_bool is_news[USAT_N_PARAMETERS];     ///< We have changed it, and the host does not know
  atomic_bool is_chosen[USAT_N_SIDES];        ///< The side's format is the user's, or recalled
  float automated_s[USAT_N_PARAMETERS];       ///< The audio thread's: proposals count after this
} UsatControls;

void usat_controls_init(UsatControls* controls, const float defaults[USAT_N_PARAMETERS]);

/** The proposal, or else the value. [any thread] */
USAT_REALTIME float usat_controls_get(const UsatControls* controls, UsatParameterId id);
USAT_REALTIME void usat_controls_get_all(const UsatControls* controls,
                                         float values[USAT_N_PARAMETERS]);

/**
 * What a normalised value from the host means: the present value if it is a rounded echo of that,
 * or if it is NaN or a reserved choice. [any thread]
 */
USAT_REALTIME float usat_controls_interpret(const UsatControls* controls, UsatParameterId id,
                                            double normalised);

/** A value from the controller or the window. [any thread] */
USAT_REALTIME void usat_controls_propose(UsatControls* controls, UsatParameterId id, float value);

/** A value that does not come from the host, which is to hear of it. [any thread] */
USAT_REALTIME void usat_controls_change(UsatControls* controls, UsatParameterId id, float value);

/** The values of a state or a preset, or NaN for those that stay. [any thread] */
USAT_REALTIME void usat_controls_recall(UsatControls* controls,
                                        const float values[USAT_N_PARAMETERS]);

/** Start a side on a format and an order, unless one has been chosen. [any thread] */
USAT_REALTIME void usat_controls_suggest(UsatControls* controls, UsatSide side, float format,
                                         float order);

/** Whether the host is yet to hear of a value. It is then taken to have heard. [any thread] */
USAT_REALTIME bool usat_controls_take_news(UsatControls* controls, UsatParameterId id);

/** Begin a block: adopt the proposals, but drop those for parameters under automation. [audio] */
USAT_REALTIME void usat_controls_adopt_proposals(UsatControls* controls);

/**
 * Count a block that has been played. An export runs faster than the controller catches up, so
 * there automation holds until the stream stops. [audio]
 */
USAT_REALTIME void usat_controls_pass_time(UsatControls* controls, double length_s,
                                           bool is_offline);

/** A value from a block's queue. [audio] */
USAT_REALTIME void usat_controls_automate(UsatControls* controls, UsatParameterId id, float value);

/** The values to play, which leaves out later proposals. [audio] */
USAT_REALTIME void usat_controls_get_played(const UsatControls* controls,
                                            float values[USAT_N_PARAMETERS]);

#endif
