// SPDX-License-Identifier: ISC

/** Writes the notify port: each thing when it has changed, and later if there is no room now. */

#ifndef USAT_PLUGIN_LV2_NOTIFIER_H
#define USAT_PLUGIN_LV2_NOTIFIER_H

#include "plugin/engine.h"
#include "plugin/lv2/download.h"
#include "plugin/lv2/messages.h"

/** The audio thread's, which is also the engine's watcher. */
typedef struct {
  UsatEngine* engine;
  const UsatUrids* urids;
  LV2_Atom_Forge forge;
  uint32_t n_channels[USAT_N_SIDES];
  double sample_rate_hz;

  uint32_t n_state_changes; ///< The engine's, as last told
  /** For each short report that is due, the type of object to send it as; else 0. */
  LV2_URID due_as[USAT_REPORT_CUSTOM];
  UsatReception reception;

  double lease_left_s;
  UsatPace pace;
  UsatSending sendings[USAT_N_SLICED];
  UsatTestSignal test; ///< As last echoed
  int32_t test_serial; ///< The highest so far
  bool is_test_due;
  double metered_s;
  UsatMeterReading meters; ///< As last sent
  bool are_meters_due;     ///< Even if they are the same
} UsatNotifier;

void usat_notifier_init(UsatNotifier* notifier, UsatEngine* engine, const UsatUrids* urids,
                        const UsatEngineConfig* config);

/** Renew the lease, and note what is to be sent again. */
USAT_REALTIME void usat_notifier_schedule(UsatNotifier* notifier, const UsatIncoming* incoming);

/** End a block that the engine has run. `port` is NULL if there is none to write. */
USAT_REALTIME void usat_notifier_run(UsatNotifier* notifier, LV2_Atom_Sequence* port,
                                     uint32_t n_frames);

#endif
