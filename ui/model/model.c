// SPDX-License-Identifier: ISC

#include "ui/model/model.h"

#include "ui/model/wording.h"

#include "core/base/number.h"

#include <string.h>

#define WATCH_PERIOD_S 1.0
#define NOTICE_S 5.0
#define ERROR_NOTICE_S 15.0

/** After a pause this long the plugin may have stopped reporting, and we may have missed news. */
#define STALL_S 2.0

#define TEST_STEP_S 2.0

void usat_model_init(UsatModel* model, const UsatWindowHost* host) {
  memset(model, 0, sizeof *model);
  model->host = *host;
  model->test.level_db = USAT_TEST_DEFAULT_LEVEL_DB;
  model->watched_s = -INFINITY;
  usat_view_init(&model->view);
  usat_document_init(&model->document, &model->host);
  usat_presets_add_factory(&model->presets, host);
}

/** Until the plugin has reported, it may hold a view that is yet to come. */
static bool may_keep_view(const UsatModel* model) {
  return model->view.is_own || model->heard.is_known;
}

void usat_model_clear(UsatModel* model) {
  if (model->owns_test) {
    usat_model_play_test(model, USAT_TEST_OFF, 0);
  }
  if (may_keep_view(model)) {
    usat_view_keep(&model->view, &model->host);
  }
  usat_file_job_free(model->file_job);
  usat_text_clear(&model->snapshot);
  usat_presets_clear(&model->presets);
  usat_heard_clear(&model->heard);
  usat_document_clear(&model->document);
}

bool usat_model_is_current(const UsatModel* model) {
  const UsatSettings* const heard = &model->heard.settings;
  UsatSettings asked = model->document.asked;
  asked.hrtf = heard->hrtf; // A snapshot does not say which HRTF set it is for
  return model->heard.is_known && asked.values[USAT_METHOD] == heard->values[USAT_METHOD] &&
         usat_settings_same_problem(&asked, heard);
}

/** A host may drop messages. The sign of that is a plugin at rest whose reports are out of date. */
static bool may_have_missed_report(const UsatModel* model) {
  const UsatDocument* const document = &model->document;
  return !model->heard.is_known ||
         (model->plugin_state == USAT_PLUGIN_READY && !document->gesture &&
          !usat_document_fault(document) && !usat_model_is_current(model));
}

static void keep_watching(UsatModel* model) {
  const double elapsed_s = model->time_s - model->watched_s;
  if (model->host.watch && elapsed_s >= WATCH_PERIOD_S) {
    model->watched_s = model->time_s;
    model->host.watch(model->host.context, elapsed_s > STALL_S || may_have_missed_report(model));
  }
}

static void read_snapshot(UsatModel* model) {
  UsatError error;
  if (usat_text_status(&model->snapshot, &error) ||
      usat_heard_receive(&model->heard, model->snapshot.bytes, model->snapshot.length, &error)) {
    // A picture of some earlier matrix would mislead.
    usat_heard_clear(&model->heard);
    usat_error_prefix(&error, "cannot show the matrix being heard");
    usat_model_notify(model, USAT_TONE_ERROR, error.message);
  }
  usat_text_clear(&model->snapshot);
}

static void step_on(UsatModel* model) {
  const UsatLayout* const layout = &model->document.sides[USAT_OUTPUT].format.layout;
  const UsatSpeaker* const speaker = usat_layout_speaker_on(layout, model->test.channel);
  usat_model_step_test(model, speaker ? (uint32_t)(speaker - layout->speakers) + 1 : 0);
  model->has_changed = true;
}

