// SPDX-License-Identifier: ISC

/** Writes the worker's reports, each when it has changed. One thread at a time calls it. */

#ifndef USAT_PLUGIN_REPORTS_H
#define USAT_PLUGIN_REPORTS_H

#include "core/base/text.h"
#include "plugin/planner.h"

typedef struct {
  const UsatEngineConfig* config;
  UsatHandover* handovers; ///< One for each UsatReport
  UsatText notice;         ///< What there is to say of the last edit or restore
  UsatError failure;       ///< The planner's error as last reported; empty if it had none
  bool is_due[USAT_N_REPORTS];
  uint32_t watch;           ///< As in UsatRequest
  uint32_t n_heard_changes; ///< The planner's, at the last snapshot
} UsatReports;

/** `reports` is {0}. Initialises `handovers` too. */
void usat_reports_init(UsatReports* reports, const UsatEngineConfig* config,
                       UsatHandover handovers[USAT_N_REPORTS]);

void usat_reports_clear(UsatReports* reports);

/** Replace the notice, which may have several lines or none, and log it. */
void usat_reports_set_notice(UsatReports* reports, bool is_error, const char* text);

/** Note that the wanted custom formats have been replaced. */
void usat_reports_touch_custom(UsatReports* reports);

void usat_reports_set_watch(UsatReports* reports, uint32_t watch);

/** Offer the notice and the planner's error, and log the latter. */
void usat_reports_write_message(UsatReports* reports, const UsatPlanner* planner);

/** Offer the custom formats and the snapshot, if a window is watching. */
void usat_reports_write_for_window(UsatReports* reports, const UsatPlanner* planner);

#endif
