// SPDX-License-Identifier: ISC

/**
 * Both ends of a long text's way from the plugin to its windows.
 *
 * A host queues what a window has yet to read, and drops what does not fit. The plugin cannot know
 * how much that is. So it streams, and a window that misses a slice sends a receipt: the plugin
 * then goes back to that place, at half the pace.
 */

#ifndef USAT_PLUGIN_LV2_DOWNLOAD_H
#define USAT_PLUGIN_LV2_DOWNLOAD_H

#include "core/base/text.h"
#include "plugin/lv2/protocol.h"

// The plugin's end [audio]

/** How fast slices may go. All texts share it, as they share the host's queue. */
typedef struct {
  double bytes_per_s;
  double credit_bytes;
} UsatPace;

/** How far a text has been sent. Starts as {0}. */
typedef struct {
  int32_t serial;
  bool is_due;
  uint32_t offset;
} UsatSending;

/** As fast as it ever goes. */
USAT_REALTIME UsatPace usat_pace_fresh(void);

USAT_REALTIME void usat_pace_earn(UsatPace* pace, double elapsed_s);

/** Start on another text. */
USAT_REALTIME void usat_sending_renew(UsatSending* sending);

/** Start again on the same. */
USAT_REALTIME void usat_sending_repeat(UsatSending* sending);

USAT_REALTIME void usat_sending_resume(UsatSending* sending, UsatPace* pace, UsatReceipt receipt);

/** Whether a text has been begun. It is finished first, or none would get through during a drag. */
USAT_REALTIME static inline bool usat_sending_is_under_way(const UsatSending* sending) {
  return sending->is_due && sending->offset;
}

/** Step past the next slice, of at most `max_bytes`. False if none is due, or may go now. */
USAT_REALTIME bool usat_sending_next(UsatSending* sending, UsatPace* pace, const UsatText* text,
                                     uint32_t max_bytes, UsatSlice* slice);

// The window's end

/** Starts as {0}. */
typedef struct {
  UsatText text; ///< The slices so far. Its reader clears it once it is whole
  int32_t serial;
  bool is_under_way;
  bool has_progressed;   ///< Since the last check
  uint32_t stray_offset; ///< Of the last slice, if that came after a gap; else 0
} UsatDownload;

/** Returns whether the text is now whole. `*receipt` is to be sent, if it is one. */
bool usat_download_take(UsatDownload* download, const UsatSlice* slice, UsatReceipt* receipt);

/** Call it every second or so. Returns a receipt if the text's end seems to have been lost. */
UsatReceipt usat_download_check(UsatDownload* download);

#endif
