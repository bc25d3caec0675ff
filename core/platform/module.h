// SPDX-License-Identifier: ISC

/** The shared library or program that this code is linked into. [not the audio thread] */

#ifndef USAT_CORE_PLATFORM_MODULE_H
#define USAT_CORE_PLATFORM_MODULE_H

/** Keep it, and the libraries that it uses, loaded until the process ends. */
void usat_module_keep(void);

/**
 * Take turns at a host's log. This is the C library's own lock on its standard error, so all
 * instances share it, even those of another copy of the module.
 */
void usat_log_lock(void);
void usat_log_unlock(void);

#endif
