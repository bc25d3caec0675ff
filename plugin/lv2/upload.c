// SPDX-License-Identifier: ISC

#include "plugin/lv2/upload.h"

#include "core/platform/clock.h"

#include <math.h>

/** Slices start at half a port. Each loss halves them, in case the host's port is smaller. */
enum { MAX_SLICE_BYTES = USAT_ATOM_PORT_BYTES / 2, MIN_SLICE_BYTES = 1024 };

void usat_upload_init(UsatUpload* upload) {
  // The plugin must not take our texts for those of an earlier window.
  *upload = (UsatUpload){.serial = (int32_t)fmod(usat_clock_s() * 1e6, INT32_MAX),
                         .slice_bytes = MAX_SLICE_BYTES};
}

void usat_upload_clear(UsatUpload* upload) {
  usat_text_clear(&upload->text);
  usat_text_clear(&upload->next);
}

static UsatSlice slice_of(const UsatUpload* upload, uint32_t max_bytes) {
  const uint32_t n_left = (uint32_t)upload->text.length - upload->n_received;
  return (UsatSlice){upload->serial,
                     {upload->n_received, (uint32_t)upload->text.length},
                     usat_text_string(&upload->text) + upload->n_received,
                     n_left < max_bytes ? n_left : max_bytes};
}

static bool go_on_from(UsatUpload* upload, uint32_t n_received, UsatSlice* slice) {
  upload->n_received = n_received;
  upload->has_progressed = true;
  upload->is_asking = false;
  if (n_received >= upload->text.length) {
    usat_text_clear(&upload->text);
    upload->text = upload->next;
    upload->next = (UsatText){0};
    upload->serial = upload->serial % INT32_MAX + 1;
    upload->n_received = 0;
  }
  *slice = slice_of(upload, upload->slice_bytes);
  return slice->length > 0;
}

bool usat_upload_add(UsatUpload* upload, UsatText* text, UsatSlice* slice) {
  usat_text_clear(&upload->next);
  upload->next = *text;
  *text = (UsatText){0};
  // A long text is finished first, or none would get through during a drag.
  return upload->text.length <= upload->slice_bytes && go_on_from(upload, UINT32_MAX, slice);
}

bool usat_upload_take_receipt(UsatUpload* upload, UsatReceipt receipt, UsatSlice* slice) {
  const bool has_come = receipt.n_bytes > upload->n_received;
  if (!upload->text.length || receipt.serial != upload->serial ||
      (!has_come && !upload->is_asking)) {
    return false;
  }
  if (!has_come && upload->slice_bytes > MIN_SLICE_BYTES) {
    upload->slice_bytes /= 2;
  }
  return go_on_from(upload, receipt.n_bytes, slice);
}

bool usat_upload_check(UsatUpload* upload, UsatSlice* slice) {
  upload->is_asking = upload->text.length && !upload->has_progressed;
  upload->has_progressed = false;
  *slice = slice_of(upload, 0);
  return upload->is_asking;
}

bool usat_upload_hurry(UsatUpload* upload, UsatSlice* slice) {
  return go_on_from(
      upload, upload->next.length ? UINT32_MAX : upload->n_received + upload->slice_bytes, slice);
}

void usat_reception_take(UsatReception* reception, const UsatSlice* slice, UsatEditSink sink,
                         void* context) {
  static const UsatEditKind kinds[2][2] = {{USAT_EDIT_CUSTOM_PART, USAT_EDIT_CUSTOM_END},
                                           {USAT_EDIT_CUSTOM_START, USAT_EDIT_CUSTOM}};
  UsatReceipt* const receipt = &reception->receipt;
  if (slice->serial != receipt->serial) {
    *receipt = (UsatReceipt){slice->serial, 0};
  }
  reception->is_receipt_due = true;
  const bool is_first = !slice->header.offset;
  const bool is_last = slice->header.offset + slice->length == slice->header.total_length;
  if (slice->length && slice->header.offset == receipt->n_bytes &&
      sink(context, &(UsatEdit){kinds[is_first][is_last], slice->bytes, slice->length})) {
    receipt->n_bytes += slice->length;
    reception->timeout_s = is_last ? 0.0 : USAT_WATCH_LEASE_S;
  }
}
