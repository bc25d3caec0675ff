// SPDX-License-Identifier: ISC

/**
 * The transcoder as a plugin needs it, whatever the plugin API: controls in, sound out, with the
 * solving done elsewhere.
 *
 * [audio] calls come from one thread at a time. Each block calls usat_engine_set_controls(), then
 * makes its other changes, then calls usat_engine_run(). [watcher] calls, which serve a window,
 * also come from one thread at a time: the audio thread or another. [host] calls may come from any
 * threads but the audio thread, at any time.
 */

#ifndef USAT_PLUGIN_ENGINE_H
#define USAT_PLUGIN_ENGINE_H

#include "core/base/text.h"
#include "plugin/engine_types.h"
#include "plugin/meters.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct UsatEngine UsatEngine;

/** An engine that is silent until its first matrix. NULL if memory or threads run out. */
UsatEngine* usat_engine_new(const UsatEngineConfig* config);

/** Does not wait for a solve or a file. No other call may be running. */
void usat_engine_free(UsatEngine* engine);

/**
 * Take another sample rate, or more channels, and keep all settings and solutions. False, with all
 * as it was, if memory runs out. [host, while no audio call is running]
 */
bool usat_engine_reshape(UsatEngine* engine, uint32_t n_inputs, uint32_t n_outputs,
                         double sample_rate_hz);

/**
 * The stream of audio has stopped: forget it. The next begins without a fade if its matrix is
 * ready, and never with a matrix for earlier controls. [audio]
 */
USAT_REALTIME void usat_engine_reset(UsatEngine* engine);

/** Begin a block. Values are clamped, and NaN gives the configured default. [audio] */
USAT_REALTIME void usat_engine_set_controls(UsatEngine* engine,
                                            const float values[USAT_N_PARAMETERS]);

/**
 * Whether the worker is to go on with the controls that it has, because an edit that belongs with
 * the new ones is still arriving. The live controls act all the same. [audio]
 */
USAT_REALTIME void usat_engine_hold_controls(UsatEngine* engine, bool is_held);

/** Have a copy of `edit` applied by the worker. False if there is no room for it now. [audio] */
USAT_REALTIME bool usat_engine_edit(UsatEngine* engine, const UsatEdit* edit);

/** The level is held within its limits. A restore switches the signal off. [audio] */
USAT_REALTIME void usat_engine_set_test_signal(UsatEngine* engine, const UsatTestSignal* test);

USAT_REALTIME UsatTestSignal usat_engine_test_signal(const UsatEngine* engine);

/**
 * Process a block, with buffers as usat_chain_run() takes them. [audio]
 *
 * It waits for the solver while `freewheel` is set. Each export starts afresh, as after a
 * reset, so that exports are alike. With `wait_at_start` the first block of a stream waits too,
 * unless the host is live or the thread has real-time scheduling: then the sound fades in.
 */
USAT_REALTIME void usat_engine_run(UsatEngine* engine, const float* const* inputs,
                                   float* const* outputs, uint32_t n_frames);

/** How things stand after the last block. [audio] */
USAT_REALTIME UsatEngineStatus usat_engine_status(const UsatEngine* engine);

/** Rises whenever a save would differ, for another cause than a control, a view or a restore. [any
 * thread] */
USAT_REALTIME uint32_t usat_engine_n_state_changes(const UsatEngine* engine);

/** Say whether a window is watching, and so needs the meters and its reports. [watcher] */
USAT_REALTIME void usat_engine_set_watched(UsatEngine* engine, bool is_watching);

/** Peaks of the inputs, and of the outputs as computed. False if no block has run. [watcher] */
USAT_REALTIME bool usat_engine_take_meters(UsatEngine* engine, UsatMeterReading* reading);

/** Move on to a report's newest text. False if there is none newer. [watcher] */
USAT_REALTIME bool usat_engine_renew_report(UsatEngine* engine, UsatReport report);

/** NULL if there is none yet. Valid until it is renewed or watching stops. [watcher] */
USAT_REALTIME const UsatText* usat_engine_report(const UsatEngine* engine, UsatReport report);

/** Start on controls, which the audio thread will bring too if it runs. [host] */
void usat_engine_apply_controls(UsatEngine* engine, const float values[USAT_N_PARAMETERS]);

/** Apply an edit of any length, whose bytes are followed by a NUL. [host] */
void usat_engine_apply_edit(UsatEngine* engine, const UsatEdit* edit);

/** For an adapter that never calls usat_engine_set_test_signal(). [host] */
void usat_engine_apply_test_signal(UsatEngine* engine, const UsatTestSignal* test);

/** [host] */
UsatOverview usat_engine_overview(UsatEngine* engine);

/**
 * Append a state that recalls the present sound. A running solve gets a moment to finish; if it
 * needs longer, the state has the settings alone. `adapter` is as in UsatStateExtras. [host]
 */
UsatStatus usat_engine_save(UsatEngine* engine, const char* adapter, UsatText* text,
                            UsatError* error);

/**
 * Take a state, and remember its solution for whenever the controls call for it; or apply a preset
 * as usat_settings_apply_preset() does. A text that is refused changes only the status and
 * the message. [host]
 */
UsatStatus usat_engine_restore(UsatEngine* engine, const char* bytes, size_t length,
                               UsatRestored* restored);

#endif
