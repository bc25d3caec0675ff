// SPDX-License-Identifier: ISC

#include "plugin/vst3/interface.h"

static const struct v3_funknown* table_of(void* object) {
  return *(const struct v3_funknown**)object;
}

v3_result usat_vst3_find_interface(const UsatVst3Offer* offers, size_t n_offers, const v3_tuid id,
                                   void** found) {
  if (!id || !found) {
    return USAT_VST3_INVALID_ARGUMENT;
  }
  for (size_t i = 0; i < n_offers; ++i) {
    if (v3_tuid_match(id, offers[i].id)) {
      *found = usat_vst3_retain(offers[i].target);
      return V3_OK;
    }
  }
  *found = NULL;
  return USAT_VST3_NO_INTERFACE;
}

void* usat_vst3_query(void* object, const v3_tuid id) {
  void* found = NULL;
  return object && table_of(object)->query_interface(object, id, &found) == V3_OK ? found : NULL;
}

void* usat_vst3_retain(void* object) {
  if (object) {
    table_of(object)->ref(object);
  }
  return object;
}

void usat_vst3_release(void* object) {
  if (object) {
    table_of(object)->unref(object);
  }
}
