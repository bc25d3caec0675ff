// SPDX-License-Identifier: ISC

/** SOFA files for the command, which reads more of them than a plugin can. */

#ifndef USAT_CLI_SOFA_SOFA_H
#define USAT_CLI_SOFA_SOFA_H

#include "core/io/settings/head_file.h"

/** Like usat_head_load(), but through libnetcdf where that is installed. */
UsatStatus sofa_load(const char* path, const UsatHead** hrtf, UsatError* error);

#endif
