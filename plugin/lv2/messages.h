// SPDX-License-Identifier: ISC

/** Reads the control port. What is malformed or not for us is passed over. */

#ifndef USAT_PLUGIN_LV2_MESSAGES_H
#define USAT_PLUGIN_LV2_MESSAGES_H

#include "plugin/lv2/upload.h"
#include "plugin/lv2/urids.h"

#include <lv2/atom/atom.h>

/** What a block's messages ask for, besides edits. */
typedef struct {
  // The caller sets these, and the messages change them.
  UsatTestSignal test;
  UsatReception* reception;

  int32_t test_serial; ///< The highest of the windows' changes to the test signal, or 0
  bool renews_watch;
  bool wants_everything; ///< A window is to be told the present state afresh
  bool wants_properties; ///< The host is to be told the paths and the message
  bool names_message;    ///< It has asked for the message alone
  UsatReceipt receipts[USAT_N_SLICED];
} UsatIncoming;

/** Read all messages in order. No size within `port` is trusted but its own. */
USAT_REALTIME void usat_messages_read(const LV2_Atom_Sequence* port, const UsatUrids* urids,
                                      UsatIncoming* incoming, UsatEditSink sink, void* context);

#endif
