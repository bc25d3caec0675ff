// SPDX-License-Identifier: ISC

/** Reads the control port. What is malformed or not for us is passed over. */

#ifndef USAT_PLUGIN_LV2_MESSAGES_H
#define USAT_PLUGIN_LV2_MESSAGES_H

#include "core/model/test_signal.h"
#include "plugin/lv2/urids.h"

#include <lv2/atom/atom.h>

/** What a block's messages ask for, besides edits. */
typedef struct {
  UsatTestSignal test; ///< The caller sets the present one, and the messages change it
  bool renews_watch;
  bool wants_everything; ///< The present state is to be reported afresh
} UsatAsked;

/** The edit borrows from the port. */
typedef void (*UsatEditSink)(void* context, const UsatEdit* edit);

/** Read all messages in order. No size within `port` is trusted but its own. */
USAT_REALTIME void usat_messages_read(const LV2_Atom_Sequence* port, const UsatUrids* urids,
                                      UsatAsked* asked, UsatEditSink sink, void* context);

#endif