bool usat_model_tick(UsatModel* model, double time_s) {
  bool has_changed = false;
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    has_changed |= usat_meters_fall(&model->meters[side], fmax(0, time_s - model->time_s));
  }
  model->time_s = time_s;
  if (model->notice.text.message[0] && time_s >= model->notice.until_s) {
    usat_model_notify(model, USAT_TONE_PLAIN, "");
  }
  if (model->snapshot.length || model->snapshot.has_failed) {
    read_snapshot(model);
    has_changed = true;
  }
  if (model->is_stepping && time_s >= model->stepped_s + TEST_STEP_S) {
    step_on(model);
  }
  if (may_keep_view(model)) {
    usat_view_keep_settled(&model->view, &model->host, time_s);
  }
  keep_watching(model);
  has_changed |= usat_heard_work(&model->heard);
  has_changed |= usat_document_adopt(&model->document);
  has_changed |= model->has_changed;
  model->has_changed = false;
  return has_changed;
}

void usat_model_commit(UsatModel* model, bool gesture_goes_on) {
  if (model->document.is_unsent && !model->notice.is_new) {
    usat_model_notify(model, USAT_TONE_PLAIN, "");
  }
  model->notice.is_new = false;
  usat_document_sync(&model->document);
  if (!gesture_goes_on) {
    usat_document_finish(&model->document);
  }
}

void usat_model_receive_value(UsatModel* model, UsatParameterId id, float value) {
  model->has_changed |= usat_document_receive_value(&model->document, id, value);
}

void usat_model_receive_state(UsatModel* model, UsatPluginState state) {
  model->has_changed |= state != model->plugin_state;
  model->plugin_state = state;
}

void usat_model_receive_message(UsatModel* model, const char* message) {
  UsatText sentences = {0};
  usat_append_sentences(&sentences, message, " ");
  usat_error_set(&model->plugin_message, "%s", usat_text_string(&sentences));
  usat_text_clear(&sentences);
  model->has_changed = true;
}

void usat_model_receive_snapshot(UsatModel* model, const char* bytes, size_t length) {
  usat_text_clear(&model->snapshot);
  usat_text_append(&model->snapshot, bytes, length);
}

void usat_model_receive_custom(UsatModel* model, const char* bytes, size_t length) {
  UsatError error;
  if (usat_document_receive_custom(&model->document, bytes, length, &error)) {
    usat_error_prefix(&error, "cannot show the plugin's custom formats");
    usat_model_notify(model, USAT_TONE_ERROR, error.message);
  }
  model->has_changed = true;
}

void usat_model_receive_levels(UsatModel* model, UsatSide side, const float* peaks,
                               uint32_t n_peaks) {
  model->has_changed |= usat_meters_rise(&model->meters[side], peaks, n_peaks);
}

void usat_model_receive_view(UsatModel* model, const char* view) {
  usat_view_recall(&model->view, view);
  model->has_changed = true;
}

void usat_model_receive_figures(UsatModel* model, const char* figures) {
  const char* rest = NULL;
  model->clipping_cut_db = (float)usat_strtod(figures, &rest);
  model->n_track_outputs = (uint32_t)usat_clamp(usat_strtod(rest, NULL), 0, USAT_MAX_CHANNELS);
  model->has_changed = true;
}

static void place_probe(UsatModel* model, UsatAngles angles) {
  model->view.shown.probe_azimuth_deg = angles.azimuth_deg;
  model->view.shown.probe_elevation_deg = angles.elevation_deg;
}

void usat_model_receive_test(UsatModel* model, const UsatTestSignal* signal) {
  const bool is_ours = signal->mode == model->test.mode && (signal->mode != USAT_TEST_SPEAKER ||
                                                            signal->channel == model->test.channel);
  model->owns_test &= is_ours;
  model->is_stepping &= is_ours;
  model->test = *signal;
  if (signal->mode == USAT_TEST_DIRECTION) {
    place_probe(model, (UsatAngles){usat_parameter_clamp(USAT_AZIMUTH, signal->azimuth_deg),
                                    usat_parameter_clamp(USAT_ELEVATION, signal->elevation_deg)});
  }
  model->has_changed = true;
}

