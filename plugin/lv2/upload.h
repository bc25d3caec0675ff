// SPDX-License-Identifier: ISC

/**
 * Both ends of a long text's way from a window to the plugin.
 *
 * The plugin answers each slice with a receipt, and the window sends the next only then, so it
 * never fills a host's queue. When no receipt comes, an empty slice asks for one.
 */

#ifndef USAT_PLUGIN_LV2_UPLOAD_H
#define USAT_PLUGIN_LV2_UPLOAD_H

#include "core/base/text.h"
#include "plugin/edit.h"
#include "plugin/lv2/protocol.h"

// The window's end. A call that returns true has filled `slice`, which is to be sent at once.

typedef struct {
  UsatText text; ///< Empty once all has been received
  UsatText next; ///< The newest of those that came while a long one was on its way
  int32_t serial;
  uint32_t n_received;
  uint32_t slice_bytes;
  bool has_progressed; ///< Since the last check
  bool is_asking;
} UsatUpload;

void usat_upload_init(UsatUpload* upload);
void usat_upload_clear(UsatUpload* upload);

/** Take over `text`, which is not empty. It replaces any earlier one in the end. */
bool usat_upload_add(UsatUpload* upload, UsatText* text, UsatSlice* slice);

bool usat_upload_take_receipt(UsatUpload* upload, UsatReceipt receipt, UsatSlice* slice);

/** Call it every second or so. */
bool usat_upload_check(UsatUpload* upload, UsatSlice* slice);

/** Go on without waiting for the receipt, as a window must that is closing. */
bool usat_upload_hurry(UsatUpload* upload, UsatSlice* slice);

// The plugin's end [audio]

/** The edit borrows its bytes. Returns false if there is no room for it. */
typedef bool (*UsatEditSink)(void* context, const UsatEdit* edit);

/** Starts as {0}. */
typedef struct {
  UsatReceipt receipt;
  bool is_receipt_due;
  double timeout_s; ///< Above 0 while more of a text is expected
} UsatReception;

/** Pass a slice on as an edit of the custom formats, if it is the next. */
USAT_REALTIME void usat_reception_take(UsatReception* reception, const UsatSlice* slice,
                                       UsatEditSink sink, void* context);

#endif
