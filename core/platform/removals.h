// SPDX-License-Identifier: ISC

/** The files that an interrupted process must remove. For the platform layer alone. */

#ifndef USAT_CORE_PLATFORM_REMOVALS_H
#define USAT_CORE_PLATFORM_REMOVALS_H

/** Safe in a signal handler, as long as interrupts are not held. */
void usat_remove_listed_files(void);

#endif
