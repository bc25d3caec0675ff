// SPDX-License-Identifier: ISC

/**
 * One plugin: an engine, behind an object that is component, processor and controller at once.
 *
 * [main] is the host's main thread. Hosts also save and restore on others, and Ardour activates and
 * sets arrangements on the audio thread, so those calls are ready for that.
 */

#ifndef USAT_PLUGIN_VST3_INSTANCE_H
#define USAT_PLUGIN_VST3_INSTANCE_H

#include "plugin/engine.h"
#include "plugin/variant.h"
#include "plugin/vst3/interface.h"
#include "plugin/vst3/parameters/controls.h"
#include "plugin/vst3/parameters/programs.h"

#include <stdatomic.h>

/** A bus is a mask of 64 bits. */
enum { USAT_VST3_MAX_CHANNELS = 64 };

typedef struct {
  // Set once.
  UsatVst3Interface component;
  UsatVst3Interface processor;
  UsatVst3Interface requirements;
  UsatVst3Interface controller;
  UsatVst3Interface units;
  const UsatVariant* variant;
  UsatEngine* engine;
  UsatVst3Programs programs;

  // Any thread's.
  atomic_uint n_references;
  atomic_bool is_initialised;
  atomic_bool is_set_up;
  atomic_bool is_active;     ///< Storing true hands the fields that follow to the audio thread
  atomic_bool needs_reset;   ///< Before the next block
  atomic_uint n_block_edges; ///< Starts and ends of blocks, so it is odd during one
  atomic_uint program;
  atomic_int n_resend_frames; ///< Above 0 while a program from the host may be an old project's own
  atomic_uint due_program;    ///< Its edit is for the next block to send; or 0
  atomic_uint status;         ///< The engine's after the last block
  atomic_uint reported_status; ///< The last that the host was told
  UsatControls controls;

  // Changed only while inactive.
  _Atomic uint64_t arrangements[USAT_N_SIDES];
  atomic_uint n_channels[USAT_N_SIDES]; ///< The engine's: the variant's, or a wider bus's
  double sample_rate_hz;

  // The main thread's.
  struct v3_component_handler** handler;
  int32_t selected_unit;
  uint32_t n_state_changes;           ///< The engine's, when the host was last told
  uint32_t n_windows;                 ///< That are watching the engine
  uint32_t n_reports[USAT_N_REPORTS]; ///< Taken from the engine for them
} UsatVst3;

/** With one reference, which usat_vst3_release() of any interface gives up. NULL on failure. */
UsatVst3* usat_vst3_new(const UsatVariant* variant);

/** Give the engine the controls without waiting for a block. [not the audio thread] */
void usat_vst3_apply_controls(UsatVst3* plugin);

/** Append the state, with the bypass and the program. [not the audio thread] */
UsatStatus usat_vst3_save(UsatVst3* plugin, UsatText* text);

/** Take a state or a preset, controls and all, or change nothing. [not the audio thread] */
UsatStatus usat_vst3_restore(UsatVst3* plugin, const char* bytes, size_t length);

/** Apply a program, unless it is the present one. [not the audio thread] */
void usat_vst3_choose_program(UsatVst3* plugin, uint32_t index);

/** The same for one that comes in a block. [audio] */
USAT_REALTIME void usat_vst3_choose_program_in_block(UsatVst3* plugin, uint32_t index);

/** Start each side that has no chosen format on the one that its arrangement names. */
void usat_vst3_follow_arrangements(UsatVst3* plugin);

/** Tell the host of values that it has not heard of, and of a project to be saved. [main] */
void usat_vst3_notify_host(UsatVst3* plugin);

// What the interfaces' tables share.

v3_result V3_API usat_vst3_query_interface(void* self, const v3_tuid id, void** found);
uint32_t V3_API usat_vst3_ref(void* self);
uint32_t V3_API usat_vst3_unref(void* self);
v3_result V3_API usat_vst3_initialise(void* self, struct v3_funknown** context);
v3_result V3_API usat_vst3_terminate(void* self);

#define USAT_VST3_UNKNOWN \
  .query_interface = usat_vst3_query_interface, .ref = usat_vst3_ref, .unref = usat_vst3_unref

#define USAT_VST3_PLUGIN_BASE \
  USAT_VST3_UNKNOWN, .initialize = usat_vst3_initialise, .terminate = usat_vst3_terminate

extern const struct v3_component usat_vst3_component;
extern const struct v3_audio_processor usat_vst3_processor;
extern const struct v3_process_context_requirements usat_vst3_requirements;
extern const struct v3_edit_controller usat_vst3_controller;
extern const struct v3_unit_information usat_vst3_units;

/** A view with one reference, or NULL. ui/vst3 defines it, or else no_view.c. [main] */
struct v3_plugin_view** usat_vst3_view_new(UsatVst3* plugin);

#endif
