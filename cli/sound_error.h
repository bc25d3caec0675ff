// SPDX-License-Identifier: ISC

/** libsndfile's failures in the form of our own. */

#ifndef USAT_CLI_SOUND_ERROR_H
#define USAT_CLI_SOUND_ERROR_H

#include "core/base/error.h"

/** Say "cannot VERB PATH: REASON; REMEDY", without the label and full stop of `reason`. */
void sound_error_set(UsatError* error, const char* verb, const char* path, const char* reason,
                     const char* remedy);

#endif
