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
  UsatText failure;         ///< The planner's error, as last logged
  UsatText widths;          ///< How the track fails to fit the formats, likewise
  UsatText omissions;       ///< What is left out of the sound, likewise
  uint32_t serial;          ///< The highest of any window's edit
  uint64_t hrtf_set_id;     ///< Of the set last reported
  uint32_t watch;           ///< As in UsatWorkerLink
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

/** Note that a window's edit has been taken or refused. Either way, the window awaits a report. */
void usat_reports_acknowledge(UsatReports* reports, uint32_t serial);

/**
 * Offer the reports that are always written. `failure` is the planner's error, or empty, and
 * `n_connected` is as in UsatWorkerLink.
 */
void usat_reports_write_short(UsatReports* reports, const UsatPlanner* planner, const char* failure,
                              const uint32_t n_connected[USAT_N_SIDES]);

/** Log what the sound leaves out, and offer a watching window its reports. These take longer. */
void usat_reports_write_long(UsatReports* reports, const UsatPlanner* planner, uint32_t watch);

#endif
