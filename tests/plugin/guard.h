// SPDX-License-Identifier: ISC

/**
 * Catches calls that an audio thread must not make, in the test and in all that it loads.
 *
 * The sanitizers replace the same functions, so in their builds the guard catches nothing.
 */

#ifndef USAT_TESTS_PLUGIN_GUARD_H
#define USAT_TESTS_PLUGIN_GUARD_H

#include <stdbool.h>

/** Watch the calling thread. If `may_wait`, locks and waits pass, but memory and files do not. */
void guard_arm(bool may_wait);

/** Stop watching. Returns the name of the first forbidden function that was called, or NULL. */
const char* guard_disarm(void);

#endif
