// SPDX-License-Identifier: ISC

// The C library's headers are left out, so that one declaration can stand for many functions.

#include "tests/plugin/guard.h"

#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>

static _Thread_local bool is_armed;
static _Thread_local bool is_wait_allowed;
static _Thread_local const char* violation;

void guard_arm(bool may_wait) {
  is_armed = true;
  is_wait_allowed = may_wait;
  violation = NULL;
}

const char* guard_disarm(void) {
  is_armed = false;
  return violation;
}

#ifndef USAT_SANITIZED

static void note(const char* name, bool is_wait) {
  if (is_armed && !violation && !(is_wait && is_wait_allowed)) {
    violation = name;
  }
}

/** On x86-64 and AArch64, this passes on any call with up to six integers or pointers. */
typedef intptr_t Word;
typedef Word Function(Word, Word, Word, Word, Word, Word);

#define TRAP_TO(name, is_wait, real)                                          \
  __attribute__((visibility("default"))) Function trap_##name __asm__(#name); \
  Word trap_##name(Word a, Word b, Word c, Word d, Word e, Word f) {          \
    note(#name, is_wait);                                                     \
    return (real)(a, b, c, d, e, f);                                          \
  }

static Function* look_up(Function* _Atomic* known, const char* name) {
  if (!*known) {
    const bool was_armed = is_armed;
    is_armed = false; // The look-up itself may allocate
    *known = (Function*)dlsym(RTLD_NEXT, name);
    is_armed = was_armed;
  }
  return *known;
}

#define TRAP(name, is_wait)             \
  static Function* _Atomic real_##name; \
  TRAP_TO(name, is_wait, look_up(&real_##name, #name))

/** dlsym() allocates, so these go to glibc's other names for them. */
#define TRAP_ALLOCATOR(name)                     \
  Function real_##name __asm__("__libc_" #name); \
  TRAP_TO(name, false, real_##name)

// clang-format off
TRAP_ALLOCATOR(malloc) TRAP_ALLOCATOR(calloc) TRAP_ALLOCATOR(realloc) TRAP_ALLOCATOR(free)
TRAP(aligned_alloc, false) TRAP(posix_memalign, false) TRAP(mmap, false) TRAP(munmap, false)

TRAP(pthread_mutex_lock, true) TRAP(pthread_mutex_trylock, true) TRAP(pthread_mutex_timedlock, true)
TRAP(pthread_rwlock_rdlock, true) TRAP(pthread_rwlock_wrlock, true) TRAP(pthread_spin_lock, true)
TRAP(pthread_cond_wait, true) TRAP(pthread_cond_timedwait, true)
TRAP(pthread_cond_signal, false) TRAP(pthread_cond_broadcast, false)
TRAP(sem_wait, true) TRAP(sem_timedwait, true)
TRAP(pthread_create, false) TRAP(pthread_join, false)

TRAP(sleep, false) TRAP(usleep, false) TRAP(nanosleep, false) TRAP(clock_nanosleep, false)
TRAP(sched_yield, false) TRAP(poll, false) TRAP(select, false)

TRAP(open, false) TRAP(open64, false) TRAP(openat, false) TRAP(close, false) TRAP(stat, false)
TRAP(read, false) TRAP(write, false) TRAP(fopen, false) TRAP(fclose, false) TRAP(fread, false)
TRAP(fwrite, false) TRAP(fputs, false) TRAP(puts, false) TRAP(fflush, false) TRAP(vfprintf, false)
TRAP(newlocale, false)
// clang-format on

#endif
