// SPDX-License-Identifier: ISC

/** What the engine's parts and its adapters all speak of. */

#ifndef USAT_PLUGIN_ENGINE_TYPES_H
#define USAT_PLUGIN_ENGINE_TYPES_H

#include "core/io/settings/snapshot.h"
#include "core/model/test_signal.h"
#include "plugin/edit.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum { USAT_LOG_NOTE, USAT_LOG_WARNING, USAT_LOG_ERROR } UsatLogLevel;

typedef struct {
  uint32_t n_inputs;
  uint32_t n_outputs;
  double sample_rate_hz;
  float defaults[USAT_N_PARAMETERS];
  bool is_live;            ///< The host plays in real time unless it sets `freewheel`
  float coefficient_floor; ///< The host's controls give any coefficient up to this as 0

  /** Gets each new text, with no line end after it. Never on the audio thread. May be NULL. */
  void (*log)(void* context, UsatLogLevel level, const char* text);
  void* log_context;
} UsatEngineConfig;

/** After either error, what was playing goes on. If nothing was, the output is silent. */
typedef enum {
  USAT_ENGINE_READY,   ///< What is heard is what was asked for
  USAT_ENGINE_SOLVING, ///< It is on its way, or fading in
  USAT_ENGINE_TOO_WIDE,
  USAT_ENGINE_FAILED,
} UsatEngineStatus;

/** What a restore leaves to the adapter. */
typedef struct {
  float values[USAT_N_PARAMETERS]; ///< For the controls; NaN for those of USAT_STAGE_HOST
  UsatStateExtras extras;
} UsatRestored;

/** How things stand for the worker, whether or not audio is running. */
typedef struct {
  UsatEngineStatus status;
  UsatTestSignal test;
} UsatOverview;

/** Texts that the worker writes for an adapter to pass on. */
typedef enum {
  USAT_REPORT_MESSAGE, ///< Errors, warnings, and notes on the last layout or file; a line each
  USAT_REPORT_VIEW,    ///< From the last USAT_EDIT_VIEW or restore
  USAT_REPORT_FIGURES, ///< The cut of `prevent_clipping` in dB, and the track's outputs or 0
  USAT_REPORT_PATHS,   ///< Plus a UsatEditKind: the last such file taken since a restore

  // Only while a window watches. The first and the last are as in core/link/update.h.
  USAT_REPORT_CUSTOM = USAT_REPORT_PATHS + USAT_N_FILE_EDITS, ///< The settings last asked for
  USAT_REPORT_SNAPSHOT,                                       ///< What is being heard
  USAT_REPORT_HRTF_SET, ///< The loaded set, which the other two leave out
  USAT_N_REPORTS,
} UsatReport;

#endif
