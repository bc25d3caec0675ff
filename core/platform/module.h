// SPDX-License-Identifier: ISC

/** The shared library or program that this code is linked into. [not the audio thread] */

#ifndef USAT_CORE_PLATFORM_MODULE_H
#define USAT_CORE_PLATFORM_MODULE_H

/** Keep it, and the libraries that it uses, loaded until the process ends. */
void usat_module_keep(void);

/** One mutex, not recursive, for all the instances of a plugin. It needs no setting up. */
void usat_module_lock(void);
void usat_module_unlock(void);

#endif
