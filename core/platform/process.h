// SPDX-License-Identifier: ISC

/**
 * What belongs to the whole process. For programs only: a plugin or a library must leave it to its
 * host. [main thread]
 */

#ifndef USAT_CORE_PLATFORM_PROCESS_H
#define USAT_CORE_PLATFORM_PROCESS_H

#include <stdbool.h>

/**
 * Call first, with the arguments of main(). Returns those after the program's name, in UTF-8, with
 * wildcards expanded and a NULL at the end; or NULL if memory runs out. From here on, the standard
 * streams pass bytes unchanged, a console takes UTF-8, and a file size limit only fails the write.
 */
char* const* usat_process_start(int argc, char** argv);

/**
 * Put off Ctrl-C and other requests to end until usat_interrupts_release(), so that a file and its
 * entry in the list below come and go together. Holds do not nest.
 */
void usat_interrupts_hold(void);
void usat_interrupts_release(void);

enum { USAT_MAX_REMOVED_FILES = 512 };

/** Have a file removed if the process is interrupted. Borrows `path`. [interrupts held] */
void usat_remove_on_interrupt(const char* path);

/** Undo that for the same pointer, before it is freed. Both accept NULL. [interrupts held] */
void usat_keep_on_interrupt(const char* path);

#endif
