// SPDX-License-Identifier: ISC

/** Writes the notify port: each thing when it has changed, and later if there is no room now. */

#ifndef USAT_PLUGIN_LV2_NOTIFIER_H
#define USAT_PLUGIN_LV2_NOTIFIER_H

#include "plugin/engine.h"
#include "plugin/lv2/urids.h"

/** How far a report has been sent. */
typedef struct {
  bool is_due;
  size_t offset;
} UsatSending;

/** The audio thread's. */
typedef struct {
  UsatEngine* engine;
  const UsatUrids* urids;
  LV2_Atom_Forge forge;
  uint32_t n_outputs;
  double sample_rate_hz;

  double lease_left_s;
  double credit_bytes; ///< What slices may still take
  UsatSending sendings[USAT_N_REPORTS];
  uint32_t n_state_changes; ///< The engine's, as last told
  UsatTestSignal test;      ///< As last echoed
  bool is_test_due;

  double metered_s;
  float peaks[USAT_MAX_CHANNELS];
  float sent_peaks[USAT_MAX_CHANNELS];
  bool are_peaks_due; ///< Even if they are those last sent
} UsatNotifier;

void usat_notifier_init(UsatNotifier* notifier, UsatEngine* engine, const UsatUrids* urids,
                        const UsatEngineConfig* config);

/** Start or renew a window's lease. */
USAT_REALTIME void usat_notifier_watch(UsatNotifier* notifier);

/** Have all sent again, changed or not. */
USAT_REALTIME void usat_notifier_repeat(UsatNotifier* notifier);

/** End a block that the engine has run. `port` is NULL if there is none to write. */
USAT_REALTIME void usat_notifier_run(UsatNotifier* notifier, LV2_Atom_Sequence* port,
                                     float* const* outputs, uint32_t n_frames);

#endif
