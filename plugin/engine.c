// SPDX-License-Identifier: ISC

#include "plugin/engine.h"

#include "core/base/number.h"
#include "core/platform/thread.h"
#include "core/play/program.h"
#include "plugin/worker.h"

#include <stdlib.h>
#include <string.h>

/** What a block's changes call for. Each level includes those below it. */
typedef enum {
  NEED_NOTHING,
  NEED_SEND,   ///< The worker can read it whenever it next looks: only a save cares
  NEED_WAKE,   ///< The worker should look now, but the sound stays as it is
  NEED_UPDATE, ///< The sound may change
} Need;

struct UsatEngine {
  // Set once.
  UsatWorker* worker;
  UsatWorkerLink* link;

  // Shared.
  atomic_bool is_running;        ///< Relaxed: a restore that reads it stale only costs a crossfade
  atomic_bool has_host_controls; ///< The worker has been given controls that no block has brought
  UsatPeakStore peaks;

  // The watcher's.
  UsatText* reports[USAT_N_REPORTS];
  uint32_t n_watches;

  // The audio thread's.
  UsatEngineConfig config; ///< Any thread may read its defaults
  UsatChain* chain;
  float raw_values[USAT_N_PARAMETERS]; ///< As the host gave them
  float values[USAT_N_PARAMETERS];
  float sent_values[USAT_N_PARAMETERS];
  float recalled_values[USAT_N_PARAMETERS]; ///< From the last restore; NaN before it
  bool are_controls_held;
  UsatTestSignal test;
  bool is_test_unsent;

  Need need;
  uint32_t serial;
  double waited_s; ///< For an update, since the worker was last woken for that reason
  bool has_played; ///< Any frames, ever
  bool was_freewheeling;
  bool is_outdated;      ///< The program is from before a reset, and stays silent until replaced
  uint32_t n_drag_steps; ///< The link's, when that began
};

UsatEngine* usat_engine_new(const UsatEngineConfig* config) {
  UsatEngine* const engine = calloc(1, sizeof *engine);
  if (!engine) {
    return NULL;
  }
  atomic_init(&engine->is_running, false);
  engine->config = *config;
  memcpy(engine->raw_values, config->defaults, sizeof engine->raw_values);
  memcpy(engine->values, config->defaults, sizeof engine->values);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    engine->recalled_values[id] = NAN;
  }
  engine->test.level_db = USAT_TEST_DEFAULT_LEVEL_DB;
  engine->need = NEED_UPDATE;
  engine->chain = usat_chain_new(config->n_inputs, config->n_outputs, config->sample_rate_hz);
  engine->worker = engine->chain ? usat_worker_new(config) : NULL;
  if (!engine->worker) {
    usat_chain_free(engine->chain);
    free(engine);
    return NULL;
  }
  engine->link = usat_worker_link(engine->worker);
  return engine;
}

static void return_to_worker(UsatEngine* engine, UsatHandover* handover, void* object) {
  if (object) {
    usat_handover_return(handover, object);
    usat_worker_wake(engine->worker);
  }
}

static void replace_report(UsatEngine* engine, UsatReport report, UsatText* text) {
  return_to_worker(engine, &engine->link->reports[report], engine->reports[report]);
  engine->reports[report] = text;
}

void usat_engine_free(UsatEngine* engine) {
  if (engine) {
    for (UsatReport report = 0; report < USAT_N_REPORTS; ++report) {
      replace_report(engine, report, NULL);
    }
    usat_worker_free(engine->worker);
    usat_chain_free(engine->chain);
    free(engine);
  }
}

bool usat_engine_reshape(UsatEngine* engine, uint32_t n_inputs, uint32_t n_outputs,
                         double sample_rate_hz) {
  UsatChain* const chain = usat_chain_new(n_inputs, n_outputs, sample_rate_hz);
  if (!chain) {
    return false;
  }
  usat_chain_free(engine->chain);
  engine->chain = chain;
  engine->config.n_inputs = n_inputs;
  engine->config.n_outputs = n_outputs;
  engine->config.sample_rate_hz = sample_rate_hz;
  usat_engine_reset(engine);
  usat_worker_reshape(engine->worker, &engine->config);
  return true;
}

void usat_engine_reset(UsatEngine* engine) {
  atomic_store_explicit(&engine->is_running, false, memory_order_relaxed);
  usat_chain_reset(engine->chain);
}

static bool is_watched(const UsatEngine* engine) {
  return atomic_load_explicit(&engine->link->watch, memory_order_relaxed) != 0;
}

static void raise_need(UsatEngine* engine, Need need) {
  engine->need = need > engine->need ? need : engine->need;
}

