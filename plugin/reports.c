// SPDX-License-Identifier: ISC

#include "plugin/reports.h"

#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"

#include <stdlib.h>
#include <string.h>

static void free_text(void* text) {
  if (text) {
    usat_text_clear(text);
    free(text);
  }
}

void usat_reports_init(UsatReports* reports, const UsatEngineConfig* config,
                       UsatHandover handovers[USAT_N_REPORTS]) {
  reports->config = config;
  reports->handovers = handovers;
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    usat_handover_init(&handovers[report], free_text);
  }
}

void usat_reports_clear(UsatReports* reports) {
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    usat_handover_clear(&reports->handovers[report]);
  }
  usat_text_clear(&reports->notice);
}

static void write_log(const UsatReports* reports, bool is_error, const char* text) {
  if (text[0]) {
    reports->config->log(reports->config->log_context, is_error, text);
  }
}

void usat_reports_set_notice(UsatReports* reports, bool is_error, const char* text) {
  size_t length = strlen(text);
  while (length && text[length - 1] == '\n') {
    --length;
  }
  if (length || reports->notice.length) {
    usat_text_clear(&reports->notice);
    usat_text_append(&reports->notice, text, length);
    reports->is_due[USAT_REPORT_MESSAGE] = true;
    write_log(reports, is_error, usat_text_string(&reports->notice));
  }
}

void usat_reports_touch_custom(UsatReports* reports) {
  reports->is_due[USAT_REPORT_CUSTOM] = true;
}

void usat_reports_set_watch(UsatReports* reports, uint32_t watch) {
  if (watch != reports->watch) {
    reports->watch = watch;
    reports->is_due[USAT_REPORT_CUSTOM] = true;
    reports->is_due[USAT_REPORT_SNAPSHOT] = true;
  }
}

/** Takes over `text`. If its writing or our allocation fails, the report stays due. */
static void offer(UsatReports* reports, UsatReport report, UsatText* text, UsatStatus status) {
  UsatText* const parcel = status ? NULL : malloc(sizeof *parcel);
  if (!parcel) {
    usat_text_clear(text);
    return;
  }
  *parcel = *text;
  usat_handover_offer(&reports->handovers[report], parcel);
  reports->is_due[report] = false;
}

void usat_reports_write_message(UsatReports* reports, const UsatPlanner* planner) {
  const char* const failure = usat_planner_has_failed(planner) ? planner->error.message : "";
  if (strcmp(failure, reports->failure.message) != 0) {
    usat_error_set(&reports->failure, "%s", failure);
    reports->is_due[USAT_REPORT_MESSAGE] = true;
    write_log(reports, true, failure);
  }
  if (reports->is_due[USAT_REPORT_MESSAGE]) {
    const char* const notice = usat_text_string(&reports->notice);
    UsatText text = {0};
    usat_text_printf(&text, "%s%s%s", failure, failure[0] && notice[0] ? "\n" : "", notice);
    offer(reports, USAT_REPORT_MESSAGE, &text, usat_text_status(&text, NULL));
  }
}

void usat_reports_write_for_window(UsatReports* reports, const UsatPlanner* planner) {
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    usat_handover_sweep(&reports->handovers[report]);
  }
  if (reports->n_heard_changes != planner->n_heard_changes) {
    reports->n_heard_changes = planner->n_heard_changes;
    reports->is_due[USAT_REPORT_SNAPSHOT] = true;
  }
  if (reports->watch && reports->is_due[USAT_REPORT_CUSTOM]) {
    UsatText text = {0};
    offer(reports, USAT_REPORT_CUSTOM, &text, usat_settings_write(&planner->wanted, &text, NULL));
  }
  if (reports->watch && reports->is_due[USAT_REPORT_SNAPSHOT] && usat_planner_is_playing(planner)) {
    UsatText text = {0};
    offer(reports, USAT_REPORT_SNAPSHOT, &text,
          usat_snapshot_write(&planner->heard.settings, &planner->heard.solution, &text, NULL));
  }
}
