// SPDX-License-Identifier: ISC

/**
 * The transcoder as a plugin needs it, whatever the plugin API: controls in, sound out, with the
 * solving done elsewhere.
 *
 * [audio] calls come from one thread at a time. Each block calls usat_engine_set_controls(), then
 * makes its other changes, then calls usat_engine_run(). [host] calls may come from any other
 * threads, at any time.
 */

#ifndef USAT_PLUGIN_ENGINE_H
#define USAT_PLUGIN_ENGINE_H

#include "core/model/test_signal.h"
#include "plugin/edit.h"
#include "plugin/engine_types.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct UsatEngine UsatEngine;

/** An engine that is silent until its first matrix. NULL if memory or threads run out. */
UsatEngine* usat_engine_new(const UsatEngineConfig* config);

/** Does not wait for a solve to finish. No other call may be running. */
void usat_engine_free(UsatEngine* engine);

/** The stream of audio has stopped: forget it, and let the next begin without a fade. [audio] */
USAT_REALTIME void usat_engine_reset(UsatEngine* engine);

/** Begin a block. Values are clamped, and NaN gives the configured default. [audio] */
USAT_REALTIME void usat_engine_set_controls(UsatEngine* engine,
                                            const float values[USAT_N_PARAMETERS]);

/** Have a copy of `edit` applied by the worker. [audio] */
USAT_REALTIME void usat_engine_edit(UsatEngine* engine, const UsatEdit* edit);

/** The level is held within its limits. A restore switches the signal off. [audio] */
USAT_REALTIME void usat_engine_set_test_signal(UsatEngine* engine, const UsatTestSignal* test);

USAT_REALTIME UsatTestSignal usat_engine_test_signal(const UsatEngine* engine);

/** Say whether a window is watching. If not, only USAT_REPORT_MESSAGE is written. [audio] */
USAT_REALTIME void usat_engine_set_watched(UsatEngine* engine, bool is_watched);

/**
 * Process a block, with buffers as usat_chain_run() takes them. It waits for the solver while
 * `freewheel` is set, and in the very first block if `wait_at_start` is set and no recalled matrix
 * fits. A spell of freewheeling starts afresh, as after a reset, so that exports are alike. [audio]
 */
USAT_REALTIME void usat_engine_run(UsatEngine* engine, const float* const* inputs,
                                   float* const* outputs, uint32_t n_frames);

/** How things stand after the last block. [audio] */
USAT_REALTIME UsatEngineStatus usat_engine_status(const UsatEngine* engine);

/** Rises whenever a save would differ, for another cause than a control or a restore. [audio] */
USAT_REALTIME uint32_t usat_engine_n_state_changes(const UsatEngine* engine);

/** Move on to a report's newest text. False if there is none newer. [audio] */
USAT_REALTIME bool usat_engine_renew_report(UsatEngine* engine, UsatReport report);

/** NULL if there is none yet. Valid until it is renewed or watching stops. [audio] */
USAT_REALTIME const UsatText* usat_engine_report(const UsatEngine* engine, UsatReport report);

/**
 * Append a snapshot that recalls the present sound. A running solve gets a moment to finish; if it
 * needs longer, the snapshot has the settings alone. [host]
 */
UsatStatus usat_engine_save(UsatEngine* engine, UsatText* text, UsatError* error);

/**
 * Take the custom formats of a snapshot or a preset, and remember its solution for whenever the
 * controls call for it. A text that is refused changes only the status and the message. [host]
 */
UsatStatus usat_engine_restore(UsatEngine* engine, const char* bytes, size_t length);

#endif
