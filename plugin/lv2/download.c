// SPDX-License-Identifier: ISC

#include "plugin/lv2/download.h"

#include "core/base/number.h"

/** Ardour and jalv keep up with the fastest. The slowest suits a queue of 4 kB. */
#define MAX_BYTES_PER_S 4e6
#define MIN_BYTES_PER_S 32e3

/** After a whole text the pace rises by this, for a loss may have come from a passing stall. */
#define RECOVERY 1.05

/** A slice lasts no longer than this, so a slow pace has slices that fit a small queue. */
#define MAX_SLICE_S (1.0 / 64.0)

enum { MAX_SLICE_BYTES = 16384 };

UsatPace usat_pace_fresh(void) {
  return (UsatPace){MAX_BYTES_PER_S, 0.0};
}

void usat_pace_earn(UsatPace* pace, double elapsed_s) {
  pace->credit_bytes = fmin(pace->credit_bytes, 0.0) + elapsed_s * pace->bytes_per_s;
}

static void scale_pace(UsatPace* pace, double factor) {
  pace->bytes_per_s = usat_clamp(pace->bytes_per_s * factor, MIN_BYTES_PER_S, MAX_BYTES_PER_S);
}

void usat_sending_renew(UsatSending* sending) {
  sending->serial = sending->serial % INT32_MAX + 1;
  usat_sending_repeat(sending);
}

void usat_sending_repeat(UsatSending* sending) {
  sending->is_due = true;
  sending->offset = 0;
}

void usat_sending_resume(UsatSending* sending, UsatPace* pace, UsatReceipt receipt) {
  scale_pace(pace, 0.5);
  if (receipt.serial == sending->serial && receipt.n_bytes < sending->offset) {
    sending->is_due = true;
    sending->offset = receipt.n_bytes;
  } else if (!sending->is_due) {
    usat_sending_repeat(sending); // The window has seen nothing of this one
  }
}

bool usat_sending_next(UsatSending* sending, UsatPace* pace, const UsatText* text,
                       uint32_t max_bytes, UsatSlice* slice) {
  if (!sending->is_due || sending->offset >= text->length || !max_bytes ||
      pace->credit_bytes <= 0.0) {
    return false;
  }
  const double most = fmin(fmin(max_bytes, MAX_SLICE_BYTES), pace->bytes_per_s * MAX_SLICE_S);
  const uint32_t length = (uint32_t)fmin(most, (double)(text->length - sending->offset));
  *slice = (UsatSlice){sending->serial,
                       {sending->offset, (uint32_t)text->length},
                       text->bytes + sending->offset,
                       length};
  pace->credit_bytes -= length;
  sending->offset += length;
  sending->is_due = sending->offset < text->length;
  scale_pace(pace, sending->is_due ? 1.0 : RECOVERY);
  return true;
}

static UsatReceipt receipt_of(const UsatDownload* download) {
  return (UsatReceipt){download->serial, (uint32_t)download->text.length};
}

bool usat_download_take(UsatDownload* download, const UsatSlice* slice, UsatReceipt* receipt) {
  const uint32_t offset = slice->header.offset;
  *receipt = (UsatReceipt){0};
  if (slice->serial != download->serial || (!download->is_under_way && !offset)) {
    usat_text_clear(&download->text);
    *download = (UsatDownload){.serial = slice->serial, .is_under_way = true};
  }
  if (!download->is_under_way) {
    return false; // Another window has asked for it
  }
  download->has_progressed = true;
  const size_t n_held = download->text.length;
  if (offset > n_held) {
    // One receipt serves for a run of strays. If they start over, the gap has been lost again.
    if (!download->stray_offset || offset <= download->stray_offset) {
      *receipt = receipt_of(download);
    }
    download->stray_offset = offset;
    return false;
  }
  download->stray_offset = 0;
  if (offset + slice->length > n_held) {
    usat_text_append(&download->text, slice->bytes + (n_held - offset),
                     offset + slice->length - n_held);
  }
  download->is_under_way = download->text.length < slice->header.total_length;
  return !download->is_under_way;
}

UsatReceipt usat_download_check(UsatDownload* download) {
  const bool is_stalled = download->is_under_way && !download->has_progressed;
  download->has_progressed = false;
  return is_stalled ? receipt_of(download) : (UsatReceipt){0};
}
