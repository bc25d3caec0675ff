// SPDX-License-Identifier: ISC

/** Loads edits, files and states into the wanted settings. One thread at a time calls it. */

#ifndef USAT_PLUGIN_LOADER_H
#define USAT_PLUGIN_LOADER_H

#include "core/link/job.h"
#include "plugin/planner.h"
#include "plugin/reports.h"

typedef struct {
  UsatFileJob* job;        ///< Of a UsatLoad; NULL if there is none
  UsatText layout_options; ///< As they were when it began
  double started_s;
} UsatPendingFile;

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
  UsatPendingFile readings[USAT_N_FILE_EDITS];
  UsatLoadedLayout loaded[USAT_N_SIDES];
} UsatLoader;

/** Does not wait for files. */
void usat_loader_clear(UsatLoader* loader);

/** Apply an edit, whose bytes are followed by a NUL, or leave all as it was. A file's is only
 * begun. */
void usat_loader_apply(UsatLoader* loader, const UsatEdit* edit);

/** Apply the files that have been read since the last call, and refuse those that have stalled. */
void usat_loader_collect(UsatLoader* loader);

/** When the last began of the files still being read, by usat_clock_s(); or -INFINITY. */
double usat_loader_reading_since_s(const UsatLoader* loader);

/** Note that the controls are about to become `values`, which may end a refusal. */
void usat_loader_note_controls(UsatLoader* loader, const float values[USAT_N_PARAMETERS]);

/**
 * Make a state the wanted settings, or apply a preset to them; or leave all as it was. Files still
 * being read are dropped.
 */
UsatStatus usat_loader_restore(UsatLoader* loader, const char* bytes, size_t length,
                               UsatStateExtras* extras);

void usat_loader_refuse(UsatLoader* loader, const char* message);

#endif
