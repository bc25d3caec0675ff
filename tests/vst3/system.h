// SPDX-License-Identifier: ISC

/** What the test host needs of the system. system_linux.c and system_windows.c each do it all. */

#ifndef USAT_TESTS_VST3_SYSTEM_H
#define USAT_TESTS_VST3_SYSTEM_H

/** Load the built module as a host does, and return its factory. */
void* system_load_factory(void);

void system_sleep_ms(int duration_ms);

#endif
