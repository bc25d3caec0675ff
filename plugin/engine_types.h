// SPDX-License-Identifier: ISC

/** What the engine's parts and its adapters all speak of. */

#ifndef USAT_PLUGIN_ENGINE_TYPES_H
#define USAT_PLUGIN_ENGINE_TYPES_H

#include "core/model/parameters.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint32_t n_inputs;
  uint32_t n_outputs;
  double sample_rate_hz;
  float defaults[USAT_N_PARAMETERS];

  /** Gets each new error and note, with no line end after it. Never on the audio thread. */
  void (*log)(void* context, bool is_error, const char* text);
  void* log_context;
} UsatEngineConfig;

/** After either error, what was playing goes on. If nothing was, the output is silent. */
typedef enum {
  USAT_ENGINE_READY,   ///< What is heard is what was asked for
  USAT_ENGINE_SOLVING, ///< It is on its way, or fading in
  USAT_ENGINE_TOO_WIDE,
  USAT_ENGINE_FAILED,
} UsatEngineStatus;

/** Texts that the worker writes for the audio thread to pass on. */
typedef enum {
  USAT_REPORT_MESSAGE,  ///< What is wrong, and notes on the last layout; a line each
  USAT_REPORT_CUSTOM,   ///< A preset with the custom formats last asked for
  USAT_REPORT_SNAPSHOT, ///< What is being heard
  USAT_N_REPORTS,
} UsatReport;

#endif
