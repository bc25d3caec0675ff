// SPDX-License-Identifier: ISC

#include "core/platform/process.h"

#include "core/platform/removals.h"
#include "core/platform/windows/system.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/** How the C library makes the arguments of wmain(). No header declares it. */
// NOLINTNEXTLINE(bugprone-reserved-identifier)
int __wgetmainargs(int* argc, wchar_t*** argv, wchar_t*** environment, int expands_wildcards,
                   int* new_mode);

static SRWLOCK interrupt_lock = SRWLOCK_INIT;
static UINT console_code_page;

/** The console outlives us. */
static void restore_console(void) {
  SetConsoleOutputCP(console_code_page);
}

/** Runs on a thread of its own. It keeps the lock, so that no file is made before the end. */
static BOOL WINAPI clean_up_and_die(DWORD event) {
  (void)event;
  AcquireSRWLockExclusive(&interrupt_lock);
  usat_remove_listed_files();
  restore_console();
  return FALSE;
}

/** Lasts as long as the process. */
static char* const* narrow_arguments(int n_words, wchar_t** wide) {
  size_t size = 0;
  for (int i = 0; i < n_words; ++i) {
    size += 3 * wcslen(wide[i]) + 1;
  }
  char** const words = calloc(1, ((size_t)n_words + 1) * sizeof *words + size);
  if (!words) {
    return NULL;
  }
  char* next = (char*)(words + n_words + 1);
  for (int i = 0; i < n_words; ++i) {
    words[i] = next;
    usat_narrow(wide[i], next, 3 * wcslen(wide[i]) + 1);
    next += strlen(next) + 1;
  }
  return words + (n_words > 0);
}

char* const* usat_process_start(int argc, char** argv) {
  (void)argv; // These have lost whatever the system's code page lacks
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
  _setmode(_fileno(stderr), _O_BINARY);
  console_code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) {
    atexit(restore_console);
  }
  SetConsoleCtrlHandler(clean_up_and_die, TRUE);

  wchar_t** wide = NULL;
  wchar_t** environment = NULL;
  int new_mode = 0;
  return __wgetmainargs(&argc, &wide, &environment, 1, &new_mode) ? NULL
                                                                  : narrow_arguments(argc, wide);
}

void usat_interrupts_hold(void) {
  AcquireSRWLockExclusive(&interrupt_lock);
}

void usat_interrupts_release(void) {
  ReleaseSRWLockExclusive(&interrupt_lock);
}