/**
 * Hosts store controls as text, some with only six digits or eight decimals. What comes back as
 * near as that to a recalled value is that value, or the recalled solution would not fit.
 */
static float as_recalled(const UsatEngine* engine, UsatParameterId id, float value) {
  const float recalled = engine->recalled_values[id];
  const bool is_below_floor = usat_parameter(id)->type == USAT_TYPE_COEFFICIENT && value == 0.0f &&
                              recalled <= engine->config.coefficient_floor;
  return is_below_floor || fabsf(value - recalled) <= 5e-6f * fabsf(recalled) + 1e-8f ? recalled
                                                                                      : value;
}

static float valid_value(const UsatEngine* engine, UsatParameterId id, float raw) {
  return usat_parameter_clamp(id, isnan(raw) ? engine->config.defaults[id] : raw);
}

static void read_values(UsatEngine* engine, const float* raw_values) {
  float values[USAT_N_PARAMETERS];
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = as_recalled(engine, id, valid_value(engine, id, raw_values[id]));
  }
  raise_need(engine, usat_same_program_values(values, engine->values) ? NEED_SEND : NEED_UPDATE);
  memcpy(engine->raw_values, raw_values, sizeof engine->raw_values);
  memcpy(engine->values, values, sizeof engine->values);
}

static void read_recall(UsatEngine* engine, UsatRecall* recall, const float* raw_values) {
  memcpy(engine->recalled_values, recall->values, sizeof engine->recalled_values);
  read_values(engine, raw_values);
  // If the program on offer fits the controls, they need no update.
  const bool fits = recall->is_offered && usat_same_program_values(recall->values, engine->values);
  engine->need = fits ? NEED_WAKE : NEED_UPDATE;
  engine->is_test_unsent |= engine->test.mode != USAT_TEST_OFF; // It may have overtaken the restore
  engine->test.mode = USAT_TEST_OFF;
  return_to_worker(engine, &engine->link->recalls, recall);
}

void usat_engine_set_controls(UsatEngine* engine, const float values[USAT_N_PARAMETERS]) {
  UsatRecall* const recall = usat_handover_take(&engine->link->recalls);
  if (recall) {
    read_recall(engine, recall, values);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-*): a NaN that stays is no change
  } else if (memcmp(values, engine->raw_values, sizeof engine->raw_values) != 0) {
    read_values(engine, values);
  }
  if (atomic_exchange(&engine->has_host_controls, false)) {
    raise_need(engine, NEED_WAKE); // Those of a block outrank them, even if they are no change
  }
}

void usat_engine_hold_controls(UsatEngine* engine, bool is_held) {
  if (engine->are_controls_held && !is_held) {
    raise_need(engine, NEED_UPDATE);
  }
  engine->are_controls_held = is_held;
}

bool usat_engine_edit(UsatEngine* engine, const UsatEdit* edit) {
  raise_need(engine, edit->kind == USAT_EDIT_VIEW ? NEED_WAKE : NEED_UPDATE);
  return usat_request_add_edit(usat_mailbox_open(&engine->link->mailbox), edit);
}

static UsatTestSignal within_limits(const UsatTestSignal* test) {
  UsatTestSignal held = *test;
  held.level_db = (float)usat_clamp(test->level_db, USAT_TEST_MIN_LEVEL_DB, USAT_TEST_MAX_LEVEL_DB);
  return held;
}

void usat_engine_set_test_signal(UsatEngine* engine, const UsatTestSignal* test) {
  const UsatTestSignal held = within_limits(test);
  if (!usat_same_test_signal(&held, &engine->test)) {
    engine->test = held;
    engine->is_test_unsent = true;
    raise_need(engine, NEED_UPDATE);
  }
}

UsatTestSignal usat_engine_test_signal(const UsatEngine* engine) {
  return engine->test;
}

static void send_request(UsatEngine* engine) {
  UsatRequest* const request = usat_mailbox_open(&engine->link->mailbox);
  engine->serial += engine->need == NEED_UPDATE;
  request->serial = engine->serial;
  if (!engine->are_controls_held || !engine->has_played) {
    memcpy(engine->sent_values, engine->values, sizeof engine->sent_values);
  }
  memcpy(request->values, engine->sent_values, sizeof request->values);
  request->test = engine->test;
  request->has_test |= engine->is_test_unsent;
  engine->is_test_unsent = false;
  // This outlasts the block: the worker may wake for a request just while we have taken it back.
  const bool is_urgent = request->is_urgent || engine->need >= NEED_WAKE;
  request->is_urgent = is_urgent;
  usat_mailbox_send(&engine->link->mailbox);
  if (is_urgent) {
    usat_worker_wake(engine->worker);
  }
  engine->need = NEED_NOTHING;
}

