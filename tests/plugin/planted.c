// SPDX-License-Identifier: ISC

/** A module that misbehaves on request, to show that the guard sees into what a host loads. */

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/** Call the named function. For any other name, do nothing wrong. */
__attribute__((visibility("default"))) void commit(const char* name) {
  if (!strcmp(name, "malloc")) {
    void* volatile memory = malloc(1);
    free(memory);
  } else if (!strcmp(name, "pthread_mutex_lock")) {
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    pthread_mutex_unlock(&mutex);
  } else if (!strcmp(name, "nanosleep")) {
    nanosleep(&(struct timespec){0, 1}, NULL);
  } else if (!strcmp(name, "close")) {
    close(-1);
  } else if (!strcmp(name, "fflush")) {
    fflush(stderr);
  }
}
