// SPDX-License-Identifier: ISC

/**
 * A lilv host for the built bundle. It finds ports and defaults through the Turtle, and runs every
 * block under the real-time guard.
 *
 * host_save() and host_restore() may be called from any thread, and the rest from one at a time.
 */

#ifndef USAT_TESTS_PLUGIN_HOST_H
#define USAT_TESTS_PLUGIN_HOST_H

#include "core/base/text.h"
#include "core/model/solution.h"
#include "plugin/lv2/protocol.h"
#include "tests/plugin/urid_map.h"
#include "tests/support/check.h"

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/state/state.h>

#include <pthread.h>

enum { HOST_MAX_FRAMES = 16384, HOST_BLOCK = 256 };

typedef struct {
  double sample_rate_hz; ///< 0 for 48 kHz
  bool has_no_features;
  const char* extra_feature; ///< One that shows the host to be live, or NULL
} HostOptions;

/** A text that comes in slices. */
typedef struct {
  UsatText part;
  UsatText whole; ///< The last complete one
  unsigned n_whole;
} HostSliced;

/** What has come out of the notify port. */
typedef struct {
  unsigned n_events;
  unsigned n_state_changes;
  unsigned n_peaks;
  unsigned n_message_sets; ///< Messages that came as patch:Set
  UsatText message;
  UsatText view;
  UsatText figures;
  UsatText paths; ///< A line for each, with the property and a space before it
  HostSliced snapshot;
  HostSliced custom;
  HostSliced hrtf_set;
  float peaks[USAT_MAX_CHANNELS];
  float input_peaks[USAT_MAX_CHANNELS];
  int32_t test_speaker;
  float test_level_db;
  float test_angles_deg[2];
} HostInbox;

typedef struct {
  const UsatVariant* variant;
  const LilvPlugin* plugin;
  LilvInstance* instance;
  bool may_wait; ///< The next block starts a stream, in a host that may be rendering a file
  bool is_live;

  float values[USAT_N_PARAMETERS];
  float status;
  float* inputs[USAT_MAX_CHANNELS]; ///< Each has HOST_MAX_FRAMES, and starts silent
  float* outputs[USAT_MAX_CHANNELS];

  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame sequence;
  LV2_Atom_Sequence* control;
  LV2_Atom_Sequence* notify;
  uint32_t notify_bytes; ///< What the plugin is told that it has; up to USAT_ATOM_PORT_BYTES
  HostInbox inbox;

  LV2_Log_Log log_feature;
  pthread_mutex_t log_lock;
  UsatText log;
} Host;

/** A group's set-up and tear-down, for cmocka. */
int host_load_bundle(void** state);
int host_unload_bundle(void** state);
LilvWorld* host_world(void);

/** An active instance of the variant whose URI ends thus, such as "transcoder-16". */
Host* host_new(const char* name);
Host* host_new_with(const char* name, HostOptions options);
void host_free(Host* host);

/** Connect a port, found by its symbol, somewhere else. */
void host_connect(Host* host, const char* symbol, void* data);

/** Connect an audio port, counting from 0, somewhere else. */
void host_connect_audio(Host* host, UsatSide side, uint32_t channel, float* samples);

/** Deactivate and activate, on the audio thread as Ardour does. */
void host_reactivate(Host* host);

void host_set_formats(Host* host, const char* input, const char* output);

/** Set the controls that a host would have saved with these. */
void host_set_values(Host* host, const float* values);

/** Queue a patch:Get for the next block. `property` may be NULL. */
void host_send_get(Host* host, const char* property);

/** Queue a patch:Set for the next block. */
void host_send(Host* host, const char* property, const char* type, const void* body, size_t size);
void host_send_text(Host* host, const char* property, const char* text);
void host_send_int(Host* host, const char* property, int32_t value);

void host_run(Host* host, uint32_t n_frames);

/** Run a block, and leave the plugin's threads a moment. Fails after a minute's worth of calls. */
void host_tick(Host* host, unsigned* n_ticks);

#define host_run_until(host, condition)        \
  for (unsigned n_ticks_ = 0; !(condition);) { \
    host_tick(host, &n_ticks_);                \
  }

void host_run_for(Host* host, double duration_s);

/** Run until the plugin is solving and fading no more, and return its status. */
UsatPortStatus host_settle(Host* host);

LV2_State_Status host_save(Host* host, UsatText* state);

/** NULL `bytes` make an empty state. */
LV2_State_Status host_restore_as(Host* host, const void* bytes, size_t size, LV2_URID type);
LV2_State_Status host_restore(Host* host, const UsatText* state);

bool host_has_logged(Host* host, const char* part);

/** Whether two threads have ever been in the log at once, for any instances. */
bool host_log_has_overlapped(void);

#endif
