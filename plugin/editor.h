// SPDX-License-Identifier: ISC

/** Applies edits to the wanted settings, and says how each went. One thread at a time calls it. */

#ifndef USAT_PLUGIN_EDITOR_H
#define USAT_PLUGIN_EDITOR_H

#include "plugin/file_job.h"
#include "plugin/planner.h"
#include "plugin/reports.h"

typedef struct {
  UsatFileJob* job;        ///< NULL if there is none
  UsatText layout_options; ///< As they were when it began
  double started_s;
} UsatReading;

/** The layout that an edit last put in use. */
typedef struct {
  UsatText path; ///< Empty if it came as a text
  UsatLayout layout;
} UsatLoadedLayout;

typedef struct {
  // Set once.
  UsatPlanner* planner;
  UsatReports* reports;
  UsatThread* listener; ///< Woken when a file has been read

  // The caller's to read.
  uint32_t n_changes; ///< Of what a save would hold
  bool is_refusing;   ///< The last edit or restore was refused, and no control has moved since

  UsatText layout_options;
  UsatText custom_parts;
  UsatReading readings[USAT_N_FILE_EDITS];
  UsatLoadedLayout loaded[USAT_N_SIDES];
} UsatEditor;

/** Does not wait for files. */
void usat_editor_clear(UsatEditor* editor);

/** Apply an edit, whose bytes are followed by a NUL, or leave all as it was. A file's is only
 * begun. */
void usat_editor_apply(UsatEditor* editor, const UsatEdit* edit);

/** Apply the files that have been read since the last call, and refuse those that have stalled. */
void usat_editor_collect(UsatEditor* editor);

/** When the last began of the files still being read, by usat_clock_s(); or -INFINITY. */
double usat_editor_reading_since_s(const UsatEditor* editor);

/** Note that the controls are about to become `values`, which may end a refusal. */
void usat_editor_note_controls(UsatEditor* editor, const float values[USAT_N_PARAMETERS]);

/**
 * Make a state the wanted settings, or apply a preset to them; or leave all as it was. Files still
 * being read are dropped.
 */
UsatStatus usat_editor_restore(UsatEditor* editor, const char* bytes, size_t length);

void usat_editor_refuse(UsatEditor* editor, const char* message);

#endif
