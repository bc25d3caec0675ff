// SPDX-License-Identifier: ISC

/** SOFA files for the command, which reads more of them than a plugin can. */

#ifndef USAT_CLI_SOFA_SOFA_H
#define USAT_CLI_SOFA_SOFA_H

#include "core/io/settings/hrtf_file.h"

/** Like usat_hrtf_load(), but through libnetcdf where that is installed. */
UsatStatus sofa_load(const char* path, const UsatHrtf** hrtf, UsatError* error);

#endif
