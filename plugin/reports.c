// SPDX-License-Identifier: ISC

#include "plugin/reports.h"

#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/settings/snapshot.h"
#include "core/link/update.h"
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
  usat_text_clear(&reports->failure);
  usat_text_clear(&reports->widths);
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

/** Keep a text, and log it if it is new. */
static void log_change(const UsatReports* reports, UsatLogLevel level, UsatText* kept,
                       const char* text) {
  if (keep(kept, text)) {
    write_log(reports, level, usat_text_string(kept));
  }
}

void usat_reports_set(UsatReports* reports, UsatReport report, const char* text) {
  reports->is_due[report] |= keep(&reports->texts[report], text);
}

void usat_reports_set_notice(UsatReports* reports, UsatLogLevel level, const char* text) {
  keep(&reports->notice, text);
  // Whoever sends the same bad file twice is told twice.
  reports->is_due[USAT_REPORT_MESSAGE] |= reports->notice.length > 0;
  write_log(reports, level, usat_text_string(&reports->notice));
}

void usat_reports_touch_custom(UsatReports* reports) {
  reports->is_due[USAT_REPORT_CUSTOM] = true;
}

void usat_reports_acknowledge(UsatReports* reports, uint32_t serial) {
  reports->serial = usat_larger(serial, reports->serial);
  usat_reports_touch_custom(reports);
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

/** Append a line if the track's channels on one side do not suit the format being heard. */
static void check_width(const UsatPlanner* planner, UsatSide side, uint32_t n_connected,
                        UsatText* lines) {
  const UsatSettings* const heard = &planner->heard.settings;
  UsatFormat format;
  if (!n_connected || !usat_planner_is_playing(planner) ||
      usat_settings_format(heard, side, &format, NULL)) {
    return;
  }
  const bool is_binaural = side == USAT_OUTPUT && usat_settings_is_on(heard, USAT_HEADPHONES);
  const uint32_t n_needed = is_binaural ? USAT_N_EARS : format.n_channels;
  if (n_connected < n_needed) {
    usat_text_printf(lines,
                     "the track %s only %u of the %u %s channels; widen the track, or choose a "
                     "narrower format\n",
                     side == USAT_INPUT ? "feeds" : "keeps", n_connected, n_needed,
                     usat_side_name(side));
  } else if (side == USAT_INPUT && n_connected > 1 &&
             planner->config->defaults[USAT_IN_FORMAT] == USAT_FORMAT_OBJECT) {
    usat_text_printf(lines,
                     "a panner plays only the first of the track's %u channels; put it on a mono "
                     "track, or use a transcoder\n",
                     n_connected);
  }
}

void usat_reports_write_short(UsatReports* reports, const UsatPlanner* planner, const char* failure,
                              const uint32_t n_connected[USAT_N_SIDES]) {
  UsatText widths = {0};
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    check_width(planner, side, n_connected[side], &widths);
  }
  log_change(reports, USAT_LOG_ERROR, &reports->failure, failure);
  log_change(reports, USAT_LOG_WARNING, &reports->widths, usat_text_string(&widths));
  UsatText message = {0};
  usat_text_printf(&message, "%s%s%s%s", failure, failure[0] ? "\n" : "", usat_text_string(&widths),
                   usat_text_string(&reports->notice));
  usat_reports_set(reports, USAT_REPORT_MESSAGE, usat_text_string(&message));
  usat_text_clear(&message);
  usat_text_clear(&widths);
  char figures[64];
  usat_snprintf(figures, sizeof figures, "%g %u", (double)planner->clipping_cut_db,
                n_connected[USAT_OUTPUT]);
  usat_reports_set(reports, USAT_REPORT_FIGURES, figures);

  for (UsatReport report = 0; report < USAT_COUNT(reports->texts); ++report) {
    if (reports->is_due[report]) {
      UsatText copy = {0};
      usat_text_printf(&copy, "%s", usat_text_string(&reports->texts[report]));
      offer(reports, report, &copy, usat_text_status(&copy, NULL));
    }
  }
}

static void log_omissions(UsatReports* reports, const UsatSolved* heard) {
  UsatHeardMatrices matrices;
  if (usat_heard_matrices_init(&matrices, &heard->settings, &heard->solution, NULL)) {
    return;
  }
  UsatText notes = {0};
  UsatNotes heard_notes = {0};
  usat_heard_notes(&matrices, &heard->settings, &heard_notes);
  usat_notes_move(&heard_notes, &notes);
  log_change(reports, USAT_LOG_NOTE, &reports->omissions, usat_text_string(&notes));
  usat_text_clear(&notes);
  usat_heard_matrices_clear(&matrices);
}

static void write_for_window(UsatReports* reports, const UsatPlanner* planner) {
  UsatSettings borrowed;
  if (reports->is_due[USAT_REPORT_CUSTOM]) {
    UsatText text = {0};
    const UsatUpdate update = {reports->serial, false};
    offer(reports, USAT_REPORT_CUSTOM, &text,
          usat_update_write(update, &planner->wanted, &text, NULL));
  }
  if (reports->is_due[USAT_REPORT_HRTF_SET]) {
    UsatText text = {0};
    usat_settings_init(&borrowed);
    borrowed.hrtf = planner->wanted.hrtf;
    const UsatUpdate update = {reports->serial, true};
    offer(reports, USAT_REPORT_HRTF_SET, &text, usat_update_write(update, &borrowed, &text, NULL));
  }
  if (reports->is_due[USAT_REPORT_SNAPSHOT] && usat_planner_is_playing(planner)) {
    UsatText text = {0};
    borrowed = planner->heard.settings;
    borrowed.hrtf = NULL;
    offer(reports, USAT_REPORT_SNAPSHOT, &text,
          usat_snapshot_write(&borrowed, &planner->heard.solution, "", "", &text, NULL));
  }
}

void usat_reports_write_long(UsatReports* reports, const UsatPlanner* planner, uint32_t watch) {
  for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
    usat_handover_sweep(&reports->handovers[report]);
  }
  const bool is_new_program = reports->n_heard_changes != planner->n_heard_changes;
  const bool is_new_set = reports->hrtf_set_id != usat_hrtf_id(planner->wanted.hrtf);
  const bool is_new_watch = reports->watch != watch;
  reports->n_heard_changes = planner->n_heard_changes;
  reports->hrtf_set_id = usat_hrtf_id(planner->wanted.hrtf);
  reports->watch = watch;
  reports->is_due[USAT_REPORT_CUSTOM] |= is_new_watch;
  reports->is_due[USAT_REPORT_SNAPSHOT] |= is_new_watch || is_new_program;
  reports->is_due[USAT_REPORT_HRTF_SET] |= is_new_watch || is_new_set;
  if (watch) {
    write_for_window(reports, planner);
  }
  if (is_new_program && usat_planner_is_playing(planner)) {
    log_omissions(reports, &planner->heard);
  }
}
