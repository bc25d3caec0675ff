// SPDX-License-Identifier: ISC

#include "core/base/handover.h"

#include <stdatomic.h>
#include <stddef.h>

void usat_handover_init(UsatHandover* handover, void (*release)(void* object)) {
  handover->release = release;
  atomic_init(&handover->offered, NULL);
  for (size_t i = 0; i < USAT_HANDOVER_N_RETURNS; ++i) {
    atomic_init(&handover->returned[i], NULL);
  }
}

void usat_handover_clear(UsatHandover* handover) {
  usat_handover_offer(handover, NULL);
}

void usat_handover_offer(UsatHandover* handover, void* object) {
  usat_handover_sweep(handover);
  handover->release(atomic_exchange_explicit(&handover->offered, object, memory_order_acq_rel));
}

void usat_handover_sweep(UsatHandover* handover) {
  for (size_t i = 0; i < USAT_HANDOVER_N_RETURNS; ++i) {
    handover->release(atomic_exchange_explicit(&handover->returned[i], NULL, memory_order_acquire));
  }
}

bool usat_handover_has_offer(const UsatHandover* handover) {
  return atomic_load_explicit(&handover->offered, memory_order_relaxed) != NULL;
}

void* usat_handover_take(UsatHandover* handover) {
  // Most blocks find nothing, and a load is cheaper than an exchange.
  return usat_handover_has_offer(handover)
             ? atomic_exchange_explicit(&handover->offered, NULL, memory_order_acq_rel)
             : NULL;
}

void usat_handover_return(UsatHandover* handover, void* object) {
  // Only the taker fills a place, so one that it finds empty stays empty.
  for (size_t i = 0; i < USAT_HANDOVER_N_RETURNS; ++i) {
    if (!atomic_load_explicit(&handover->returned[i], memory_order_relaxed)) {
      atomic_store_explicit(&handover->returned[i], object, memory_order_release);
      return;
    }
  }
}
