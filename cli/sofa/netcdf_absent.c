// SPDX-License-Identifier: ISC

/* Takes the place of netcdf_linux.c in a build without libnetcdf. */

#include "cli/sofa/sofa.h"

UsatStatus sofa_load(const char* path, const UsatHrtf** hrtf, UsatError* error) {
  return usat_hrtf_load(path, hrtf, error);
}
