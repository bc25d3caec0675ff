// SPDX-License-Identifier: ISC

#include "core/api/playback.h"

#include "core/play/program.h"

#include <math.h>
#include <stdlib.h>

/** A chain with its own hand-over, so that no program can reach a chain that it does not fit. */
struct UsatPlaybackChain {
  uint32_t n_inputs;
  uint32_t n_outputs;
  UsatChain* chain;
  UsatHandover programs;
};

static void free_stream(void* object) {
  UsatPlaybackChain* const stream = object;
  if (stream) {
    usat_handover_clear(&stream->programs);
    usat_chain_free(stream->chain);
    free(stream);
  }
}

void usat_playback_init(UsatPlayback* playback) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    atomic_init(&playback->values[id], usat_parameter(id)->default_value);
  }
  atomic_init(&playback->is_reset_due, false);
  usat_handover_init(&playback->streams, free_stream);
  playback->newest = playback->playing = NULL;
}

void usat_playback_clear(UsatPlayback* playback) {
  usat_handover_clear(&playback->streams);
  free_stream(playback->playing);
}

UsatStatus usat_playback_offer(UsatPlayback* playback, UsatProgram* program, uint32_t n_inputs,
                               uint32_t n_outputs, double sample_rate_hz, UsatError* error) {
  UsatPlaybackChain* stream = playback->newest;
  if (stream && stream->n_inputs == n_inputs && stream->n_outputs == n_outputs) {
    usat_handover_sweep(&playback->streams);
    usat_handover_offer(&stream->programs, program);
    return USAT_OK;
  }
  UsatChain* const chain = usat_chain_new(n_inputs, n_outputs, sample_rate_hz);
  stream = chain ? malloc(sizeof *stream) : NULL;
  if (!stream) {
    usat_chain_free(chain);
    return USAT_FAIL_MEMORY(error);
  }
  *stream = (UsatPlaybackChain){.n_inputs = n_inputs, .n_outputs = n_outputs, .chain = chain};
  usat_handover_init(&stream->programs, usat_program_release);
  usat_handover_offer(&stream->programs, program);
  usat_handover_offer(&playback->streams, stream);
  playback->newest = stream;
  return USAT_OK;
}

void usat_playback_set(UsatPlayback* playback, UsatParameterId id, float value) {
  if (!isnan(value)) {
    atomic_store_explicit(&playback->values[id], usat_parameter_clamp(id, value),
                          memory_order_relaxed);
  }
}

void usat_playback_get(const UsatPlayback* playback, float values[USAT_N_PARAMETERS]) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    values[id] = atomic_load_explicit(&playback->values[id], memory_order_relaxed);
  }
}

void usat_playback_run(UsatPlayback* playback, const float* const* inputs, float* const* outputs,
                       uint32_t n_frames) {
  UsatPlaybackChain* const next = usat_handover_take(&playback->streams);
  if (next) {
    usat_handover_return(&playback->streams, playback->playing);
    playback->playing = next;
  }
  UsatPlaybackChain* const stream = playback->playing;
  if (!stream) {
    return;
  }
  if (atomic_exchange_explicit(&playback->is_reset_due, false, memory_order_relaxed)) {
    usat_chain_reset(stream->chain);
  }
  usat_chain_take_program(stream->chain, &stream->programs);
  float values[USAT_N_PARAMETERS];
  usat_playback_get(playback, values);
  const UsatLiveControls controls = usat_live_controls(values);
  usat_chain_run(stream->chain, &controls, inputs, outputs, n_frames);
}
