// SPDX-License-Identifier: ISC

#include "tests/plugin/urid_map.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_URIS = 256 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char uris[MAX_URIS][128];

LV2_URID urid(const char* uri) {
  pthread_mutex_lock(&lock);
  LV2_URID found = 1;
  while (uris[found][0] && strcmp(uris[found], uri) != 0) {
    if (++found == MAX_URIS) {
      abort();
    }
  }
  if (!uris[found][0]) {
    snprintf(uris[found], sizeof uris[found], "%s", uri);
  }
  pthread_mutex_unlock(&lock);
  return found;
}

static LV2_URID map(LV2_URID_Map_Handle handle, const char* uri) {
  (void)handle;
  return urid(uri);
}

static const char* unmap(LV2_URID_Unmap_Handle handle, LV2_URID number) {
  (void)handle;
  return number && number < MAX_URIS ? uris[number] : NULL;
}

LV2_URID_Map* urid_map(void) {
  static LV2_URID_Map feature = {NULL, map};
  return &feature;
}

LV2_URID_Unmap* urid_unmap(void) {
  static LV2_URID_Unmap feature = {NULL, unmap};
  return &feature;
}
