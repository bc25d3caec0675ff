// SPDX-License-Identifier: ISC

/**
 * Passes objects to the audio thread, the newest winning, and brings them back to be freed.
 *
 * There is one giver at a time and one taker. Neither ever waits for the other.
 */

#ifndef USAT_CORE_BASE_HANDOVER_H
#define USAT_CORE_BASE_HANDOVER_H

#include "core/base/attributes.h"

#include <stdbool.h>

/**
 * The taker may hold two objects. Each offer first sweeps, which leaves at most those two and one
 * on offer, and then adds one. So four places for returns are never all full.
 */
enum { USAT_HANDOVER_N_RETURNS = 4 };

/** Every store of an object releases it, and every exchange that yields one acquires it. */
typedef struct UsatHandover {
  void (*release)(void* object); ///< Accepts NULL
  void* _Atomic offered;
  void* _Atomic returned[USAT_HANDOVER_N_RETURNS]; ///< The taker fills them, the giver empties them
} UsatHandover;

void usat_handover_init(UsatHandover* handover, void (*release)(void* object));

/** Free what is on offer or returned. The taker has stopped. */
void usat_handover_clear(UsatHandover* handover);

/** Offer `object` in place of any that has not been taken. [giver] */
void usat_handover_offer(UsatHandover* handover, void* object);

/** Free what has been returned. [giver] */
void usat_handover_sweep(UsatHandover* handover);

/** Whether usat_handover_take() would yield an object. [taker] */
USAT_REALTIME bool usat_handover_has_offer(const UsatHandover* handover);

/** The newest object, or NULL. [taker] */
USAT_REALTIME void* usat_handover_take(UsatHandover* handover);

/** Give back an object that was taken. [taker] */
USAT_REALTIME void usat_handover_return(UsatHandover* handover, void* object);

#endif
