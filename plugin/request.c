// SPDX-License-Identifier: ISC

#include "plugin/request.h"

#include <stdatomic.h>
#include <string.h>

/** Precedes an edit's bytes and their NUL, at any alignment. */
typedef struct {
  UsatEditKind kind;
  uint32_t length;
} EditHeader;

static bool has_room(const UsatRequest* request, size_t length) {
  const size_t room = sizeof request->edits - request->n_edit_bytes;
  return room > sizeof(EditHeader) && length < room - sizeof(EditHeader);
}

static void remove_edits(UsatRequest* request, UsatEditKind kind) {
  size_t n_kept = 0;
  UsatEdit edit;
  for (size_t start = 0, end = 0; usat_request_next_edit(request, &end, &edit); start = end) {
    if (edit.kind != kind) {
      memmove(request->edits + n_kept, request->edits + start, end - start);
      n_kept += end - start;
    }
  }
  request->n_edit_bytes = n_kept;
}

bool usat_request_add_edit(UsatRequest* request, const UsatEdit* edit) {
  const bool is_part = edit->kind >= USAT_EDIT_CUSTOM_START && edit->kind <= USAT_EDIT_CUSTOM_END;
  if (is_part && !has_room(request, edit->length)) {
    return false;
  }
  if (!has_room(request, edit->length) && edit->length < sizeof request->edits) {
    remove_edits(request, edit->kind);
  }
  if (!has_room(request, edit->length)) {
    request->has_lost_edit = true;
    return false;
  }
  const EditHeader header = {edit->kind, (uint32_t)edit->length};
  char* const start = request->edits + request->n_edit_bytes;
  memcpy(start, &header, sizeof header);
  memcpy(start + sizeof header, edit->bytes, edit->length);
  start[sizeof header + edit->length] = '\0';
  request->n_edit_bytes += sizeof header + edit->length + 1;
  return true;
}

bool usat_request_next_edit(const UsatRequest* request, size_t* offset, UsatEdit* edit) {
  if (*offset >= request->n_edit_bytes) {
    return false;
  }
  EditHeader header;
  memcpy(&header, request->edits + *offset, sizeof header);
  *edit = (UsatEdit){header.kind, request->edits + *offset + sizeof header, header.length};
  *offset += sizeof header + header.length + 1;
  return true;
}

bool usat_same_program_values(const float* a, const float* b) {
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (a[id] != b[id] && usat_parameter(id)->stage < USAT_STAGE_LIVE) {
      return false;
    }
  }
  return true;
}

bool usat_same_test_signal(const UsatTestSignal* a, const UsatTestSignal* b) {
  return a->mode == b->mode && a->channel == b->channel && a->azimuth_deg == b->azimuth_deg &&
         a->elevation_deg == b->elevation_deg && a->level_db == b->level_db;
}

void usat_mailbox_init(UsatMailbox* mailbox) {
  // Touching every page now spares the audio thread the page faults.
  memset(mailbox->requests, 0, sizeof mailbox->requests);
  atomic_init(&mailbox->sent, NULL);
  mailbox->draft = &mailbox->requests[0];
  mailbox->is_open = false;
}

UsatRequest* usat_mailbox_open(UsatMailbox* mailbox) {
  if (!mailbox->is_open && !atomic_exchange_explicit(&mailbox->sent, NULL, memory_order_acq_rel)) {
    mailbox->draft = &mailbox->requests[mailbox->draft == &mailbox->requests[0]];
    mailbox->draft->has_test = false;
    mailbox->draft->is_urgent = false;
    mailbox->draft->has_lost_edit = false;
    mailbox->draft->n_edit_bytes = 0;
  }
  mailbox->is_open = true;
  return mailbox->draft;
}

void usat_mailbox_send(UsatMailbox* mailbox) {
  mailbox->is_open = false;
  atomic_store_explicit(&mailbox->sent, mailbox->draft, memory_order_release);
}

const UsatRequest* usat_mailbox_receive(UsatMailbox* mailbox) {
  return atomic_exchange_explicit(&mailbox->sent, NULL, memory_order_acq_rel);
}