UsatSettings usat_model_heard_settings(const UsatModel* model) {
  UsatSettings settings = model->heard.settings;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (usat_parameter(id)->stage == USAT_STAGE_LIVE) {
      settings.values[id] = model->document.asked.values[id];
    }
  }
  return settings;
}

const UsatFormat* usat_model_metered_format(const UsatModel* model, UsatSide side) {
  const UsatHeard* const heard = &model->heard;
  if (!heard->is_known) {
    return &model->document.sides[side].format;
  }
  const bool is_binaural =
      side == USAT_OUTPUT && usat_settings_is_on(&heard->settings, USAT_HEADPHONES);
  return is_binaural ? &heard->binaural : &heard->formats[side];
}

bool usat_model_has_source(const UsatModel* model) {
  return model->document.sides[USAT_INPUT].format.kind == USAT_KIND_OBJECT;
}

UsatAngles usat_model_probe(const UsatModel* model) {
  const float* const values = model->document.asked.values;
  const UsatView* const view = &model->view.shown;
  return usat_model_has_source(model)
             ? (UsatAngles){values[USAT_AZIMUTH], values[USAT_ELEVATION]}
             : (UsatAngles){view->probe_azimuth_deg, view->probe_elevation_deg};
}

static void send_test(UsatModel* model) {
  const UsatAngles probe = usat_model_probe(model);
  model->test.azimuth_deg = (float)probe.azimuth_deg;
  model->test.elevation_deg = (float)probe.elevation_deg;
  model->host.send_test_signal(model->host.context, &model->test);
}

void usat_model_move_probe(UsatModel* model, UsatAngles angles) {
  const UsatAngles before = usat_model_probe(model);
  if (usat_model_has_source(model)) {
    usat_document_touch(&model->document, USAT_AZIMUTH);
    usat_document_touch(&model->document, USAT_ELEVATION);
    usat_document_set(&model->document, USAT_AZIMUTH, (float)angles.azimuth_deg);
    usat_document_set(&model->document, USAT_ELEVATION, (float)angles.elevation_deg);
  } else {
    place_probe(model, angles);
  }
  if (model->test.mode == USAT_TEST_DIRECTION &&
      (angles.azimuth_deg != before.azimuth_deg || angles.elevation_deg != before.elevation_deg)) {
    send_test(model);
  }
}

void usat_model_play_test(UsatModel* model, UsatTestMode mode, uint32_t channel) {
  model->test.mode = mode;
  model->test.channel = channel;
  model->owns_test = mode != USAT_TEST_OFF;
  model->is_stepping = false;
  send_test(model);
}

void usat_model_step_test(UsatModel* model, uint32_t row) {
  const UsatLayout* const layout = &model->document.sides[USAT_OUTPUT].format.layout;
  if (!layout->n_speakers) {
    usat_model_play_test(model, USAT_TEST_OFF, 0);
    return;
  }
  usat_model_play_test(model, USAT_TEST_SPEAKER,
                       layout->speakers[row < layout->n_speakers ? row : 0].channel);
  model->is_stepping = true;
  model->stepped_s = model->time_s;
}

void usat_model_set_test_level(UsatModel* model, float level_db) {
  model->test.level_db = level_db;
  send_test(model);
}

void usat_model_notify(UsatModel* model, UsatTone tone, const char* text) {
  usat_error_set(&model->notice.text, "%s", text);
  model->notice.tone = tone;
  model->notice.is_new = true;
  // A warning asks for action, so it stays until the next edit.
  const double durations_s[] = {[USAT_TONE_PLAIN] = NOTICE_S,
                                [USAT_TONE_WARNING] = INFINITY,
                                [USAT_TONE_ERROR] = ERROR_NOTICE_S};
  model->notice.until_s = model->time_s + durations_s[tone];
  model->has_changed = true;
}

bool usat_model_report(UsatModel* model, UsatStatus status, const UsatError* error) {
  if (status) {
    usat_model_notify(model, USAT_TONE_ERROR, error->message);
  }
  return !status;
}
