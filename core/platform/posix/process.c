// SPDX-License-Identifier: ISC

#include "core/platform/process.h"

#include "core/platform/removals.h"

#include <signal.h>
#include <stddef.h>

static const int interrupts[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
enum { N_INTERRUPTS = sizeof interrupts / sizeof *interrupts };

static void clean_up_and_die(int number) {
  usat_remove_listed_files();
  signal(number, SIG_DFL);
  raise(number);
}

char* const* usat_process_start(int argc, char** argv) {
  signal(SIGXFSZ, SIG_IGN);
  for (size_t i = 0; i < N_INTERRUPTS; ++i) {
    // What was ignored, as under nohup, stays ignored.
    struct sigaction action;
    if (!sigaction(interrupts[i], NULL, &action) && action.sa_handler != SIG_IGN) {
      action.sa_handler = clean_up_and_die;
      sigaction(interrupts[i], &action, NULL);
    }
  }
  return argv + (argc > 0);
}

/** `how` is SIG_BLOCK or SIG_UNBLOCK. */
static void mask_interrupts(int how) {
  sigset_t set;
  sigemptyset(&set);
  for (size_t i = 0; i < N_INTERRUPTS; ++i) {
    sigaddset(&set, interrupts[i]);
  }
  pthread_sigmask(how, &set, NULL);
}

void usat_interrupts_hold(void) {
  mask_interrupts(SIG_BLOCK);
}

void usat_interrupts_release(void) {
  mask_interrupts(SIG_UNBLOCK);
}