/** Start on the newest program, unless a crossfade is running. */
static void change_program(UsatEngine* engine) {
  if (usat_chain_take_program(engine->chain, &engine->link->programs)) {
    usat_worker_wake(engine->worker); // To free the old one
  }
}

static void play_from(UsatEngine* engine, const UsatLiveControls* live, const float* const* inputs,
                      float* const* outputs, uint32_t start, uint32_t n_frames) {
  const float* later_inputs[USAT_MAX_CHANNELS];
  float* later_outputs[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < engine->config.n_inputs; ++i) {
    later_inputs[i] = inputs[i] ? inputs[i] + start : NULL;
  }
  for (uint32_t i = 0; i < engine->config.n_outputs; ++i) {
    later_outputs[i] = outputs[i] ? outputs[i] + start : NULL;
  }
  usat_chain_run(engine->chain, live, later_inputs, later_outputs, n_frames - start);
}

static bool is_program_on_its_way(const UsatEngine* engine) {
  return usat_handover_has_offer(&engine->link->programs) ||
         usat_chain_fade_frames_left(engine->chain);
}

static bool is_update_pending(const UsatEngine* engine) {
  return usat_worker_status(engine->worker, engine->serial) == USAT_ENGINE_SOLVING;
}

static uint32_t n_drag_steps(const UsatEngine* engine) {
  return atomic_load_explicit(&engine->link->n_drag_steps, memory_order_acquire);
}

static void play(UsatEngine* engine, const float* const* inputs, float* const* outputs,
                 uint32_t n_frames) {
  // Under automation no request may ever be met in time, so any newer solution will do.
  if (engine->is_outdated &&
      (!is_update_pending(engine) || n_drag_steps(engine) != engine->n_drag_steps)) {
    engine->is_outdated = is_program_on_its_way(engine);
  }
  UsatLiveControls live = usat_live_controls(engine->values);
  live.is_muted |= engine->is_outdated && live.is_enabled;
  live.is_metered = is_watched(engine);
  change_program(engine);
  // A waiting program starts on the frame where the fade ends, however the host cuts its blocks.
  const uint32_t n_fading = usat_chain_fade_frames_left(engine->chain);
  if (n_fading && n_fading < n_frames && usat_handover_has_offer(&engine->link->programs)) {
    usat_chain_run(engine->chain, &live, inputs, outputs, n_fading);
    change_program(engine);
    play_from(engine, &live, inputs, outputs, n_fading, n_frames);
  } else {
    usat_chain_run(engine->chain, &live, inputs, outputs, n_frames);
  }
}

static void start_stream(UsatEngine* engine) {
  if (is_update_pending(engine) && engine->values[USAT_WAIT_AT_START] > 0.0f &&
      !engine->config.is_live && !usat_is_realtime_thread()) {
    usat_worker_wait(engine->worker, engine->serial);
  }
  engine->n_drag_steps = n_drag_steps(engine);
  engine->is_outdated = engine->has_played && is_update_pending(engine);
  engine->has_played = true;
  atomic_store_explicit(&engine->is_running, true, memory_order_relaxed);
}

/**
 * Tell the worker how many channels the track has; 0 if there is no telling. A host gives those for
 * which the track has no room either no buffer, or all the same one.
 */
static void count_connected(UsatEngine* engine, UsatSide side, const float* const* buffers,
                            uint32_t n_buffers) {
  const float* const last = buffers[n_buffers - 1];
  uint32_t n_connected = n_buffers - 1;
  while (n_connected && buffers[n_connected - 1] == last) {
    --n_connected;
  }
  n_connected += last && n_connected == n_buffers - 1;
  atomic_uint* const shared = &engine->link->n_connected[side];
  if (n_connected != atomic_load_explicit(shared, memory_order_relaxed)) {
    atomic_store_explicit(shared, n_connected, memory_order_relaxed);
    usat_worker_wake(engine->worker);
  }
}

static void measure(UsatEngine* engine, const float* const* inputs, float* const* outputs) {
  count_connected(engine, USAT_INPUT, inputs, engine->config.n_inputs);
  count_connected(engine, USAT_OUTPUT, (const float* const*)outputs, engine->config.n_outputs);
  if (is_watched(engine)) {
    float peaks[USAT_N_SIDES][USAT_MAX_CHANNELS];
    usat_chain_take_peaks(engine->chain, peaks[USAT_INPUT], peaks[USAT_OUTPUT]);
    usat_peak_store_raise(&engine->peaks, USAT_INPUT, peaks[USAT_INPUT], engine->config.n_inputs);
    usat_peak_store_raise(&engine->peaks, USAT_OUTPUT, peaks[USAT_OUTPUT],
                          engine->config.n_outputs);
  }
}

