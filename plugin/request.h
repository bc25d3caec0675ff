// SPDX-License-Identifier: ISC

/** What the audio thread asks of the worker, and the mailbox that carries it without a lock. */

#ifndef USAT_PLUGIN_REQUEST_H
#define USAT_PLUGIN_REQUEST_H

#include "plugin/engine_types.h"

#include <stdbool.h>
#include <stdint.h>

/** The room for edits that the worker has yet to read. */
enum { USAT_REQUEST_EDIT_BYTES = 256 * 1024 };

typedef struct {
  uint32_t serial; ///< Rises with each change that may alter the sound
  float values[USAT_N_PARAMETERS];
  UsatTestSignal test;
  bool has_test;      ///< The test signal has changed
  bool is_urgent;     ///< The worker is to be woken for it
  bool has_lost_edit; ///< There was no room for one
  size_t n_edit_bytes;
  char edits[USAT_REQUEST_EDIT_BYTES];
} UsatRequest;

/**
 * Append a copy of an edit, and return whether there was room. Where that is short, it displaces
 * the earlier ones of its kind. But a part of a text does not: it is for its sender to try again.
 */
USAT_REALTIME bool usat_request_add_edit(UsatRequest* request, const UsatEdit* edit);

/** Get the edit at `*offset`, which starts as 0, and step past it. False after the last. */
USAT_REALTIME bool usat_request_next_edit(const UsatRequest* request, size_t* offset,
                                          UsatEdit* edit);

/** Whether the parameters that shape a program, those before USAT_STAGE_LIVE, are the same. */
USAT_REALTIME bool usat_same_program_values(const float* a, const float* b);

USAT_REALTIME bool usat_same_test_signal(const UsatTestSignal* a, const UsatTestSignal* b);

/**
 * Two requests that take turns, between one writer and one reader at a time.
 *
 * The writer takes back a request that is still unread, and adds to it. If the reader has got it,
 * then the reader is done with the other one, which the writer uses. So the writer never waits, the
 * newest values win, and the reader sees all of a block's changes or none.
 */
typedef struct {
  UsatRequest requests[2];
  /** Both sides exchange it with acquire and release, for it passes requests in both directions. */
  UsatRequest* _Atomic sent;
  UsatRequest* draft; ///< The writer's: the request that it has open, or sent last
  bool is_open;       ///< The writer's
} UsatMailbox;

void usat_mailbox_init(UsatMailbox* mailbox);

/** The request to fill in. It is the same one until it is sent. [writer] */
USAT_REALTIME UsatRequest* usat_mailbox_open(UsatMailbox* mailbox);

/** Send the open request. [writer] */
USAT_REALTIME void usat_mailbox_send(UsatMailbox* mailbox);

/** The unread request, which is valid until the next call; or NULL. [reader] */
const UsatRequest* usat_mailbox_receive(UsatMailbox* mailbox);

#endif
