// SPDX-License-Identifier: ISC

#include "plugin/reports.h"

#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/model/heard.h"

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
  for (size_t i = 0; i < USAT_COUNT(reports->texts); ++i) {
    usat_text_clear(&reports->texts[i]);
  }
  usat_text_clear(&reports->notice);
  usat_text_clear(&reports->omissions);
}

static void write_log(const UsatReports* reports, UsatLogLevel level, const char* text) {
  if (text[0] && reports->config->log) {
    reports->config->log(reports->config->log_context, level, text);
  }
}

/** Make `kept` a copy of `text` without its last line ends. Returns whether that changes it. */
static bool keep(UsatText* kept, const char* text) {
  size_t length = strlen(text);
  while (length && text[length - 1] == '\n') {
    --length;
  }
  if (length == kept->length && !memcmp(text, usat_text_string(kept), length)) {
    return false;
  }
  usat_text_clear(kept);
  usat_text_append(kept, text, length);
  return true;
}

void usat_reports_set(UsatReports* reports, UsatReport report, const char* text) {
  reports->is_due[report] |= keep(&reports->texts[report], text);
}

void usat_reports_set_notice(UsatReports* reports, UsatLogLevel level, const char* text) {
  keep(&reports->notice, text);
  // Whoever sends the same bad file twice gets two answers.
  reports->is_due[USAT_REPORT_MESSAGE] |= reports->notice.length > 0;
  write_log(reports, level, usat_text_string(&reports->notice));
}

void usat_reports_touch_custom(UsatReports* reports) {
  reports->is_due[USAT_REPORT_CUSTOM] = true;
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

void usat_reports_write_short(UsatReports* reports, const UsatPlanner* planner,
                              const char* failure) {
  if (strcmp(failure, reports->failure.message) != 0) {
    usat_error_set(&reports->failure, "%s", failure);
    write_log(reports, USAT_LOG_ERROR, failure);
  }
  UsatText message = {0};
  usat_text_printf(&message, "%s%s%s", failure, failure[0] ? "\n" : "",
                   usat_text_string(&reports->notice));
  usat_reports_set(reports, USAT_REPORT_MESSAGE, usat_text_string(&message));
  usat_text_clear(&message);
  const UsatHead* const head = planner->wanted.head;
  usat_reports_set(reports, USAT_REPORT_HEAD, head ? usat_head_name(head) : "");

  for (UsatReport report = 0; report < USAT_COUNT(reports->texts); ++report) {
    if (reports->is_due[report]) {
      UsatText copy = {0};
      usat_text_printf(&copy, "%s", usat_text_string(&reports->texts[report]));
      offer(reports, report, &copy, usat_text_status(&copy, NULL));
    }
  }
}

static void log_omissions(UsatReports* reports, const UsatAnswer* heard) {
  UsatHeardMatrices matrices;
  if (usat_heard_matrices_init(&matrices, &heard->settings, &heard->solution, NULL)) {
    return;
  }
  UsatText notes = {0};
  const uint32_t n_played =
      usat_settings_is_on(&heard->settings, USAT_HEADPHONES) ? USAT_N_EARS : matrices.high.n_rows;
  const bool is_too_narrow = reports->n_kept_outputs && reports->n_kept_outputs < n_played;
  if (is_too_narrow) {
    usat_text_printf(&notes,
                     "the track is too narrow: the host keeps %u of the %u output channels; give "
                     "the plugin more outputs, or choose a narrower format\n",
                     reports->n_kept_outputs, n_played);
  }
  UsatNotes heard_notes = {0};
  usat_heard_notes(&matrices, &heard->settings, &heard_notes);
  usat_notes_move(&heard_notes, &notes);
  if (keep(&reports->omissions, usat_text_string(&notes))) {
    write_log(reports, is_too_narrow ? USAT_LOG_WARNING : USAT_LOG_NOTE,
              usat_text_string(&reports->omissions));
  }
  usat_text_clear(&notes);
  usat_heard_matrices_clear(&matrices);
}

static void write_for_window(UsatReports* reports, const UsatPlanner* planner) {
  UsatSettings borrowed;
  if (reports->is_due[USAT_REPORT_CUSTOM]) {
    UsatText text = {0};
    borrowed = planner->wanted;
    borrowed.head = NULL;
    offer(reports, USAT_REPORT_CUSTOM, &text, usat_settings_write(&borrowed, &text, NULL));
  }
  if (reports->is_due[USAT_REPORT_SNAPSHOT] && usat_planner_is_playing(planner)) {
    UsatText text = {0};
    borrowed = planner->heard.settings;
    borrowed.head = NULL;
    offer(reports, USAT_REPORT_SNAPSHOT, &text,
          usat_snapshot_write(&borrowed, &planner->heard.solution, &text, NULL));
  }
}

void usat_reports_write_long(UsatReports* reports, const UsatPlanner* planner, uint32_t watch,
                             uint32_t n_kept_outputs) {
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    usat_handover_sweep(&reports->handovers[report]);
  }
  const bool is_new_sound = reports->n_heard_changes != planner->n_heard_changes;
  const bool is_new_width = reports->n_kept_outputs != n_kept_outputs;
  const bool is_new_watch = reports->watch != watch;
  reports->n_heard_changes = planner->n_heard_changes;
  reports->n_kept_outputs = n_kept_outputs;
  reports->watch = watch;
  reports->is_due[USAT_REPORT_CUSTOM] |= is_new_watch;
  reports->is_due[USAT_REPORT_SNAPSHOT] |= is_new_watch || is_new_sound;
  if (watch) {
    write_for_window(reports, planner);
  }
  if ((is_new_sound || is_new_width) && usat_planner_is_playing(planner)) {
    log_omissions(reports, &planner->heard);
  }
}