static void nudge_worker(UsatEngine* engine, uint32_t n_frames) {
  engine->waited_s += is_update_pending(engine) ? n_frames / engine->config.sample_rate_hz : 0.0;
  if (engine->waited_s > USAT_NUDGE_PERIOD_S) {
    engine->waited_s = 0.0;
    usat_worker_wake(engine->worker);
  }
}

void usat_engine_run(UsatEngine* engine, const float* const* inputs, float* const* outputs,
                     uint32_t n_frames) {
  if (engine->need != NEED_NOTHING) {
    send_request(engine);
  }

  const bool is_freewheeling = engine->values[USAT_FREEWHEEL] > 0.0f;
  if (is_freewheeling && !engine->was_freewheeling) {
    usat_chain_reset(engine->chain);
    engine->is_outdated = false;
  }
  engine->was_freewheeling = is_freewheeling;
  if (is_freewheeling) {
    usat_worker_wait(engine->worker, engine->serial);
  }

  if (n_frames) {
    if (!atomic_load_explicit(&engine->is_running, memory_order_relaxed)) {
      start_stream(engine);
    }
    play(engine, inputs, outputs, n_frames);
    measure(engine, inputs, outputs);
    nudge_worker(engine, n_frames);
  }
}

UsatEngineStatus usat_engine_status(const UsatEngine* engine) {
  const UsatEngineStatus status = usat_worker_status(engine->worker, engine->serial);
  const bool is_on_its_way = usat_handover_has_offer(&engine->link->recalls) ||
                             is_program_on_its_way(engine) || engine->are_controls_held ||
                             engine->is_outdated;
  return status == USAT_ENGINE_READY && is_on_its_way ? USAT_ENGINE_SOLVING : status;
}

uint32_t usat_engine_n_state_changes(const UsatEngine* engine) {
  return atomic_load_explicit(&engine->link->n_state_changes, memory_order_relaxed);
}

void usat_engine_set_watched(UsatEngine* engine, bool is_watching) {
  if (is_watching == is_watched(engine)) {
    return;
  }
  // What is left from an earlier window is out of date, or soon will be.
  for (UsatReport report = USAT_REPORT_CUSTOM; report < USAT_N_REPORTS; ++report) {
    usat_engine_renew_report(engine, report);
    replace_report(engine, report, NULL);
  }
  usat_peak_store_take(&engine->peaks, &(UsatMeterReading){0});
  atomic_store_explicit(&engine->link->watch, is_watching ? ++engine->n_watches : 0,
                        memory_order_relaxed);
  usat_worker_wake(engine->worker);
}

bool usat_engine_take_meters(UsatEngine* engine, UsatMeterReading* reading) {
  return usat_peak_store_take(&engine->peaks, reading);
}

bool usat_engine_renew_report(UsatEngine* engine, UsatReport report) {
  UsatText* const text = usat_handover_take(&engine->link->reports[report]);
  if (text) {
    replace_report(engine, report, text);
  }
  return text != NULL;
}

const UsatText* usat_engine_report(const UsatEngine* engine, UsatReport report) {
  return engine->reports[report];
}

void usat_engine_apply_controls(UsatEngine* engine, const float values[USAT_N_PARAMETERS]) {
  float valid[USAT_N_PARAMETERS];
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    valid[id] = valid_value(engine, id, values[id]);
  }
  usat_worker_apply_controls(engine->worker, valid);
  atomic_store(&engine->has_host_controls, true);
}

void usat_engine_apply_edit(UsatEngine* engine, const UsatEdit* edit) {
  usat_worker_apply_edit(engine->worker, edit);
}

void usat_engine_apply_test_signal(UsatEngine* engine, const UsatTestSignal* test) {
  const UsatTestSignal held = within_limits(test);
  usat_worker_apply_test_signal(engine->worker, &held);
}

UsatOverview usat_engine_overview(UsatEngine* engine) {
  return usat_worker_overview(engine->worker);
}

UsatStatus usat_engine_save(UsatEngine* engine, const char* adapter, UsatText* text,
                            UsatError* error) {
  return usat_worker_save(engine->worker, adapter, text, error);
}

UsatStatus usat_engine_restore(UsatEngine* engine, const char* bytes, size_t length,
                               UsatRestored* restored) {
  const bool is_running = atomic_load_explicit(&engine->is_running, memory_order_relaxed);
  return usat_worker_restore(engine->worker, bytes, length, is_running, restored);
}
