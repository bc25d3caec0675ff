// SPDX-License-Identifier: ISC

/** Everything that the window shows, and where the adapter delivers what the plugin reports. */

#ifndef USAT_UI_MODEL_MODEL_H
#define USAT_UI_MODEL_MODEL_H

#include "ui/model/document.h"
#include "ui/model/files/presets.h"
#include "ui/model/heard.h"
#include "ui/model/meters.h"
#include "ui/model/view.h"

#include "core/link/job.h"

typedef enum { USAT_PLUGIN_READY, USAT_PLUGIN_SOLVING, USAT_PLUGIN_FAILED } UsatPluginState;

typedef struct {
  double azimuth_deg;
  double elevation_deg;
} UsatAngles;

typedef enum { USAT_TONE_PLAIN, USAT_TONE_WARNING, USAT_TONE_ERROR } UsatTone;

/** The outcome of the user's last request, which the status line shows for a while. */
typedef struct {
  UsatError text;
  UsatTone tone;
  double until_s;
  bool is_new; ///< It belongs to the edit that has yet to be committed
} UsatNotice;

typedef struct {
  UsatWindowHost host;
  UsatDocument document;
  UsatHeard heard;
  UsatPresets presets;
  UsatViewKeeper view;
  UsatMeters meters[USAT_N_SIDES];
  uint32_t n_track_outputs; ///< Those that the host keeps, or 0 if there is no telling
  float clipping_cut_db;    ///< By which `prevent_clipping` lowers what is heard; 0 or more
  UsatTestSignal test;
  bool owns_test;   ///< This window started it, and so stops it on closing
  bool is_stepping; ///< It goes from speaker to speaker
  double stepped_s;

  UsatPluginState plugin_state;
  UsatError plugin_message;
  UsatText snapshot; ///< The latest, until it is read
  UsatNotice notice;
  UsatFileJob* file_job; ///< Of the browser's UsatFileTask, or NULL

  double time_s;
  double watched_s;
  bool has_changed; ///< Since the last tick
} UsatModel;

/** Copies `host`. The model must not move. */
void usat_model_init(UsatModel* model, const UsatWindowHost* host);

/** Stops a test signal that this window started, so the host must still take calls. */
void usat_model_clear(UsatModel* model);

/** Do what is due at this time on a steady clock. Returns whether anything shown has changed. */
bool usat_model_tick(UsatModel* model, double time_s);

/** Send the user's edits, and end the gesture unless it goes on. */
void usat_model_commit(UsatModel* model, bool gesture_goes_on);

// From the plugin and the host

void usat_model_receive_value(UsatModel* model, UsatParameterId id, float value);
void usat_model_receive_state(UsatModel* model, UsatPluginState state);
void usat_model_receive_message(UsatModel* model, const char* message);
void usat_model_receive_snapshot(UsatModel* model, const char* bytes, size_t length);
void usat_model_receive_custom(UsatModel* model, const char* bytes, size_t length);
void usat_model_receive_levels(UsatModel* model, UsatSide side, const float* peaks,
                               uint32_t n_peaks);
void usat_model_receive_test(UsatModel* model, const UsatTestSignal* signal);
void usat_model_receive_view(UsatModel* model, const char* view);

/** Two numbers with a space between: `clipping_cut_db` and `n_track_outputs`. */
void usat_model_receive_figures(UsatModel* model, const char* figures);

/** Whether the matrix last reported is the one that is asked for. */
bool usat_model_is_current(const UsatModel* model);

/** The settings being heard, with the values that move with no new snapshot. A borrowing copy. */
UsatSettings usat_model_heard_settings(const UsatModel* model);

/** What a side's meters measure, which for the output is binaural while headphones are on. */
const UsatFormat* usat_model_metered_format(const UsatModel* model, UsatSide side);

// From the user

/** Whether the input is a moving object, which then stands in for the probe. */
bool usat_model_has_source(const UsatModel* model);

/** The direction for which speakers light up, and from which the test signal plays. */
UsatAngles usat_model_probe(const UsatModel* model);
void usat_model_move_probe(UsatModel* model, UsatAngles angles);

/** `channel` counts from 1, and matters to USAT_TEST_SPEAKER alone. */
void usat_model_play_test(UsatModel* model, UsatTestMode mode, uint32_t channel);

/** Play the test signal on each output speaker in turn, from this row, round and round. */
void usat_model_step_test(UsatModel* model, uint32_t row);

void usat_model_set_test_level(UsatModel* model, float level_db);

void usat_model_notify(UsatModel* model, UsatTone tone, const char* text);

/** Show `error` if `status` is a failure. Returns whether all went well. */
bool usat_model_report(UsatModel* model, UsatStatus status, const UsatError* error);

#endif
