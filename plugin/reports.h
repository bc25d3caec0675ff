// SPDX-License-Identifier: ISC

/** Writes the worker's reports and the log, each when it changes. One thread at a time calls it. */

#ifndef USAT_PLUGIN_REPORTS_H
#define USAT_PLUGIN_REPORTS_H

#include "core/base/text.h"
#include "plugin/planner.h"

typedef struct {
  const UsatEngineConfig* config;
  UsatHandover* handovers;            ///< One for each UsatReport
  UsatText texts[USAT_REPORT_CUSTOM]; ///< Of the reports that are always written
  bool is_due[USAT_N_REPORTS];
  UsatText notice;          ///< What there is to say of the last edit or restore
  UsatError failure;        ///< The planner's error as last reported; empty if it had none
  UsatText omissions;       ///< What is left out of the sound, as last logged
  uint32_t watch;           ///< As in UsatLink
  uint32_t n_kept_outputs;  ///< Likewise
  uint32_t n_heard_changes; ///< The planner's, when last looked at
} UsatReports;

/** `reports` is {0}. Initialises `handovers` too. */
void usat_reports_init(UsatReports* reports, const UsatEngineConfig* config,
                       UsatHandover handovers[USAT_N_REPORTS]);

void usat_reports_clear(UsatReports* reports);

/** Give the view or a path its text. */
void usat_reports_set(UsatReports* reports, UsatReport report, const char* text);

/** Replace the notice, which may have several lines or none, and log it. */
void usat_reports_set_notice(UsatReports* reports, UsatLogLevel level, const char* text);

/** Note that the wanted custom formats have been replaced. */
void usat_reports_touch_custom(UsatReports* reports);

/** Offer the reports that are always written. `failure` is the planner's error, or empty. */
void usat_reports_write_short(UsatReports* reports, const UsatPlanner* planner,
                              const char* failure);

/** Log what the sound leaves out, and offer a watching window its reports. These take longer. */
void usat_reports_write_long(UsatReports* reports, const UsatPlanner* planner, uint32_t watch,
                             uint32_t n_kept_outputs);

#endif
